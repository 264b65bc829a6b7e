//! Keys and values on their way to Python: `str` from a table of text, and otherwise `bytes`.

use std::convert::Infallible;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};
use smallvec::SmallVec;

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

/// A list of them, each after its length. Most answers about one word need no allocation.
pub struct Strings {
    bytes: SmallVec<[u8; 56]>,
    count: usize,
    is_text: bool,
}

/// In place of a length of one byte, it says that a `usize` follows.
const LONG: u8 = u8::MAX;

impl Strings {
    #[inline]
    pub fn new(is_text: bool) -> Self {
        let bytes = SmallVec::new();
        let count = 0;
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
        let short_len = u8::try_from(item.len()).unwrap_or(LONG);
        self.bytes.push(short_len);
        if short_len == LONG {
            self.bytes.extend_from_slice(&item.len().to_ne_bytes());
        }
        self.bytes.extend_from_slice(item);
        self.count += 1;
    }
}

#[inline]
fn take_item<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let len = match *rest.split_off_first()? {
        LONG => usize::from_ne_bytes(*rest.split_off(..size_of::<usize>())?.first_chunk()?),
        len => len.into(),
    };
    rest.split_off(..len)
}

impl<'py> IntoPyObject<'py> for Strings {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let mut rest = &self.bytes[..];
        let items = (0..self.count).map(|_| {
            let item = take_item(&mut rest).expect("all were pushed whole");
            object(py, item, self.is_text)
        });
        PyList::new(py, items)
    }
}
