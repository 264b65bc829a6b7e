//! Analysing and inflecting words.

use pyo3::prelude::*;
use pyo3::types::PyList;
use stemleaf::Analyzer;
use stemleaf::text::{Markup, Prose, Text};

use super::fuzzy;
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::query::{Batch, Indices};
use crate::reading::markup_named;
use crate::records::{Analysis, Form, Neighbor, Word};
use crate::worker::Worker;

/// A warning shows this many characters of its word.
const SHOWN_CHARS: usize = 40;

#[pymethods]
impl Dictionary {
    /// The readings of `word`, taken whole: none if it is unknown, unless they are to be guessed.
    /// With a treebank or counts in the dictionary, the likeliest comes first.
    #[pyo3(signature = (word, /, *, guess=false))]
    fn analyze(&self, py: Python<'_>, word: &str, guess: bool) -> Result<Vec<Analysis>> {
        self.pool
            .quick(py, 0, |worker| analyze(worker, word, guess))
    }

    /// `analyze` for each word.
    #[pyo3(signature = (words, /, *, guess=false))]
    fn analyze_batch<'py>(&self, words: Batch<'py>, guess: bool) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&words, |it, word| analyze(it, word, guess))
    }

    /// `word` with its readings or, if it has none, the words within `edits` of it with theirs,
    /// nearest first.
    #[pyo3(signature = (word, /, edits=1, *, swap_around=false))]
    fn analyze_near(
        &self,
        py: Python<'_>,
        word: &str,
        edits: i64,
        swap_around: bool,
    ) -> Result<Vec<Neighbor>> {
        let options = fuzzy::options(edits, swap_around)?;
        self.pool.slow(py, |worker| {
            let found = worker.analyzer(false)?.analyze_near(word.trim(), options)?;
            if !found.complete {
                let count = found.words.iter().map(|near| near.analyses.len());
                cut_short(worker, word, count.sum(), "readings");
            }
            let neighbors = found.words.into_iter().map(|near| Neighbor {
                word: near.word,
                distance: near.distance,
                analyses: Analysis::all(near.analyses),
            });
            Ok(neighbors.collect())
        })
    }

    /// The words of running text with their readings. Numbers, punctuation and addresses are
    /// skipped, and an expression such as `a través de` is one word. `markup` is as for
    /// `misspellings`.
    #[pyo3(signature = (text, /, *, guess=false, markup="text"))]
    fn words(&self, py: Python<'_>, text: &str, guess: bool, markup: &str) -> Result<Vec<Word>> {
        let markup = markup_named(markup)?;
        (self.pool).quick(py, text.len(), |it| words(it, text, guess, markup))
    }

    /// `words` for each text.
    #[pyo3(signature = (texts, /, *, guess=false, markup="text"))]
    fn words_batch<'py>(
        &self,
        texts: Batch<'py>,
        guess: bool,
        markup: &str,
    ) -> Result<Bound<'py, PyList>> {
        let markup = markup_named(markup)?;
        (self.pool).batch(&texts, |it, text| words(it, text, guess, markup))
    }

    /// The forms of `lemma` that have all of `tags`, which spaces or any of `,;+|:` part.
    ///
    /// It warns if there are more than `limit`, which is 100,000 by default.
    #[pyo3(signature = (lemma, /, tags="", *, limit=None))]
    fn inflect(
        &self,
        py: Python<'_>,
        lemma: &str,
        tags: &str,
        limit: Option<usize>,
    ) -> Result<Vec<Form>> {
        self.pool.slow(py, |worker| {
            let limit = limit.unwrap_or(Analyzer::MAX_FORMS);
            let found = worker
                .analyzer(false)?
                .inflect_with(lemma.trim(), tags, limit)?;
            if !found.complete {
                let forms = if found.at_limit {
                    "forms; a higher limit goes further"
                } else {
                    "forms, because the grammar has too many dead ends"
                };
                cut_short(worker, lemma, found.forms.len(), forms);
            }
            let forms = found.forms.into_iter();
            let forms = forms.map(|stemleaf::Form { form, tags, .. }| Form { form, tags });
            Ok(forms.collect())
        })
    }
}

#[inline]
fn analyze(worker: &mut Worker<'_>, word: &str, guess: bool) -> Result<Vec<Analysis>> {
    let analyzer = worker.analyzer(guess)?;
    let analyses = analyzer.analyze(word.trim())?;
    if !analyzer.was_complete() {
        cut_short(worker, word, analyses.len(), "readings");
    }
    Ok(Analysis::all(analyses))
}

fn words(worker: &mut Worker<'_>, text: &str, guess: bool, markup: Markup) -> Result<Vec<Word>> {
    let prose = Prose::new(text, markup)?;
    let found = worker.analyzer(guess)?.words(prose.text());
    let found = found.collect::<stemleaf::Result<Vec<_>>>()?;
    let mut indices = Indices::new(Text::Str(text));
    let words = found.into_iter().map(|word| {
        let surface = &prose.text()[word.start..word.end];
        let source = prose.source_range(word.start..word.end);
        if !word.complete {
            cut_short(worker, surface, word.analyses.len(), "readings");
        }
        Word {
            surface: surface.into(),
            start: indices.of(source.start),
            end: indices.of(source.end),
            analyses: Analysis::all(word.analyses),
        }
    });
    Ok(words.collect())
}

#[cold]
fn cut_short(worker: &mut Worker<'_>, word: &str, count: usize, what: &str) {
    let word: String = word.chars().take(SHOWN_CHARS).collect();
    (worker.warnings).push(format!("{word:?}: cut short at {count} {what}"));
}
