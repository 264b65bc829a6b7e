//! Lines that add words to a compiled morphology, read as its kind of source would have them.

use super::lines::{is_padding, trim};
use super::{grammar, hunspell, paradigms};
use crate::error::Shown;
use crate::morph::{LexiconEditor, Stem};
use crate::{Dictionary, Error, Result};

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

pub fn source_of<'d>(
    dict: &'d Dictionary,
    editor: &LexiconEditor<'_>,
) -> Result<Box<dyn Amend + 'd>> {
    Ok(match (editor.rules(), dict.blob(grammar::MODELS)) {
        (Some(rules), _) => Box::new(hunspell::Entries::of(dict, rules)?),
        (None, Some(models)) => Box::new(grammar::Words::of(models)?),
        (None, None) => Box::new(paradigms::Forms::default()),
    })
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

/// What is to `word` as `text`, a stem or a form, is to `model`.
///
/// The two words end alike and differ in their starts, so the one start replaces the other:
///
/// ```text
/// s|ingen  kl|ingen     sang → klang     gesungen → geklungen
/// ```
pub fn analogous(model: &str, text: &str, word: &str) -> Result<String> {
    let pairs = model.chars().rev().zip(word.chars().rev());
    let alike = pairs.take_while(|(a, b)| a == b);
    let end: usize = alike.map(|(letter, _)| letter.len_utf8()).sum();
    let (old, new) = (&model[..model.len() - end], &word[..word.len() - end]);
    // Behind a prefix, the model is where most of it is found. A letter or two may be chance.
    let least = if old.is_empty() { 3 } else { old.len() };
    let mut starts = (least..=model.len())
        .rev()
        .filter_map(|len| model.get(..len));
    let at = starts.find_map(|start| text.find(start));
    match at.or(old.is_empty().then_some(0)) {
        Some(at) => Ok([&text[..at], new, &text[at + old.len()..]].concat()),
        None => {
            let [word, model, text] = [word, model, text].map(|text| Shown(text.as_bytes()));
            Err(Error::invalid(format!(
                "{word} cannot inflect like {model}, whose {text} changes letters that the two \
                 do not share; name a word that ends as it does"
            )))
        }
    }
}
