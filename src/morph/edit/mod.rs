//! Adds stems to a compiled lexicon, and takes them out. Its affixes stay as they are.
//!
//! The stems that change are kept in memory, over the old table. [`finish`] then appends their
//! records to the heap, so that every old offset stays right.

mod finish;
mod stem;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::Continue;

pub use finish::Edited;
use foldhash::HashMap;
pub use stem::{AffixReading, Listing, Stem};

use super::decompose::Scratch;
use super::heap::Ref;
use super::hunspell::{Hunspell, Rules};
use super::lexicon::Lexicon;
use super::synthesis::stems_of;
use crate::{Dictionary, Result, TableOptions};

/// One reading of a stem, old or new.
#[derive(Clone, PartialEq, Eq)]
struct Slot {
    stem: Stem,
    /// Where the old heap has it, if it is unchanged.
    old_offset: Option<Ref>,
}

impl Slot {
    fn new(stem: Stem) -> Self {
        Self {
            stem,
            old_offset: None,
        }
    }
}

pub struct LexiconEditor<'d> {
    dict: &'d Dictionary,
    lexicon: Lexicon<'d>,
    hunspell: Option<Hunspell<'d>>,
    options: TableOptions,
    /// All the readings of each stem that has changed.
    changed: BTreeMap<String, Vec<Slot>>,
    /// The stems that were added for each lemma.
    added: HashMap<String, BTreeSet<String>>,
}

