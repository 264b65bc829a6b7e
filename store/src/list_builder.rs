//! Building a store of one table from records in any order.

use std::fmt;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::error::{Error, ErrorKind, Result};
use crate::file::{AtomicFile, FileWriter};
use crate::fuzzy::Reverser;
use crate::store::Store;
use crate::table::{Encode, Sorter, TableEncoder, TableOptions};

/// The name of the table that a list becomes.
const MAIN: &str = "main";

/// Builds a store from keys in any order. A key's distinct values keep the order in which
/// they came, and repeats are dropped. It takes keys as bytes; for text, compose them to NFC and
/// say that they are [normalized](TableOptions::normalized).
///
/// While the keys come sorted they go straight to the file, in one pass. From the first key out
/// of order they are sorted, through temporary files beside the output if need be.
///
/// ```
/// let mut builder = stemleaf_store::ListBuilder::in_memory(stemleaf_store::TableOptions::new())?;
/// builder.push("con", "preposition")?;
/// builder.push_key("co")?;
/// let store = builder.finish()?;
/// assert_eq!(store.prefixes("consto")?.count(), 2);
/// # Ok::<(), stemleaf_store::Error>(())
/// ```
pub struct ListBuilder {
    path: Option<PathBuf>,
    options: TableOptions,
    stream: Stream,
    sorter: Option<Sorter>,
    reverser: Option<Reverser>,
    /// Whether the file is to replace `path`, or only lies beside it.
    is_kept: bool,
    /// A write failed, so records may be lost.
    failed: bool,
}

impl ListBuilder {
    /// Starts a file that replaces `path` at [`finish`](Self::finish).
    pub fn create(path: impl AsRef<Path>, options: TableOptions) -> Result<Self> {
        Self::new(Some(path.as_ref()), options)
    }

    /// As [`create`](Self::create), but nothing at `beside` changes. The file lies in its folder
    /// without a name, and lasts as long as the store that [`finish`](Self::finish) opens.
    #[doc(hidden)]
    pub fn temporary(beside: &Path, options: TableOptions) -> Result<Self> {
        Ok(Self {
            is_kept: false,
            ..Self::create(beside, options)?
        })
    }

    /// Starts a store that lives in memory, and is sorted there.
    pub fn in_memory(options: TableOptions) -> Result<Self> {
        Self::new(None, options.memory(usize::MAX))
    }

    fn new(path: Option<&Path>, options: TableOptions) -> Result<Self> {
        Ok(Self {
            path: path.map(Path::to_owned),
            options,
            stream: Stream::new(path, options)?,
            sorter: None,
            reverser: Reverser::new(options, path),
            is_kept: true,
            failed: false,
        })
    }

    /// Adds a key without a value.
    pub fn push_key(&mut self, key: impl AsRef<[u8]>) -> Result<()> {
        self.push_record(key.as_ref(), None)
    }

    /// Adds a key with a value of any size.
    pub fn push(&mut self, key: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.push_record(key.as_ref(), Some(value.as_ref()))
    }

    #[doc(hidden)]
    pub fn push_record(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        self.push_forwards(key, value)?;
        let Some(reverser) = &mut self.reverser else {
            return Ok(());
        };
        let pushed = reverser.push(key);
        self.failed |= pushed.is_err();
        pushed
    }

    fn push_forwards(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        self.options.check_key(key)?;
        if self.sorter.is_none() {
            match self.stream.push(key, value) {
                Err(error) if matches!(error.kind(), ErrorKind::Unsorted { .. }) => {}
                pushed => return pushed,
            }
        }
        let pushed = self.sorter().and_then(|sorter| sorter.push(key, value));
        self.failed |= pushed.is_err();
        pushed
    }

    /// Completes the store and opens it.
    pub fn finish(mut self) -> Result<Store> {
        if self.failed {
            return Err(Error::earlier_failure());
        }
        if let Some(sorter) = self.sorter {
            sorter.finish(&mut |key, value| self.stream.push(key, value))?;
        }
        match self.stream.finish(self.reverser)? {
            Output::File(file, path) if self.is_kept => {
                file.commit().and_then(|()| Store::open(path))
            }
            output => output.read_back(),
        }
    }

