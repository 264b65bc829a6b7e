//! Whole keys: what a `dict` would answer, and their ordinals.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyIndexError, PyKeyError};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::iterator::Items;
use crate::query::{Batch, Query};
use crate::strings::{Key, Strings};
use crate::worker::Worker;

#[pymethods]
impl Dictionary {
    fn __len__(&self) -> usize {
        self.pool.store.keys as usize
    }

    fn __contains__(&self, py: Python<'_>, key: Query<'_>) -> Result<bool> {
        self.pool.quick(py, 0, |worker| {
            let (view, key) = worker.keyed(key)?;
            Ok(view.table().get(key.text().as_bytes())?.is_some())
        })
    }

    fn __getitem__(&self, key: &Bound<'_, PyAny>) -> Result<Strings> {
        let query = key.extract()?;
        let values = self.pool.quick(key.py(), 0, |worker| get(worker, query))?;
        values.ok_or_else(|| PyKeyError::new_err(key.clone().unbind()).into())
    }

    fn __iter__(&self) -> Result<Items> {
        self.keys()
    }

    /// Iterates over the keys, in the order of their bytes.
    fn keys(&self) -> Result<Items> {
        Items::new(&self.pool.store, false)
    }

    /// Iterates over pairs of a key and its values.
    fn items(&self) -> Result<Items> {
        Items::new(&self.pool.store, true)
    }

    /// The values of `key`, of which it may have none, or `default` if it is no key.
    #[pyo3(signature = (key, /, default=None))]
    fn get(&self, py: Python<'_>, key: Query<'_>, default: Option<Py<PyAny>>) -> Result<Py<PyAny>> {
        Ok(match self.pool.quick(py, 0, |worker| get(worker, key))? {
            Some(values) => values.into_py_any(py)?,
            None => default.unwrap_or_else(|| py.None()),
        })
    }

    /// `get` for each key.
    #[pyo3(signature = (keys, /))]
    fn get_batch<'py>(&self, keys: Batch<'py>) -> Result<Bound<'py, PyList>> {
        self.pool.batch(&keys, get)
    }

    /// The place of `key` in key order, from 0, in a dictionary that was built `numbered`.
    #[pyo3(signature = (key, /))]
    fn ordinal(&self, key: &Bound<'_, PyAny>) -> Result<u64> {
        let query = key.extract()?;
        let ordinal = self.pool.quick(key.py(), 0, |worker| {
            let (view, key) = worker.keyed(query)?;
            Ok(view.table().ordinal(key.text().as_bytes())?)
        })?;
        ordinal.ok_or_else(|| PyKeyError::new_err(key.clone().unbind()).into())
    }

    /// The key that has this `ordinal`. A negative one counts from the end.
    #[pyo3(signature = (ordinal, /))]
    fn key_at(&self, py: Python<'_>, ordinal: i64) -> Result<Key> {
        let store = &self.pool.store;
        let place = u64::try_from(ordinal).ok();
        let place = (place.or(store.keys.checked_add_signed(ordinal))).unwrap_or(u64::MAX);
        let key = (self.pool).quick(py, 0, |worker| Ok(worker.view()?.table().key_at(place)?))?;
        let cause = || format!("no key has ordinal {ordinal}; there are {}", store.keys);
        let key = key.ok_or_else(|| PyIndexError::new_err(cause()))?;
        Ok(Key::new(key, store.is_text))
    }
}

#[inline]
fn get(worker: &mut Worker<'_>, key: Query<'_>) -> Result<Option<Strings>> {
    let is_text = worker.store.is_text;
    let (view, key) = worker.keyed(key)?;
    let key = key.text().as_bytes();
    let Some(stored) = view.table().get(key)? else {
        return Ok(None);
    };
    Ok(Some(Strings::of(view.values(key, || Ok(stored))?, is_text)))
}
