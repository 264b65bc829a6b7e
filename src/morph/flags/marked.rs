//! Compounds whose parts are marked for their places.

use std::ops::ControlFlow::{self, Break, Continue};

use super::compound::{Compound, Parts};
use super::length::Count;
use super::marks::*;
use super::reading::{Kind, Place, Reading};
use super::{Options, Pattern};

/// The most parts, as in Hunspell.
const MAX_PARTS: i32 = 100;

/// `Break` ends the search of one text: with its parts, or with none if it is ruled out.
type Outcome = ControlFlow<Option<Parts>>;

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

impl Compound<'_, '_, '_, '_> {
    /// `word` as two parts or more, after `count`. `moved` is for the Hungarian hyphen.
    pub fn by_marks(&mut self, word: &str, count: Count, moved: bool) -> Option<Parts> {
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