    /// The sorter, which first takes back what was written before the first key out of order.
    fn sorter(&mut self) -> Result<&mut Sorter> {
        if let Some(sorter) = self.sorter.take() {
            return Ok(self.sorter.insert(sorter));
        }
        let fresh = Stream::new(self.path.as_deref(), self.options)?;
        let written = std::mem::replace(&mut self.stream, fresh).finish(None)?;
        let written = written.read_back()?;
        let memory = self.options.memory / if self.options.fuzzy { 2 } else { 1 };
        let mut sorter = Sorter::beside(self.path.as_deref(), memory);
        let mut cursor = written.main_table().cursor();
        while let Some(entry) = cursor.step()? {
            let mut values = entry.values()?;
            sorter.push(entry.key(), values.next().as_deref())?;
            values.try_for_each(|value| sorter.push(entry.key(), Some(&value)))?;
        }
        Ok(self.sorter.insert(sorter))
    }
}

impl Store {
    /// Builds a store in memory from keys in any order, which are taken as bytes.
    pub fn from_keys<K: AsRef<[u8]>>(keys: impl IntoIterator<Item = K>) -> Result<Self> {
        let mut builder = ListBuilder::in_memory(TableOptions::new())?;
        for key in keys {
            builder.push_key(key)?;
        }
        builder.finish()
    }
}

impl fmt::Debug for ListBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListBuilder").finish_non_exhaustive()
    }
}

/// Sorted records on their way to a file, less the values that a key already has.
struct Stream {
    file: FileWriter<Output>,
    encoder: TableEncoder,
    /// The latest key's first value, if `has_value`, and its others.
    first_value: Vec<u8>,
    has_value: bool,
    other_values: HashSet<Vec<u8>>,
}

impl Stream {
    fn new(path: Option<&Path>, options: TableOptions) -> Result<Self> {
        let out = match path {
            Some(path) => Output::File(AtomicFile::create(path)?, path.to_owned()),
            None => Output::Memory(io::Cursor::default()),
        };
        let mut file = FileWriter::new(out, path.map(Path::to_owned));
        Ok(Self {
            encoder: TableEncoder::begin(&mut file, MAIN, options)?,
            file,
            first_value: Vec::new(),
            has_value: false,
            other_values: HashSet::default(),
        })
    }

    fn push(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        if self.has_value && self.encoder.last_key() == Some(key) {
            let is_new =
                value.is_some_and(|v| v != self.first_value && self.other_values.insert(v.into()));
            return self
                .encoder
                .push(&mut self.file, key, value.filter(|_| is_new));
        }
        self.encoder.push(&mut self.file, key, value)?;
        self.has_value = value.is_some();
        if let Some(value) = value {
            value.clone_into(&mut self.first_value);
            if !self.other_values.is_empty() {
                self.other_values = HashSet::default();
            }
        }
        Ok(())
    }

    fn finish(mut self, reverser: Option<Reverser>) -> Result<Output> {
        self.encoder.finish(&mut self.file)?;
        if let Some(reverser) = reverser {
            reverser.write(&mut self.file)?;
        }
        self.file.finish()
    }
}

enum Output {
    File(AtomicFile, PathBuf),
    Memory(io::Cursor<Vec<u8>>),
}

impl Output {
    /// Opens what was written, which then replaces nothing.
    fn read_back(self) -> Result<Store> {
        match self {
            Self::Memory(bytes) => Store::from_bytes(bytes.into_inner()),
            Self::File(file, _) => Store::from_reader(file.reader()?),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::File(file, _) => file.write(bytes),
            Self::Memory(memory) => memory.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Output {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match self {
            Self::File(file, _) => file.seek(to),
            Self::Memory(memory) => memory.seek(to),
        }
    }
}
