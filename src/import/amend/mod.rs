//! Lines that add words to a compiled morphology, read as its kind of source would have them.

pub(super) mod analogy;
pub(super) mod line;

pub use line::Amend;

use super::{grammar, hunspell, paradigms};
use crate::morph::LexiconEditor;
use crate::{Dictionary, Result};

/// The reader of such lines for `dict`.
pub fn source_of<'d>(
    dict: &'d Dictionary,
    editor: &LexiconEditor<'_>,
) -> Result<Box<dyn Amend + 'd>> {
    Ok(match (editor.rules(), dict.blob(grammar::MODELS)) {
        (Some(rules), _) => Box::new(hunspell::HunspellAmender::of(dict, rules)?),
        (None, Some(models)) => Box::new(grammar::GrammarAmender::of(models)?),
        (None, None) => Box::new(paradigms::FormsAmender::default()),
    })
}
