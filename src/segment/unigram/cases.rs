//! What the capitals of a text say about its words.

use std::ops::Range;

use crate::text::{Casing, is_greek};

const CASING: Casing = Casing::ANY_LANGUAGE;

/// Which capitals of a text may stand for small letters.
#[derive(Clone, Copy)]
pub struct Folding {
    /// Latin ones do not in a table of another script, where `IT` is no `it`.
    pub folds_latin: bool,
    /// See [`has_unusual_case`](super::survey::has_unusual_case).
    pub has_unusual_case: bool,
}

impl Folding {
    /// Whether `text` may have such a capital.
    #[inline]
    pub fn applies_to(self, text: &str) -> bool {
        // These bytes start the Greek, Cyrillic and Armenian letters. A loop without a branch
        // takes a vector at a time.
        let is_cased = |byte: u8| {
            if self.folds_latin {
                byte.is_ascii_uppercase() | (byte >= 0xC3)
            } else {
                (0xCE..=0xD5).contains(&byte)
            }
        };
        text.bytes().fold(false, |any, byte| any | is_cased(byte))
    }

    fn folds(self, letter: char) -> bool {
        (self.folds_latin || ('\u{370}'..'\u{590}').contains(&letter)) && CASING.is_capital(letter)
    }

    /// Makes `lowered` the text in small letters, each at the offset of its capital. Returns
    /// whether there were any capitals.
    pub fn lower(self, text: &str, lowered: &mut String) -> bool {
        lowered.clear();
        if text.is_ascii() {
            lowered.push_str(text);
            lowered.make_ascii_lowercase();
            return true;
        }
        let mut has_capitals = false;
        lowered.extend(text.chars().map(|letter| {
            let folds = self.folds(letter);
            has_capitals |= folds;
            if folds && keeps_length(letter) {
                CASING.lower(letter)
            } else {
                letter
            }
        }));
        has_capitals
    }

    /// The bytes of `text` at which a word may start that [lowering](Self::lower) does not find.
    pub fn doubtful_starts(self, text: &str) -> impl Iterator<Item = usize> {
        let is_odd = |letter| self.folds(letter) && (is_greek(letter) || !keeps_length(letter));
        let is_doubtful = self.has_unusual_case || !text.is_ascii() && text.contains(is_odd);
        let doubted = if is_doubtful { text } else { "" };
        doubted.char_indices().filter_map(move |(at, letter)| {
            // A lone capital starts its word, where only these have a second small letter.
            let is_among_capitals = || text[at + letter.len_utf8()..].starts_with(is_capital);
            let is_start = self.folds(letter)
                && (letter == 'I' || !keeps_length(letter) || is_among_capitals());
            is_start.then_some(at)
        })
    }
}

/// `İ` has two bytes, and `i` one.
fn keeps_length(capital: char) -> bool {
    CASING.lower(capital).len_utf8() == capital.len_utf8()
}

fn is_capital(letter: char) -> bool {
    CASING.is_capital(letter)
}

/// Whether a change of case starts a word at byte `at`, as in `value|Mean` and `HTML|Parser`.
#[inline]
pub fn case_changes_at(text: &str, at: usize) -> bool {
    let (before, after) = text.split_at(at);
    after.strip_prefix(is_capital).is_some_and(|rest| {
        before.ends_with(char::is_lowercase)
            || before.ends_with(is_capital) && rest.starts_with(char::is_lowercase)
    })
}

/// How many changes of case a word at these bytes of `text` goes through. `None` if it goes
/// through one only to stop short of the next, as `MeanS` would in `MeanSD`.
#[inline]
pub fn changes_within(text: &str, word: Range<usize>) -> Option<usize> {
    let mut rest = text.as_bytes()[word.start + 1..word.end].iter();
    if rest.all(u8::is_ascii_lowercase) {
        return Some(0);
    }
    let inner = text[word.clone()].char_indices().skip(1);
    let changes =
        inner.filter(|&(at, letter)| is_capital(letter) && case_changes_at(text, word.start + at));
    let changes = changes.count();
    let ends_well =
        || !text[word.end..].starts_with(char::is_alphabetic) || case_changes_at(text, word.end);
    (changes == 0 || ends_well()).then_some(changes)
}
