//! The words to learn from.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use stemleaf_store::raw::Shown;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::{Casing, is_nfc};
use crate::{Error, Result};

/// The hyphen-minus, libhyphen's sign, the hyphen, the soft hyphen and the hyphenation point.
const HYPHENS: [char; 5] = ['-', '=', '\u{2010}', '\u{ad}', '\u{2027}'];

/// The most letters in a list, where the edges of a word count as two.
const MAX_LETTERS: usize = 1 << 26;

/// Hyphenated words, composed and in small letters. Their order and repetitions do not matter.
#[derive(Clone, Debug, Default)]
pub struct Words {
    /// From `table` to `ta-ble`.
    pub(super) hyphenated: BTreeMap<Box<str>, Box<str>>,
    letters: usize,
}

impl Words {
    /// No words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a word such as `hy-phen-ation`. A word without hyphens is one that must not be broken.
    ///
    /// Returns `false` if the word is there with other hyphens, as `rec-ord` and `re-cord` are.
    /// It then keeps those that both have, since a missed hyphen is better than a wrong one.
    pub fn push(&mut self, word: &str) -> Result<bool> {
        let word = clean(word)
            .map_err(|fault| Error::invalid(format!("{} {fault}", Shown(word.as_bytes()))))?;
        match self.hyphenated.entry(word.replace('-', "").into()) {
            Entry::Occupied(known) if **known.get() == word => Ok(true),
            Entry::Occupied(mut known) => {
                known.insert(common_hyphens(known.get(), &word).into());
                Ok(false)
            }
            Entry::Vacant(new) => {
                let letters = self.letters + new.key().chars().count() + 2;
                if letters > MAX_LETTERS {
                    return Err(Error::invalid(format!(
                        "the list has more than {MAX_LETTERS} letters; learn from a sample of it"
                    )));
                }
                self.letters = letters;
                new.insert(word.into());
                Ok(true)
            }
        }
    }

    /// How many distinct words there are.
    pub fn len(&self) -> usize {
        self.hyphenated.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.hyphenated.is_empty()
    }
}

/// The word as the hyphenator will see it, with `-` at its breaks, or what is wrong with it.
fn clean(word: &str) -> Result<String, String> {
    let lower = |letter| Casing::default().lower(letter);
    let mut cleaned = String::with_capacity(word.len());
    for part in word.split(HYPHENS) {
        match part.chars().next() {
            None => return Err("has a hyphen that is not between two letters; remove it".into()),
            Some(first) if !first.is_ascii() && is_combining_mark(first) => {
                return Err("parts a combining mark from its letter; move the hyphen".into());
            }
            Some(_) => part.chars().try_for_each(check_letter)?,
        }
        if !cleaned.is_empty() {
            cleaned.push('-');
        }
        if is_nfc(part) {
            cleaned.extend(part.chars().map(lower));
        } else {
            cleaned.extend(part.nfc().map(lower));
        }
    }
    // Only the word's last sigma is final, and not that of a part.
    if word.ends_with('Σ') && cleaned != "σ" {
        cleaned.pop();
        cleaned.push('ς');
    }
    Ok(cleaned)
}

/// Anything is a letter that a pattern file can hold. Digits there are levels, a full stop is the
/// edge of a word, and most of ASCII's other signs mean something to TeX or to libhyphen.
fn check_letter(letter: char) -> Result<(), String> {
    let remedy = match letter {
        'a'..='z' | 'A'..='Z' | '\'' => return Ok(()),
        ',' | ';' => "give one word on each line, and no other columns",
        _ if letter.is_whitespace() => "give one word on each line, and no other columns",
        // A word processor turns hyphens into dashes, and the hyphenator parts a word at one.
        '*' | '\u{2011}'..='\u{2015}' | '\u{2212}' => "mark hyphens with -",
        '0'..='9' => "patterns cannot hold digits, so remove it or the word",
        _ if letter.is_ascii() || letter.is_control() || letter == '\u{feff}' => {
            "patterns cannot hold that, so remove it or the word"
        }
        _ => return Ok(()),
    };
    Err(format!("holds {letter:?}; {remedy}"))
}

/// Takes two hyphenations of the same letters.
fn common_hyphens(one: &str, other: &str) -> String {
    let mut other = other.chars().peekable();
    let in_both = |&letter: &char| {
        let other_breaks = other.next_if_eq(&'-').is_some();
        if letter == '-' {
            return other_breaks;
        }
        other.next();
        true
    };
    one.chars().filter(in_both).collect()
}
