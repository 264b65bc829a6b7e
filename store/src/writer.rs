//! Writing a `.leaf` file of any number of tables, each from sorted records.

use std::fmt;
use std::io::{Seek, Write};
use std::path::Path;

use crate::error::{Error, Result};
use crate::file::{AtomicFile, BLOB, BLOCK, Blob, FileWriter};
use crate::fuzzy::Reverser;
use crate::fuzzy::reversed::REVERSED;
use crate::store::Store;
use crate::table::{Encode, Sorter, TableEncoder, TableOptions};

/// Writes a store, one table after another. The first is its main table.
///
/// ```
/// use stemleaf_store::{Store, TableOptions, Writer};
///
/// let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
/// let mut stems = writer.table("stems", TableOptions::new())?;
/// stems.push("com", "verb")?;
/// stems.push("con", "preposition")?;
/// stems.finish()?;
/// let store = Store::from_bytes(writer.finish()?.into_inner())?;
/// assert_eq!(store.get("con")?.unwrap().next().unwrap(), &b"preposition"[..]);
/// # Ok::<(), stemleaf_store::Error>(())
/// ```
pub struct Writer<W: Write + Seek> {
    file: FileWriter<W>,
}

impl Writer<AtomicFile> {
    /// Starts a file that replaces `path` at [`commit`](Self::commit). Until then, and after any
    /// error, what was at `path` stays as it was.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = FileWriter::new(AtomicFile::create(path)?, Some(path.to_owned()));
        Ok(Self { file })
    }

    /// Completes the file, syncs it and renames it into place.
    pub fn commit(self) -> Result<()> {
        self.finish()?.commit()
    }
}

impl<W: Write + Seek> Writer<W> {
    /// Starts a file in `out`, which must be empty. Writes are buffered here.
    pub fn new(out: W) -> Self {
        let file = FileWriter::new(out, None);
        Self { file }
    }

    /// Starts a table. Its builder must be finished before anything else is written.
    ///
    /// The name `reversed` is kept for [fuzzy search](TableOptions::fuzzy).
    pub fn table(&mut self, name: &str, options: TableOptions) -> Result<TableBuilder<'_, W>> {
        if name == REVERSED {
            return Err(Error::invalid(format!(
                "the name \"{REVERSED}\" is kept for fuzzy search; choose another"
            )));
        }
        let options = options.fuzzy(options.fuzzy && self.file.is_empty());
        let encoder = TableEncoder::begin(&mut self.file, name, options)?;
        Ok(TableBuilder {
            reverser: Reverser::new(options, self.file.path.as_deref()),
            file: &mut self.file,
            encoder,
        })
    }

    /// A sorter for this file's records, in half the memory of `options`.
    #[doc(hidden)]
    pub fn sorter(&self, options: TableOptions) -> Sorter {
        Sorter::beside(self.file.path.as_deref(), options.memory / 2)
    }

    #[doc(hidden)]
    pub fn blob(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.blob_in_blocks(name, bytes, BLOCK)
    }

    #[doc(hidden)]
    pub fn blob_in_blocks(&mut self, name: &str, bytes: &[u8], block: usize) -> Result<()> {
        Blob::write(&mut self.file, name, bytes, block)
    }

    /// Appends all the tables and blobs of `store`, byte for byte.
    #[doc(hidden)]
    pub fn copy(&mut self, store: &Store) -> Result<()> {
        let mut tables = store.container().tables();
        tables.try_for_each(|(entry, pages)| self.file.copy_table(entry, &pages))
    }

    /// A blob whose summary has its keys, its slots and the slots in use, for `info` to show.
    #[doc(hidden)]
    pub fn automaton(&mut self, name: &str, bytes: &[u8], counts: [u64; 3]) -> Result<()> {
        // A small one is read whole anyway, and padding would be much of its file.
        let block = if bytes.len() < 16 * BLOCK { 512 } else { BLOCK };
        self.file.begin_table(name, BLOB, block)?;
        let summary = counts.map(u64::to_le_bytes);
        Blob::fill(&mut self.file, bytes, summary.as_flattened())
    }

    /// Completes the file and gives the output back. After [`create`](Writer::create), call
    /// [`commit`](Writer::commit) instead.
    pub fn finish(self) -> Result<W> {
        self.file.finish()
    }
}

impl<W: Write + Seek> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").finish_non_exhaustive()
    }
}

/// Takes the records of one table in the order of their keys' bytes, in one pass.
///
/// It holds about a page of records, and some twenty bytes for each page written. A key that is
/// out of order, too long, or at the end of a chain that fits no page is refused, and leaves the
/// builder as it was. For keys in any order, see [`ListBuilder`](crate::ListBuilder).
pub struct TableBuilder<'w, W: Write + Seek> {
    file: &'w mut FileWriter<W>,
    encoder: TableEncoder,
    reverser: Option<Reverser>,
}

impl<W: Write + Seek> TableBuilder<'_, W> {
    /// Adds a key without a value. Repeating a key changes nothing.
    pub fn push_key(&mut self, key: impl AsRef<[u8]>) -> Result<()> {
        self.push_record(key.as_ref(), None)
    }

    /// Adds a key with a value of any size. Repeating a key adds a further value.
    pub fn push(&mut self, key: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.push_record(key.as_ref(), Some(value.as_ref()))
    }

    fn push_record(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        self.encoder.push(self.file, key, value)?;
        if let Some(reverser) = &mut self.reverser {
            reverser.push(key)?;
        }
        Ok(())
    }

    /// Writes the last pages and the index.
    pub fn finish(self) -> Result<()> {
        self.encoder.finish(self.file)?;
        if let Some(reverser) = self.reverser {
            reverser.write(self.file)?;
        }
        Ok(())
    }
}

impl<W: Write + Seek> fmt::Debug for TableBuilder<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TableBuilder").finish_non_exhaustive()
    }
}
