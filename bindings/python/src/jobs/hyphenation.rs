//! Finding where words may be broken.

use pyo3::prelude::*;
use pyo3::types::PyList;
use stemleaf::text::Prose;

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::query::Batch;
use crate::reading::markup_named;
use crate::records::{ExplainedPart, ExplainedPattern};
use crate::strings::Strings;
use crate::worker::{Minima, Worker};

#[pymethods]
impl Dictionary {
    /// The parts of `word` between the places where a line may break.
    ///
    /// `left` and `right` are the fewest letters before and after a break, by default the patterns'
    /// own. An installed language such as `de_DE` finds its patterns at the first call.
    #[pyo3(signature = (word, /, *, left=None, right=None))]
    fn hyphenate(
        &self,
        py: Python<'_>,
        word: &str,
        left: Option<usize>,
        right: Option<usize>,
    ) -> Result<Strings> {
        (self.pool).quick(py, word.len(), |it| parts(it, word, (left, right)))
    }

    /// `hyphenate` for each word.
    #[pyo3(signature = (words, /, *, left=None, right=None))]
    fn hyphenate_batch<'py>(
        &self,
        words: Batch<'py>,
        left: Option<usize>,
        right: Option<usize>,
    ) -> Result<Bound<'py, PyList>> {
        (self.pool).batch(&words, |it, word| parts(it, word, (left, right)))
    }

    /// The patterns that match `word` and the levels that they give, for each part of it that is
    /// hyphenated on its own.
    #[pyo3(signature = (word, /))]
    fn explain_hyphenation(&self, py: Python<'_>, word: &str) -> Result<Vec<ExplainedPart>> {
        self.pool.quick(py, word.len(), |worker| {
            let parts = worker.hyphenator((None, None))?.explain(word.trim())?;
            Ok(parts.into_iter().map(explained).collect())
        })
    }

    /// Running text with `hyphen` at each break, and with no other change. Web and e-mail addresses
    /// stay whole. The soft hyphen, `"\xad"`, shows only where a line does break. With
    /// `markup`, which is `"markdown"`, `"html"` or `"tex"`, only the prose gets hyphens.
    #[pyo3(signature = (text, /, hyphen="-", *, left=None, right=None, markup="text"))]
    fn hyphenate_text(
        &self,
        py: Python<'_>,
        text: &str,
        hyphen: &str,
        left: Option<usize>,
        right: Option<usize>,
        markup: &str,
    ) -> Result<String> {
        let markup = markup_named(markup)?;
        self.pool.quick(py, text.len(), |worker| {
            let prose = Prose::new(text, markup)?;
            let mut marked = String::with_capacity(text.len() * 2);
            (worker.hyphenator((left, right))?).hyphenate_prose(&prose, hyphen, &mut marked)?;
            Ok(marked)
        })
    }
}

#[inline]
fn parts(worker: &mut Worker<'_>, word: &str, minima: Minima) -> Result<Strings> {
    let mut parts = Strings::new(true);
    for part in worker.hyphenator(minima)?.hyphenate(word.trim())?.parts() {
        parts.push(part.as_bytes());
    }
    Ok(parts)
}

fn explained(part: stemleaf::ExplainedPart) -> ExplainedPart {
    let patterns = part.patterns.into_iter().map(|it| ExplainedPattern {
        pattern: it.pattern,
        position: it.position,
        hidden: it.hidden,
    });
    ExplainedPart {
        letters: part.letters,
        compound: part.compound,
        exception: part.exception,
        patterns: patterns.collect(),
        levels: part.levels.into_iter().map(u32::from).collect(),
    }
}
