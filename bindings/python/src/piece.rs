//! Strings that share a buffer, for answers that have so many that allocating each would show.

use std::convert::Infallible;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyString;

/// A part of a shared text. It compares as that part, and is a `str` in Python.
#[derive(Clone)]
pub struct Piece {
    text: Arc<str>,
    span: Range<usize>,
}

impl Piece {
    pub fn new(text: &Arc<str>, span: Range<usize>) -> Self {
        let text = Arc::clone(text);
        Self { text, span }
    }

    pub fn as_str(&self) -> &str {
        &self.text[self.span.clone()]
    }
}

impl PartialEq for Piece {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Piece {}

impl Hash for Piece {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl<'py> IntoPyObject<'py> for &Piece {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(PyString::new(py, self.as_str()))
    }
}

impl<'py> IntoPyObject<'py> for Piece {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        (&self).into_pyobject(py)
    }
}

impl FromPyObject<'_, '_> for Piece {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let text: String = object.extract()?;
        let span = 0..text.len();
        Ok(Self::new(&text.into(), span))
    }
}
