//! The system's advisory lock on a whole file.

use std::fs::{File, TryLockError};
use std::time::{Duration, Instant};
use std::{io, process};

use crate::cancel;
use crate::error::Result;

const FIRST_PAUSE: Duration = Duration::from_micros(200);
const LONGEST_PAUSE: Duration = Duration::from_millis(20);

/// An open file that may be locked. Dropping it ends the lock, and so does the end of the process.
///
/// A forked child shares its parent's open files, and with them their locks. Closing a file would
/// thus leave it locked for as long as any such child lives, so the lock is ended explicitly.
pub struct LockFile {
    file: File,
    /// The process that has opened it. A child must not end its parent's lock.
    owner: u32,
}

impl LockFile {
    /// Takes over `file`, which is not locked yet.
    pub fn new(file: File) -> Self {
        Self {
            file,
            owner: process::id(),
        }
    }

    /// The file, to be locked or read.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Takes the lock along with other readers, unless someone has it alone.
    pub fn try_share(&self) -> io::Result<bool> {
        is_taken(self.file.try_lock_shared())
    }

    /// Takes the lock alone, unless others keep it for longer than `patience`.
    ///
    /// It tries again and again, because a call that blocks could not be cancelled, and would fail
    /// at any signal that the process handles.
    pub fn wait(&self, patience: Duration) -> Result<bool> {
        let start = Instant::now();
        let mut pause = FIRST_PAUSE;
        while !is_taken(self.file.try_lock())? {
            if start.elapsed() > patience {
                return Ok(false);
            }
            cancel::check()?;
            std::thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
        Ok(true)
    }
}

fn is_taken(attempt: Result<(), TryLockError>) -> io::Result<bool> {
    match attempt {
        Ok(()) => Ok(true),
        Err(TryLockError::WouldBlock) => Ok(false),
        Err(TryLockError::Error(error)) if error.kind() == io::ErrorKind::Interrupted => Ok(false),
        Err(TryLockError::Error(error)) => Err(error),
    }
}

impl Drop for LockFile {
    fn drop(&mut self) {
        if process::id() == self.owner {
            let _ = self.file.unlock();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_of_the_open_file_does_not_keep_the_lock() {
        let path = tempfile::NamedTempFile::new().unwrap();
        let open = || LockFile::new(File::open(&path).unwrap());
        let first = open();
        assert!(first.wait(Duration::ZERO).unwrap());
        // This is what a fork leaves in the child.
        let _inherited = first.file().try_clone().unwrap();
        assert!(!open().wait(Duration::from_millis(1)).unwrap());
        drop(first);
        assert!(open().wait(Duration::ZERO).unwrap());
    }
}
