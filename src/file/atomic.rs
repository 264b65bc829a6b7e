//! A file that replaces its target all at once, or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::error::{Error, Result};

/// A temporary file beside its target, such as [`Writer::create`](crate::Writer::create) fills.
///
/// Dropped without a commit, it leaves the target as it was. On Linux it has no name until
/// then, so even a killed process leaves nothing behind.
#[derive(Debug)]
#[must_use = "nothing is written until it is committed"]
pub struct AtomicFile {
    file: AtomicWriteFile,
    path: PathBuf,
}

impl AtomicFile {
    /// Starts a file that will replace `path`, or be made there.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let create = || {
            // Through a symbolic link, the file is replaced and the link stays.
            let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            if target.metadata().is_ok_and(|target| !target.is_file()) {
                return Err(Error::invalid("not a regular file; name a file to write"));
            }
            Ok(AtomicWriteFile::options().read(true).open(target)?)
        };
        let file = create().map_err(|error| error.in_file(Some(path)))?;
        let path = path.to_owned();
        Ok(Self { file, path })
    }

    /// Syncs the file and renames it over the target.
    pub fn commit(self) -> Result<()> {
        let Self { file, path } = self;
        file.commit()
            .map_err(|error| Error::from(error).in_file(Some(&path)))
    }

    /// A second handle, for reading back what was written.
    pub(crate) fn reader(&self) -> Result<File> {
        Ok(self.file.as_file().try_clone()?)
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for AtomicFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
