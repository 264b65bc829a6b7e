//! Words whose breaks are listed.

use std::collections::BTreeMap;
use std::io::{Seek, Write};

use stemleaf_store::Writer;
use stemleaf_store::raw::Shown;
use unicode_normalization::UnicodeNormalization;

use super::settings::SMALL_PAGE;
use crate::text::{Casing, SOFT_HYPHEN, is_invisible, is_joining_control};
use crate::{Error, Result, TableOptions};

/// Words with their breaks, which override patterns. Letter case does not matter.
///
/// ```
/// use stemleaf::{Exceptions, Dictionary, Hyphenator};
///
/// let spanish = Dictionary::bundled("es")?;
/// let mut exceptions = Exceptions::new();
/// exceptions.insert("nos-otros")?;
/// let mut hyphenator = Hyphenator::new(&spanish)?.with_exceptions(&exceptions);
/// assert_eq!(hyphenator.hyphenate("Nosotros")?.join("-"), "Nos-otros");
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Exceptions {
    words: BTreeMap<String, String>,
}

impl Exceptions {
    /// A key is a word in small letters, and its value the word with its hyphens.
    pub(crate) const TABLE: &str = "pattern exceptions";

    /// The longest word, in bytes.
    pub const MAX_WORD_BYTES: usize = 1024;

    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a word such as `ta-ble`, in place of any earlier entry for it. Any hyphen marks a
    /// break, and so does `=`. In a word without those, the dots and bars of printed dictionaries
    /// do, as in `ta·ble`. A word without any mark stays whole.
    pub fn insert(&mut self, word: &str) -> Result<()> {
        self.replace(word).map(drop)
    }

    /// As [`insert`](Self::insert), and says whether the word had other breaks before.
    pub(crate) fn replace(&mut self, word: &str) -> Result<bool> {
        let marked = Self::marked(word);
        let key = key(marked.chars().filter(|&letter| letter != '-'));
        let cause = if key.len() > Self::MAX_WORD_BYTES {
            "is longer than 1,024 bytes; leave it out"
        } else if key.is_empty() || word.contains(|c: char| c.is_whitespace() || c.is_control()) {
            "is not one word; write one such as ta-ble"
        } else {
            let old = self.words.insert(key, marked.clone());
            return Ok(old.is_some_and(|old| breaks(&old).ne(breaks(&marked))));
        };
        let word = Shown(word.as_bytes());
        Err(Error::invalid(format!("the exception {word} {cause}")))
    }

    /// `word` in small letters, with `-` at each break.
    pub(crate) fn marked(word: &str) -> String {
        let is_hyphen = |c| {
            matches!(
                c,
                '-' | '=' | SOFT_HYPHEN | '\u{2010}'..='\u{2015}' | '\u{2212}'
            )
        };
        // Beside hyphens, a dot is the letter of Catalan's `col·le-gi`.
        let has_hyphens = word.contains(is_hyphen);
        let is_break =
            |c| is_hyphen(c) || !has_hyphens && matches!(c, '·' | '‧' | '•' | '∙' | '⋅' | '|');
        let letters = word
            .nfc()
            .filter(|&c| c == SOFT_HYPHEN || !is_invisible(c) || is_joining_control(c));
        letters
            .map(|c| {
                if is_break(c) {
                    '-'
                } else {
                    Casing::default().lower(c)
                }
            })
            .collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.words.get(key).map(String::as_str)
    }

    pub(super) fn write<W: Write + Seek>(&self, writer: &mut Writer<W>) -> Result<()> {
        let Some(longest) = self.words.keys().map(String::len).max() else {
            return Ok(());
        };
        let page_size = (4 * longest).next_power_of_two().max(SMALL_PAGE);
        let options = TableOptions::new().page_size(page_size).normalized(true);
        let mut table = writer.table(Self::TABLE, options)?;
        self.words
            .iter()
            .try_for_each(|(key, marked)| table.push(key, marked))?;
        table.finish()
    }
}

fn key(letters: impl Iterator<Item = char>) -> String {
    letters.map(folded).collect()
}

/// A small letter as keys have it. A list is read without its patterns, so it cannot depend on
/// their choice of apostrophe, or on what their language makes of `I` and `Σ`.
#[inline]
pub(super) fn folded(letter: char) -> char {
    match letter {
        '0'..='9' => super::pattern::EDGE,
        '’' => '\'',
        'ı' => 'i',
        'ς' => 'σ',
        _ => letter,
    }
}

/// For each break of `marked`, the letters before it.
pub(super) fn breaks(marked: &str) -> impl Iterator<Item = usize> {
    let parts = marked.split('-').map(|part| part.chars().count());
    parts.scan(0, |letters, more| {
        *letters += more;
        Some(*letters)
    })
}
