//! Turns the changed stems into the changes of each table.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::{LexiconEditor, Slot, Stem};
use crate::file::bytes::put_varint;
use crate::morph::builder::lemma_change;
use crate::morph::flags::{SHORT_WORDS, ShortWords, marks};
use crate::morph::heap::{HeapWriter, Ref};
use crate::morph::lexicon::{GRAMMAR, Next, Record, Root};
use crate::text::is_word_char;
use crate::{Result, Table};

pub struct Edited<'d> {
    /// The old table of stems.
    pub table: Table<'d>,
    /// Each changed stem, in order, and its value unless it is gone.
    pub stems: Vec<(String, Option<Vec<u8>>)>,
    /// For a lemma, whether the table of lemmas now has each of these stems.
    pub lemmas: BTreeMap<String, BTreeMap<String, bool>>,
    pub heap: Vec<u8>,
    /// The blob of short words, if it has changed.
    pub short_words: Option<Vec<u8>>,
}

impl<'d> LexiconEditor<'d> {
    pub fn finish(self) -> Result<Edited<'d>> {
        let old_heap = self.blob(GRAMMAR)?.unwrap_or_default();
        let mut appender = Appender {
            editor: &self,
            heap: HeapWriter::after(old_heap),
            root: self.lexicon.root,
            class_flags: HashMap::default(),
        };
        let (mut stems, mut lemmas) = (Vec::new(), BTreeMap::<_, BTreeMap<_, _>>::new());
        let mut doubted = BTreeSet::new();
        for (text, slots) in &self.changed {
            let (old, mut value) = (self.old_slots(text), Vec::new());
            for (stem, at) in slots {
                put_varint(&mut value, at.unwrap_or_else(|| appender.push(stem)).into());
            }
            stems.push((text.clone(), (!slots.is_empty()).then_some(value)));
            for (slots, is_listed) in [(&old, false), (slots, true)] {
                for (stem, _) in slots.iter().filter(|slot| slot.0.is_irregular()) {
                    let stems = lemmas.entry(stem.lemma.clone()).or_default();
                    stems.insert(text.clone(), is_listed);
                }
            }
            if old.iter().any(|slot| !slots.contains(slot)) || slots.iter().any(may_refuse) {
                doubted.insert(text.as_bytes());
            }
        }
        let heap = appender.finish()?;
        // A short word is an entry, or one with a suffix, so it starts with the stem that made it.
        let short_words = self.blob(SHORT_WORDS)?.filter(|_| !doubted.is_empty());
        let is_doubted = |word: &[u8]| (0..=word.len()).any(|len| doubted.contains(&word[..len]));
        let short_words = short_words.map(|blob| ShortWords::without(blob, is_doubted));
        self.check()?;
        Ok(Edited {
            table: self.lexicon.stems,
            stems,
            lemmas,
            heap,
            short_words,
        })
    }

    fn blob(&self, name: &str) -> Result<Option<&'d [u8]>> {
        let blob = self.dict.blob(name);
        blob.map(|blob| blob.get(0, blob.len())).transpose()
    }
}

/// Whether a reading is new, and could turn a word that was right into one that is not.
fn may_refuse((stem, at): &Slot) -> bool {
    let is_decisive = |listing: &super::Listing| listing.marks & marks::DECISIVE != 0;
    at.is_none() && stem.listing.as_ref().is_some_and(is_decisive)
}

struct Appender<'e, 'd> {
    editor: &'e LexiconEditor<'d>,
    heap: HeapWriter,
    root: Root,
    /// The flags of [`Next`] that a class gives to a set that has it.
    class_flags: HashMap<u32, u32>,
}

impl Appender<'_, '_> {
    fn push(&mut self, stem: &Stem) -> Ref {
        if stem.class == self.editor.lone_class() {
            let mut first = self.editor.first_classes();
            if first.last() != Some(&stem.class) {
                first.push(stem.class);
                self.root.start = self.next(&first, false);
            }
        }
        if self.root.rules == 0 && !stem.text.chars().all(is_word_char) {
            self.root.flags |= Root::PHRASES;
        }
        let (marks, extra) = stem.listing.as_ref().map_or((0, 0), |listing| {
            let stripped = self.heap.string(&listing.word[stem.text.len()..]);
            let extra = [listing.rank, stripped, listing.flags];
            (listing.marks, self.heap.record(&extra))
        });
        let (dropped, added) = lemma_change(&stem.text, &stem.lemma);
        let record = Record {
            class: stem.class,
            next: self.next(&stem.next, stem.may_end),
            marks,
            extra,
            tags: self.heap.string(&stem.tags),
            lemma: self.heap.string(added),
            spelling: dropped as u32,
        };
        self.heap.record(&record.encode())
    }

    fn next(&mut self, classes: &[u32], may_end: bool) -> Next {
        let (editor, mut flags) = (self.editor, if may_end { Next::MAY_END } else { 0 });
        for &class in classes {
            flags |= *self.class_flags.entry(class).or_insert_with(|| {
                let each = editor.affixes(class).map(|affix| {
                    let goes_on = affix.next.classes(&editor.lexicon.heap).len() > 0;
                    Next::AFFIXES | if goes_on { Next::MORE } else { 0 }
                });
                each.reduce(|all, own| all | own).unwrap_or(Next::STEMS)
            });
        }
        Next(self.heap.list(classes) << 4 | flags)
    }

    fn finish(mut self) -> Result<Vec<u8>> {
        if let Some(rules) = self.editor.rules().map(|rules| rules.encode())
            && rules != self.editor.lexicon.heap.bytes(self.root.rules)
        {
            self.root.rules = self.heap.bytes(&rules);
        }
        self.heap.finish(&self.root.encode())
    }
}
