//! What a dictionary itself says about misspellings, under the names of Hunspell's directives.
//!
//! | Table | Key | Values |
//! |---|---|---|
//! | `replacements` | a piece of a misspelling | an [`Anchor`] byte, and a text that may be meant |
//! | `hints` | [`KEY`], [`MAP`], [`TRY`] or [`NOSPLITSUGS`] | text |

use std::ops::Range;

use crate::morph::hunspell::Anchor;
use crate::{Dictionary, Result, Table};

/// The pairs of `REP`, and those that `MAP`, `PHONE` and the `ph:` fields give.
pub const REP: &str = "replacements";
pub const HINTS: &str = "hints";

/// Runs of neighbouring keys, parted by `|`.
pub const KEY: &str = "keyboard";
/// One value for each group of letters that are mistaken for one another.
pub const MAP: &str = "related";
/// The alphabet, commonest letter first.
pub const TRY: &str = "letters";
/// Present if a word is never to be split in two.
pub const NOSPLITSUGS: &str = "no splits";

/// A `REP` that fits a word.
pub struct Rep {
    /// The bytes that it replaces.
    pub span: Range<usize>,
    pub meant: String,
    /// It is tied to neither end of a word.
    pub fits_anywhere: bool,
}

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
            replacements: dict.table(REP),
            keyboard: texts(KEY)?.join("|"),
            related: texts(MAP)?.iter().map(letters).collect(),
            letters: letters(&texts(TRY)?.concat()),
            no_splits: !texts(NOSPLITSUGS)?.is_empty(),
        })
    }

    /// Every replacement that fits somewhere in `word`.
    pub fn reps(&self, word: &str) -> Result<Vec<Rep>> {
        let mut all = Vec::new();
        for found in self.replacements.iter().flat_map(|table| table.scan(word)) {
            let (start, faults) = found?;
            for fault in faults {
                let end = start + fault.key_len();
                if word.get(start..end).is_none_or(str::is_empty) {
                    continue;
                }
                for value in fault.values()? {
                    let Some((&anchor, meant)) = value.split_first() else {
                        continue;
                    };
                    let here = Anchor::new(start == 0, end == word.len());
                    if Anchor(anchor).holds_at(here) {
                        all.push(Rep {
                            span: start..end,
                            meant: String::from_utf8_lossy(meant).into(),
                            fits_anywhere: Anchor(anchor) == Anchor::new(false, false),
                        });
                    }
                }
            }
        }
        Ok(all)
    }
}
