//! Which reading lets a part of a compound have another after it.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::compound::{Compound, Parts};
use super::length::Count;
use super::marks::*;
use super::reading::{Kind, Place, Reading};
use super::{Options, Pattern};

impl Compound<'_, '_, '_, '_> {
    /// The reading with which `head` may be followed by another part, and the count after it.
    pub fn first_part(
        &self,
        heads: &Range<usize>,
        head: &str,
        mut count: Count,
        pattern: Option<&Pattern>,
        moved: bool,
    ) -> ControlFlow<Option<Parts>, Option<(Reading, Count)>> {
        let (readings, judge) = (self.of_len(heads, head.len()), &*self.judge);
        let heap = &judge.lexicon.heap;
        let mut entries = readings
            .iter()
            .take_while(|reading| reading.kind() == Kind::Bare);
        if readings.is_empty()
            || !moved
                && entries
                    .clone()
                    .take(1)
                    .any(|first| first.stem.is(NOT_IN_COMPOUND))
        {
            return Continue(None);
        }
        let here = if count.parts == 0 { FIRST } else { MIDDLE };
        let fits_pattern =
            |reading: &Reading| pattern.is_none_or(|p| judge.has_pattern_flag(p, 0, reading));
        let is_marked = |entry: &Reading| entry.stem.is(ANYWHERE | here) && fits_pattern(entry);
        let first = match entries
            .find(|entry| moved || !entry.stem.is(NEEDS_AFFIX) && is_marked(entry))
        {
            Some(entry) if entry.stem.is(FORBIDDEN | NEEDS_AFFIX | ONLY_CAPITALS) => None,
            Some(entry) => {
                let moves = || {
                    "FGH"
                        .chars()
                        .any(|flag| entry.stem.has_flag(heap, flag.into()))
                };
                Some(*entry).filter(|entry| is_marked(entry) || moves())
            }
            None => {
                let place = if moved { Place::Free } else { Place::Before };
                let two = usize::from(judge.has(Options::TWO_SUFFIXES_INSIDE));
                let suffixed =
                    |need| self.affixed(readings, &Self::AFFIXED[1..2 + two], place, need);
                let prefixed = |need| self.affixed(readings, &[Kind::Prefixed], place, need);
                let goes_on = |found: &Reading| moved || !found.affix_is(NOT_IN_COMPOUND | LAST);
                let found = prefixed(ANYWHERE).or_else(|| suffixed(ANYWHERE).filter(goes_on));
                let placed =
                    || (count.parts >= 0).then(|| suffixed(here).or_else(|| prefixed(here)));
                let found = found.or_else(|| placed().flatten());
                let found = found.filter(|found| moved || !found.affix_is(NOT_IN_COMPOUND));
                if found.is_some_and(|found| found.stem.is(FORBIDDEN | ONLY_CAPITALS)) {
                    return Break(None);
                }
                found.filter(fits_pattern).or_else(|| {
                    let found = moved
                        .then(|| self.affixed(readings, &Self::AFFIXED, Place::Alone, 0))??;
                    let suffix = found.suffix?;
                    "x%".chars()
                        .any(|flag| suffix.has_flag(heap, flag.into()))
                        .then_some(found)
                })
            }
        };
        Continue(first.map(|first| {
            count.parts += i32::from(first.stem.is(TWO_PARTS));
            if judge.has(Options::HUNGARIAN) {
                count.syllables += judge.syllables(head);
                count.parts += self.long_prefix(head, &first);
            }
            (first, count)
        }))
    }
}
