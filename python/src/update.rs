//! `update`

use std::path::PathBuf;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use stemleaf::import::list::ListFormat;
use stemleaf::text::{LineReader, Normalizer, ReadOptions, Text};
use stemleaf::{Update, UpdateOptions};

use crate::calls::detached;
use crate::error::{Result, SourceError};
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
    let changes = [
        (false, given("remove", remove)?),
        (true, given("add", add)?),
    ];
    detached(py, move |warnings| {
        for (adds, given) in changes {
            if let Some(given) = given {
                warnings.extend(change(&mut update, adds, given, raw)?);
            }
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

/// Returns the warnings.
fn change(update: &mut Update, adds: bool, given: Given, raw: bool) -> Result<Vec<String>> {
    let options = ReadOptions::new().raw(raw).read_ahead(true);
    let mut lines = match given {
        Given::Path(path) => LineReader::open(path, options)?,
        Given::File(name, file) => LineReader::new(file, name, options),
        Given::Rows(rows) => {
            let (name, push) = (rows.name, if adds { Update::add } else { Update::remove });
            let [mut of_key, mut of_value] = [(); 2].map(|()| Normalizer::new());
            for row in rows {
                let (key, value) = row?;
                let value = (value.as_deref()).map(|it| composed(name, it, raw, &mut of_value));
                push(
                    update,
                    composed(name, &key, raw, &mut of_key)?,
                    value.transpose()?,
                )?;
            }
            return Ok(Vec::new());
        }
    };
    match adds {
        true => update.add_list(&mut lines, ListFormat::new()),
        false => update.remove_list(&mut lines, ListFormat::new()),
    }?;
    Ok(lines.take_warnings())
}

fn composed<'a>(
    name: &str,
    field: &'a [u8],
    raw: bool,
    with: &'a mut Normalizer,
) -> Result<&'a [u8]> {
    match Text::from_bytes(field) {
        _ if raw => Ok(field),
        Text::Bytes(_) => {
            let message = format!("{name}: some bytes are not UTF-8, and the table is not raw");
            Err(SourceError::new_err(message).into())
        }
        text => Ok(with.normalize(text).text().as_bytes()),
    }
}
