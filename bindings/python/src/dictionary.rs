//! The class `Dictionary`: opening, pickling and printing it. Its queries are in [`crate::jobs`].

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyTuple};

use crate::calls::detached;
use crate::error::Result;
use crate::file_object::{FileObject, Reader};
use crate::list::{List, path_of};
use crate::origin::Origin;
use crate::query::wrong_type;
use crate::store::{Options, Store};
use crate::worker::Pool;

/// An open dictionary, as `open` and `build` return it. Any number of threads may share it.
///
/// `in`, `len`, `[]` and iteration are about its keys, which in a morphology are the stems. To ask
/// whether something is a word of the language, use `check`.
#[pyclass(module = "stemleaf", frozen, generic, weakref, mapping)]
pub struct Dictionary {
    pub pool: Pool,
}

impl Dictionary {
    /// Has `open` open the library's dictionary, without the interpreter.
    pub fn new(
        py: Python<'_>,
        options: Options,
        open: impl FnOnce(&mut Vec<String>) -> Result<(stemleaf::Dictionary, Option<Origin>)> + Send,
    ) -> Result<Self> {
        detached(py, |warnings| {
            let (dictionary, origin) = open(warnings)?;
            let pool = Pool::new(Store::new(dictionary, origin, options, warnings)?);
            Ok(Self { pool })
        })
    }

    fn of_file_object(
        object: &Bound<'_, PyAny>,
        cache_bytes: Option<usize>,
        options: Options,
    ) -> Result<Self> {
        let reader = Reader::new(FileObject::new(object, cache_bytes)?);
        detached(object.py(), |warnings| {
            let pool = Pool::new(Store::of_file_object(reader, options, warnings)?);
            Ok(Self { pool })
        })
    }
}

/// Opens a `.leaf` file, a bundled or installed name such as `es`, `ru_RU` or `ipadic`, or a source
/// such as a Hunspell `.dic`. A source is compiled into the user's cache at its first use.
///
/// It also takes a `.leaf` file as a seekable binary file object, such as one of `fsspec`, which
/// must stay open. Only the pages that the answers need are read, and about `cache_bytes` of them
/// are kept, by default 64 MiB.
///
/// `table` names another table than the first. With `raw`, keys and values are `bytes` and queries
/// are not composed, as in any table that was built raw.
///
/// The other arguments are each a path or an iterable of lines. `personal` has further words for
/// `check` and `suggest`, and `user` for `segment`; that may be compiled for MeCab.
/// `exceptions` has words such as `ta-ble`, whose
/// breaks override the patterns. `encoding` is that of any such file that is not UTF-8.
///
/// With `merge`, every one of libhyphen's patterns that matches applies, as in pyphen.
#[pyfunction]
#[pyo3(signature = (
    name, /, *, table=None, raw=false, personal=None, user=None, exceptions=None, encoding=None,
    merge=false, cache_bytes=None
))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn open(
    py: Python<'_>,
    name: &Bound<'_, PyAny>,
    table: Option<String>,
    raw: bool,
    personal: Option<&Bound<'_, PyAny>>,
    user: Option<&Bound<'_, PyAny>>,
    exceptions: Option<&Bound<'_, PyAny>>,
    encoding: Option<String>,
    merge: bool,
    cache_bytes: Option<usize>,
) -> Result<Dictionary> {
    let list = |name, given: Option<_>| given.map(|it| List::read(name, it)).transpose();
    let options = Options {
        table,
        raw,
        personal: list("personal", personal)?,
        user: list("user", user)?,
        exceptions: list("exceptions", exceptions)?,
        encoding,
    };
    if FileObject::is_one(name)? {
        return Dictionary::of_file_object(name, cache_bytes, options);
    }
    let name = path_of(name)?.ok_or_else(|| wrong_type("str, a path or a binary file", name))?;
    Dictionary::new(py, options, |warnings| {
        let (dictionary, origin) = Origin::open(&name, merge, warnings)?;
        Ok((dictionary, Some(origin)))
    })
}

/// What stands for the file in a pickle.
#[derive(FromPyObject)]
pub enum Pickled {
    Whole(PyBackedBytes),
    Named(Origin),
    /// A copy that was saved for this purpose, as for Spark's executors.
    Copy(PathBuf),
}

/// Unpickles a dictionary.
#[pyfunction(name = "_restore")]
pub fn restore(py: Python<'_>, file: Pickled, options: Options) -> Result<Dictionary> {
    Dictionary::new(py, options, |warnings| match file {
        Pickled::Whole(bytes) => Ok((stemleaf::Dictionary::from_bytes(bytes)?, None)),
        Pickled::Named(origin) => Ok((origin.reopen(warnings)?, Some(origin))),
        Pickled::Copy(path) => Ok((stemleaf::Dictionary::open(path)?, None)),
    })
}

/// Unpickles a dictionary whose file object could be pickled.
#[pyfunction(name = "_restore_file_object")]
pub fn restore_file_object(
    object: &Bound<'_, PyAny>,
    cache_bytes: usize,
    options: Options,
) -> Result<Dictionary> {
    Dictionary::of_file_object(object, Some(cache_bytes), options)
}

#[pymethods]
impl Dictionary {
    /// The compiled file, or `None` for a dictionary in memory or of a file object.
    #[getter]
    fn path(&self) -> Option<PathBuf> {
        self.pool.store.path.clone()
    }

    /// What `_restore` takes after the file.
    fn _options(&self) -> Options {
        self.pool.store.options.clone()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let store = &self.pool.store;
        let native = py.import("stemleaf._native")?;
        if let Some(Reader { file, .. }) = &store.reader {
            let arguments = (&file.object, file.budget, self._options());
            return (native.getattr("_restore_file_object")?, arguments).into_pyobject(py);
        }
        let file = match &store.origin {
            Some(origin) => origin.clone().into_pyobject(py)?.into_any(),
            None => PyBytes::new(py, store.dictionary.as_bytes().unwrap_or_default()).into_any(),
        };
        let restore = native.getattr("_restore")?;
        (restore, (file, self._options())).into_pyobject(py)
    }

    // It never changes, so a copy need not open the file again.
    fn __copy__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<'py, PyAny>) -> Bound<'py, Self> {
        this
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let store = &self.pool.store;
        let mut shown = match (&store.origin, &store.reader) {
            (Some(origin), _) => {
                let name = origin.name.as_os_str().into_pyobject(py)?;
                name.repr()?.to_string()
            }
            (_, Some(reader)) => reader.file.object.bind(py).repr()?.to_string(),
            _ => "in memory".into(),
        };
        if let Some(table) = &store.options.table {
            shown += &format!(", table {}", table.into_pyobject(py)?.repr()?);
        }
        let keys = store.keys;
        let plural = if store.keys == 1 { "" } else { "s" };
        Ok(format!("<stemleaf.Dictionary {shown}: {keys} key{plural}>"))
    }
}
