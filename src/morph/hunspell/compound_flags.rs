//! Compounds by `COMPOUNDFLAG`, `COMPOUNDBEGIN`, `COMPOUNDMIDDLE` and `COMPOUNDEND`.
//!
//! Boundaries are tried from left to right, and the first split that holds is the answer.

use std::ops::ControlFlow::{self, Break, Continue};

use super::compound::{CompoundSearch, PartCount, Parts};
use super::marks::*;
use super::reading::{Affixation, Position, Reading};
use super::{CompoundPattern, Options};

/// The most parts, as in Hunspell.
const MAX_PARTS: i32 = 100;

/// `Break` ends the search of one text: with its parts, or with none if it is ruled out.
type Outcome = ControlFlow<Option<Parts>>;

/// A first part, and what follows it.
#[derive(Clone, Copy)]
struct Split<'s> {
    word: &'s str,
    head: &'s str,
    /// The reading of `head`.
    first: Reading,
    rest: &'s str,
    /// The pattern whose replacement stands at the boundary.
    pattern: Option<&'s CompoundPattern>,
    count: PartCount,
}

impl Split<'_> {
    /// The byte of `word` at which `rest` starts. A pattern may make `rest` the longer of the two.
    fn rest_start(&self) -> usize {
        self.word.len().saturating_sub(self.rest.len())
    }
}

