//! Gathers the morphs that an importer describes, and writes a lexicon's tables.

use std::io::{Seek, Write};
use std::ops::Range;

use foldhash::HashMap;
use stemleaf_store::Writer;
use stemleaf_store::raw::bytes::put_varint;
use stemleaf_store::raw::cancel;

use super::heap::{HeapWriter, Ref, heap_block_len};
use super::lexicon::{AFFIXES, LEMMAS, Next, Record, Root, STEMS};
use crate::kind::GRAMMAR;
use crate::text::is_word_char;
use crate::{Result, TableOptions};

/// A set of morphs that may stand in the same places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(u32);

impl Class {
    /// Classes are numbered from 0 as they are made.
    pub fn number(self) -> u32 {
        self.0
    }
}

/// The classes that may follow a morph, and whether a word may end after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Follow(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
struct FollowSet {
    /// Ascending.
    classes: Box<[u32]>,
    may_end: bool,
}

/// One reading of a stem or an affix.
#[derive(Clone, Copy, Debug)]
pub struct Morph<'a> {
    pub text: &'a str,
    pub class: Class,
    pub follow: Follow,
    /// A stem's lemma, or what an affix adds to the lemma.
    pub lemma: &'a str,
    pub tags: &'a str,
}

/// What a lexicon's rules want kept with a morph: [`Record::marks`] and [`Record::extra`].
#[derive(Clone, Copy, Default)]
pub struct Extra {
    pub marks: u32,
    pub record: Ref,
}

pub struct Settings {
    /// Whether the language writes spaces between its words.
    pub spaces: bool,
    /// What stands between the tags of one morph and the next.
    pub tag_separator: String,
}

/// Keys, each with a number, in the order in which they came.
#[derive(Default)]
struct KeyedNumbers {
    texts: String,
    rows: Vec<KeyedRow>,
}

struct KeyedRow {
    /// Its bytes in [`KeyedNumbers::texts`].
    key: Range<usize>,
    number: u32,
    /// How many rows came before it.
    arrival: u32,
}

impl KeyedNumbers {
    fn push(&mut self, key: &str, number: u32) {
        self.texts.push_str(key);
        let bytes = self.texts.len() - key.len()..self.texts.len();
        let arrival = self.rows.len() as u32;
        self.rows.push(KeyedRow {
            key: bytes,
            number,
            arrival,
        });
    }

    /// Each key, in order, with its distinct numbers.
    fn for_each(mut self, mut each: impl FnMut(&str, &mut Vec<u32>) -> Result<()>) -> Result<()> {
        let key = |row: &KeyedRow| &self.texts.as_bytes()[row.key.clone()];
        // Equal keys stay in the order in which they came.
        cancel::sort_by(&mut self.rows, |a, b| {
            key(a).cmp(key(b)).then(a.arrival.cmp(&b.arrival))
        })?;
        let mut numbers = Vec::new();
        // For each number, the latest turn that had it, so that nothing is cleared between keys.
        let mut seen = Vec::new();
        for (turn, rows) in self.rows.chunk_by(|a, b| key(a) == key(b)).enumerate() {
            numbers.clear();
            for &KeyedRow { number, .. } in rows {
                seen.resize(seen.len().max(number as usize + 1), usize::MAX);
                if std::mem::replace(&mut seen[number as usize], turn) != turn {
                    numbers.push(number);
                }
            }
            each(&self.texts[rows[0].key.clone()], &mut numbers)?;
        }
        Ok(())
    }
}

/// The bytes to take off a stem's end, and the text to add, to make its lemma. Told so, the lemma
/// is the same for all words of a paradigm.
pub fn lemma_change<'l>(stem: &str, lemma: &'l str) -> (usize, &'l str) {
    let pairs = stem.chars().zip(lemma.chars());
    let kept = pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8());
    let kept: usize = kept.sum();
    (stem.len() - kept, &lemma[kept..])
}

pub struct LexiconBuilder {
    pub heap: HeapWriter,
    root: Root,
    /// For each class, the flags of [`Next`] that it gives to a set that has it.
    classes: Vec<u32>,
    /// What each [`Follow`] stands for.
    follows: Vec<FollowSet>,
    follow_numbers: HashMap<FollowSet, Follow>,
    /// Until they are written, records hold a [`Follow`] in place of their [`Next`].
    records: Vec<Record>,
    record_numbers: HashMap<Record, u32>,
    stems: KeyedNumbers,
    affixes: KeyedNumbers,
    /// A lemma and a stem that is not a prefix of it.
    irregular: Vec<(String, String)>,
}

impl LexiconBuilder {
    pub fn new(settings: Settings) -> Self {
        let mut heap = HeapWriter::new(Root::WORDS);
        let root = Root {
            flags: if settings.spaces { 0 } else { Root::UNSPACED },
            tag_separator: heap.string(&settings.tag_separator),
            ..Root::default()
        };
        Self {
            heap,
            root,
            classes: Vec::new(),
            follows: Vec::new(),
            follow_numbers: HashMap::default(),
            records: Vec::new(),
            record_numbers: HashMap::default(),
            stems: KeyedNumbers::default(),
            affixes: KeyedNumbers::default(),
            irregular: Vec::new(),
        }
    }

    pub fn class(&mut self) -> Class {
        self.classes.push(0);
        Class(self.classes.len() as u32 - 1)
    }

