//! `update`

use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use stemleaf::{ListOptions, Update, UpdateOptions};

use crate::calls::detached;
use crate::error::{Result, keep_warnings};
use crate::records::Updated;
use crate::rows::Given;

/// Changes a `.leaf` file in one step. Dictionaries that are open keep the old version.
///
/// `add` and `remove` are what `build` takes for its keys, and removals come first. For counts, a
/// value is a count. In a morphology, a key is a word, and a value names one that inflects alike.
#[pyfunction]
#[pyo3(signature = (path, /, *, add=None, remove=None, table=None))]
pub fn update(
    py: Python<'_>,
    path: PathBuf,
    add: Option<&Bound<'_, PyAny>>,
    remove: Option<&Bound<'_, PyAny>>,
    table: Option<&str>,
) -> Result<Updated> {
    if add.is_none() && remove.is_none() {
        return Err(PyTypeError::new_err("update() needs add or remove").into());
    }
    let options = (table.into_iter()).fold(UpdateOptions::new(), UpdateOptions::table);
    let mut update = py.detach(|| Update::open(path, options))?;
    let raw = !update.table().info().normalized;
    let given = |name, it: Option<_>| it.map(|it| Given::new(name, it, raw)).transpose();
    let (remove, add) = (given("remove", remove)?, given("add", add)?);
    detached(py, move |warnings| {
        if let Some(list) = remove {
            update.remove_list(list, ListOptions::new(), keep_warnings(warnings))?;
        }
        if let Some(list) = add {
            update.add_list(list, ListOptions::new(), keep_warnings(warnings))?;
        }
        let done = update.commit()?;
        warnings.extend(done.warnings);
        Ok(Updated {
            added: done.added,
            removed: done.removed,
            missing: done.missing,
        })
    })
}
