//! The limits on a compound's parts and syllables, with Hungarian's ways of counting them.

use super::Options;
use super::compound::Compound;
use super::marks::TWO_PARTS;
use super::reading::{Kind, Reading};

/// The parts and the syllables before some place.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Count {
    pub parts: i32,
    pub syllables: i32,
}

impl Compound<'_, '_, '_, '_> {
    /// In Hungarian, a prefix of two syllables counts as a part.
    pub fn long_prefix(&self, text: &str, reading: &Reading) -> i32 {
        let prefix = reading
            .prefix
            .and_then(|prefix| text.get(..prefix.len as usize));
        prefix
            .is_some_and(|prefix| self.judge.syllables(prefix) > 1)
            .into()
    }

    /// Whether the compound keeps to its limit of parts, or else to that of syllables.
    pub fn is_short_enough(&self, text: &str, last: &Reading, mut count: Count) -> bool {
        let (judge, heap) = (&*self.judge, &self.judge.lexicon.heap);
        let rules = &judge.flags.rules;
        if rules.max_parts == 0 {
            return true;
        }
        count.parts += i32::from(last.stem.is(TWO_PARTS));
        let has = |flag: char| last.stem.has_flag(heap, flag.into());
        if last.kind() == Kind::Bare {
            count.syllables += judge.syllables(text);
            count.syllables -= i32::from(judge.has(Options::HUNGARIAN) && has('I') && !has('J'));
        } else if judge.has(Options::HUNGARIAN) {
            count.parts += self.long_prefix(text, last);
            count.syllables += judge.syllables(text);
            // An inflection, which no suffix can follow, does not count; nor does the suffix -i.
            if let Some(suffix) = last.outer.or(last.suffix).filter(|suffix| suffix.len > 0) {
                let ending = text
                    .get(text.len().saturating_sub(suffix.len as usize)..)
                    .unwrap_or_default();
                let is_i = |part: &str| {
                    part.ends_with('i') && !part.ends_with("yi") && !part.ends_with("ti")
                };
                if !suffix.has_flags(heap) {
                    count.syllables -= judge.syllables(ending);
                }
                if last
                    .suffix
                    .is_some_and(|inner| inner.len > 0 && inner.has_flags(heap))
                {
                    let inner_end = text
                        .len()
                        .saturating_sub(last.outer.map_or(0, |outer| outer.len as usize));
                    let inner_len = last.suffix.map_or(0, |inner| inner.len as usize);
                    count.syllables -= i32::from(
                        text.get(inner_end.saturating_sub(inner_len)..inner_end)
                            .is_some_and(is_i),
                    );
                }
                if judge.has(Options::SYLLABLE_SUFFIXES) {
                    count.syllables += match char::from_u32(suffix.own(heap)) {
                        Some('c') => 2,
                        Some('J') => 1,
                        Some('I') => has('J').into(),
                        _ => 0,
                    };
                }
            }
        }
        i64::from(count.parts) + 1 < rules.max_parts.into()
            || rules.max_syllables > 0 && i64::from(count.syllables) <= rules.max_syllables.into()
    }
}