    pub fn follow(&mut self, classes: impl IntoIterator<Item = Class>, may_end: bool) -> Follow {
        let mut classes: Vec<_> = classes.into_iter().map(|class| class.0).collect();
        classes.sort_unstable();
        classes.dedup();
        let classes = classes.into();
        let entry = self.follow_numbers.entry(FollowSet { classes, may_end });
        *entry.or_insert_with_key(|key| {
            self.follows.push(key.clone());
            Follow(self.follows.len() as u32 - 1)
        })
    }

    pub fn stem(&mut self, morph: &Morph<'_>) {
        self.stem_with(morph, Extra::default());
    }

    pub fn affix(&mut self, morph: &Morph<'_>) {
        self.affix_with(morph, Extra::default());
    }

    pub fn stem_with(&mut self, morph: &Morph<'_>, extra: Extra) {
        let (dropped, added) = lemma_change(morph.text, morph.lemma);
        if dropped > 0 {
            self.irregular.push((morph.lemma.into(), morph.text.into()));
        }
        self.classes[morph.class.0 as usize] |= Next::STEMS;
        let number = self.record(morph, added, dropped as u32, extra);
        self.stems.push(morph.text, number);
    }

    pub fn affix_with(&mut self, morph: &Morph<'_>, extra: Extra) {
        let goes_on = !self.follows[morph.follow.0 as usize].classes.is_empty();
        self.classes[morph.class.0 as usize] |= Next::flags_for_affix(goes_on);
        let text = self.heap.string(morph.text);
        let number = self.record(morph, morph.lemma, text, extra);
        self.affixes.push(morph.text, number);
    }

    fn record(&mut self, morph: &Morph<'_>, lemma: &str, spelling: u32, extra: Extra) -> u32 {
        if !morph.text.chars().all(is_word_char) {
            self.root.flags |= Root::PHRASES;
        }
        let record = Record {
            class: morph.class.0,
            next: Next(morph.follow.0),
            marks: extra.marks,
            extra: extra.record,
            tags: self.heap.string(morph.tags),
            lemma: self.heap.string(lemma),
            spelling,
        };
        *self.record_numbers.entry(record).or_insert_with(|| {
            self.records.push(record);
            self.records.len() as u32 - 1
        })
    }

    /// Puts the lexicon under encoded [`Rules`](super::hunspell::Rules).
    pub fn set_rules(&mut self, rules: &[u8]) {
        self.root.rules = self.heap.bytes(rules);
        // The rules know only single tokens.
        self.root.flags &= !Root::PHRASES;
    }

    /// Writes the lexicon, whose words begin as `start` says. `options` are for the stems.
    pub fn write<W: Write + Seek>(
        mut self,
        writer: &mut Writer<W>,
        start: Follow,
        options: TableOptions,
    ) -> Result<()> {
        let heap = &mut self.heap;
        let options = options.normalized(true);
        // A set's flags depend on the morphs of its classes, which only now are all known.
        let resolve = |set: &FollowSet| {
            let mut flags = if set.may_end { Next::MAY_END } else { 0 };
            for &class in &set.classes {
                flags |= self.classes[class as usize];
            }
            Next::new(heap.list(&set.classes), flags)
        };
        let nexts: Vec<_> = self.follows.iter().map(resolve).collect();
        for record in &mut self.records {
            record.next = nexts[record.next.0 as usize];
        }
        self.root.start = nexts[start.0 as usize];

        let mut table = writer.table(STEMS, options)?;
        let mut value = Vec::new();
        let mut offsets = vec![0; self.records.len()];
        self.stems.for_each(|key, numbers| {
            value.clear();
            for &number in numbers.iter() {
                let offset = &mut offsets[number as usize];
                // No record lies at 0, so that means one that is not yet written.
                if *offset == 0 {
                    *offset = heap.append(&self.records[number as usize].encode());
                }
                put_varint(&mut value, (*offset).into());
            }
            table.push(key, &value)
        })?;
        table.finish()?;

        let mut table = writer.table(AFFIXES, options)?;
        let mut by_class = vec![Vec::new(); self.classes.len()];
        self.affixes.for_each(|key, numbers| {
            numbers.sort_by_key(|&number| self.records[number as usize].class);
            let records = numbers.iter().map(|&number| &self.records[number as usize]);
            value.clear();
            // The list of classes is appended and not shared, since its records must follow it.
            put_varint(&mut value, heap.append(&[numbers.len() as u32]).into());
            for record in records.clone() {
                heap.append(&[record.class]);
            }
            for (&number, record) in numbers.iter().zip(records) {
                by_class[record.class as usize].push((number, heap.append(&record.encode())));
            }
            table.push(key, &value)
        })?;
        table.finish()?;
        // Forms are generated in the order in which their affixes were described.
        let list = |mut affixes: Vec<(u32, Ref)>| {
            affixes.sort_unstable();
            heap.list(&Vec::from_iter(affixes.iter().map(|&(_, offset)| offset)))
        };
        let lists: Vec<_> = by_class.into_iter().map(list).collect();
        self.root.affixes_by_class = heap.list(&lists);

        if !self.irregular.is_empty() {
            cancel::sort_by(&mut self.irregular, Ord::cmp)?;
            self.irregular.dedup();
            // It is asked once for a whole paradigm, so a top would only take room.
            let mut table = writer.table(LEMMAS, options.topless(true))?;
            for (lemma, stem) in &self.irregular {
                table.push(lemma, stem)?;
            }
            table.finish()?;
        }
        let heap = self.heap.finish(&self.root.encode())?;
        writer.blob_in_blocks(GRAMMAR, &heap, heap_block_len(&heap))
    }
}
