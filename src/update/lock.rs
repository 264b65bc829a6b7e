//! Keeps two updates of one file from losing each other's changes.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use same_file::Handle;
use stemleaf_store::raw::{LockFile, expect_regular};

use crate::{Error, Result};

/// The lock on the old file.
pub struct Lock(LockFile);

impl Lock {
    pub fn wait_for(path: &Path) -> Result<Self> {
        let wait = || loop {
            expect_regular(path)?;
            // NFS locks only a file that is open for writing; elsewhere any will do.
            let for_writing = File::options().read(true).write(true).open(path);
            let file = for_writing.or_else(|_| File::open(path))?;
            let lock = Self(LockFile::new(file));
            lock.0.wait(Duration::MAX)?;
            // The update that we waited for has put another file there, which is the one to lock.
            if lock.is_at(path)? {
                return Ok(lock);
            }
        };
        wait().map_err(|error: Error| error.in_file(Some(path)))
    }

    /// A build, or another program, replaces a file without asking for the lock.
    pub fn expect_unreplaced(&self, path: &Path) -> Result<()> {
        if self.is_at(path).unwrap_or(false) {
            return Ok(());
        }
        let message = "the file was replaced during the update, and is left so; update it again";
        Err(Error::invalid(message).in_file(Some(path)))
    }

    fn is_at(&self, path: &Path) -> Result<bool> {
        Ok(Handle::from_path(path)? == Handle::from_file(self.0.file().try_clone()?)?)
    }
}
