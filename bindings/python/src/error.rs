//! The library's errors and warnings as Python's.

use std::io;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::{import_exception, intern};
use stemleaf::{Catalog, ErrorKind, Notice, Term, TextErrorKind};

import_exception!(stemleaf._types, FormatError);
import_exception!(stemleaf._types, SourceError);
import_exception!(stemleaf._types, DictionaryWarning);

/// With this number, on any system, an `OSError` is a `FileNotFoundError`.
const ENOENT: i32 = 2;

pub type Result<T> = std::result::Result<T, Error>;

/// Lets `?` take both the library's errors and Python's, and keeps a `Result` small.
pub struct Error(Box<PyErr>);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        *error.0
    }
}

impl From<PyErr> for Error {
    #[cold]
    fn from(error: PyErr) -> Self {
        Self(Box::new(error))
    }
}

impl From<stemleaf::Error> for Error {
    #[cold]
    fn from(error: stemleaf::Error) -> Self {
        let message = error.to_string();
        let raised = match error.kind() {
            _ if Catalog::from_env().discard_damaged(&error) => FormatError::new_err(format!(
                "{message}. This compiled copy is now removed, so opening the dictionary again \
                 rebuilds it"
            )),
            ErrorKind::Io(cause) => os_error(cause, message),
            ErrorKind::NotFound { .. } => PyOSError::new_err((ENOENT, message)),
            ErrorKind::NotADictionary
            | ErrorKind::NewerFormat { .. }
            | ErrorKind::DamagedFile { .. }
            | ErrorKind::DamagedPage { .. } => FormatError::new_err(message),
            ErrorKind::Text(text) => match text.kind() {
                TextErrorKind::Io(cause) => os_error(cause, message),
                _ => SourceError::new_err(message),
            },
            ErrorKind::InSource { .. } => SourceError::new_err(message),
            _ => PyValueError::new_err(message),
        };
        raised.into()
    }
}

/// The subclass of `OSError` that Python would raise for `cause`, unless that is an exception of the
/// caller's own iterator or file.
pub fn os_error(cause: &io::Error, message: String) -> PyErr {
    if let Some(raised) = cause.get_ref().and_then(|it| it.downcast_ref::<PyErr>()) {
        return Python::attach(|py| raised.clone_ref(py));
    }
    match cause.raw_os_error() {
        // Windows has numbers of its own.
        Some(errno) if cfg!(unix) => PyOSError::new_err((errno, message)),
        _ => io::Error::new(cause.kind(), message).into(),
    }
}

/// A listener for work that runs without the GIL, and so cannot warn at once.
pub fn keep_warnings(warnings: &mut Vec<String>) -> impl FnMut(Notice) {
    |notice| {
        if let Notice::Warning { message, .. } = notice {
            warnings.push(message);
        }
    }
}

/// Issues each message as a warning on the caller's line. A filter may turn it into an error.
#[inline]
pub fn warn(py: Python<'_>, messages: Vec<String>) -> PyResult<()> {
    for message in messages {
        let warnings = py.import(intern!(py, "warnings"))?;
        let category = py.get_type::<DictionaryWarning>();
        warnings.call_method1(intern!(py, "warn"), (message, category))?;
    }
    Ok(())
}

/// Spells an option as its keyword argument.
pub fn spell(term: Term<'_>) -> Option<String> {
    Some(match term {
        Term::Option(name) => format!("the keyword `{name}`"),
        Term::Number(name, value) => format!("{name}={value}"),
        Term::Text(name, value) => format!("{name}={value:?}"),
        _ => return None,
    })
}
