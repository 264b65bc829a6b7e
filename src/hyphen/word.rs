//! A word in the letters that patterns are written in, and the way back to its bytes.

use super::pattern::EDGE;
use super::settings::Settings;
use crate::text::is_combining_mark;
use crate::text::{Casing, Normalizer, Text, is_invisible};

#[derive(Default)]
pub struct DottedWord {
    /// Small and composed, between two dots.
    pub letters: Vec<char>,
    /// For each gap up to the one before the last dot, its offset in the input. Empty if the word
    /// has only letters of ASCII.
    byte_offsets: Vec<usize>,
    /// The gaps that hold a word joiner, which forbids a break, or a zero-width space, which is one
    /// already. They ascend.
    closed_gaps: Vec<usize>,
    /// Whether it has only ordinary letters: no digit, mark, hyphen or other sign.
    pub is_plain: bool,
    normalizer: Normalizer,
}

impl DottedWord {
    #[cfg_attr(not(small_code), inline(always))]
    pub fn read(&mut self, word: &str, settings: &Settings, casing: Casing) {
        self.byte_offsets.clear();
        self.closed_gaps.clear();
        self.letters.clear();
        self.letters.push(EDGE);
        // The word is copied as if it were ASCII letters, without a branch, and read again if not.
        let mut is_ascii = !casing.turkic;
        self.letters.extend(word.bytes().map(|byte| {
            is_ascii &= byte.is_ascii_alphabetic();
            char::from(lower_ascii_letter(byte))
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
        self.byte_offsets.push(0);
        for (at, letter) in word.char_indices() {
            let is_plain =
                letter.is_ascii_alphabetic() || matches!(letter, 'À'..='ʯ' | 'ά'..='ώ' | 'Ѐ'..='ҁ');
            if !is_plain {
                return false;
            }
            self.letters.push(casing.lower(letter));
            self.byte_offsets.push(at);
        }
        self.byte_offsets.push(word.len());
        true
    }

    fn read_any(&mut self, word: &str, settings: &Settings, casing: Casing) {
        self.letters.truncate(1);
        self.byte_offsets.truncate(1);
        let composed = self.normalizer.normalize(Text::Str(word));
        let text = composed.text().as_str().unwrap_or(word);
        for (at, letter) in text.char_indices() {
            let is_last = || !text[at + letter.len_utf8()..].starts_with(char::is_alphabetic);
            let read = match letter {
                '0'..='9' => EDGE,
                '‐' | '‑' if !settings.has_letter(letter) => '-',
                '’' if !settings.has_letter('’') => '\'',
                '\'' if !settings.has_letter('\'') && settings.has_letter('’') => '’',
                'Σ' if at > 0 && is_last() => 'ς',
                // A stress mark goes with its letter, unless the patterns know it.
                '\u{300}'..='\u{36F}' if at > 0 && !settings.has_letter(letter) => continue,
                _ if is_invisible(letter) && !settings.has_letter(letter) => {
                    if matches!(letter, '\u{2060}' | '\u{FEFF}' | '\u{200B}') {
                        self.closed_gaps.push(self.letters.len());
                    }
                    continue;
                }
                _ => casing.lower(letter),
            };
            self.letters.push(read);
            self.byte_offsets.push(composed.input_offset(at));
        }
        self.byte_offsets.push(word.len());
    }

    /// Where in the input `gap` lies.
    #[inline]
    pub fn byte_offset(&self, gap: usize) -> usize {
        self.byte_offsets.get(gap).copied().unwrap_or(gap - 1)
    }

    /// Whether a hyphen at `gap` would tear a letter from its mark, double a hyphen, or stand where
    /// the text has ruled one out.
    pub fn forbids_break(&self, gap: usize) -> bool {
        let before = self.letters[gap - 1];
        let after = self.letters[gap];
        let is_inside_a_character = self.byte_offset(gap) == self.byte_offset(gap - 1);
        let is_closed = self.closed_gaps.binary_search(&gap).is_ok();
        is_inside_a_character
            || is_closed
            || is_combining_mark(after)
            || before == '-'
            || after == '-'
    }
}

/// A capital of ASCII differs from its small letter only in lacking bit 5. For any other byte the
/// result means nothing.
#[inline(always)]
fn lower_ascii_letter(byte: u8) -> u8 {
    byte | 0x20
}
