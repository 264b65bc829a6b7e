//! Queries as Python gives them, and offsets as Python counts them.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyList, PyString};
use stemleaf::text::Text;

/// A `str` or `bytes`, borrowed from its object.
#[derive(Clone, Copy)]
pub struct Query<'a>(pub Text<'a>);

impl Query<'_> {
    pub fn byte_len(self) -> usize {
        self.0.as_bytes().len()
    }
}

impl<'a> FromPyObject<'a, '_> for Query<'a> {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'a, '_, PyAny>) -> PyResult<Self> {
        if object.is_exact_instance_of::<PyString>() || object.is_instance_of::<PyString>() {
            object.extract().map(Text::Str).map(Self)
        } else if let Ok(bytes) = object.extract::<&[u8]>() {
            Ok(Self(Text::Bytes(bytes)))
        } else {
            Err(wrong_type("str or bytes", &object))
        }
    }
}

/// The items of any iterable but a string, which would be taken letter by letter.
pub struct Batch<'py> {
    pub py: Python<'py>,
    pub items: Vec<Bound<'py, PyAny>>,
}

impl<'py> FromPyObject<'_, 'py> for Batch<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() || object.is_instance_of::<PyBytes>() {
            return Err(wrong_type("an iterable of queries", &object));
        }
        let items = match object.cast_exact::<PyList>() {
            Ok(list) => list.iter().collect(),
            Err(_) => object.try_iter()?.collect::<PyResult<_>>()?,
        };
        let py = object.py();
        Ok(Self { py, items })
    }
}

/// Has the `error` of one `item` of a batch say which that is.
#[cold]
pub fn of_item(item: &Bound<'_, PyAny>, index: usize, error: PyErr) -> PyErr {
    let py = item.py();
    let place = format!("the item at index {index} of the batch");
    if !error.is_instance_of::<PyTypeError>(py) {
        // Others, such as that for a lone surrogate, are not made from a message alone.
        let _ = error
            .value(py)
            .call_method1("add_note", (format!("in {place}"),));
        return error;
    }
    let is_nan = item.cast::<PyFloat>().is_ok_and(|it| it.value().is_nan());
    let remedy = "drop or fill the missing values first";
    PyTypeError::new_err(if item.is_none() {
        format!("{place} is None; {remedy}")
    } else if is_nan {
        format!("{place} is NaN; {remedy}")
    } else {
        format!("{place}: {}", error.value(py))
    })
}

#[cold]
pub fn wrong_type(expected: &str, found: &Bound<'_, PyAny>) -> PyErr {
    match found.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {expected}, not {name}")),
        Err(error) => error,
    }
}

/// Turns byte offsets into indices of the `str` or `bytes` that was given. It counts from the last
/// offset, so those of a whole text take linear time.
#[derive(Clone, Copy)]
pub struct Indices<'a> {
    text: Text<'a>,
    offset: usize,
    index: usize,
}

impl<'a> Indices<'a> {
    pub fn new(text: Text<'a>) -> Self {
        let offset = 0;
        let index = 0;
        Self {
            text,
            offset,
            index,
        }
    }

    #[inline]
    pub fn of(&mut self, offset: usize) -> usize {
        let Text::Str(text) = self.text else {
            return offset;
        };
        // By bytes, since the key of a raw table may end inside a character.
        let starts = |bytes: &[u8]| bytes.iter().filter(|&byte| byte & 0xC0 != 0x80).count();
        if offset >= self.offset {
            self.index += starts(&text.as_bytes()[self.offset..offset])
        } else {
            self.index -= starts(&text.as_bytes()[offset..self.offset])
        }
        self.offset = offset;
        self.index
    }
}
