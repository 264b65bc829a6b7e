//! A dictionary's bytes from any seekable binary file object, such as those of `fsspec`.

use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::sync::MutexExt;
use stemleaf::ReadAt;
use stemleaf_store::raw::{BlockCache, Wanted};

use crate::error::Result;

/// `io.SEEK_END`
const FROM_END: u8 = 2;

/// What all who read one file object share.
pub struct FileObject {
    pub object: Py<PyAny>,
    pub budget: usize,
    cache: BlockCache,
    /// The object has one position, so each seek and its read take a turn.
    turn: Mutex<()>,
}

impl FileObject {
    pub fn is_one(object: &Bound<'_, PyAny>) -> PyResult<bool> {
        let py = object.py();
        Ok(object.hasattr(intern!(py, "read"))? && object.hasattr(intern!(py, "seek"))?)
    }

    pub fn new(object: &Bound<'_, PyAny>, budget: Option<usize>) -> PyResult<Arc<Self>> {
        let py = object.py();
        let budget = budget.unwrap_or(BlockCache::USUAL_BUDGET);
        // Some objects, such as `mmap`'s, return nothing from `seek`.
        object.call_method1(intern!(py, "seek"), (0, FROM_END))?;
        let len = object.call_method0(intern!(py, "tell"))?.extract()?;
        if object
            .call_method1(intern!(py, "read"), (0,))?
            .extract::<PyBackedBytes>()
            .is_err()
        {
            let message = "the file does not give bytes; open it in binary mode, with \"rb\"";
            return Err(PyTypeError::new_err(message));
        }
        Ok(Arc::new(Self {
            object: object.clone().unbind(),
            budget,
            cache: BlockCache::new(len, budget),
            turn: Mutex::default(),
        }))
    }

    /// Brings what is `wanted` into the cache, and fills `buffer`. False if the file ends before.
    fn fetch(
        &self,
        py: Python<'_>,
        mut wanted: Wanted,
        buffer: &mut [u8],
        offset: u64,
    ) -> PyResult<bool> {
        let turn = self.turn.lock_py_attached(py);
        let _turn = turn.unwrap_or_else(PoisonError::into_inner);
        // Only the thread whose turn it is drops blocks, so from now on these stay.
        self.cache.want(offset, buffer.len() as u64, &mut wanted);
        for range in self.cache.plan(wanted) {
            let bytes = self.read(py, range.clone())?;
            self.cache.insert(range.start, &bytes);
        }
        let is_there = self.cache.read(buffer, offset);
        self.cache.trim();
        Ok(is_there)
    }

    /// It gives less only at the file's end.
    fn read(&self, py: Python<'_>, range: Range<u64>) -> PyResult<Vec<u8>> {
        let object = self.object.bind(py);
        let len = (range.end - range.start) as usize;
        object.call_method1(intern!(py, "seek"), (range.start,))?;
        let mut bytes = Vec::with_capacity(len);
        // A raw stream may give less than it is asked for.
        while bytes.len() < len {
            let piece = object.call_method1(intern!(py, "read"), (len - bytes.len(),))?;
            let piece: PyBackedBytes = piece.extract()?;
            if piece.is_empty() {
                break;
            }
            bytes.extend_from_slice(&piece);
        }
        Ok(bytes)
    }
}

/// One thread's way to a [`FileObject`].
#[derive(Clone)]
pub struct Reader {
    pub file: Arc<FileObject>,
    call: Arc<Mutex<Call>>,
}

#[derive(Default)]
struct Call {
    /// What the library has hinted at. It is fetched with the next block that is missed.
    wanted: Wanted,
    /// What the file object has raised. After that it is left alone until the call ends.
    raised: Option<PyErr>,
}

impl Reader {
    pub fn new(file: Arc<FileObject>) -> Self {
        let call = Arc::default();
        Self { file, call }
    }

    /// The `outcome` of a call, unless the file object has raised. A search may go on past a failed
    /// read, or try it again, and must neither swallow Ctrl-C nor blame the file.
    pub fn end_call<T>(&self, outcome: Result<T>) -> Result<T> {
        let Call { raised, .. } = std::mem::take(&mut *self.call());
        raised.map_or(outcome, |raised| Err(raised.into()))
    }

    /// A dictionary over this reader should be dropped once it keeps more.
    pub fn max_kept_bytes(&self) -> usize {
        self.file.cache.max_kept_bytes()
    }

    fn call(&self) -> MutexGuard<'_, Call> {
        self.call.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ReadAt for Reader {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.file.cache.file_len())
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        if self.file.cache.read(buffer, offset) {
            return Ok(());
        }
        if self.call().raised.is_none() {
            let wanted = std::mem::take(&mut self.call().wanted);
            match Python::attach(|py| self.file.fetch(py, wanted, buffer, offset)) {
                Ok(true) => return Ok(()),
                Ok(false) => return Err(io::ErrorKind::UnexpectedEof.into()),
                Err(raised) => self.call().raised = Some(raised),
            }
        }
        Err(io::Error::other("the file object has raised an exception"))
    }

    fn will_read(&self, offset: u64, len: u64) {
        self.file.cache.want(offset, len, &mut self.call().wanted);
    }
}