impl CompoundSearch<'_, '_, '_, '_> {
    /// `word` as two parts or more, after `count`. See [`compound_head`](super::compound_head) for
    /// `before_hyphen`.
    pub fn by_flags(&mut self, word: &str, count: PartCount, before_hyphen: bool) -> Option<Parts> {
        let boundaries = self.boundaries(word);
        let state = (word.len(), count);
        let is_tail = self.word.ends_with(word);
        if boundaries.is_empty() || (is_tail && self.failed.contains(&state)) {
            return None;
        }
        let heads = self.readings(word);
        let patterns = &self.checker.hunspell.rules.compound_patterns;
        let has_replacements = patterns.iter().any(|it| !it.replacement.is_empty());
        let outcome = boundaries
            .filter(|&at| word.is_char_boundary(at))
            .try_for_each(|at| {
                let (head, rest) = word.split_at(at);
                if let Some((first, count)) =
                    self.first_part(&heads, head, count, None, before_hyphen)?
                    && !self.checker.letters_forbid(word, at)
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
                    // Under `SIMPLIFIEDTRIPLE` the parts share a letter: `Schiff` and `fahrt`.
                    if let Some(letter) = self.checker.simplified_triple(head) {
                        let rest = &word[at - letter.len_utf8()..];
                        self.last_parts(Split { rest, ..split })?;
                    }
                }
                if has_replacements {
                    self.replaced_boundary(word, at, count)
                } else {
                    Continue(())
                }
            });
        let parts = outcome.break_value().flatten();
        if is_tail && parts.is_none() {
            self.failed.push(state);
        }
        parts
    }

    /// Tries each `CHECKCOMPOUNDPATTERN` whose replacement stands at byte `at`.
    fn replaced_boundary(&mut self, word: &str, at: usize, count: PartCount) -> Outcome {
        let (before, after) = word.split_at(at);
        let stands =
            |p: &&CompoundPattern| !p.replacement.is_empty() && after.starts_with(&p.replacement);
        let patterns = self.checker.hunspell.rules.compound_patterns.iter();
        let standing: Vec<_> = patterns.filter(stands).cloned().collect();
        for pattern in &standing {
            let head = &format!("{before}{}", pattern.end);
            let rest = &format!("{}{}", pattern.start, &after[pattern.replacement.len()..]);
            let heads = self.readings(head);
            let pattern = Some(pattern);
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

    /// Tries the rest as one part, and then as a compound.
    fn last_parts(&mut self, split: Split<'_>) -> Outcome {
        self.rest_as_one_part(&split)?;
        self.rest_as_compound(&split)
    }

    /// Whether `CHECKCOMPOUNDPATTERN` lets `second` come after the first part.
    fn boundary_holds(&self, split: &Split<'_>, second: &Reading) -> bool {
        match split.pattern {
            Some(pattern) => self.checker.stem_has(second, pattern.start_flag),
            None => {
                !self
                    .checker
                    .pattern_forbids(split.word, split.rest_start(), &split.first, second)
            }
        }
    }

    /// The rest as an entry that may end a compound, and as an affixed one.
    fn last_readings(&mut self, split: &Split<'_>) -> [Option<Reading>; 2] {
        let tails = self.readings(split.rest);
        let readings = self.of_len(&tails, split.rest.len());
        let mut entries = readings
            .iter()
            .take_while(|reading| reading.affixation() == Affixation::Bare);
        let entry = entries.find(|entry| {
            !entry.stem.is(NEEDAFFIX)
                && entry.stem.is(COMPOUNDFLAG | COMPOUNDEND)
                && (split.pattern.is_none() || self.boundary_holds(split, entry))
        });
        let flagged = |need| self.affixed(readings, &Self::AFFIXED, Position::Last, need);
        let affixed = flagged(COMPOUNDFLAG).or_else(|| flagged(COMPOUNDEND));
        let affixed = affixed.filter(|last| {
            // Hunspell forgets a lone suffix before it looks for this mark.
            let is_barred =
                last.affixation() != Affixation::Suffixed && last.affix_is(COMPOUNDFORBIDFLAG);
            self.boundary_holds(split, last) && !is_barred
        });
        [entry.copied(), affixed]
    }

    fn rest_as_one_part(&mut self, split: &Split<'_>) -> Outcome {
        for last in self.last_readings(split).into_iter().flatten() {
            if last.stem.is(FORCEUCASE) && !self.typed.has_capital {
                continue;
            }
            if last.stem.is(FORBIDDENWORD | ONLYUPCASE) {
                return Break(None);
            }
            if self.dup_forbids(split, &last)
                || !self.is_short_enough(split.rest, &last, split.count)
                || !self.boundary_holds(split, &last)
            {
                continue;
            }
            if self.checker.rep_or_pair_forbids(split.word) {
                return Break(None);
            }
            let first = self.part(split.head, split.first);
            return Break(Some(vec![self.part(split.rest, last), first]));
        }
        Continue(())
    }

    /// `CHECKCOMPOUNDDUP`: whether the last two parts are the same entry, and not just homonyms.
    fn dup_forbids(&self, split: &Split<'_>, last: &Reading) -> bool {
        let heap = &self.checker.lexicon.heap;
        self.checker.has(Options::CHECKCOMPOUNDDUP)
            && last.stem.rank(heap) == split.first.stem.rank(heap)
            && last.root(heap, split.rest) == split.first.root(heap, split.head)
    }

    fn rest_as_compound(&mut self, split: &Split<'_>) -> Outcome {
        let Split {
            word,
            rest,
            mut count,
            ..
        } = *split;
        count.parts += 1;
        if count.parts + 1 >= MAX_PARTS {
            return Continue(());
        }
        let Some(mut parts) = self.by_flags(rest, count, false) else {
            return Continue(());
        };
        let second = parts[parts.len() - 1].reading;
        if !self.boundary_holds(split, &second) {
            return Continue(());
        }
        if self.checker.rep_or_pair_forbids(word) {
            return Break(None);
        }
        // The first two parts alone must not be a misspelling either, nor start a forbidden word.
        let heap = &self.checker.lexicon.heap;
        let root = second.root(heap, rest);
        if rest.starts_with(&root)
            && let Some(two_parts) = word.get(..split.rest_start() + root.len())
        {
            if self.checker.rep_or_pair_forbids(two_parts) {
                return Continue(());
            }
            if let Some(whole) = self.checker.first_reading(word)
                && whole.stem.is(FORBIDDENWORD)
                && whole.root(heap, word).starts_with(two_parts)
            {
                return Break(None);
            }
        }
        parts.push(self.part(split.head, split.first));
        Break(Some(parts))
    }
}
