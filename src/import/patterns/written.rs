//! One pattern as files have it, such as `4m1p`.

use stemleaf_store::raw::Shown;
use unicode_normalization::UnicodeNormalization;

use super::source::PatternFile;
use crate::Result;
use crate::hyphen::pattern::MAX_LETTERS;
use crate::text::is_nfc;

pub struct WrittenPattern {
    /// Composed, as the words will be.
    pub letters: String,
    /// One for each gap, first to last.
    pub levels: Vec<u8>,
    /// Whether the file had the letters in another form.
    pub is_recomposed: bool,
}

impl WrittenPattern {
    pub fn parse(text: &str, line: u64, source: &mut PatternFile) -> Result<Self> {
        let mut letters = String::new();
        let mut levels = vec![0];
        let mut after_digit = false;
        for c in text.chars().take(4 * MAX_LETTERS) {
            if let Some(level) = c.to_digit(10) {
                // libhyphen's files have many of these, and it reads them so.
                if after_digit && !source.is_libhyphen {
                    let message = "a gap has two digits; the last one counts";
                    source.warnings.add(line, message);
                }
                levels.pop();
                levels.push(level as u8);
            } else {
                letters.push(c);
                levels.push(0);
            }
            after_digit = c.is_ascii_digit();
        }
        debug_assert_eq!(levels.len(), letters.chars().count() + 1);
        let written = Self::composed(letters, levels);
        if written.levels.len() > MAX_LETTERS + 1 || text.chars().nth(4 * MAX_LETTERS).is_some() {
            let text = Shown(text.as_bytes());
            let cause = format!("pattern {text} has over {MAX_LETTERS} letters; leave it out");
            return Err(source.error(line, cause));
        }
        Ok(written)
    }

    /// A level between a letter and the mark that joins it has no gap left, and goes.
    fn composed(given: String, given_levels: Vec<u8>) -> Self {
        if is_nfc(&given) {
            return Self {
                letters: given,
                levels: given_levels,
                is_recomposed: false,
            };
        }
        let letters: String = given.nfc().collect();
        let mut levels = vec![0; letters.chars().count() + 1];
        let offsets = given.char_indices().map(|(at, _)| at);
        for (at, level) in offsets.chain([given.len()]).zip(given_levels) {
            let before: String = given[..at].nfc().collect();
            // Otherwise the gap lies inside a letter that was composed.
            if letters.starts_with(&before) {
                levels[before.chars().count()] = level;
            }
        }
        Self {
            letters,
            levels,
            is_recomposed: true,
        }
    }
}
