//! The compiled files in the user's cache.
//!
//! A source has one slot, so a new version replaces the old. The slot is `NAME-HASH.leaf` and its
//! receipt `NAME-HASH.stamp`, which says what code compiled which versions of the source's files,
//! and what size and time the result had. The receipt is also the slot's lock: shared while the
//! file is opened, and exclusive while it is compiled.

use std::fmt::Write as _;
use std::fs::{self, DirBuilder, File, Metadata};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use stemleaf_store::raw::LockFile;

use super::Source;
use crate::{AtomicFile, Result};

/// Changes with every change to the library, and so with the format.
const COMPILER: &str = concat!(env!("CARGO_PKG_VERSION"), " ", env!("STEMLEAF_FINGERPRINT"));

/// Leaves room for the hash in a file's name.
const MAX_NAME_CHARS: usize = 40;

/// How long another process is waited for. Compiling any usual dictionary takes far less, so the
/// lock is then that of one which is stopped, or which a process has left to its forked child.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct CacheSlot {
    leaf: PathBuf,
    /// The receipt's lines about the code and the source. They are taken before compiling, so a
    /// source that changes meanwhile is compiled again.
    inputs: String,
}

/// The sole right to fill a slot.
pub struct SlotClaim<'s> {
    slot: &'s CacheSlot,
    receipt: LockFile,
}

impl CacheSlot {
    /// `merges` is for [patterns](crate::Build::merge).
    pub fn new(cache: &Path, source: &Source, merges: bool) -> Self {
        let mut identity = source.identity();
        if merges {
            identity.push("merged".into());
        }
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
        let receipt = LockFile::new(File::open(receipt_of(&self.leaf)).ok()?);
        match receipt.try_share() {
            Ok(false) => None,
            // Where files cannot be locked, the receipt alone decides.
            _ => self.open_with(receipt.file(), open),
        }
    }

    /// Waits for any other process that is compiling.
    pub fn claim(&self) -> Result<SlotClaim<'_>> {
        loop {
            let receipt = self.open_receipt();
            let receipt = receipt.map_err(|error| error.in_file(self.leaf.parent()))?;
            // Where files cannot be locked, each process compiles, and renames a whole file in.
            if receipt.wait(PATIENCE).unwrap_or(true) {
                return Ok(SlotClaim {
                    slot: self,
                    receipt,
                });
            }
            // A new receipt is a new lock.
            fs::remove_file(receipt_of(&self.leaf))?;
        }
    }

    fn open_receipt(&self) -> Result<LockFile> {
        let mut folders = DirBuilder::new();
        // A compiled file shows all of its source, which may be private.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut folders, 0o700);
        if let Some(folder) = self.leaf.parent() {
            folders.recursive(true).create(folder)?;
        }
        let mut options = File::options();
        options.read(true).write(true).create(true);
        Ok(LockFile::new(options.open(receipt_of(&self.leaf))?))
    }

    fn open_with<T>(&self, receipt: &File, open: impl Fn(&Path) -> Result<T>) -> Option<T> {
        let due = self.receipt().ok()?;
        let mut found = Vec::new();
        // One byte more shows a receipt that only starts as it should.
        receipt
            .take(due.len() as u64 + 1)
            .read_to_end(&mut found)
            .ok()?;
        if found != due.as_bytes() {
            return None;
        }
        open(&self.leaf).ok()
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

impl SlotClaim<'_> {
    /// Calls `open` on the compiled file, if the process that was waited for left one.
    pub fn open<T>(&self, open: impl Fn(&Path) -> Result<T>) -> Option<T> {
        self.slot.open_with(self.receipt.file(), open)
    }

    /// Makes `bytes` the compiled file, and calls `open` on it.
    pub fn fill<T>(self, bytes: &[u8], open: impl Fn(&Path) -> Result<T>) -> Result<T> {
        let leaf = &self.slot.leaf;
        let mut receipt = self.receipt.file();
        let mut write = || -> Result<()> {
            // The receipt is written last, so work that is cut short leaves none that fits.
            receipt.set_len(0)?;
            receipt.rewind()?;
            let mut file = AtomicFile::create(leaf)?;
            // Linux caches a file in pieces as large as the writes, and one touch of a huge piece
            // maps all of it: megabytes of resident memory for a process that asks one word.
            bytes
                .chunks(64 << 10)
                .try_for_each(|piece| file.write_all(piece))?;
            file.commit()?;
            Ok(receipt.write_all(self.slot.receipt()?.as_bytes())?)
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
