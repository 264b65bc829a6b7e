//! The keys and values that Python gives to `build` and `update`.
//!
//! Those run without the interpreter, and take it back for a moment whenever they need more. An
//! exception travels through the library inside an [`io::Error`], and is raised again as it was.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyList, PyString, PyTuple};
use stemleaf::Input;

use crate::error::SourceError;
use crate::list::path_of;
use crate::query::{Query, wrong_type};

const ROWS_AT_ONCE: usize = 16 << 10;
const READ_AT_ONCE: usize = 1 << 20;

pub enum Given {
    Path(PathBuf),
    /// With what messages call it.
    File(String, OpenFile),
    Rows(Rows),
}

impl Given {
    /// As [`new`](Self::new), for a format that has no keys and values.
    pub fn file(name: &'static str, argument: &Bound<'_, PyAny>) -> PyResult<Self> {
        match Self::new(name, argument, false) {
            Ok(Self::Rows(_)) => Err(wrong_type(
                &format!("a path or a file for {name}"),
                argument,
            )),
            given => given,
        }
    }

    /// One [`file`](Self::file), or a list or a tuple of them.
    pub fn files(name: &'static str, argument: &Bound<'_, PyAny>) -> PyResult<Vec<Self>> {
        if !is_sequence(argument) {
            return Ok(vec![Self::file(name, argument)?]);
        }
        argument
            .try_iter()?
            .map(|item| Self::file(name, &item?))
            .collect()
    }

    /// Takes the argument called `name`.
    pub fn new(name: &'static str, argument: &Bound<'_, PyAny>, raw: bool) -> PyResult<Self> {
        let py = argument.py();
        if let Some(path) = path_of(argument)? {
            return Ok(Self::Path(path));
        }
        if argument.is_instance_of::<PyBytes>() {
            return Err(wrong_type("a path, a file or an iterable", argument));
        }
        if argument.hasattr(intern!(py, "read"))? {
            let own_name = argument.getattr("name").and_then(|it| it.extract());
            let file = OpenFile {
                file: argument.clone().unbind(),
                ready: Cursor::default(),
                is_marked: raw,
            };
            return Ok(Self::File(own_name.unwrap_or_else(|_| name.into()), file));
        }
        let items = if is_mapping(argument)? {
            argument.call_method0(intern!(py, "items"))?.try_iter()?
        } else {
            argument.try_iter()?
        };
        Ok(Self::Rows(Rows {
            name,
            items: Some(items.unbind()),
            taken: 0,
            ready: VecDeque::new(),
            raw,
        }))
    }
}

/// As `dict` tells a mapping from pairs, except for a pandas Series whose index is numbers. No key is
/// a number, so that is a column of keys, where one from `value_counts` maps words to counts.
fn is_mapping(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    let kind_of_index = || {
        let index = object
            .getattr("dtype")
            .and_then(|_| object.getattr("index"))?;
        index.getattr("dtype")?.getattr("kind")?.extract::<char>()
    };
    let is_column = kind_of_index().is_ok_and(|kind| matches!(kind, 'i' | 'u' | 'f' | 'M'));
    Ok(!is_column && object.hasattr(intern!(object.py(), "keys"))?)
}

/// A file object, of text or of bytes.
pub struct OpenFile {
    file: Py<PyAny>,
    ready: Cursor<Vec<u8>>,
    /// Text has been decoded already, and a byte-order mark keeps that from being done again.
    is_marked: bool,
}

impl OpenFile {
    fn fill(&mut self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        let piece = (self.file.bind(py)).call_method1(intern!(py, "read"), (READ_AT_ONCE,))?;
        let Query(piece) = piece.extract()?;
        let needs_mark =
            !self.is_marked && piece.as_str().is_some_and(|it| !it.starts_with('\u{feff}'));
        let mark = if needs_mark { "\u{feff}" } else { "" };
        self.ready = Cursor::new([mark.as_bytes(), piece.as_bytes()].concat());
        self.is_marked = true;
        Ok(())
    }
}

impl Read for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            Python::attach(|py| self.fill(py)).map_err(io::Error::other)?;
        }
        self.ready.read(buffer)
    }
}

type Row = (Vec<u8>, Option<Vec<u8>>);

/// The rows of an iterable whose items are keys, or pairs of a key and its values.
pub struct Rows {
    pub name: &'static str,
    /// `None` once they have ended.
    items: Option<Py<PyIterator>>,
    taken: u64,
    ready: VecDeque<Row>,
    raw: bool,
}

impl Rows {
    fn fill(&mut self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        let Some(items) = self.items.take() else {
            return Ok(());
        };
        for item in items.bind(py) {
            self.taken += 1;
            self.push_item(&item?)?;
            if self.ready.len() >= ROWS_AT_ONCE {
                self.items = Some(items);
                break;
            }
        }
        Ok(())
    }

    fn push_item(&mut self, item: &Bound<'_, PyAny>) -> PyResult<()> {
        if !is_sequence(item) {
            return self.push(item, None);
        }
        let [key, values]: [Bound<'_, PyAny>; 2] = item.extract().map_err(|_| {
            PyValueError::new_err(
                self.placed("it is neither a key nor a pair of a key and a value"),
            )
        })?;
        if !is_sequence(&values) {
            return self.push(&key, Some(&values).filter(|value| !value.is_none()));
        }
        if values.is_empty()? {
            return self.push(&key, None);
        }
        for value in values.try_iter()? {
            self.push(&key, Some(&value?))?;
        }
        Ok(())
    }

    fn push(&mut self, key: &Bound<'_, PyAny>, value: Option<&Bound<'_, PyAny>>) -> PyResult<()> {
        let key = self.field(key, "str or bytes for a key")?;
        if !self.raw && matches!(key.last(), Some(b'\n' | b'\r')) {
            let cause =
                "the key ends with a line end; strip it, or give the file and not its lines";
            return Err(SourceError::new_err(self.placed(cause)));
        }
        let value = value.map(|value| {
            if value.hasattr(intern!(value.py(), "__index__"))? {
                Ok(value.extract::<i128>()?.to_string().into_bytes())
            } else {
                self.field(value, "str, bytes or int for a value")
            }
        });
        self.ready.push_back((key, value.transpose()?));
        Ok(())
    }

    fn field(&self, field: &Bound<'_, PyAny>, expected: &str) -> PyResult<Vec<u8>> {
        if !field.is_instance_of::<PyString>() && !field.is_instance_of::<PyBytes>() {
            let expected = format!("{expected} in item {} of {}", self.taken, self.name);
            return Err(wrong_type(&expected, field));
        }
        field.extract().map(|Query(text)| text.as_bytes().to_vec())
    }

    fn placed(&self, cause: &str) -> String {
        format!("{}, item {}: {cause}", self.name, self.taken)
    }
}

fn is_sequence(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyTuple>() || object.is_instance_of::<PyList>()
}

impl Iterator for Rows {
    type Item = stemleaf::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && let Err(raised) = Python::attach(|py| self.fill(py))
        {
            return Some(Err(io::Error::other(raised).into()));
        }
        self.ready.pop_front().map(Ok)
    }
}

impl From<Given> for Input<'_> {
    fn from(given: Given) -> Self {
        match given {
            Given::Path(path) => path.into(),
            Given::File(name, file) => Input::reader(name, file),
            Given::Rows(rows) => Input::rows(rows.name, rows),
        }
    }
}
