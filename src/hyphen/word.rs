//! A word in the letters that patterns are written in, and the way back to its bytes.

use unicode_normalization::char::is_combining_mark;

use super::pattern::EDGE;
use super::settings::Settings;
use crate::text::{Casing, Normalizer, Text};

pub const SOFT_HYPHEN: char = '\u{AD}';

#[derive(Default)]
pub struct Word {
    /// Small and composed, between two dots.
    pub letters: Vec<char>,
    /// For each gap up to the one before the last dot, its offset in the input. Empty if the word
    /// has only letters of ASCII.
    offsets: Vec<usize>,
    /// Whether it has only ordinary letters: no digit, mark, hyphen or other sign.
    pub is_plain: bool,
    normalizer: Normalizer,
}

impl Word {
    #[inline]
    pub fn read(&mut self, word: &str, settings: &Settings, casing: Casing) {
        self.offsets.clear();
        self.letters.clear();
        self.letters.push(EDGE);
        let mut is_ascii = !casing.turkic;
        self.letters.extend(word.bytes().map(|byte| {
            is_ascii &= byte.is_ascii_alphabetic();
            char::from(byte | 0x20)
        }));
        self.is_plain = is_ascii || self.read_plain(word, casing);
        if !self.is_plain {
            self.read_any(word, settings, casing);
        }
        self.letters.push(EDGE);
    }

    /// Gives up at the first character that takes more than a change of case.
    fn read_plain(&mut self, word: &str, casing: Casing) -> bool {
        self.letters.truncate(1);
        self.offsets.push(0);
        for (at, letter) in word.char_indices() {
            let is_plain =
                letter.is_ascii_alphabetic() || matches!(letter, 'À'..='ʯ' | 'ά'..='ώ' | 'Ѐ'..='ҁ');
            if !is_plain {
                return false;
            }
            self.letters.push(casing.lower(letter));
            self.offsets.push(at);
        }
        self.offsets.push(word.len());
        true
    }

    fn read_any(&mut self, word: &str, settings: &Settings, casing: Casing) {
        self.letters.truncate(1);
        self.offsets.truncate(1);
        let composed = self.normalizer.normalize(Text::Str(word));
        let text = composed.text().as_str().unwrap_or(word);
        for (at, letter) in text.char_indices() {
            let is_last = || !text[at + letter.len_utf8()..].starts_with(char::is_alphabetic);
            self.letters.push(match letter {
                '0'..='9' => EDGE,
                '‐' | '‑' if !settings.has_letter(letter) => '-',
                '’' if !settings.has_letter('’') => '\'',
                '\'' if !settings.has_letter('\'') && settings.has_letter('’') => '’',
                'Σ' if at > 0 && is_last() => 'ς',
                // A stress mark goes with its letter, unless the patterns know it.
                '\u{300}'..='\u{36F}' if at > 0 && !settings.has_letter(letter) => continue,
                _ => casing.lower(letter),
            });
            self.offsets.push(composed.input_offset(at));
        }
        self.offsets.push(word.len());
    }

    /// Where in the input `gap` lies.
    #[inline]
    pub fn offset(&self, gap: usize) -> usize {
        self.offsets.get(gap).copied().unwrap_or(gap - 1)
    }

    /// Whether a hyphen at `gap` would tear a letter from its mark, or double a hyphen.
    pub fn is_tied(&self, gap: usize) -> bool {
        let (before, after) = (self.letters[gap - 1], self.letters[gap]);
        let is_inside_a_character = self.offset(gap) == self.offset(gap - 1);
        is_inside_a_character || is_combining_mark(after) || before == '-' || after == '-'
    }
}
