//! Which reading lets a part of a compound have another after it.
//!
//! `before_hyphen` is Hungarian's exception: a compound that ends in a hyphen may start with
//! words that have no compound flag.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::compound::{CompoundSearch, PartCount, Parts};
use super::marks::*;
use super::reading::{Affixation, Position, Reading};
use super::{CompoundPattern, Options};

/// The flags of Hungarian entries, and of suffixes, that may start a compound before a hyphen.
const HUNGARIAN_ENTRY_FLAGS: [char; 3] = ['F', 'G', 'H'];
const HUNGARIAN_SUFFIX_FLAGS: [char; 2] = ['x', '%'];

impl CompoundSearch<'_, '_, '_, '_> {
    /// The reading with which `head` may be followed by another part, and the count after it.
    /// `heads` is where its readings are on the stack. `Break` rules out the whole text.
    pub fn first_part(
        &self,
        heads: &Range<usize>,
        head: &str,
        mut count: PartCount,
        pattern: Option<&CompoundPattern>,
        before_hyphen: bool,
    ) -> ControlFlow<Option<Parts>, Option<(Reading, PartCount)>> {
        let readings = self.of_len(heads, head.len());
        let checker = &*self.checker;
        let heap = &checker.lexicon.heap;
        let is_entry = |reading: &&Reading| reading.affixation() == Affixation::Bare;
        // Entries are sorted before affixed readings, so this is the first homonym if there is one.
        let Some(earliest) = readings.first() else {
            return Continue(None);
        };
        if !before_hyphen && is_entry(&earliest) && earliest.stem.is(COMPOUNDFORBIDFLAG) {
            return Continue(None);
        }

        let fits_pattern = |reading: &Reading| {
            pattern.is_none_or(|pattern| checker.stem_has(reading, pattern.end_flag))
        };
        let is_flagged = |entry: &Reading| {
            entry.stem.is(COMPOUNDFLAG | position_mark(count)) && fits_pattern(entry)
        };
        let mut entries = readings.iter().take_while(is_entry);
        let entry =
            entries.find(|entry| before_hyphen || (!entry.stem.is(NEEDAFFIX) && is_flagged(entry)));
        let first = if let Some(entry) = entry {
            if entry.stem.is(FORBIDDENWORD | NEEDAFFIX | ONLYUPCASE) {
                return Continue(None);
            }
            let has = |&flag: &char| entry.stem.has_flag(heap, flag.into());
            (is_flagged(entry) || HUNGARIAN_ENTRY_FLAGS.iter().any(has)).then_some(*entry)
        } else {
            match self.affixed_head(readings, count, before_hyphen) {
                Some(found) if found.stem.is(FORBIDDENWORD | ONLYUPCASE) => return Break(None),
                Some(found) if fits_pattern(&found) => Some(found),
                _ if before_hyphen => self.hungarian_suffixed_head(readings),
                _ => None,
            }
        };
        let Some(first) = first else {
            return Continue(None);
        };

        count.parts += i32::from(first.stem.is(COMPOUNDROOT));
        if checker.has(Options::LANG_HUNGARIAN) {
            count.syllables += checker.syllables(head);
            count.parts += i32::from(self.has_long_prefix(head, &first));
        }
        Continue(Some((first, count)))
    }

    /// The first affixed reading with a compound flag, unless `COMPOUNDFORBIDFLAG` bars it.
    #[inline]
    fn affixed_head(
        &self,
        readings: &[Reading],
        count: PartCount,
        before_hyphen: bool,
    ) -> Option<Reading> {
        let position = if before_hyphen {
            Position::Free
        } else {
            Position::Before
        };
        let suffixes: &[_] = if self.checker.has(Options::COMPOUNDMORESUFFIXES) {
            &[Affixation::Suffixed, Affixation::TwoSuffixes]
        } else {
            &[Affixation::Suffixed]
        };
        let suffixed = |need| self.affixed(readings, suffixes, position, need);
        let prefixed = |need| self.affixed(readings, &[Affixation::Prefixed], position, need);
        let may_go_on =
            |found: &Reading| before_hyphen || !found.affix_is(COMPOUNDFORBIDFLAG | COMPOUNDEND);

        let mut found = prefixed(COMPOUNDFLAG).or_else(|| suffixed(COMPOUNDFLAG).filter(may_go_on));
        // The count is negative only in a Hungarian compound before a hyphen.
        if found.is_none() && count.parts >= 0 {
            let mark = position_mark(count);
            found = suffixed(mark).or_else(|| prefixed(mark));
        }
        found.filter(|found| before_hyphen || !found.affix_is(COMPOUNDFORBIDFLAG))
    }

    fn hungarian_suffixed_head(&self, readings: &[Reading]) -> Option<Reading> {
        let found = self.affixed(readings, &Self::AFFIXED, Position::Alone, 0)?;
        let suffix = found.suffix?;
        let has = |&flag: &char| suffix.has_flag(&self.checker.lexicon.heap, flag.into());
        HUNGARIAN_SUFFIX_FLAGS.iter().any(has).then_some(found)
    }
}

/// The mark that lets a part stand after `count` others, and before one more.
fn position_mark(count: PartCount) -> u32 {
    if count.parts == 0 {
        COMPOUNDBEGIN
    } else {
        COMPOUNDMIDDLE
    }
}
