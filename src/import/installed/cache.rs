//! The compiled files in the user's cache.
//!
//! A source has one slot, so a new version replaces the old. The slot is `NAME-HASH.leaf` and its
//! receipt `NAME-HASH.stamp`, which says what code compiled which versions of the source's files,
//! and what size and time the result had. The receipt is also the slot's lock: shared while the
//! file is opened, and exclusive while it is compiled.

use std::fmt::Write as _;
use std::fs::{self, File, Metadata, TryLockError};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::Source;
use crate::file::AtomicFile;
use crate::{Error, Result};

/// Changes with every change to the library, and so with the format.
const COMPILER: &str = concat!(env!("CARGO_PKG_VERSION"), " ", env!("STEMLEAF_FINGERPRINT"));

/// Leaves room for the hash in a file's name.
const MAX_NAME_CHARS: usize = 40;

pub struct Slot {
    leaf: PathBuf,
    /// The receipt's lines about the code and the source. They are taken before compiling, so a
    /// source that changes meanwhile is compiled again.
    inputs: String,
}

/// The sole right to fill a slot.
pub struct Claim<'s> {
    slot: &'s Slot,
    receipt: File,
}

impl Slot {
    pub fn new(cache: &Path, source: &Source) -> Self {
        let identity = source.identity();
        let name = identity[0]
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy();
        let name: String = name.chars().take(MAX_NAME_CHARS).collect();
        let mut inputs = format!("stemleaf {COMPILER}\n{identity:?}\n");
        for file in source.files() {
            let _ = writeln!(inputs, "{:?}", file.metadata().ok().map(source_version));
        }
        // Sources whose hashes collide only take turns: the receipt tells them apart.
        let hash = crc32c::crc32c(format!("{identity:?}").as_bytes());
        let leaf = cache.join(format!("{name}-{hash:08x}.leaf"));
        Self { leaf, inputs }
    }

    /// Calls `open` on the compiled file, if it is up to date and nobody is compiling it.
    pub fn try_open<T>(&self, open: impl Fn(&Path) -> Result<T>) -> Option<T> {
        let receipt = File::open(receipt_of(&self.leaf)).ok()?;
        match receipt.try_lock_shared() {
            Err(TryLockError::WouldBlock) => None,
            _ => self.open_with(&receipt, open),
        }
    }

    /// Waits for any other process that is compiling.
    pub fn claim(&self) -> Result<Claim<'_>> {
        let folder = self.leaf.parent();
        let receipt = folder.map_or(Ok(()), fs::create_dir_all).and_then(|()| {
            let mut options = File::options();
            (options.read(true).write(true).create(true)).open(receipt_of(&self.leaf))
        });
        let receipt = receipt.map_err(|error| Error::from(error).in_file(folder))?;
        // Where files cannot be locked, each process compiles, and renames a whole file in.
        let _ = receipt.lock();
        Ok(Claim {
            slot: self,
            receipt,
        })
    }

    fn open_with<T>(&self, receipt: &File, open: impl Fn(&Path) -> Result<T>) -> Option<T> {
        let (due, mut found) = (self.receipt().ok()?, Vec::new());
        receipt
            .take(due.len() as u64 + 1)
            .read_to_end(&mut found)
            .ok()?;
        (found == due.as_bytes()).then(|| open(&self.leaf).ok())?
    }

    /// What the receipt says if the file that is there now was compiled from today's source.
    fn receipt(&self) -> Result<String> {
        let leaf = self.leaf.metadata()?;
        Ok(format!(
            "{}{:?}\n",
            self.inputs,
            (leaf.len(), leaf.modified().ok())
        ))
    }
}

impl Claim<'_> {
    /// Calls `open` on the compiled file, if the process that was waited for left one.
    pub fn open<T>(&self, open: impl Fn(&Path) -> Result<T>) -> Option<T> {
        self.slot.open_with(&self.receipt, open)
    }

    /// Makes `bytes` the compiled file, and calls `open` on it.
    pub fn fill<T>(mut self, bytes: &[u8], open: impl Fn(&Path) -> Result<T>) -> Result<T> {
        let leaf = &self.slot.leaf;
        let mut write = || -> Result<()> {
            self.receipt.set_len(0)?;
            self.receipt.rewind()?;
            let mut file = AtomicFile::create(leaf)?;
            // Linux caches a file in pieces as large as the writes, and one touch of a huge piece
            // maps all of it: megabytes of resident memory for a process that asks one word.
            bytes
                .chunks(64 << 10)
                .try_for_each(|piece| file.write_all(piece))?;
            file.commit()?;
            Ok(self.receipt.write_all(self.slot.receipt()?.as_bytes())?)
        };
        write().map_err(|error| error.in_file(Some(leaf)))?;
        open(leaf)
    }
}

/// Removes a compiled file. One without a receipt is the user's own, and stays.
pub fn discard(leaf: &Path) -> bool {
    receipt_of(leaf).is_file() && fs::remove_file(leaf).is_ok()
}

fn receipt_of(leaf: &Path) -> PathBuf {
    leaf.with_extension("stamp")
}

/// Package managers and `cp -p` set a file's modification time, but cannot set its change time.
fn source_version(file: Metadata) -> impl std::fmt::Debug {
    #[cfg(unix)]
    let changed = {
        use std::os::unix::fs::MetadataExt;
        (file.ctime(), file.ctime_nsec())
    };
    #[cfg(not(unix))]
    let changed = file.created().ok();
    (file.len(), file.modified().ok(), changed)
}
