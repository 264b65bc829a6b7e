//! The keys that start a text, lie in it, or continue it.

use std::borrow::Cow;

use pyo3::prelude::*;
use pyo3::types::PyList;
use stemleaf::text::Text;
use stemleaf::{Prefixes, Values, View};

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::query::{Batch, Indices, Query};
use crate::records::Match;
use crate::strings::{Key, Strings};
use crate::worker::Worker;

/// A completion of more keys than this lets other threads run.
const MANY_KEYS: usize = 1000;

#[pymethods]
impl Dictionary {
    /// The keys that `text` starts with, longest first; with `values`, pairs of a key and its
    /// values. However long the text is, this reads one page.
    #[pyo3(signature = (text, /, *, values=false))]
    fn prefixes(&self, py: Python<'_>, text: Query<'_>, values: bool) -> Result<Listed> {
        (self.pool).quick(py, text.byte_len(), |it| prefixes(it, text, values))
    }

    /// `prefixes` for each text.
    #[pyo3(signature = (texts, /, *, values=false))]
    fn prefixes_batch<'py>(&self, texts: Batch<'py>, values: bool) -> Result<Bound<'py, PyList>> {
        self.pool
            .batch_by_strides(&texts, |worker, texts, answers| {
                prefixes_of_several(worker, texts, values, answers)
            })
    }

    /// The keys at every character of `text`, or at every byte if it is `bytes`: in the order of
    /// their starts, and then longest first.
    #[pyo3(signature = (text, /))]
    fn scan(&self, py: Python<'_>, text: Query<'_>) -> Result<Vec<Match>> {
        self.pool.quick(py, text.byte_len(), |it| scan(it, text))
    }

    /// Up to `limit` keys that start with `prefix`, in key order; with `values`, pairs of a key and
    /// its values.
    #[pyo3(signature = (prefix, /, limit=None, *, values=false))]
    fn complete(
        &self,
        py: Python<'_>,
        prefix: Query<'_>,
        limit: Option<usize>,
        values: bool,
    ) -> Result<Listed> {
        let limit = limit.unwrap_or(usize::MAX);
        let job = |worker: &mut Worker<'_>| complete(worker, prefix, limit, values);
        if limit <= MANY_KEYS {
            self.pool.quick(py, 0, job)
        } else {
            self.pool.slow(py, job)
        }
    }
}

/// Keys, alone or with their values.
#[derive(IntoPyObject)]
enum Listed {
    Keys(Strings),
    Pairs(Vec<(Key, Strings)>),
}

impl Listed {
    #[inline]
    fn new(with_values: bool, is_text: bool) -> Self {
        if with_values {
            Self::Pairs(Vec::new())
        } else {
            Self::Keys(Strings::new(is_text))
        }
    }

    #[inline]
    fn of_prefixes(
        prefixes: Prefixes<'_, '_>,
        view: &mut View<'_>,
        with_values: bool,
        is_text: bool,
    ) -> Result<Self> {
        let mut listed = Self::new(with_values, is_text);
        for found in prefixes {
            listed.push(view, is_text, found.key(), || found.values())?;
        }
        Ok(listed)
    }

    #[inline]
    fn push<'v>(
        &mut self,
        view: &mut View<'_>,
        is_text: bool,
        key: &[u8],
        stored: impl FnOnce() -> stemleaf::Result<Values<'v>>,
    ) -> Result<()> {
        match self {
            Self::Keys(keys) => keys.push(key),
            Self::Pairs(pairs) => {
                let values = Strings::of(view.values(key, stored)?, is_text);
                pairs.push((Key::new(key, is_text), values));
            }
        }
        Ok(())
    }
}

#[inline]
fn prefixes(worker: &mut Worker<'_>, text: Query<'_>, with_values: bool) -> Result<Listed> {
    let is_text = worker.store.is_text;
    let (view, text) = worker.keyed(text)?;
    let found = view.table().prefixes(text.text().as_bytes())?;
    Listed::of_prefixes(found, view, with_values, is_text)
}

/// The library interleaves their searches, so that each waits less for memory.
fn prefixes_of_several(
    worker: &mut Worker<'_>,
    given: &[Query<'_>],
    with_values: bool,
    answers: &mut Vec<Listed>,
) -> Result<()> {
    let mut texts = Vec::with_capacity(given.len());
    for &query in given {
        let given = query.0.as_bytes();
        let text = worker.keyed(query)?.1.text().as_bytes();
        texts.push(if std::ptr::eq(given, text) {
            Cow::Borrowed(given)
        } else {
            Cow::Owned(text.to_vec())
        });
    }
    let is_text = worker.store.is_text;
    let view = worker.view()?;
    for found in view.table().prefixes_batch(&texts) {
        answers.push(Listed::of_prefixes(found?, view, with_values, is_text)?);
    }
    Ok(())
}

fn complete(
    worker: &mut Worker<'_>,
    prefix: Query<'_>,
    limit: usize,
    with_values: bool,
) -> Result<Listed> {
    let is_text = worker.store.is_text;
    let (view, prefix) = worker.keyed(prefix)?;
    let mut cursor = view.table().complete(prefix.text().as_bytes())?;
    let mut listed = Listed::new(with_values, is_text);
    for _ in 0..limit {
        let Some(entry) = cursor.step()? else { break };
        listed.push(view, is_text, entry.key(), || entry.values())?;
    }
    Ok(listed)
}

fn scan(worker: &mut Worker<'_>, given: Query<'_>) -> Result<Vec<Match>> {
    let is_text = worker.store.is_text;
    let (view, text) = worker.keyed(given)?;
    let scan = match text.text() {
        Text::Str(text) => view.table().scan(text),
        Text::Bytes(bytes) => view.table().scan_bytes(bytes),
    };
    let mut matches = Vec::new();
    let mut indices = Indices::new(given.0);
    for position in scan {
        let (start, prefixes) = position?;
        for found in prefixes {
            let values = view.values(found.key(), || found.values())?;
            matches.push(Match {
                key: Key::new(found.key(), is_text),
                start: indices.of(text.input_offset(start)),
                end: indices.of(text.input_offset(start + found.key_len())),
                values: values.map(|value| Key::new(value, is_text)).collect(),
            });
        }
    }
    Ok(matches)
}
