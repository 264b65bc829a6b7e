//! `COMPOUNDWORDMAX` and `COMPOUNDSYLLABLE`, with Hungarian's ways of counting.
//!
//! The letters `c`, `I` and `J` are flags of the Hungarian dictionary that Hunspell knows by name.

use super::compound::{CompoundSearch, PartCount};
use super::marks::COMPOUNDROOT;
use super::reading::{Affixation, Reading};
use super::{Checker, Options};

impl Checker<'_, '_> {
    pub(super) fn syllables(&self, text: &str) -> i32 {
        let vowels = &self.hunspell.rules.compound_vowels;
        text.chars()
            .filter(|&letter| vowels.contains(letter))
            .count() as i32
    }
}

impl CompoundSearch<'_, '_, '_, '_> {
    /// In Hungarian, a prefix of two syllables counts as a part.
    pub fn has_long_prefix(&self, text: &str, reading: &Reading) -> bool {
        let prefix = reading
            .prefix
            .and_then(|prefix| text.get(..prefix.len as usize));
        prefix.is_some_and(|prefix| self.checker.syllables(prefix) > 1)
    }

    /// Whether a compound that ends in `text`, read as `last`, keeps to its limit of parts, or else
    /// to that of syllables. `count` is of what comes before `text`.
    pub fn is_short_enough(&self, text: &str, last: &Reading, mut count: PartCount) -> bool {
        let checker = &*self.checker;
        let rules = &checker.hunspell.rules;
        if rules.compound_word_max == 0 {
            return true;
        }
        let is_hungarian = checker.has(Options::LANG_HUNGARIAN);
        count.parts += i32::from(last.stem.is(COMPOUNDROOT));
        if last.affixation() == Affixation::Bare {
            let has = |flag: char| last.stem.has_flag(&checker.lexicon.heap, flag.into());
            count.syllables += checker.syllables(text);
            count.syllables -= i32::from(is_hungarian && has('I') && !has('J'));
        } else if is_hungarian {
            count.parts += i32::from(self.has_long_prefix(text, last));
            count.syllables += checker.syllables(text) + self.suffix_correction(text, last);
        }
        if i64::from(count.parts) + 1 < rules.compound_word_max.into() {
            return true;
        }
        let max_syllables = i64::from(rules.compound_syllable_max);
        max_syllables > 0 && i64::from(count.syllables) <= max_syllables
    }

    /// What the suffixes of a Hungarian last part add to its count of syllables, or take from it.
    fn suffix_correction(&self, text: &str, last: &Reading) -> i32 {
        let checker = &*self.checker;
        let heap = &checker.lexicon.heap;
        let Some(outermost) = last.outer.or(last.suffix).filter(|suffix| suffix.len > 0) else {
            return 0;
        };
        let mut correction = 0;
        // An inflection, which no suffix can follow, does not count.
        if !outermost.has_flags(heap) {
            let start = text.len().saturating_sub(outermost.len as usize);
            correction -= checker.syllables(text.get(start..).unwrap_or_default());
        }
        // Nor does the suffix -i.
        if let Some(inner) = last.suffix
            && inner.len > 0
            && inner.has_flags(heap)
        {
            let outer_len = last.outer.map_or(0, |outer| outer.len as usize);
            let end = text.len().saturating_sub(outer_len);
            let start = end.saturating_sub(inner.len as usize);
            let suffix = text.get(start..end).unwrap_or_default();
            if suffix.ends_with('i') && !suffix.ends_with("yi") && !suffix.ends_with("ti") {
                correction -= 1;
            }
        }
        if checker.has(Options::SYLLABLENUM) {
            correction += match char::from_u32(outermost.own_flag(heap)) {
                Some('c') => 2,
                Some('J') => 1,
                Some('I') => last.stem.has_flag(heap, 'J'.into()).into(),
                _ => 0,
            };
        }
        correction
    }
}
