//! One spelling of a word, in one letter case: an entry, an affixed entry, or a compound.

use std::ops::ControlFlow::Break;

use stemleaf_store::raw::SharedSort;

use super::reading::{Affixation, Part, Position, Reading};
use super::{Checker, ShortWords, marks};
use crate::Prefixes;
use crate::morph::decompose::Goal;
use crate::morph::lexicon::{Next, Record};

/// What the case of the word as typed means for this spelling of it.
#[derive(Clone, Copy, Default)]
pub struct TypedCase {
    /// It had a capital.
    pub has_capital: bool,
    /// It was this very spelling, with a capital first and no other.
    pub is_title: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Unknown,
    Forbidden,
    /// With the marks of the stem that decided.
    Known(u32),
}

impl<'d> Checker<'_, 'd> {
    #[inline]
    pub(super) fn word(&mut self, word: &str, typed: TypedCase) -> Verdict {
        self.stored_word(&self.mirrored(word), typed)
    }

    /// As [`word`](Self::word), of one written in the direction in which the stems are stored.
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn stored_word(&mut self, word: &str, typed: TypedCase) -> Verdict {
        use marks::*;
        let lexicon = self.lexicon;
        let unusual = FORBIDDENWORD | NEEDAFFIX | ONLYINCOMPOUND | ONLYUPCASE;
        if ShortWords::key(word.as_bytes()).is_some_and(|key| self.is_plain(key)) {
            return Verdict::Known(0);
        }
        let Some(stems) = lexicon.stems_at(word.as_bytes()) else {
            return Verdict::Unknown;
        };
        // Stems come longest first and entries in the dictionary's order, so an ordinary entry in
        // the very first record is what the full search would settle on.
        if let Some(stem) = stems
            .clone()
            .next()
            .filter(|stem| stem.key_len() == word.len())
            && let Break(first) = lexicon.offsets_of(&lexicon.stems, stem, Break)
            && let Record { next, marks, .. } = Record::at(&lexicon.heap, first)
            && next.has(Next::MAY_END)
            && marks & unusual == 0
            && self.analyses.is_none()
        {
            return Verdict::Known(marks);
        }
        self.searched_word(word, stems, typed)
    }

    /// Whether a short word is plainly right, when a verdict is all that is wanted.
    #[inline(always)]
    pub(super) fn is_plain(&self, key: u64) -> bool {
        let Some(short) = &self.hunspell.short else {
            return false;
        };
        // The set holds neither readings nor marks.
        self.analyses.is_none()
            && self.hunspell.refused_marks == 0
            && short.contains(&self.lexicon.heap, key)
    }

    #[inline(never)]
    fn searched_word<'t>(
        &mut self,
        word: &'t str,
        stems: Prefixes<'d, 't>,
        typed: TypedCase,
    ) -> Verdict {
        let from = self.hunspell.buffers.readings.len();
        let verdict = self.simple_word(word, stems, typed, from);
        self.hunspell.buffers.readings.truncate(from);
        match verdict {
            Verdict::Unknown => self.compound(word, typed),
            _ => verdict,
        }
    }

    /// The verdict on `word` as an entry, bare or affixed. Its readings go on the stack at `from`.
    fn simple_word<'t>(
        &mut self,
        word: &'t str,
        stems: Prefixes<'d, 't>,
        typed: TypedCase,
        from: usize,
    ) -> Verdict {
        use marks::*;
        let heap = &self.lexicon.heap;
        let wants_all = self.analyses.is_some();
        let not_alone = ONLYINCOMPOUND | if typed.is_title { ONLYUPCASE } else { 0 };
        let stands_alone = |reading: &Reading| !reading.stem.is(NEEDAFFIX | not_alone);
        let verdict_of = |reading: &Reading| {
            if reading.stem.is(FORBIDDENWORD) {
                Verdict::Forbidden
            } else {
                Verdict::Known(reading.stem.marks)
            }
        };

        // Entries come first, in the dictionary's order. Which affixed reading comes first matters
        // only if their stems can differ in a mark that counts here.
        let deciding_marks =
            FORBIDDENWORD | WARN | not_alone | if typed.has_capital { KEEPCASE } else { 0 };
        let any_will_do = self.hunspell.rules.affixed_marks & deciding_marks == 0;
        let mut verdict = Verdict::Unknown;
        let mut is_first_entry = true;
        let searched = self.push_unprefixed(word, Some(stems), Goal::Whole, |reading, rules| {
            if verdict == Verdict::Unknown {
                if reading.affixation() == Affixation::Bare {
                    // `FORBIDDENWORD` counts only on the first of homonyms.
                    if std::mem::take(&mut is_first_entry) && reading.stem.is(FORBIDDENWORD) {
                        verdict = Verdict::Forbidden;
                    } else if stands_alone(reading) {
                        verdict = Verdict::Known(reading.stem.marks);
                    }
                } else if any_will_do
                    // A stem as long as the word may still have an entry to come.
                    && (reading.stem.len as usize) < word.len()
                    && reading.agrees(heap, rules, Position::Alone, 0)
                {
                    verdict = verdict_of(reading);
                }
            }
            verdict != Verdict::Unknown && !wants_all
        });
        if searched.is_break() {
            return verdict;
        }
        self.push_prefixed(word, Goal::Whole, from);
        self.sort_readings(from);
        let rules = &self.hunspell.rules;
        let readings = &self.hunspell.buffers.readings[from..];
        let agrees = |reading: &&Reading| reading.agrees(heap, rules, Position::Alone, 0);
        if verdict == Verdict::Unknown {
            let first = readings
                .iter()
                .filter(|reading| reading.affixation() != Affixation::Bare)
                .find(agrees);
            if let Some(first) = first
                && !first.stem.is(not_alone)
            {
                verdict = verdict_of(first);
            }
        }
        if wants_all && let Verdict::Known(_) = verdict {
            let mut sound: Vec<_> = readings.iter().filter(agrees).copied().collect();
            sound.retain(|reading| match reading.affixation() {
                Affixation::Bare => stands_alone(reading) && !reading.stem.is(FORBIDDENWORD),
                _ => !reading.stem.is(FORBIDDENWORD | not_alone),
            });
            sound.shared_sort_by_key(|reading| std::cmp::Reverse(reading.stem.len));
            for reading in sound {
                let text = word.to_owned();
                self.report(&[Part { text, reading }]);
            }
        }
        verdict
    }
}
