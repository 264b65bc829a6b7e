//! What the two searches for a compound share: that by [flags](super::compound_flags), and that by
//! [`COMPOUNDRULE`](super::compound_rule).
//!
//! One search from a place in the word gives the readings of every part that starts there, so a
//! compound costs one page for each place that a part before it can end at.

use std::ops::Range;

use super::marks::*;
use super::reading::{Affixation, Part, Position, Reading};
use super::word::{TypedCase, Verdict};
use super::{Checker, Options};
use crate::morph::decompose::Goal;

/// A compound's parts, the last one first.
pub(super) type Parts = Vec<Part>;

/// The parts and the syllables before some byte of a compound.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct PartCount {
    pub parts: i32,
    pub syllables: i32,
}

/// The search of one word.
pub(super) struct CompoundSearch<'j, 'a, 'd, 'w> {
    pub checker: &'j mut Checker<'a, 'd>,
    pub word: &'w str,
    pub typed: TypedCase,
    /// For the lengths of tails of the word: where their readings are on the stack.
    known: Vec<(usize, Range<usize>)>,
    /// Tails that are no compound after so many parts.
    pub failed: Vec<(usize, PartCount)>,
}

impl Checker<'_, '_> {
    pub(super) fn compound(&mut self, word: &str, typed: TypedCase) -> Verdict {
        let by_flags = self.has(Options::HAS_COMPOUND_FLAGS);
        let by_rule =
            word.starts_with(|first| self.hunspell.rules.compound_rule_starts.contains(first));
        if !by_flags && !by_rule {
            return Verdict::Unknown;
        }
        let from = self.hunspell.buffers.readings.len();
        let is_hungarian = self.has(Options::LANG_HUNGARIAN);
        let mut search = CompoundSearch {
            checker: self,
            word,
            typed,
            known: Vec::new(),
            failed: Vec::new(),
        };
        let mut parts = None;
        if by_flags {
            parts = search.by_flags(word, PartCount::default(), false);
        }
        if parts.is_none() && by_rule {
            parts = search.by_rule(word);
        }
        if parts.is_none()
            && is_hungarian
            && let Some(word) = word.strip_suffix('-')
        {
            // Before a hyphen, words that are otherwise written apart are joined. Starting below
            // zero allows five parts more than `COMPOUNDWORDMAX` does.
            let count = PartCount {
                parts: -5,
                syllables: 0,
            };
            parts = search.by_flags(word, count, true);
        }
        self.hunspell.buffers.readings.truncate(from);
        let Some(mut parts) = parts else {
            return Verdict::Unknown;
        };
        parts.reverse();
        if self.analyses.is_some() {
            self.report(&parts);
        }
        debug_assert!(parts.len() >= 2);
        // The first part decides on case and `WARN`, but `NOSUGGEST` on any part holds for all.
        let mut marks = parts[0].reading.stem.marks | COMPOUNDROOT;
        for part in &parts {
            marks |= part.reading.stem.marks & NOSUGGEST;
        }
        Verdict::Known(marks)
    }
}

impl CompoundSearch<'_, '_, '_, '_> {
    /// Where the readings of all starts of `text` are on the stack, shortest first.
    pub fn readings(&mut self, text: &str) -> Range<usize> {
        // Only a tail of the word is known by its length. A pattern's replacement makes others.
        let is_tail = self.word.ends_with(text);
        if is_tail && let Some((_, known)) = self.known.iter().find(|(len, _)| *len == text.len()) {
            return known.clone();
        }
        let found = self.checker.push_readings(text, Goal::Starts)..self.all().len();
        if is_tail {
            self.known.push((text.len(), found.clone()));
        }
        found
    }

    /// Those of the readings at `among` that have `len` bytes.
    pub fn of_len(&self, among: &Range<usize>, len: usize) -> &[Reading] {
        let readings = &self.all()[among.clone()];
        debug_assert!(readings.is_sorted_by_key(|reading| reading.len));
        let readings = &readings[readings.partition_point(|reading| reading.len < len)..];
        &readings[..readings.partition_point(|reading| reading.len == len)]
    }

    pub fn all(&self) -> &[Reading] {
        &self.checker.hunspell.buffers.readings
    }

    /// The bytes of `word` at which a boundary leaves `COMPOUNDMIN` letters on both sides.
    pub fn boundaries(&self, word: &str) -> Range<usize> {
        let min_letters = self.checker.hunspell.rules.compound_min as usize;
        debug_assert!(min_letters >= 1, "`Rules::decode` raises it");
        let starts = word.char_indices().map(|(at, _)| at);
        let first = starts.clone().nth(min_letters);
        let last = starts.rev().nth(min_letters - 1);
        match (first, last) {
            (Some(first), Some(last)) => first..last + 1,
            _ => 0..0,
        }
    }

    pub fn part(&self, text: &str, reading: Reading) -> Part {
        let text = if self.checker.analyses.is_some() {
            text.to_owned()
        } else {
            String::new()
        };
        Part { text, reading }
    }

    /// The first of `readings` whose affixes agree, trying each of `affixations` in turn.
    pub fn affixed(
        &self,
        readings: &[Reading],
        affixations: &[Affixation],
        position: Position,
        need: u32,
    ) -> Option<Reading> {
        let heap = &self.checker.lexicon.heap;
        let rules = &self.checker.hunspell.rules;
        let of_affixation = |&affixation| {
            readings
                .iter()
                .filter(move |reading| reading.affixation() == affixation)
        };
        let mut in_order = affixations.iter().flat_map(of_affixation);
        in_order
            .find(|reading| reading.agrees(heap, rules, position, need))
            .copied()
    }

    pub const AFFIXED: [Affixation; 4] = [
        Affixation::Prefixed,
        Affixation::Suffixed,
        Affixation::TwoSuffixes,
        Affixation::PrefixAndTwo,
    ];
}
