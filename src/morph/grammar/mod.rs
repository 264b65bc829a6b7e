//! A grammar of continuation classes: a word is any run of morphs that the classes allow.
//!
//! TOML grammars, tables of forms and DELAF files all compile to this.

mod near;

use std::ops::ControlFlow::{self, Break, Continue};

pub use near::near;

use super::analysis::{Analysis, Form};
use super::decompose::{Goal, Scratch, decompose};
use super::lexicon::Lexicon;
use super::synthesis::synthesize;

pub fn knows(lexicon: &Lexicon<'_>, scratch: &mut Scratch, word: &str) -> bool {
    let casing = lexicon.casing;
    let search = casing.each_case(word, casing.shape(word), |word| {
        decompose(
            lexicon,
            scratch,
            word.as_bytes(),
            Goal::Whole,
            |_| Break(()),
        )
    });
    search.is_break()
}

/// Calls `each` with the length of every start of `text` that is a word, once or more.
pub fn each_end(
    lexicon: &Lexicon<'_>,
    scratch: &mut Scratch,
    text: &[u8],
    mut each: impl FnMut(usize),
) {
    let _ = decompose(lexicon, scratch, text, Goal::Ends, |path| {
        each(path[path.len() - 1].end);
        Continue(())
    });
}

pub fn analyze(
    lexicon: &Lexicon<'_>,
    scratch: &mut Scratch,
    word: &str,
    each: &mut dyn FnMut(Analysis) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let casing = lexicon.casing;
    casing.each_case(word, casing.shape(word), |word| {
        decompose(lexicon, scratch, word.as_bytes(), Goal::Whole, |path| {
            each(Analysis::of_path(lexicon, word, path))
        })
    })
}

pub fn inflect(
    lexicon: &Lexicon<'_>,
    lemma: &str,
    each: &mut dyn FnMut(Form) -> ControlFlow<()>,
) -> ControlFlow<()> {
    synthesize(lexicon, lemma, |form, path| {
        let mut tags = String::new();
        for step in path {
            lexicon.push_tags(step.record.tags, &mut tags);
        }
        let form = form.to_owned();
        each(Form { form, tags })
    })
}
