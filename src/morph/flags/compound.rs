//! What the searches for a compound share, whether its parts are [`marked`](super::marked) or in a
//! [`sequence`](super::sequence).
//!
//! One search from a place in the word gives the readings of every part that starts there, so a
//! compound costs one page for each place that a part before it can end at.

use std::ops::Range;

use super::length::Count;
use super::marks::*;
use super::reading::{Kind, Place, Reading};
use super::word::{Typed, Verdict};
use super::{Judge, Options};
use crate::morph::decompose::Goal;

/// A compound's parts, the last one first. The texts are kept only for an analysis.
pub(super) type Parts = Vec<(String, Reading)>;

/// The search of one word.
pub(super) struct Compound<'j, 'a, 'd, 'w> {
    pub judge: &'j mut Judge<'a, 'd>,
    pub word: &'w str,
    pub typed: Typed,
    /// For the lengths of tails of the word: where their readings are on the stack.
    known: Vec<(usize, Range<usize>)>,
    /// Tails that are no compound after so many parts.
    pub failed: Vec<(usize, Count)>,
}

impl Judge<'_, '_> {
    pub(super) fn compound(&mut self, word: &str, typed: Typed) -> Verdict {
        let by_marks = self.has(Options::COMPOUNDS);
        let by_sequence =
            word.starts_with(|first| self.flags.rules.sequence_starts.contains(first));
        if !by_marks && !by_sequence {
            return Verdict::Unknown;
        }
        let (from, is_hungarian) = (
            self.flags.buffers.readings.len(),
            self.has(Options::HUNGARIAN),
        );
        let (known, failed) = (Vec::new(), Vec::new());
        let mut search = Compound {
            judge: self,
            word,
            typed,
            known,
            failed,
        };
        let mut parts = by_marks
            .then(|| search.by_marks(word, Count::default(), false))
            .flatten();
        if parts.is_none() && by_sequence {
            parts = search.by_sequence(word);
        }
        if let (None, true, Some(word)) = (&parts, is_hungarian, word.strip_suffix('-')) {
            // Before a hyphen, words that are otherwise written apart are joined.
            let count = Count {
                parts: -5,
                syllables: 0,
            };
            parts = search.by_marks(word, count, true);
        }
        self.flags.buffers.readings.truncate(from);
        let Some(mut parts) = parts else {
            return Verdict::Unknown;
        };
        parts.reverse();
        if self.analyses.is_some() {
            self.report(&parts);
        }
        let of_any = parts.iter().fold(0, |all, part| all | part.1.stem.marks);
        Verdict::Known(parts[0].1.stem.marks | of_any & NO_SUGGEST | TWO_PARTS)
    }
}

impl Compound<'_, '_, '_, '_> {
    /// Where the readings of all starts of `text` are on the stack, shortest first.
    pub fn readings(&mut self, text: &str) -> Range<usize> {
        let is_tail = self.word.ends_with(text);
        if let Some((_, known)) = self
            .known
            .iter()
            .find(|known| is_tail && known.0 == text.len())
        {
            return known.clone();
        }
        let found = self.judge.push_readings(text, Goal::Starts)..self.all().len();
        self.known
            .extend(is_tail.then(|| (text.len(), found.clone())));
        found
    }

    /// Those of the readings at `among` that have `len` bytes.
    pub fn of_len(&self, among: &Range<usize>, len: usize) -> &[Reading] {
        let readings = &self.all()[among.clone()];
        let readings = &readings[readings.partition_point(|reading| reading.len < len)..];
        &readings[..readings.partition_point(|reading| reading.len == len)]
    }

    pub fn all(&self) -> &[Reading] {
        &self.judge.flags.buffers.readings
    }

    /// The bytes of `word` at which a seam leaves both sides long enough.
    pub fn seams(&self, word: &str) -> Range<usize> {
        let nth = self.judge.flags.rules.min_part as usize;
        let starts = word.char_indices().map(|(at, _)| at);
        let (first, last) = (starts.clone().nth(nth), starts.rev().nth(nth - 1));
        first
            .zip(last)
            .map_or(0..0, |(first, last)| first..last + 1)
    }

    pub fn part(&self, text: &str, reading: Reading) -> (String, Reading) {
        let text = if self.judge.analyses.is_some() {
            text
        } else {
            ""
        };
        (text.to_owned(), reading)
    }

    /// The first of `readings` that is of one of `kinds` and whose affixes agree.
    pub fn affixed(
        &self,
        readings: &[Reading],
        kinds: &[Kind],
        place: Place,
        need: u32,
    ) -> Option<Reading> {
        let (heap, rules) = (&self.judge.lexicon.heap, &self.judge.flags.rules);
        let of_kind = |&kind| {
            readings
                .iter()
                .filter(move |reading| reading.kind() == kind)
        };
        let mut in_order = kinds.iter().flat_map(of_kind);
        in_order
            .find(|reading| reading.agrees(heap, rules, place, need))
            .copied()
    }

    pub const AFFIXED: [Kind; 4] = [
        Kind::Prefixed,
        Kind::Suffixed,
        Kind::TwoSuffixes,
        Kind::PrefixAndTwo,
    ];
}
