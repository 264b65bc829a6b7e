//! What a dictionary itself says about misspellings, under the names of Hunspell's directives.
//!
//! | Table | Key | Values |
//! |---|---|---|
//! | `replacements` | a piece of a misspelling | an [`Anchor`] byte, and a text that may be meant |
//! | `hints` | [`KEY`], [`MAP`], [`TRY`] or [`NOSPLITSUGS`] | text |

use crate::morph::hunspell::Anchor;
use crate::{Dictionary, Result, Table};

/// The pairs of `REP`, and those that `MAP` and the `ph:` fields give.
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

/// What `REP` makes of a word.
pub struct Replaced {
    pub text: String,
    /// The piece that was replaced was the whole word.
    pub is_whole: bool,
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

    /// What `word` becomes by one replacement, or by one made wherever it fits.
    pub fn replaced(&self, word: &str) -> Result<Vec<Replaced>> {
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
                    let here = Anchor::new(start == 0, end == word.len());
                    if !Anchor(anchor).holds_at(here) {
                        continue;
                    }
                    let meant = String::from_utf8_lossy(meant);
                    all.push(Replaced {
                        text: [&word[..start], &meant, &word[end..]].concat(),
                        is_whole: piece.len() == word.len(),
                    });
                    let fits_anywhere = Anchor(anchor) == Anchor::new(false, false);
                    if fits_anywhere && word[end..].contains(piece) {
                        all.push(Replaced {
                            text: word.replace(piece, &meant),
                            is_whole: false,
                        });
                    }
                }
            }
        }
        Ok(all)
    }
}