impl<'d> LexiconEditor<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let lexicon = Lexicon::new(dict)?;
        Ok(Self {
            dict,
            hunspell: Hunspell::new(dict, &lexicon)?,
            options: lexicon.stems.options(),
            lexicon,
            changed: BTreeMap::new(),
            added: HashMap::default(),
        })
    }

    /// The first failed read. What was answered after one counts for nothing.
    pub fn check(&self) -> Result<()> {
        self.lexicon.heap.check()
    }

    pub fn rules(&self) -> Option<&Rules> {
        self.hunspell.as_ref().map(|hunspell| &hunspell.rules)
    }

    pub fn rules_mut(&mut self) -> Option<&mut Rules> {
        self.hunspell.as_mut().map(|hunspell| &mut hunspell.rules)
    }

    /// `word` as Hunspell's rules would look it up.
    pub fn stored(&mut self, word: &str) -> String {
        let Some(hunspell) = &mut self.hunspell else {
            return word.to_owned();
        };
        let mut scratch = Scratch::default();
        hunspell.checker(&self.lexicon, &mut scratch).stored(word)
    }

    pub fn flags_of(&self, listing: &Listing) -> Vec<u32> {
        self.lexicon.heap.list(listing.flags).iter().collect()
    }

    /// The classes that may begin a word.
    pub fn first_classes(&self) -> Vec<u32> {
        let heap = &self.lexicon.heap;
        self.lexicon.root.start.classes(heap).iter().collect()
    }

    /// A class of stems that begin a word and follow nothing. It is numbered after the lexicon's
    /// own, so that no prefix or compound takes its words by chance.
    pub fn lone_class(&self) -> u32 {
        let by_class = self.lexicon.root.affixes_by_class;
        self.lexicon.heap.list(by_class).len() as u32
    }

    /// None, for a class of stems.
    pub fn affixes(&self, class: u32) -> impl Iterator<Item = AffixReading<'d>> {
        let heap = &self.lexicon.heap;
        let list = heap.list(self.lexicon.root.affixes_by_class);
        let offsets = heap.list(list.get(class as usize).unwrap_or(0));
        offsets.iter().map(|at| AffixReading::read(heap, at))
    }

    pub fn may_follow(&self, affix: &AffixReading<'_>, class: u32) -> bool {
        affix.next.classes(&self.lexicon.heap).contains(class)
    }

    /// The stems that `word` starts with, and the others whose lemma it starts with.
    pub fn stems_for(&self, word: &str) -> Vec<Stem> {
        let mut texts = self.old_texts_for(word);
        for start in self.starts(word) {
            texts.extend(self.added.get(start).into_iter().flatten().cloned());
            if self.changed.contains_key(start) {
                texts.insert(start.to_owned());
            }
        }
        let slots = texts.iter().flat_map(|text| self.slots(text));
        slots.map(|slot| slot.stem).collect()
    }

    /// The stems that `text` starts with.
    pub fn stems_at(&self, text: &str) -> Vec<Stem> {
        let slots = self.starts(text).flat_map(|start| self.slots(start));
        slots.map(|slot| slot.stem).collect()
    }

    /// As [`stems_for`](Self::stems_for), before any change.
    pub fn old_stems_for(&self, word: &str) -> Vec<Stem> {
        let texts = self.old_texts_for(word);
        let slots = texts.iter().flat_map(|text| self.old_slots(text));
        slots.map(|slot| slot.stem).collect()
    }

    /// Adds a reading after the others of its stem, and says whether it is new.
    pub fn add(&mut self, stem: Stem) -> Result<bool> {
        self.options.check_key(stem.text.as_bytes())?;
        self.options.check_key(stem.lemma.as_bytes())?;
        let mut slots = self.slots(&stem.text);
        if slots.iter().any(|slot| slot.stem == stem) {
            return Ok(false);
        }
        let text = stem.text.clone();
        let texts = self.added.entry(stem.lemma.clone()).or_default();
        texts.insert(text.clone());
        slots.push(Slot::new(stem));
        self.changed.insert(text, slots);
        Ok(true)
    }

    /// Removes a reading, and says whether it was there.
    pub fn remove(&mut self, stem: &Stem) -> bool {
        self.narrow(stem, false, |_| false)
    }

    /// Leaves a reading only the classes that `keeps` passes, and its end only if `keeps_end`.
    /// With neither left, it goes. Says whether anything changed.
    pub fn narrow(&mut self, stem: &Stem, keeps_end: bool, keeps: impl Fn(u32) -> bool) -> bool {
        let mut narrowed = stem.clone();
        narrowed.next.retain(|&class| keeps(class));
        narrowed.may_end &= keeps_end;
        let mut slots = self.slots(&stem.text);
        let index = slots.iter().position(|slot| slot.stem == *stem);
        let Some(index) = index.filter(|_| narrowed != *stem) else {
            return false;
        };
        if narrowed.may_end || !narrowed.next.is_empty() {
            slots[index] = Slot::new(narrowed);
        } else {
            slots.remove(index);
        }
        self.changed.insert(stem.text.clone(), slots);
        true
    }

    /// Removes the forms of `lemma`. Where affixes complete the lemma, several lemmas may share a
    /// stem, which then loses only those affixes.
    pub fn remove_lemma(&mut self, lemma: &str) -> bool {
        let mut any = false;
        for stem in self.stems_for(lemma) {
            let Some(rest) = lemma.strip_prefix(&stem.lemma) else {
                continue;
            };
            let mut own = stem.next.clone();
            own.retain(|&class| {
                let shares: Vec<_> = self.affixes(class).map(|affix| affix.lemma).collect();
                match rest {
                    "" => shares.is_empty() || shares.contains(&""),
                    _ => !shares.is_empty() && shares.iter().all(|&share| share == rest),
                }
            });
            let keeps = |class| own.binary_search(&class).is_err();
            any |= self.narrow(&stem, !rest.is_empty(), keeps);
        }
        any
    }

    /// The starts of `text` that are short enough for a stem or a lemma, from the empty one on.
    fn starts<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let starts = (0..=text.len()).filter_map(|len| text.get(..len));
        starts.take_while(|start| self.options.check_key(start.as_bytes()).is_ok())
    }

    fn old_texts_for(&self, word: &str) -> BTreeSet<String> {
        let stems = stems_of(&self.lexicon, word).into_iter();
        stems.map(|(text, _)| text).collect()
    }

    fn slots(&self, text: &str) -> Vec<Slot> {
        match self.changed.get(text) {
            Some(slots) => slots.clone(),
            None => self.old_slots(text),
        }
    }

    fn old_slots(&self, text: &str) -> Vec<Slot> {
        let lexicon = &self.lexicon;
        let mut slots = Vec::new();
        if let Some(values) = lexicon.stems.get(text).transpose() {
            let _ = lexicon.offsets::<()>(values, |at| {
                slots.push(Slot {
                    stem: Stem::read(lexicon, text, at),
                    old_offset: Some(at),
                });
                Continue(())
            });
        }
        slots
    }
}
