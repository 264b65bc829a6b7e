//! Small lists that Python gives as a path or as lines.

use std::fs;
use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyString;
use stemleaf::Input;

use crate::error::os_error;
use crate::query::wrong_type;

/// The path that `object` is, if it is a `str` or a `PathLike`.
pub fn path_of(object: &Bound<'_, PyAny>) -> PyResult<Option<PathBuf>> {
    let is_path = object.is_instance_of::<PyString>()
        || (object.get_type()).hasattr(intern!(object.py(), "__fspath__"))?;
    is_path.then(|| object.extract()).transpose()
}

/// What messages call a list, and its bytes. Those are kept, so that a pickle needs no second file.
#[derive(Clone, FromPyObject, IntoPyObject)]
pub struct List(String, Vec<u8>);

impl List {
    /// Reads the argument called `name`.
    pub fn read(name: &str, argument: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Some(path) = path_of(argument)? {
            let name = path.display().to_string();
            let remedy = "name a file, or give the lines as a list";
            return match fs::read(path) {
                Ok(bytes) => Ok(Self(name, bytes)),
                Err(cause) => Err(os_error(&cause, format!("{name}: {cause}; {remedy}"))),
            };
        }
        let mut text = String::new();
        for (number, item) in (1..).zip(argument.try_iter()?) {
            let item = item?;
            let line = item.cast::<PyString>();
            let line = line.map_err(|_| wrong_type(&format!("str for a line of {name}"), &item))?;
            let line = line.to_str()?.trim_end_matches(['\r', '\n']);
            if line.contains(['\r', '\n']) {
                let cause = "it holds a line end; give each line on its own";
                return Err(PyValueError::new_err(format!(
                    "{name}, item {number}: {cause}"
                )));
            }
            text.extend([line, "\n"]);
        }
        Ok(Self(name.into(), text.into_bytes()))
    }

    pub fn input(&self) -> Input<'_> {
        Input::reader(&self.0, &self.1[..])
    }
}
