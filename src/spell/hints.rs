//! What a dictionary itself says about misspellings.
//!
//! | Table | Key | Value |
//! |---|---|---|
//! | `replacements` | a piece of a misspelling | for each text that may be meant, an [`Anchor`] byte and the text |
//! | `hints` | [`KEYBOARD`], [`RELATED`], [`LETTERS`] or [`NO_SPLITS`] | text |

use crate::morph::flags::Anchor;
use crate::{Dictionary, Result, Table};

pub const REPLACEMENTS: &str = "replacements";
pub const HINTS: &str = "hints";

/// Runs of neighbouring keys, parted by `|`.
pub const KEYBOARD: &str = "keyboard";
/// One value for each group of letters that are mistaken for one another.
pub const RELATED: &str = "related";
/// The alphabet, commonest letter first.
pub const LETTERS: &str = "letters";
/// Present if a word is never to be split in two.
pub const NO_SPLITS: &str = "no splits";

#[derive(Default)]
pub struct Hints<'d> {
    replacements: Option<Table<'d>>,
    pub keyboard: String,
    pub related: Vec<Vec<char>>,
    pub letters: Vec<char>,
    pub no_splits: bool,
}

impl<'d> Hints<'d> {
    pub fn of(dict: &'d Dictionary) -> Result<Self> {
        let table = dict.table(HINTS);
        let texts = |key| -> Result<Vec<String>> {
            let values = table.map(|table| table.get(key)).transpose()?.flatten();
            let values = values.into_iter().flatten();
            Ok(values
                .map(|text| String::from_utf8_lossy(&text).into())
                .collect())
        };
        let letters = |text: &String| text.chars().collect();
        Ok(Self {
            replacements: dict.table(REPLACEMENTS),
            keyboard: texts(KEYBOARD)?.join("|"),
            related: texts(RELATED)?.iter().map(letters).collect(),
            letters: letters(&texts(LETTERS)?.concat()),
            no_splits: !texts(NO_SPLITS)?.is_empty(),
        })
    }

    /// What `word` becomes by one replacement, or by one made wherever it fits; and whether the
    /// replacement was for the whole word.
    pub fn replaced(&self, word: &str) -> Result<Vec<(String, bool)>> {
        let mut all = Vec::new();
        for found in self.replacements.iter().flat_map(|table| table.scan(word)) {
            let (start, faults) = found?;
            for fault in faults {
                let end = start + fault.key_len();
                let Some(piece) = word.get(start..end).filter(|piece| !piece.is_empty()) else {
                    continue;
                };
                for value in fault.values()? {
                    let Some((&anchor, meant)) = value.split_first() else {
                        continue;
                    };
                    let place = Anchor::new(start == 0, end == word.len());
                    if anchor & !place.0 == 0 {
                        let meant = String::from_utf8_lossy(meant);
                        let text = [&word[..start], &meant, &word[end..]].concat();
                        all.push((text, piece.len() == word.len()));
                        if anchor == 0 && word[end..].contains(piece) {
                            all.push((word.replace(piece, &meant), false));
                        }
                    }
                }
            }
        }
        Ok(all)
    }
}
