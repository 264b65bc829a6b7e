//! Keys and values on their way to Python: `str` from a table of text, and otherwise `bytes`.

use std::convert::Infallible;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::query::Query;

/// A table of text may have been given bytes that are not UTF-8, through escapes. They stay bytes.
#[inline]
fn object<'py>(py: Python<'py>, bytes: &[u8], is_text: bool) -> Bound<'py, PyAny> {
    match is_text.then(|| PyString::from_bytes(py, bytes)) {
        Some(Ok(text)) => text.into_any(),
        _ => PyBytes::new(py, bytes).into_any(),
    }
}

/// One key or value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub bytes: Vec<u8>,
    pub is_text: bool,
}

impl Key {
    pub fn new(bytes: impl Into<Vec<u8>>, is_text: bool) -> Self {
        let bytes = bytes.into();
        Self { bytes, is_text }
    }
}

impl<'py> IntoPyObject<'py> for Key {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(object(py, &self.bytes, self.is_text))
    }
}

impl FromPyObject<'_, '_> for Key {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Query(text) = object.extract()?;
        Ok(Self::new(text.as_bytes(), text.as_str().is_some()))
    }
}

/// A list of them in one allocation, each after its length.
pub struct Strings {
    bytes: Vec<u8>,
    count: usize,
    is_text: bool,
}

impl Strings {
    /// Enough for most answers about one word.
    const USUAL_BYTES: usize = 112;

    #[inline]
    pub fn new(is_text: bool) -> Self {
        let (bytes, count) = (Vec::new(), 0);
        Self {
            bytes,
            count,
            is_text,
        }
    }

    #[inline]
    pub fn of(items: impl Iterator<Item: AsRef<[u8]>>, is_text: bool) -> Self {
        let mut strings = Self::new(is_text);
        items.for_each(|item| strings.push(item.as_ref()));
        strings
    }

    #[inline]
    pub fn push(&mut self, item: &[u8]) {
        if self.count == 0 {
            self.bytes = Vec::with_capacity(Self::USUAL_BYTES);
        }
        self.bytes.extend(item.len().to_ne_bytes());
        self.bytes.extend(item);
        self.count += 1;
    }
}

impl<'py> IntoPyObject<'py> for Strings {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let mut rest = &self.bytes[..];
        let items = (0..self.count).map(|_| {
            let (len, after) = rest.split_first_chunk().expect("each has its length");
            let item;
            (item, rest) = after.split_at(usize::from_ne_bytes(*len));
            object(py, item, self.is_text)
        });
        PyList::new(py, items)
    }
}
