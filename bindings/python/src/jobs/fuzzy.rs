//! The keys within a few edits of a query.

use std::num::NonZeroUsize;

use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyType};
use stemleaf::FuzzyOptions;

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::query::{Batch, Indices, Query};
use crate::records::FuzzyMatch;
use crate::strings::Key;
use crate::worker::Worker;

#[pymethods]
impl Dictionary {
    /// The keys within `edits` of `query`, nearest first. An edit substitutes, omits or inserts a
    /// character, or swaps two neighbours; with `swap_around`, also two around a third.
    ///
    /// With `prefix`, a key may match any prefix of the query. The search reads at most `max_pages`
    /// pages, the likeliest first, and the list's `complete` says whether that was enough.
    #[pyo3(signature = (query, /, edits=1, *, prefix=false, swap_around=false, max_pages=None))]
    fn fuzzy(
        &self,
        py: Python<'_>,
        query: Query<'_>,
        edits: i64,
        prefix: bool,
        swap_around: bool,
        max_pages: Option<NonZeroUsize>,
    ) -> Result<Matches> {
        let options = of_keys(options(edits, swap_around)?, prefix, max_pages);
        self.pool.slow(py, |worker| search(worker, query, options))
    }

    /// `fuzzy` for each query.
    #[pyo3(signature = (queries, /, edits=1, *, prefix=false, swap_around=false, max_pages=None))]
    fn fuzzy_batch<'py>(
        &self,
        queries: Batch<'py>,
        edits: i64,
        prefix: bool,
        swap_around: bool,
        max_pages: Option<NonZeroUsize>,
    ) -> Result<Bound<'py, PyList>> {
        let options = of_keys(options(edits, swap_around)?, prefix, max_pages);
        (self.pool).batch(&queries, |worker, query| search(worker, query, options))
    }
}

pub fn options(edits: i64, swap_around: bool) -> PyResult<FuzzyOptions> {
    let most = FuzzyOptions::MAX_EDITS;
    match u8::try_from(edits) {
        Ok(edits) if edits <= most => Ok(FuzzyOptions::new(edits).swap_around(swap_around)),
        _ => Err(PyValueError::new_err(format!(
            "edits must be from 0 to {most}, not {edits}"
        ))),
    }
}

fn of_keys(options: FuzzyOptions, prefix: bool, max_pages: Option<NonZeroUsize>) -> FuzzyOptions {
    let max_pages = max_pages.map_or(usize::MAX, NonZeroUsize::get);
    options.prefix(prefix).max_pages(max_pages)
}

fn search(worker: &mut Worker<'_>, given: Query<'_>, options: FuzzyOptions) -> Result<Matches> {
    let is_text = worker.store.is_text;
    let (view, query) = worker.keyed(given)?;
    let mut search = view.fuzzy(query.text().as_bytes(), options)?;
    let mut indices = Indices::new(given.0);
    let matches = search.nearest_first()?.into_iter().map(|it| FuzzyMatch {
        key: Key::new(it.key, is_text),
        distance: it.distance,
        length: indices.of(query.input_offset(it.length)),
    });
    Ok(Matches {
        matches: matches.collect(),
        pages: search.pages(),
        complete: search.is_complete(),
    })
}

/// Becomes a `FuzzyMatches`. That is a subclass of `list`, which the stable ABI cannot define.
struct Matches {
    matches: Vec<FuzzyMatch>,
    pages: usize,
    complete: bool,
}

impl<'py> IntoPyObject<'py> for Matches {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let class = CLASS.import(py, "stemleaf._types", "FuzzyMatches")?;
        let list = class.call1((self.matches,))?;
        list.setattr(intern!(py, "pages"), self.pages)?;
        list.setattr(intern!(py, "complete"), self.complete)?;
        Ok(list)
    }
}
