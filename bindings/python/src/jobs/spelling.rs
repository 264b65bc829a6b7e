//! Checking and correcting spelling.

use pyo3::prelude::*;
use pyo3::types::PyList;
use stemleaf::Speller;
use stemleaf::text::{Markup, Prose, Text};

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::query::{Batch, Indices};
use crate::reading::markup_named;
use crate::records::{Float, Suggestion, Suggestions, Word};
use crate::worker::Worker;

#[pymethods]
impl Dictionary {
    /// Whether `word`, taken whole, is spelled right. An empty word is.
    #[pyo3(signature = (word, /))]
    fn check(&self, py: Python<'_>, word: &str) -> Result<bool> {
        self.pool.quick(py, 0, |worker| check(worker, word))
    }

    /// `check` for each word.
    #[pyo3(signature = (words, /))]
    fn check_batch<'py>(&self, words: Batch<'py>) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&words, check)
    }

    /// The words of running text that are spelled wrong. With `markup`, which is `"markdown"`,
    /// `"html"` or `"tex"`, only the prose is read; offsets are still those of `text`.
    #[pyo3(signature = (text, /, *, markup="text"))]
    fn misspellings(&self, py: Python<'_>, text: &str, markup: &str) -> Result<Vec<Word>> {
        let markup = markup_named(markup)?;
        (self.pool).quick(py, text.len(), |it| {
            misspellings(it.speller()?, text, markup)
        })
    }

    /// `misspellings` for each text.
    #[pyo3(signature = (texts, /, *, markup="text"))]
    fn misspellings_batch<'py>(
        &self,
        texts: Batch<'py>,
        markup: &str,
    ) -> Result<Bound<'py, PyList>> {
        let markup = markup_named(markup)?;
        (self.pool).batch(&texts, |it, text| misspellings(it.speller()?, text, markup))
    }

    /// Up to `limit` corrections of `word`, best first and in its letter case. A word that is right
    /// gets none.
    #[pyo3(signature = (word, /, limit=10))]
    fn suggest(&self, py: Python<'_>, word: &str, limit: usize) -> Result<Vec<String>> {
        self.pool.slow(py, |it| suggest(it.speller()?, word, limit))
    }

    /// As `suggest`, with a score for each. It also says whether the search was cut short.
    #[pyo3(signature = (word, /, limit=10))]
    fn suggest_scored(&self, py: Python<'_>, word: &str, limit: usize) -> Result<Suggestions> {
        self.pool
            .slow(py, |it| suggest_scored(it.speller()?, word, limit))
    }

    /// `suggest` for each word.
    #[pyo3(signature = (words, /, limit=10))]
    fn suggest_batch<'py>(&self, words: Batch<'py>, limit: usize) -> Result<Bound<'py, PyList>> {
        self.pool
            .batch(&words, |it, word| suggest(it.speller()?, word, limit))
    }
}

#[inline]
fn check(worker: &mut Worker<'_>, word: &str) -> Result<bool> {
    is_right(worker.speller()?, word)
}

pub fn misspellings(speller: &mut Speller<'_>, text: &str, markup: Markup) -> Result<Vec<Word>> {
    let prose = Prose::new(text, markup)?;
    let mut indices = Indices::new(Text::Str(text));
    let words = speller.misspellings(prose.text()).map(|bytes| {
        let bytes = bytes?;
        let source = prose.source_range(bytes.clone());
        Ok(Word {
            start: indices.of(source.start),
            end: indices.of(source.end),
            surface: prose.text()[bytes].into(),
            analyses: Vec::new(),
        })
    });
    words.collect()
}

#[inline]
pub fn is_right(speller: &mut Speller<'_>, word: &str) -> Result<bool> {
    let word = word.trim();
    Ok(word.is_empty() || speller.check(word)?)
}

pub fn suggest(speller: &mut Speller<'_>, word: &str, limit: usize) -> Result<Vec<String>> {
    let found = suggest_scored(speller, word, limit)?;
    Ok(found.words.into_iter().map(|it| it.word).collect())
}

pub fn suggest_scored(speller: &mut Speller<'_>, word: &str, limit: usize) -> Result<Suggestions> {
    let limit = if is_right(speller, word)? { 0 } else { limit };
    let found = speller.suggest_scored(word, limit)?;
    let words = found.words.into_iter().map(|it| Suggestion {
        word: it.word,
        score: Float(it.score.into()),
    });
    Ok(Suggestions {
        words: words.collect(),
        complete: found.complete,
    })
}
