//! Cutting text without spaces into words.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use stemleaf::FeatureLayout;
use stemleaf::text::Text;

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::features::Features;
use crate::piece::Piece;
use crate::query::{Batch, Indices};
use crate::records::{Cut, Float, Token};
use crate::strings::Strings;
use crate::worker::Worker;

/// So many tokens share a buffer. One that is kept from a long text keeps no more than that.
const SHARING: usize = 32;

/// As many as the command gives.
const MAX_CUTS: usize = 1000;

#[pymethods]
impl Dictionary {
    /// The words of `text`, in order. They cover all of it but its spaces.
    ///
    /// With a MeCab dictionary the cut is MeCab's. With counts it is the most probable one, and
    /// with a list or a grammar the one of the fewest words.
    #[pyo3(signature = (text, /))]
    fn segment(&self, py: Python<'_>, text: &str) -> Result<Vec<Token>> {
        self.pool.quick(py, text.len(), |it| segment(it, text))
    }

    /// `segment` for each text.
    #[pyo3(signature = (texts, /))]
    fn segment_batch<'py>(&self, texts: Batch<'py>) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&texts, segment)
    }

    /// The `count` best ways to cut `text`, or all if there are fewer. The first is `segment`'s.
    #[pyo3(signature = (text, /, count))]
    fn nbest(&self, py: Python<'_>, text: &str, count: usize) -> Result<Vec<Cut>> {
        if !(1..=MAX_CUTS).contains(&count) {
            let message = format!("count must be from 1 to {MAX_CUTS}, not {count}");
            return Err(PyValueError::new_err(message).into());
        }
        self.pool.slow(py, |worker| {
            let layout = worker.feature_layout()?;
            let lattice = worker.segmenter()?.lattice(text)?;
            let cuts = lattice.nbest(count).map(|cut| {
                Ok(Cut {
                    cost: Float(cut.cost),
                    tokens: tokens(text, layout, cut.tokens.into_iter())?,
                })
            });
            cuts.collect()
        })
    }

    /// The surfaces of the words that `segment` finds. It is quicker, since it reads no features.
    #[pyo3(signature = (text, /))]
    fn split(&self, py: Python<'_>, text: &str) -> Result<Strings> {
        self.pool.quick(py, text.len(), |it| split(it, text))
    }

    /// `split` for each text.
    #[pyo3(signature = (texts, /))]
    fn split_batch<'py>(&self, texts: Batch<'py>) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&texts, split)
    }
}

fn segment(worker: &mut Worker<'_>, text: &str) -> Result<Vec<Token>> {
    let layout = worker.feature_layout()?;
    tokens(text, layout, worker.segmenter()?.segment(text)?)
}

fn tokens<'a>(
    text: &str,
    layout: Option<&'static FeatureLayout>,
    mut found: impl ExactSizeIterator<Item = stemleaf::Token<'a, 'a>>,
) -> Result<Vec<Token>> {
    let mut tokens = Vec::with_capacity(found.len());
    let mut indices = Indices::new(Text::Str(text));
    let mut buffer = String::with_capacity(4096);
    let mut written = Vec::with_capacity(SHARING);
    while found.len() > 0 {
        buffer.clear();
        for token in found.by_ref().take(SHARING) {
            let start = buffer.len();
            buffer.push_str(token.surface());
            let middle = buffer.len();
            token.push_features(&mut buffer)?;
            written.push((token, start..middle, middle..buffer.len()));
        }
        let shared = buffer.as_str().into();
        tokens.extend(written.drain(..).map(|(token, surface, features)| Token {
            surface: Piece::new(&shared, surface),
            start: indices.of(token.range().start),
            end: indices.of(token.range().end),
            features: Features {
                text: Piece::new(&shared, features),
                layout,
            },
            known: token.is_known(),
        }));
    }
    Ok(tokens)
}

fn split(worker: &mut Worker<'_>, text: &str) -> Result<Strings> {
    let tokens = worker.segmenter()?.segment(text)?;
    Ok(Strings::of(tokens.map(|token| token.surface()), true))
}
