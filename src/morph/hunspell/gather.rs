//! Finds the readings of a text: by the engine, and once more behind each prefix.

use std::ops::ControlFlow::{self, Break, Continue};

use stemleaf_store::raw::SharedSort;

use super::condition::met_at_start;
use super::reading::{Position, PrefixRule, Reading};
use super::{Checker, Options, Rules};
use crate::Prefixes;
use crate::morph::decompose::{Goal, decompose_with};

/// More readings of one text than this are a sign of nonsense.
const MAX_READINGS: usize = 10_000;

impl<'d> Checker<'_, 'd> {
    /// Pushes the readings of `text` that have no prefix, until `is_enough` says so of one.
    #[inline]
    pub(super) fn push_unprefixed<'t>(
        &mut self,
        text: &'t str,
        stems: Option<Prefixes<'d, 't>>,
        goal: Goal,
        mut is_enough: impl FnMut(&Reading, &Rules) -> bool,
    ) -> ControlFlow<()> {
        let rules = &self.hunspell.rules;
        let readings = &mut self.hunspell.buffers.readings;
        let limit = readings.len() + MAX_READINGS;
        self.work += 1;
        let mut enough = false;
        let _ = decompose_with(
            self.lexicon,
            self.scratch,
            text.as_bytes(),
            stems,
            goal,
            |path| {
                if let Some(reading) = Reading::of_path(path, rules) {
                    enough = is_enough(&reading, rules);
                    readings.push(reading);
                }
                if enough || readings.len() > limit {
                    Break(())
                } else {
                    Continue(())
                }
            },
        );
        if enough { Break(()) } else { Continue(()) }
    }

    /// Pushes the readings of `text` that have a prefix. Those without one start at `from`.
    pub(super) fn push_prefixed(&mut self, text: &str, goal: Goal, from: usize) {
        let lexicon = self.lexicon;
        let heap = &self.lexicon.heap;
        let Some(table) = self.hunspell.prefixes else {
            return;
        };
        let Some(found) = heap.ok(table.prefixes(text)) else {
            return;
        };
        let unprefixed = from..self.hunspell.buffers.readings.len();
        let mut restored = std::mem::take(&mut self.hunspell.buffers.restored);
        // The readings behind each prefix's text and strip, which several rules often share.
        let mut bases = Vec::new();
        for prefix in found {
            let len = prefix.key_len();
            let rest = text.get(prefix.key_len()..).unwrap_or_default();
            let mut last_strip = None;
            let _ = lexicon.offsets::<()>(prefix.values(), |offset| {
                let rule = PrefixRule::at(heap, offset);
                let strip = heap.string(rule.strip);
                restored.clear();
                restored.extend([strip, rest]);
                let Some(condition_len) = met_at_start(heap.string(rule.condition), &restored)
                else {
                    return Continue(());
                };
                // The importer sorts the rules by their strips, so equal ones come together.
                if last_strip.replace(rule.strip) != Some(rule.strip) {
                    bases.clear();
                    if len == 0 && strip.is_empty() {
                        // Undoing this prefix leaves the text, whose readings are known.
                        bases
                            .extend_from_slice(&self.hunspell.buffers.readings[unprefixed.clone()]);
                    } else {
                        let top = self.hunspell.buffers.readings.len();
                        let _ = self.push_unprefixed(&restored, None, goal, |_, _| false);
                        bases.extend(self.hunspell.buffers.readings.drain(top..));
                    }
                }
                // A reading must hold the letters that the condition tests and those that were
                // stripped, and one more unless `FULLSTRIP` is on.
                let shortest =
                    condition_len.max(strip.len() + usize::from(!self.has(Options::FULLSTRIP)));
                let rules = &self.hunspell.rules;
                let readings = &mut self.hunspell.buffers.readings;
                let prefixed = bases.iter().filter(|base| base.len >= shortest);
                let prefixed = prefixed.map(|base| base.with_prefix(&rule, len, strip.len()));
                let room = (from + MAX_READINGS).saturating_sub(readings.len());
                let fits_somewhere =
                    |reading: &Reading| reading.agrees(heap, rules, Position::Free, 0);
                readings.extend(prefixed.filter(fits_somewhere).take(room));
                Continue(())
            });
        }
        self.hunspell.buffers.restored = restored;
    }

    /// Sorts the readings from `from` on by their length, and then in the order of search.
    pub(super) fn sort_readings(&mut self, from: usize) {
        let heap = &self.lexicon.heap;
        self.hunspell.buffers.readings[from..].shared_sort_by(|a, b| {
            a.len
                .cmp(&b.len)
                .then_with(|| a.order(heap).cmp(&b.order(heap)))
        });
    }

    /// Pushes all the readings of `text`, sorted, and says where they start.
    pub(super) fn push_readings(&mut self, text: &str, goal: Goal) -> usize {
        let from = self.hunspell.buffers.readings.len();
        if self.work < Self::MAX_WORK {
            let _ = self.push_unprefixed(text, None, goal, |_, _| false);
            self.push_prefixed(text, goal, from);
            self.sort_readings(from);
        }
        from
    }

    /// The first entry that is `word`, or else the first that makes it with affixes.
    pub(super) fn first_reading(&mut self, word: &str) -> Option<Reading> {
        let from = self.push_readings(word, Goal::Whole);
        let rules = &self.hunspell.rules;
        let heap = &self.lexicon.heap;
        let mut readings = self.hunspell.buffers.readings.drain(from..);
        readings.find(|reading| reading.agrees(heap, rules, Position::Alone, 0))
    }
}
