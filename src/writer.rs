//! Writing a user's own tables, under names that no application would take for its own.

use std::fmt;
use std::io::{Seek, Write};
use std::path::Path;

use stemleaf_store::raw::{REVERSED, Shown};

use crate::{AtomicFile, Error, Result, TableBuilder, TableOptions};

/// The tables without a space in their names that a reader would take for ours in any file.
const RESERVED: [&str; 4] = [REVERSED, "faults", "hints", "replacements"];

/// Writes a dictionary, one table after another. The first is its main table.
///
/// ```
/// use stemleaf::{Dictionary, TableOptions, Writer};
///
/// let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
/// let mut stems = writer.table("stems", TableOptions::new())?;
/// stems.push("com", "verb")?;
/// stems.push("con", "preposition")?;
/// stems.finish()?;
/// let dict = Dictionary::from_bytes(writer.finish()?.into_inner())?;
/// assert_eq!(dict.get("con")?.unwrap().next().unwrap(), &b"preposition"[..]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Writer<W: Write + Seek>(stemleaf_store::Writer<W>);

impl Writer<AtomicFile> {
    /// Starts a file that replaces `path` at [`commit`](Self::commit). Until then, and after any
    /// error, what was at `path` stays as it was.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        stemleaf_store::Writer::create(path).map(Self)
    }

    /// Completes the file, syncs it and renames it into place.
    pub fn commit(self) -> Result<()> {
        self.0.commit()
    }
}

impl<W: Write + Seek> Writer<W> {
    /// Starts a file in `out`, which must be empty. Writes are buffered here.
    pub fn new(out: W) -> Self {
        Self(stemleaf_store::Writer::new(out))
    }

    /// Starts a table. Its builder must be finished before anything else is written.
    ///
    /// Names with a space, and `reversed`, `faults`, `hints` and `replacements`, are kept for
    /// stemleaf's own tables.
    pub fn table(&mut self, name: &str, options: TableOptions) -> Result<TableBuilder<'_, W>> {
        if name.contains(' ') || RESERVED.contains(&name) {
            return Err(Error::invalid(format!(
                "the name {} is kept for stemleaf's own tables; choose another, without a space",
                Shown(name.as_bytes())
            )));
        }
        self.0.table(name, options)
    }

    /// Completes the file and gives the output back. After [`create`](Writer::create), call
    /// [`commit`](Writer::commit) instead.
    pub fn finish(self) -> Result<W> {
        self.0.finish()
    }
}

impl<W: Write + Seek> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
