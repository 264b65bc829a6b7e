//! Adds stems to a compiled lexicon, and takes them out. Its affixes stay as they are.
//!
//! The stems that change are kept in memory, over the old table. [`finish`] then appends their
//! records to the heap, so that every old offset stays right.

mod finish;
mod stem;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::Continue;

use foldhash::HashMap;

use super::decompose::Scratch;
use super::flags::{Flags, Rules};
use super::heap::Ref;
use super::lexicon::Lexicon;
use super::synthesis::stems_of;
use crate::{Dictionary, Result, TableOptions};
pub use finish::Edited;
pub use stem::{Affix, Listing, Stem};

/// A reading, and where the old heap has it if it is unchanged.
type Slot = (Stem, Option<Ref>);

pub struct LexiconEditor<'d> {
    dict: &'d Dictionary,
    lexicon: Lexicon<'d>,
    flags: Option<Flags<'d>>,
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
            flags: Flags::new(dict, &lexicon)?,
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
        self.flags.as_ref().map(|flags| &flags.rules)
    }

    pub fn rules_mut(&mut self) -> Option<&mut Rules> {
        self.flags.as_mut().map(|flags| &mut flags.rules)
    }

    /// `word` as the flag rules would look it up.
    pub fn stored(&mut self, word: &str) -> String {
        match &mut self.flags {
            Some(flags) => (flags.judge(&self.lexicon, &mut Scratch::default())).stored(word),
            None => word.to_owned(),
        }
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
    pub fn affixes(&self, class: u32) -> impl Iterator<Item = Affix<'d>> {
        let heap = &self.lexicon.heap;
        let list = heap.list(self.lexicon.root.affixes_by_class);
        let offsets = heap.list(list.get(class as usize).unwrap_or(0));
        offsets.iter().map(|at| Affix::read(heap, at))
    }

    pub fn may_follow(&self, affix: &Affix<'_>, class: u32) -> bool {
        affix.next.classes(&self.lexicon.heap).contains(class)
    }

    /// The stems that `word` starts with, and the others whose lemma it starts with.
    pub fn stems_for(&self, word: &str) -> Vec<Stem> {
        let mut texts = self.old_texts_for(word);
        for start in self.starts(word) {
            texts.extend(self.added.get(start).into_iter().flatten().cloned());
            texts.extend(self.changed.contains_key(start).then(|| start.to_owned()));
        }
        let slots = texts.iter().flat_map(|text| self.slots(text));
        slots.map(|slot| slot.0).collect()
    }

    /// The stems that `text` starts with.
    pub fn stems_at(&self, text: &str) -> Vec<Stem> {
        let slots = self.starts(text).flat_map(|start| self.slots(start));
        slots.map(|slot| slot.0).collect()
    }

    /// As [`stems_for`](Self::stems_for), before any change.
    pub fn old_stems_for(&self, word: &str) -> Vec<Stem> {
        let texts = self.old_texts_for(word);
        let slots = texts.iter().flat_map(|text| self.old_slots(text));
        slots.map(|slot| slot.0).collect()
    }

    /// Adds a reading after the others of its stem, and says whether it is new.
    pub fn add(&mut self, stem: Stem) -> Result<bool> {
        self.options.check_key(stem.text.as_bytes())?;
        self.options.check_key(stem.lemma.as_bytes())?;
        let mut slots = self.slots(&stem.text);
        if slots.iter().any(|slot| slot.0 == stem) {
            return Ok(false);
        }
        let text = stem.text.clone();
        let texts = self.added.entry(stem.lemma.clone()).or_default();
        texts.insert(text.clone());
        slots.push((stem, None));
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
        let place = slots.iter().position(|slot| slot.0 == *stem);
        let Some(place) = place.filter(|_| narrowed != *stem) else {
            return false;
        };
        if narrowed.may_end || !narrowed.next.is_empty() {
            slots[place] = (narrowed, None);
        } else {
            slots.remove(place);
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
        (self.changed.get(text).cloned()).unwrap_or_else(|| self.old_slots(text))
    }

    fn old_slots(&self, text: &str) -> Vec<Slot> {
        let (lexicon, mut slots) = (&self.lexicon, Vec::new());
        if let Some(values) = lexicon.stems.get(text).transpose() {
            let _ = lexicon.offsets::<()>(values, |at| {
                slots.push((Stem::read(lexicon, text, at), Some(at)));
                Continue(())
            });
        }
        slots
    }
}
