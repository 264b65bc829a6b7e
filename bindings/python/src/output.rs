//! Writing files.

use std::io;
use std::path::Path;

use pyo3::prelude::*;
use stemleaf::AtomicFile;

use crate::calls::detached;
use crate::error::{Result, os_error};

/// Has `write` fill a file, without the interpreter, and puts that at `path` in one step.
pub fn replace(
    py: Python<'_>,
    path: &Path,
    write: impl FnOnce(&mut AtomicFile) -> io::Result<()> + Send,
) -> Result<()> {
    detached(py, |_| {
        let mut file = AtomicFile::create(path)?;
        let named = |cause| os_error(&cause, format!("{}: {cause}", path.display()));
        write(&mut file).map_err(named)?;
        Ok(file.commit()?)
    })
}
