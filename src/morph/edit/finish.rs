//! Turns the changed stems into the changes of each table.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use stemleaf_store::raw::bytes::put_varint;

use super::{LexiconEditor, Slot, Stem};
use crate::kind::GRAMMAR;
use crate::morph::builder::{Extra, lemma_change};
use crate::morph::heap::{HeapWriter, Ref};
use crate::morph::hunspell::{SHORT_WORDS, ShortWords, marks};
use crate::morph::lexicon::{Next, Record, Root};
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
        let mut stems = Vec::new();
        let mut lemmas = BTreeMap::<_, BTreeMap<_, _>>::new();
        let mut doubted = BTreeSet::new();
        for (text, slots) in &self.changed {
            let old = self.old_slots(text);
            let mut value = Vec::new();
            for slot in slots {
                let offset = slot.old_offset.unwrap_or_else(|| appender.push(&slot.stem));
                put_varint(&mut value, offset.into());
            }
            stems.push((text.clone(), (!slots.is_empty()).then_some(value)));
            // The new readings come second, so a stem that keeps its lemma stays listed.
            for (slots, is_listed) in [(&old, false), (slots, true)] {
                for Slot { stem, .. } in slots.iter().filter(|slot| slot.stem.is_irregular()) {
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
fn may_refuse(slot: &Slot) -> bool {
    let is_decisive = |listing: &super::Listing| listing.marks & marks::DECISIVE != 0;
    slot.old_offset.is_none() && slot.stem.listing.as_ref().is_some_and(is_decisive)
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
            // The lone class has the highest number, so the list stays ascending.
            if first.last() != Some(&stem.class) {
                first.push(stem.class);
                self.root.start = self.next(&first, false);
            }
        }
        if self.root.rules == 0 && !stem.text.chars().all(is_word_char) {
            self.root.flags |= Root::PHRASES;
        }
        let mut extra = Extra::default();
        if let Some(listing) = &stem.listing {
            let stripped = self.heap.string(&listing.word[stem.text.len()..]);
            extra.marks = listing.marks;
            extra.record = self.heap.record(&[listing.rank, stripped, listing.flags]);
        }
        let (dropped, added) = lemma_change(&stem.text, &stem.lemma);
        let record = Record {
            class: stem.class,
            next: self.next(&stem.next, stem.may_end),
            marks: extra.marks,
            extra: extra.record,
            tags: self.heap.string(&stem.tags),
            lemma: self.heap.string(added),
            spelling: dropped as u32,
        };
        self.heap.record(&record.encode())
    }

    fn next(&mut self, classes: &[u32], may_end: bool) -> Next {
        let editor = self.editor;
        let mut flags = if may_end { Next::MAY_END } else { 0 };
        for &class in classes {
            flags |= *self.class_flags.entry(class).or_insert_with(|| {
                let each = editor.affixes(class).map(|affix| {
                    let goes_on = affix.next.classes(&editor.lexicon.heap).len() > 0;
                    Next::flags_for_affix(goes_on)
                });
                // A class without affixes is one of stems.
                each.reduce(|all, own| all | own).unwrap_or(Next::STEMS)
            });
        }
        Next::new(self.heap.list(classes), flags)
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
