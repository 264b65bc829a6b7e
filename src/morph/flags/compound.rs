//! Compounds whose parts are marked for their places.
//!
//! One search from a place in the word gives the readings of every part that starts there, so a
//! compound costs one page for each place that a part before it can end at.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::length::Count;
use super::marks::*;
use super::reading::{Kind, Place, Reading};
use super::word::{Typed, Verdict};
use super::{Judge, Options, Pattern};
use crate::morph::decompose::Goal;

/// The most parts, as in Hunspell.
const MAX_PARTS: i32 = 100;

/// A compound's parts, the last one first. The texts are kept only for an analysis.
pub(super) type Parts = Vec<(String, Reading)>;

/// `Break` ends the search of one text: with its parts, or with none if it is ruled out.
type Outcome = ControlFlow<Option<Parts>>;

/// The search of one word.
pub(super) struct Compound<'j, 'a, 'd, 'w> {
    pub judge: &'j mut Judge<'a, 'd>,
    word: &'w str,
    pub typed: Typed,
    /// For the lengths of tails of the word: where their readings are on the stack.
    known: Vec<(usize, Range<usize>)>,
    /// Tails that are no compound after so many parts.
    failed: Vec<(usize, Count)>,
}

/// A first part, and what follows it.
#[derive(Clone, Copy)]
struct Split<'s> {
    word: &'s str,
    head: &'s str,
    first: Reading,
    rest: &'s str,
    /// The pattern whose replacement stands at the seam.
    pattern: Option<&'s Pattern>,
    count: Count,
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

    /// `word` as two parts or more, after `count`. `moved` is for the Hungarian hyphen.
    fn by_marks(&mut self, word: &str, count: Count, moved: bool) -> Option<Parts> {
        let (seams, state) = (self.seams(word), (word.len(), count));
        let is_tail = self.word.ends_with(word);
        if seams.is_empty() || is_tail && self.failed.contains(&state) {
            return None;
        }
        let heads = self.readings(word);
        let has_replacements = self
            .judge
            .flags
            .rules
            .patterns
            .iter()
            .any(|p| !p.replacement.is_empty());
        let outcome = seams
            .filter(|&at| word.is_char_boundary(at))
            .try_for_each(|at| {
                let (head, rest) = word.split_at(at);
                if let Some((first, count)) = self.first_part(&heads, head, count, None, moved)?
                    && !self.judge.letters_forbid(word, at)
                {
                    let split = Split {
                        word,
                        head,
                        first,
                        rest,
                        pattern: None,
                        count,
                    };
                    self.last_parts(split)?;
                    let mut letters = head.chars().rev();
                    if self.judge.has(Options::SHORTENED_TRIPLE)
                        && let (Some(a), Some(b), Some(_)) =
                            (letters.next(), letters.next(), letters.next())
                        && self.judge.is_double(a, b)
                    {
                        let rest = &word[at - a.len_utf8()..];
                        self.last_parts(Split { rest, ..split })?;
                    }
                }
                if has_replacements {
                    self.replaced_seam(word, at, count)
                } else {
                    Continue(())
                }
            });
        let parts = outcome.break_value().flatten();
        self.failed
            .extend((is_tail && parts.is_none()).then_some(state));
        parts
    }

    /// Tries each pattern whose replacement stands at byte `at`.
    fn replaced_seam(&mut self, word: &str, at: usize, count: Count) -> Outcome {
        let (before, after) = word.split_at(at);
        let stands = |p: &&Pattern| !p.replacement.is_empty() && after.starts_with(&p.replacement);
        let patterns: Vec<_> = self
            .judge
            .flags
            .rules
            .patterns
            .iter()
            .filter(stands)
            .cloned()
            .collect();
        for pattern in &patterns {
            let head = &format!("{before}{}", pattern.end);
            let rest = &format!("{}{}", pattern.start, &after[pattern.replacement.len()..]);
            let (heads, pattern) = (self.readings(head), Some(pattern));
            if let Some((first, count)) = self.first_part(&heads, head, count, pattern, false)? {
                self.last_parts(Split {
                    word,
                    head,
                    first,
                    rest,
                    pattern,
                    count,
                })?;
            }
        }
        Continue(())
    }

    /// Tries the rest as an entry, as an affixed entry, and as a compound.
    fn last_parts(&mut self, split: Split<'_>) -> Outcome {
        let Split {
            word,
            head,
            first,
            rest,
            pattern,
            count,
        } = split;
        let tails = self.readings(rest);
        let at = word.len().saturating_sub(rest.len());
        let seam_holds = |this: &Self, second: &Reading| match pattern {
            Some(pattern) => this.judge.has_pattern_flag(pattern, 1, second),
            None => !this.judge.pattern_forbids(word, at, &first, second),
        };
        let capital_holds = |last: &Reading| self.typed.capital || !last.stem.is(NEEDS_CAPITAL);

        let readings = self.of_len(&tails, rest.len());
        let entry = readings
            .iter()
            .take_while(|reading| reading.kind() == Kind::Bare)
            .find(|entry| {
                !entry.stem.is(NEEDS_AFFIX)
                    && entry.stem.is(ANYWHERE | LAST)
                    && pattern.is_none_or(|_| seam_holds(self, entry))
            });
        let marked = |need| self.affixed(readings, &Self::AFFIXED, Place::Last, need);
        let affixed = marked(ANYWHERE).or_else(|| marked(LAST)).filter(|last| {
            // Hunspell forgets a lone suffix before it looks for this mark.
            let is_barred = last.kind() != Kind::Suffixed && last.affix_is(NOT_IN_COMPOUND);
            seam_holds(self, last) && !is_barred
        });
        for last in [entry.copied(), affixed]
            .map(|last| last.filter(capital_holds))
            .into_iter()
            .flatten()
        {
            if last.stem.is(FORBIDDEN | ONLY_CAPITALS) {
                return Break(None);
            }
            let heap = &self.judge.lexicon.heap;
            let is_repeated = self.judge.has(Options::NO_REPEATED_PART)
                && last.stem.rank(heap) == first.stem.rank(heap)
                && last.root(heap, rest) == first.root(heap, head);
            if self.is_short_enough(rest, &last, count) && !is_repeated && seam_holds(self, &last) {
                let parts = vec![self.part(rest, last), self.part(head, first)];
                return Break((!self.judge.is_likely_fault(word)).then_some(parts));
            }
        }

        let count = Count {
            parts: count.parts + 1,
            ..count
        };
        let parts = (count.parts + 1 < MAX_PARTS).then(|| self.by_marks(rest, count, false));
        let Some(mut parts) = parts.flatten() else {
            return Continue(());
        };
        let second = parts[parts.len() - 1].1;
        if !seam_holds(self, &second) {
            return Continue(());
        }
        if self.judge.is_likely_fault(word) {
            return Break(None);
        }
        // The first two parts alone must not be a fault either, nor start a forbidden word.
        let root = second.root(&self.judge.lexicon.heap, rest);
        if let Some(two) = word
            .get(..at + root.len())
            .filter(|_| rest.starts_with(&root))
        {
            if self.judge.is_likely_fault(two) {
                return Continue(());
            }
            let whole = self
                .judge
                .first_reading(word)
                .filter(|whole| whole.stem.is(FORBIDDEN));
            if whole
                .is_some_and(|whole| whole.root(&self.judge.lexicon.heap, word).starts_with(two))
            {
                return Break(None);
            }
        }
        parts.push(self.part(head, first));
        Break(Some(parts))
    }
}
