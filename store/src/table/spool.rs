//! Bytes that are written once and then read in place, however many they are.

use std::fs::File;
use std::io::{self, BufWriter, IntoInnerError, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};
use crate::file::Source;

pub enum Spool {
    Memory(Vec<u8>),
    /// A nameless file in this folder. It is mapped, so the system pages it in and out.
    File(BufWriter<File>, PathBuf),
}

impl Spool {
    pub(super) fn in_folder(folder: &Path) -> Result<Self> {
        let file = tempfile::tempfile_in(folder).map_err(|error| blame(error.into(), folder))?;
        Ok(Self::File(BufWriter::new(file), folder.to_owned()))
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::Memory(all) => Ok(all.write_all(bytes)?),
            Self::File(file, folder) => file
                .write_all(bytes)
                .map_err(|error| blame(error.into(), folder)),
        }
    }

    pub fn finish(self) -> Result<Source> {
        match self {
            Self::Memory(all) => Ok(Source::memory(all)),
            Self::File(file, folder) => {
                let file = file.into_inner().map_err(IntoInnerError::into_error);
                let mapped = file.and_then(|file| Source::map_for_passes(&file));
                mapped.map_err(|error| blame(error.into(), &folder))
            }
        }
    }
}

/// A temporary file has no name, so the error says what it is for and in which folder it lies.
pub(super) fn blame(error: Error, folder: &Path) -> Error {
    let (ErrorKind::Io(cause), None) = (error.kind(), error.path()) else {
        return error;
    };
    let message = format!("a temporary file for sorting: {cause}");
    let absolute = std::path::absolute(folder);
    Error::from(io::Error::new(cause.kind(), message))
        .in_file(Some(absolute.as_deref().unwrap_or(folder)))
}
