//! `update`

use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use stemleaf::{Input, Update, UpdateOptions};

use crate::calls::detached;
use crate::error::{Result, keep_warnings};
use crate::reading::{list_options, parsed};
use crate::records::Updated;
use crate::rows::Given;

/// Changes a `.leaf` file in one step. Dictionaries that are open keep the old version.
///
/// `add` and `remove` are what `build` takes for its keys, and removals come first. For counts, a
/// value is a count. In a morphology, a key is a word, and a value names one that inflects alike.
/// The last four options say how a file is read, as for `build`.
#[pyfunction]
#[pyo3(signature = (
    path, /, *, add=None, remove=None, table=None, encoding=None, escape=false, list_format=None,
    skip_lines=None
))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn update(
    py: Python<'_>,
    path: PathBuf,
    add: Option<&Bound<'_, PyAny>>,
    remove: Option<&Bound<'_, PyAny>>,
    table: Option<&str>,
    encoding: Option<&str>,
    escape: bool,
    list_format: Option<&str>,
    skip_lines: Option<u64>,
) -> Result<Updated> {
    if add.is_none() && remove.is_none() {
        return Err(PyTypeError::new_err("update() needs add or remove").into());
    }
    let encoding = parsed("encoding", encoding)?;
    let reading = list_options(escape, list_format, skip_lines)?;
    let options = (table.into_iter()).fold(UpdateOptions::new(), UpdateOptions::table);
    let mut update = detached(py, |_| Ok(Update::open(path, options)?))?;
    let raw = !update.table().info().normalized && encoding.is_none();
    let given = |name, it: Option<_>| it.map(|it| Given::new(name, it, raw)).transpose();
    let remove = given("remove", remove)?;
    let add = given("add", add)?;
    detached(py, move |warnings| {
        if let Some(list) = remove {
            update.remove_list(
                Input::from(list).encoding(encoding),
                reading,
                keep_warnings(warnings),
            )?;
        }
        if let Some(list) = add {
            update.add_list(
                Input::from(list).encoding(encoding),
                reading,
                keep_warnings(warnings),
            )?;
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
