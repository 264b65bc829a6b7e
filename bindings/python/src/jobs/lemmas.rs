//! One lemma for each word, sentences in CoNLL-U, and scores against a treebank.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use stemleaf::Input;
use stemleaf::text::Prose;

use crate::dictionary::Dictionary;
use crate::error::{Result, keep_warnings};
use crate::query::Batch;
use crate::reading::markup_named;
use crate::records::Accuracy;
use crate::rows::Given;
use crate::strings::Strings;
use crate::worker::Worker;

#[pymethods]
impl Dictionary {
    /// The likeliest lemma of `word`, taken whole. That of an unknown word is guessed or, without
    /// `guess`, is the word itself.
    #[pyo3(signature = (word, /, *, guess=true))]
    fn lemma(&self, py: Python<'_>, word: &str, guess: bool) -> Result<String> {
        self.pool.quick(py, 0, |worker| lemma(worker, word, guess))
    }

    /// `lemma` for each word.
    #[pyo3(signature = (words, /, *, guess=true))]
    fn lemma_batch<'py>(&self, words: Batch<'py>, guess: bool) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&words, |it, word| lemma(it, word, guess))
    }

    /// The lemma of each word of running text. Numbers, punctuation and addresses are skipped.
    #[pyo3(signature = (text, /, *, guess=true))]
    fn lemmatize(&self, py: Python<'_>, text: &str, guess: bool) -> Result<Strings> {
        self.pool
            .quick(py, text.len(), |it| lemmatize(it, text, guess))
    }

    /// `lemmatize` for each text.
    #[pyo3(signature = (texts, /, *, guess=true))]
    fn lemmatize_batch<'py>(&self, texts: Batch<'py>, guess: bool) -> Result<Bound<'py, PyList>> {
        self.pool
            .batch(&texts, |it, text| lemmatize(it, text, guess))
    }

    /// `text` in the CoNLL-U format, with each line as a sentence and each word's first reading.
    /// `markup` is as for `misspellings`.
    #[pyo3(signature = (text, /, *, guess=false, markup="text"))]
    fn conllu(&self, py: Python<'_>, text: &str, guess: bool, markup: &str) -> Result<String> {
        let markup = markup_named(markup)?;
        self.pool.quick(py, text.len(), |worker| {
            let prose = Prose::new(text, markup)?;
            let lemmatizer = worker.lemmatizer(guess)?;
            let mut out = String::new();
            for (number, line) in (1_u64..).zip(prose.text().lines()) {
                lemmatizer.push_conllu(line, &number.to_string(), &mut out)?;
            }
            Ok(out)
        })
    }

    /// Scores the dictionary against a treebank in CoNLL-U, a path or an open file, that it has not
    /// learned from. The keys are `lemmas`, `unseen_lemmas`, `parts_of_speech` and `tokens`.
    #[pyo3(signature = (treebank, /, *, guess=true))]
    fn evaluate<'py>(
        &self,
        treebank: &Bound<'py, PyAny>,
        guess: bool,
    ) -> Result<Bound<'py, PyDict>> {
        let py = treebank.py();
        let treebank = Given::file("treebank", treebank)?;
        let evaluation = self.pool.slow(py, |worker| {
            let mut warnings = Vec::new();
            let lemmatizer = worker.lemmatizer(guess)?;
            let done = lemmatizer.evaluate(Input::from(treebank), keep_warnings(&mut warnings));
            worker.warnings.extend(warnings);
            Ok(done?)
        })?;
        let scores = PyDict::new(py);
        for (name, stemleaf::Accuracy { right, total, .. }) in evaluation.scores() {
            scores.set_item(name, Accuracy { right, total })?;
        }
        Ok(scores)
    }
}

#[inline]
fn lemma(worker: &mut Worker<'_>, word: &str, guess: bool) -> Result<String> {
    Ok(worker.lemmatizer(guess)?.lemma(word.trim())?.to_owned())
}

fn lemmatize(worker: &mut Worker<'_>, text: &str, guess: bool) -> Result<Strings> {
    let words = worker.lemmatizer(guess)?.lemmatize(text)?;
    Ok(Strings::of(words.map(|word| word.lemma), true))
}
