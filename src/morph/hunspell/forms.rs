//! The forms of a lemma under Hunspell's rules.

use std::ops::ControlFlow::{self, Continue};
use std::sync::Arc;

use foldhash::HashMap;
use stemleaf_store::raw::SharedSort;

use super::condition::met_at_start;
use super::reading::{Affixation, FlaggedMorph, Position, PrefixRule, Reading};
use super::word::{TypedCase, Verdict};
use super::{Checker, Options, marks};
use crate::morph::analysis::Form;
use crate::morph::heap::Heap;
use crate::morph::synthesis::synthesize;

/// All the prefixes, found by their flags.
pub struct PrefixList {
    prefixes: Vec<(String, PrefixRule)>,
    /// For each flag, the places of its prefixes.
    by_flag: HashMap<u32, Vec<usize>>,
}

impl PrefixList {
    fn new(heap: &Heap<'_>, prefixes: Vec<(String, PrefixRule)>) -> Self {
        let mut by_flag = HashMap::<_, Vec<_>>::default();
        for (at, (_, rule)) in prefixes.iter().enumerate() {
            let prefix = FlaggedMorph {
                extra: rule.extra,
                ..FlaggedMorph::default()
            };
            by_flag.entry(prefix.own_flag(heap)).or_default().push(at);
        }
        Self { prefixes, by_flag }
    }

    /// Those whose flag the stem or a suffix of `base` has, in the order of their texts.
    fn offered(
        &self,
        heap: &Heap<'_>,
        base: &Reading,
    ) -> impl Iterator<Item = &(String, PrefixRule)> + use<'_> {
        let parts = [Some(base.stem), base.suffix, base.outer];
        let flags = parts
            .iter()
            .flatten()
            .flat_map(|part| part.flags(heap).iter());
        let places = flags.filter_map(|flag| self.by_flag.get(&flag)).flatten();
        let mut places = Vec::from_iter(places.copied());
        places.shared_sort();
        places.dedup();
        places.into_iter().map(|at| &self.prefixes[at])
    }
}

impl Checker<'_, '_> {
    /// `word` as an entry would have it.
    pub fn stored(&mut self, word: &str) -> String {
        self.with_cleaned(word, |this, word| this.mirrored(word).into_owned())
    }

    pub fn inflect(
        &mut self,
        lemma: &str,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let lemma = self.stored(lemma);
        let lexicon = self.lexicon;
        let prefixes = self.prefix_list();
        let heap = &lexicon.heap;
        synthesize(lexicon, &lemma, |word, path| {
            let Some(base) = Reading::of_path(path, &self.hunspell.rules) else {
                return Continue(());
            };
            self.offer(word, &base, each)?;
            for (text, rule) in prefixes.offered(heap, &base) {
                let strip = heap.string(rule.strip);
                if let Some(rest) = word.strip_prefix(strip)
                    && (!rest.is_empty() || self.has(Options::FULLSTRIP))
                    && met_at_start(heap.string(rule.condition), word).is_some()
                    && let reading = base.with_prefix(rule, text.len(), strip.len())
                    // With `sp:`, the prefix makes another lemma.
                    && self.surface_prefix(&reading).is_none()
                    && reading.agrees(heap, &self.hunspell.rules, Position::Alone, 0)
                {
                    self.offer(&[text, rest].concat(), &reading, each)?;
                }
            }
            Continue(())
        })
    }

    /// Gives `word` if this reading of it is sound and no other forbids it.
    fn offer(
        &mut self,
        word: &str,
        reading: &Reading,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        use marks::*;
        let mut unfit = FORBIDDENWORD | ONLYINCOMPOUND | ONLYUPCASE | SUBSTANDARD;
        if reading.affixation() == Affixation::Bare {
            unfit |= NEEDAFFIX;
        }
        let is_substandard = reading.affix_is(SUBSTANDARD)
            || reading.outer.is_some_and(|outer| outer.is(SUBSTANDARD));
        // The limit of work is for one word, and a lemma may have thousands.
        self.work = 0;
        if reading.stem.is(unfit)
            || is_substandard
            || !reading.agrees(&self.lexicon.heap, &self.hunspell.rules, Position::Alone, 0)
            || !matches!(
                self.stored_word(word, TypedCase::default()),
                Verdict::Known(_)
            )
        {
            return Continue(());
        }
        let form = self.shown(word);
        let mut tags = String::new();
        self.push_tags(reading, &mut tags);
        each(Form { form, tags })
    }

    fn prefix_list(&mut self) -> Arc<PrefixList> {
        if let Some(list) = &self.hunspell.prefix_list {
            return list.clone();
        }
        let heap = &self.lexicon.heap;
        let list = Arc::new(PrefixList::new(heap, self.all_prefixes()));
        // After a failed read the list may lack some.
        if !heap.has_failed() {
            self.hunspell.prefix_list = Some(list.clone());
        }
        list
    }

    fn all_prefixes(&self) -> Vec<(String, PrefixRule)> {
        let heap = &self.lexicon.heap;
        let mut all = Vec::new();
        let Some(table) = self.hunspell.prefixes else {
            return all;
        };
        let mut cursor = table.cursor();
        while let Some(entry) = heap.ok(cursor.step()).flatten() {
            let _ = self.lexicon.offsets::<()>(entry.values(), |at| {
                all.push((
                    String::from_utf8_lossy(entry.key()).into(),
                    PrefixRule::at(heap, at),
                ));
                Continue(())
            });
        }
        all
    }
}
