//! Phonetic keys: words without the differences that the [automaton](super::phonetic) ignores.
//!
//! A phonetic search spends most of its time trying vowels. In a table of outlines there are only
//! two, so it meets far fewer keys. Each key is a [`skeleton`] and its outline, and each value a
//! varint of a word's count, and the word.

use super::model::letters::{base, is_sign, is_vowel};
use super::skeleton::skeleton;

pub const OUTLINES: &str = "outlines";

/// `None` if `word` is not in an alphabet that the phonetic automaton knows.
pub fn outline_key(word: &str) -> Option<String> {
    outline(word).map(|outline| skeleton(&outline) + &outline)
}

/// `word` without case, accents, signs and doubling, and with `a` for each run of vowels but a
/// lone `e`, which may be silent: `Knowledge` is `knawledge`, `cooperate` is `caperate`.
fn outline(word: &str) -> Option<String> {
    let mut outline = String::with_capacity(word.len());
    for letter in word.chars().map(base).filter(|&letter| !is_sign(letter)) {
        if letter >= '\u{500}' || !letter.is_alphabetic() {
            return None;
        }
        if is_vowel(letter) && outline.ends_with(['a', 'e']) {
            let is_silent = letter == 'e' && word.ends_with("ue");
            outline.pop();
            outline.push(if is_silent { 'e' } else { 'a' });
        } else if is_vowel(letter) {
            outline.push(if letter == 'e' { 'e' } else { 'a' });
        } else if !outline.ends_with(letter) {
            outline.push(letter);
        }
    }
    (!outline.is_empty()).then_some(outline)
}
