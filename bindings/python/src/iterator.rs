//! Iterating over a table in key order.

use std::sync::{Arc, Mutex};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use stemleaf::{Cursor, View};

use crate::error::Result;
use crate::store::Store;
use crate::strings::{Key, Strings};

struct Place<'s> {
    view: View<'s>,
    cursor: Cursor<'s>,
}

self_cell::self_cell! {
    struct Kept {
        owner: Arc<Store>,
        #[not_covariant]
        dependent: Place,
    }
}

#[derive(IntoPyObject)]
enum Item {
    Key(Key),
    WithValues(Key, Strings),
}

#[pyclass(module = "stemleaf", name = "DictionaryIterator", frozen)]
pub struct Items {
    place: Mutex<Kept>,
    with_values: bool,
}

impl Items {
    pub fn new(store: &Arc<Store>, with_values: bool) -> Result<Self> {
        let store = store.for_worker()?;
        let place = Kept::try_new(store.clone(), |store| {
            store.view().map(|view| {
                let cursor = view.table().cursor();
                Place { view, cursor }
            })
        });
        let place = Mutex::new(store.end_call(place)?);
        Ok(Self { place, with_values })
    }
}

#[pymethods]
impl Items {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> Result<Option<Item>> {
        let place = self.place.lock_py_attached(py);
        let mut place = place.map_err(|_| PyRuntimeError::new_err("an earlier step failed"))?;
        place.with_dependent_mut(|store, place| store.end_call(place.step(store, self.with_values)))
    }
}

impl Place<'_> {
    fn step(&mut self, store: &Store, with_values: bool) -> Result<Option<Item>> {
        let Some(entry) = self.cursor.step()? else {
            return Ok(None);
        };
        let key = Key::new(entry.key(), store.is_text);
        if !with_values {
            return Ok(Some(Item::Key(key)));
        }
        let values = self.view.values(entry.key(), || entry.values())?;
        Ok(Some(Item::WithValues(
            key,
            Strings::of(values, store.is_text),
        )))
    }
}
