//! The ways in which one word can be typed.

use std::borrow::Cow;

use super::forms::{nfc, nfd};
use super::is_nfc;

pub const SOFT_HYPHEN: char = '\u{AD}';

/// Unicode's own hyphen, and the one at which no line breaks.
pub const TYPESET_HYPHENS: [char; 2] = ['\u{2010}', '\u{2011}'];

const GRAVE: char = '\u{300}';
const ACUTE: char = '\u{301}';

pub fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’')
}

/// Whether a reader sees nothing of `c`: it steers line breaks, ligatures, glyphs or direction.
#[inline]
pub fn is_invisible(c: char) -> bool {
    matches!(
        c,
        SOFT_HYPHEN
            | '\u{34F}'
            | '\u{61C}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{2069}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}'
    )
}

/// The zero-width non-joiner and joiner, which Persian and the scripts of India spell with.
pub fn is_joining_control(c: char) -> bool {
    matches!(c, '\u{200C}' | '\u{200D}')
}

/// `word` composed, with ASCII's hyphen, and without what is invisible and no part of a spelling.
pub fn as_seen(word: &str) -> String {
    let seen = word
        .chars()
        .filter(|&c| !is_invisible(c) || is_joining_control(c));
    let seen = seen.map(|c| if TYPESET_HYPHENS.contains(&c) { '-' } else { c });
    String::from_iter(nfc(seen))
}

/// The other ways of typing `word` that a dictionary may have: [`as_seen`], without joining
/// controls and stress marks, with either apostrophe and, if `decomposed`, with its accents apart.
#[inline]
pub fn retyped(word: &str, decomposed: bool) -> Vec<String> {
    // C2 starts the soft hyphen, and CA the apostrophe `ʼ`; all else that may vary starts higher.
    // Most Latin letters, with accents or without, have none of these bytes. A loop without a
    // branch takes a vector at a time.
    let is_doubtful = |byte: u8| (byte == b'\'') | (byte == 0xC2) | (byte >= 0xCA);
    let may_vary = word
        .bytes()
        .fold(false, |any, byte| any | is_doubtful(byte));
    if may_vary || decomposed && !word.is_ascii() {
        return other_typings(word, decomposed);
    }
    Vec::new()
}

fn other_typings(word: &str, decomposed: bool) -> Vec<String> {
    let mut forms = Vec::new();
    let mut add = |form: String| {
        if !form.is_empty() && form != word && !forms.contains(&form) {
            forms.push(form);
        }
    };
    let mut spellings = [Some(Cow::from(word)), None];
    if word.contains(is_optional) || !is_nfc(word) {
        let seen = as_seen(word);
        let bare = without_stress(&seen.replace(is_joining_control, ""));
        spellings = [Some(seen.into()), Some(bare.into())];
    }
    for spelling in spellings.iter().flatten() {
        // A borrowed one is `word` itself.
        if let Cow::Owned(spelling) = spelling {
            add(spelling.clone());
        }
        if spelling.contains(['’', 'ʼ']) {
            add(spelling.replace(['’', 'ʼ'], "'"));
        }
        if spelling.contains(['\'', 'ʼ']) {
            add(spelling.replace(['\'', 'ʼ'], "’"));
        }
        if decomposed {
            add(String::from_iter(nfd(spelling.chars())));
        }
    }
    forms
}

/// Whether [`as_seen`] or [`without_stress`] may change `c` in a word that is composed.
#[inline]
fn is_optional(c: char) -> bool {
    match c {
        ..SOFT_HYPHEN | 'А'..='я' => false,
        GRAVE | ACUTE | 'Ѐ' | 'Ѝ' | 'ѐ' | 'ѝ' => true,
        _ => TYPESET_HYPHENS.contains(&c) || is_invisible(c),
    }
}

/// Textbooks and encyclopaedias put an accent on the stressed vowel of a Cyrillic word. On a
/// consonant, or in another script, an accent is a part of the spelling.
fn without_stress(word: &str) -> String {
    const VOWELS: &str = "аеиоуыэюяієїАЕИОУЫЭЮЯІЄЇ";
    let mut follows_vowel = false;
    let unstressed = nfd(word.chars()).into_iter().filter(|&c| {
        let is_stress = follows_vowel && matches!(c, GRAVE | ACUTE);
        // The two dots of `ё` and `ї` come between the vowel and its stress.
        follows_vowel = VOWELS.contains(c) || follows_vowel && c == '\u{308}';
        !is_stress
    });
    String::from_iter(nfc(unstressed))
}
