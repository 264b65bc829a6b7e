//! What the lines of an update have in common, whatever the kind of source.

use stemleaf_store::raw::Shown;

use crate::import::lines::{is_padding, trim};
use crate::morph::{LexiconEditor, Stem};
use crate::{Error, Result};

/// A line is a word and further `cells`. Adding and removing say whether anything changed.
pub trait Amend {
    /// The cells of what follows a line's word.
    fn cells<'l>(&self, rest: &'l str) -> Vec<&'l str> {
        filled_cells(rest)
    }

    /// What the user should be told of the lines so far.
    fn warning(&self) -> Option<&'static str> {
        None
    }

    fn add(&mut self, editor: &mut LexiconEditor<'_>, word: &str, cells: &[&str]) -> Result<bool>;

    /// Without cells, removes the word with all its forms; with them, what that line would add.
    fn remove(
        &mut self,
        editor: &mut LexiconEditor<'_>,
        word: &str,
        cells: &[&str],
    ) -> Result<bool>;
}

/// Without the empty cells at the end, with which a spreadsheet pads its rows.
pub fn filled_cells(rest: &str) -> Vec<&str> {
    rest.trim_end_matches(is_padding)
        .split_terminator('\t')
        .map(trim)
        .collect()
}

/// What `pick` finds among the stems for `model`. It may be a word that this update removes.
pub fn of_model<T>(
    editor: &LexiconEditor<'_>,
    model: &str,
    pick: impl Fn(Vec<Stem>) -> Vec<T>,
) -> Option<Vec<T>> {
    let found = |stems| Some(pick(stems)).filter(|found| !found.is_empty());
    found(editor.stems_for(model)).or_else(|| found(editor.old_stems_for(model)))
}

pub fn no_model(model: &str) -> Error {
    Error::invalid(format!(
        "the model word {} is not in the dictionary; name a word as it is listed, such as the \
         lemma that `analyze` gives",
        Shown(model.as_bytes())
    ))
}

/// Refuses cells past the `columns`, the first of which is the word's.
pub fn expect_columns(cells: &[&str], columns: &[&str]) -> Result<()> {
    if cells.len() < columns.len() {
        return Ok(());
    }
    let columns = columns.join(", ");
    Err(Error::invalid(format!(
        "the line has too many cells; its columns are {columns}"
    )))
}
