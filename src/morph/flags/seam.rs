//! What may not happen where two parts of a compound meet, or to the compound as a whole.

use super::reading::{Kind, Reading};
use super::{Judge, Options, Pattern};

impl Judge<'_, '_> {
    /// Whether the letters around byte `at` of `word` forbid a seam there.
    pub(super) fn letters_forbid(&self, word: &str, at: usize) -> bool {
        let (mut before, mut after) = (word[..at].chars().rev(), word[at..].chars());
        let (Some(last), Some(first)) = (before.next(), after.next()) else {
            return false;
        };
        let casing = self.flags.casing;
        // In UTF-8, Hunspell takes any character without a capital for a capital.
        let is_capital = |c| match self.has(Options::BYTE_LETTERS) {
            true => casing.is_capital(c),
            false => casing.upper(c) == c,
        };
        self.has(Options::NO_TRIPLE_LETTER)
            && self.is_double(last, first)
            && (before.next() == Some(last) || after.next() == Some(last))
            || self.has(Options::NO_CAPITAL_AT_SEAM)
                && (is_capital(last) || is_capital(first))
                && ![last, first].contains(&'-')
    }

    /// Hunspell compares bytes, so in UTF-8 only letters of ASCII are ever double.
    pub(super) fn is_double(&self, a: char, b: char) -> bool {
        a == b && (a.is_ascii() || self.has(Options::BYTE_LETTERS))
    }

    /// Whether the stems of two readings have the flags that `pattern` asks for.
    pub(super) fn has_pattern_flag(
        &self,
        pattern: &Pattern,
        side: usize,
        reading: &Reading,
    ) -> bool {
        pattern.flags[side] == 0
            || reading
                .stem
                .has_flag(&self.lexicon.heap, pattern.flags[side])
    }

    /// Whether a pattern forbids the seam at byte `at` of `word`.
    pub(super) fn pattern_forbids(
        &self,
        word: &str,
        at: usize,
        first: &Reading,
        second: &Reading,
    ) -> bool {
        let (before, after) = word.split_at(at);
        self.flags.rules.patterns.iter().any(|pattern| {
            let mut letters = after.chars();
            let mut wanted = pattern.start.chars();
            wanted.all(|wanted| {
                letters
                    .next()
                    .is_some_and(|next| wanted == '.' || wanted == next)
            }) && match pattern.end.starts_with('0') {
                true => {
                    first.kind() == Kind::Bare
                        || before.ends_with(&first.root(&self.lexicon.heap, word))
                }
                false => before.ends_with(&pattern.end),
            } && self.has_pattern_flag(pattern, 0, first)
                && self.has_pattern_flag(pattern, 1, second)
        })
    }

    /// Whether `word` is more likely a fault than a compound: a simple word with a common
    /// misspelling, or an entry of two words without its space.
    pub(super) fn is_likely_fault(&mut self, word: &str) -> bool {
        let heap = &self.lexicon.heap;
        self.with_string(|this, meant| {
            let mut is_word = |this: &mut Self, parts: [&str; 3]| {
                meant.clear();
                meant.extend(parts);
                this.first_reading(meant).is_some()
            };
            for (at, _) in word.char_indices() {
                let (before, rest) = word.split_at(at);
                let faults = this
                    .flags
                    .faults
                    .and_then(|table| heap.ok(table.prefixes(rest)));
                for fault in faults.into_iter().flatten() {
                    let after = rest.get(fault.key_len()..).unwrap_or_default();
                    for right in heap.ok(fault.values()).into_iter().flatten() {
                        if is_word(this, [before, &String::from_utf8_lossy(&right), after]) {
                            return true;
                        }
                    }
                }
                if at > 0 && this.has(Options::WORD_PAIRS) && is_word(this, [before, " ", rest]) {
                    return true;
                }
            }
            false
        })
    }

    pub(super) fn syllables(&self, text: &str) -> i32 {
        let vowels = &self.flags.rules.vowels;
        text.chars()
            .filter(|&letter| vowels.contains(letter))
            .count() as i32
    }
}
