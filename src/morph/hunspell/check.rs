//! A word as it was typed: `ICONV`, `IGNORE` and numbers, and then its cases and its breaks.

use super::case::CaseAttempts;
use super::marks::WARN;
use super::{Checker, Options, ShortWords, conversion};
use crate::morph::analysis::Analysis;
use crate::text::Shape;

/// As in Hunspell, a word this long is never right.
const MAX_BYTES: usize = 300;

impl Checker<'_, '_> {
    #[cfg_attr(not(small_code), inline(always))]
    pub fn knows(&mut self, word: &str) -> bool {
        self.is_plain_ascii(word.as_bytes()) || self.knows_any(word)
    }

    fn knows_any(&mut self, word: &str) -> bool {
        word.len() < MAX_BYTES && self.with_cleaned(word, Self::knows_cleaned)
    }

    /// The commonest case, in one look-up: a short word of small letters from `a` to `z`,
    /// perhaps after a capital.
    #[inline(always)]
    fn is_plain_ascii(&self, word: &[u8]) -> bool {
        let Some(key) = ShortWords::key(word).filter(|_| self.hunspell.keeps_ascii) else {
            return false;
        };
        // Only a forbidden entry, or the Turkish I, keeps a capital from standing for its letter.
        let may_lower = self.has(Options::NOTHING_FORBIDDEN)
            && !self.has(Options::LANG_TURKIC | Options::FORBIDWARN);
        let key = if may_lower {
            lower_first_byte(key)
        } else {
            key
        };
        all_ascii_lowercase(key, word.len()) && self.is_plain(key)
    }

    pub fn analyze(&mut self, word: &str) -> Vec<Analysis> {
        self.analyses = Some(Vec::new());
        let known = self.knows(word);
        let mut analyses = self.analyses.take().filter(|_| known).unwrap_or_default();
        if known && analyses.is_empty() {
            analyses.push(as_written(word));
        }
        analyses
    }

    /// Calls `then` with `word` after `ICONV` and without the characters of `IGNORE`.
    #[inline]
    pub fn with_cleaned<T>(&mut self, word: &str, then: impl FnOnce(&mut Self, &str) -> T) -> T {
        let iconv = self
            .hunspell
            .iconv
            .filter(|table| conversion::may_apply(table, word));
        if iconv.is_none() && self.hunspell.rules.ignore_chars.is_empty() {
            return then(self, word);
        }
        self.with_string(|this, cleaned| {
            match iconv {
                Some(table) => conversion::convert(&table, &this.lexicon.heap, word, cleaned),
                None => cleaned.push_str(word),
            }
            cleaned.retain(|c| !this.hunspell.rules.ignore_chars.contains(c));
            then(this, cleaned)
        })
    }

    fn knows_cleaned(&mut self, typed: &str) -> bool {
        let typed = typed.trim_start_matches(' ');
        let word = typed.trim_end_matches('.');
        if word.is_empty() || is_number(word) {
            return true;
        }
        let shape = self.hunspell.casing.shape(word);
        let mut attempts = CaseAttempts::new(shape, word.len() < typed.len());
        match self.in_any_case(&mut attempts, word, shape) {
            Some(marks) if marks & self.hunspell.refused_marks != 0 => false,
            Some(marks) => marks & WARN == 0 || !self.has(Options::FORBIDWARN),
            None if attempts.forbidden || !self.may_break(word) => false,
            // Hunspell breaks a word in capitals as it last tried it: with one capital.
            None if shape == Shape::Upper => self.with_string(|this, title| {
                this.hunspell.casing.push_title(word, title);
                this.knows_pieces(title)
            }),
            None => self.knows_pieces(word),
        }
    }
}

/// The analysis of a number, or of anything else that is right without an entry.
fn as_written(word: &str) -> Analysis {
    let mut analysis = Analysis::default();
    analysis.push_morph(word);
    word.clone_into(&mut analysis.lemma);
    analysis
}

/// Digits, with single dots, commas or hyphens between them.
#[inline]
fn is_number(word: &str) -> bool {
    let is_digits = |run: &str| !run.is_empty() && run.bytes().all(|byte| byte.is_ascii_digit());
    word.starts_with(|first: char| first.is_ascii_digit())
        && word.split([',', '.', '-']).all(is_digits)
}

/// Makes a small letter of a capital in the first byte of a [key](ShortWords::key).
///
/// ASCII's two cases differ in the bit `0x20`, and setting it turns no other byte into a letter.
#[inline(always)]
fn lower_first_byte(key: u64) -> u64 {
    key | 0x20 << 56
}

/// Whether the first `len` bytes of a [key](ShortWords::key) are all from `a` to `z`.
///
/// It tests eight bytes at once. Adding `0x80 - n` to a byte of ASCII sets its top bit just if it
/// is `n` or more, and carries nothing into the next. Any other byte fails by its own top bit.
#[inline(always)]
fn all_ascii_lowercase(key: u64, len: usize) -> bool {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    const TOP_BITS: u64 = 0x80 * EACH_BYTE;
    debug_assert!((1..=ShortWords::MAX_BYTES).contains(&len));
    let from_a = key.wrapping_add((0x80 - u64::from(b'a')) * EACH_BYTE);
    let past_z = key.wrapping_add((0x80 - u64::from(b'z' + 1)) * EACH_BYTE);
    let small_letters = from_a & !past_z & !key & TOP_BITS;
    small_letters == TOP_BITS << (64 - 8 * len)
}
