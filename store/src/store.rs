//! An open `.leaf` file.

use std::fmt;
use std::path::Path;

use crate::error::{Error, Result, Shown};
use crate::file::bytes::u64_at;
use crate::file::{BLOB, Blob, BlobView, Container, ReadAt, Source};
use crate::fuzzy::reversed::REVERSED;
use crate::fuzzy::{Fuzzy, FuzzyOptions};
use crate::table::{Cursor, Layout, OpenTable, Prefixes, Scan, Table, TableInfo, Values};

/// Tells stores apart by their length and their directory, which has each table's counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint(u64, u32);

/// An open store: one or more named [`Table`]s.
///
/// Opening reads the file's header and directory and nothing else, whatever its size. Each page
/// is checked the first time that a query touches it. A store is `Send` and `Sync`, and
/// queries take no lock.
///
/// Its own queries ask the main table, which is the first.
pub struct Store {
    file: Container,
    /// At least one.
    tables: Vec<OpenTable>,
    blobs: Vec<Blob>,
}

impl Store {
    /// Maps a file. Processes that map the same file share its memory.
    ///
    /// The file must not be changed in place while it is open: as with any mapping, a program
    /// that truncates it can make this one fault. This crate's writers replace a file by
    /// renaming, which leaves open stores on the old version. Where that cannot be relied
    /// on, use [`open_pread`](Self::open_pread).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::new(Source::map(path.as_ref())?)
    }

    /// Opens a file that is then read by `pread`, a page at a time. See
    /// [`release_pages`](Self::release_pages) for its use of memory.
    pub fn open_pread(path: impl AsRef<Path>) -> Result<Self> {
        Self::new(Source::pread(path.as_ref())?)
    }

    /// Opens a file's bytes, such as a `Vec<u8>` or the result of `include_bytes!`, in place.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        Self::new(Source::memory(bytes))
    }

    /// Opens a file's bytes in any storage, as [`open_pread`](Self::open_pread) does on disk.
    pub fn from_reader(reader: impl ReadAt + 'static) -> Result<Self> {
        Self::new(Source::reader(reader)?)
    }

    fn new(source: Source) -> Result<Self> {
        let file = Container::open(source)?;
        let damaged = |cause| Error::damaged(cause).in_file(file.source().path());
        let mut tables = Vec::new();
        let mut blobs = Vec::new();
        for (entry, pages) in file.tables() {
            let opened = match entry.layout {
                BLOB => Blob::new(entry, pages).map(|blob| blobs.push(blob)),
                _ => OpenTable::new(entry, pages).map(|table| tables.push(table)),
            };
            let name = Shown(entry.name.as_bytes());
            opened.ok_or_else(|| damaged(format!("the entry of table {name} is malformed")))?;
        }
        if tables.is_empty() {
            return Err(damaged("it has no table of keys".into()));
        }
        Ok(Self {
            file,
            tables,
            blobs,
        })
    }

    /// The file's first table, which the store's own query methods ask.
    #[inline]
    pub fn main_table(&self) -> Table<'_> {
        self.tables[0].table()
    }

    /// The table of this name.
    pub fn table(&self, name: &str) -> Option<Table<'_>> {
        self.tables().find(|table| table.name() == name)
    }

    /// All tables, the main one first.
    pub fn tables(&self) -> impl ExactSizeIterator<Item = Table<'_>> {
        self.tables.iter().map(OpenTable::table)
    }

    /// The counts and sizes of all tables, the main one first, and of the blobs after them.
    /// A blob is an application's own bytes, and is no [`table`](Self::table).
    pub fn info(&self) -> Vec<TableInfo> {
        let blobs = self.file.tables().filter(|(entry, _)| entry.layout == BLOB);
        let blobs = blobs.map(|(entry, pages)| {
            let info = TableInfo::of_blob(&pages);
            // A blob that holds an automaton has its counts after its length.
            match [8, 16, 24].map(|at| u64_at(&entry.summary, at)) {
                [Some(keys), Some(slots), Some(used_slots)] => TableInfo {
                    layout: Layout::Packed,
                    keys,
                    slots,
                    used_slots,
                    ..info
                },
                _ => info,
            }
        });
        self.tables()
            .map(|table| table.info())
            .chain(blobs)
            .collect()
    }

    #[doc(hidden)]
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint(self.byte_len(), self.file.directory_checksum())
    }

    #[doc(hidden)]
    pub fn container(&self) -> &Container {
        &self.file
    }

    #[doc(hidden)]
    pub fn blob(&self, name: &str) -> Option<BlobView<'_>> {
        let mut blobs = self.blobs.iter();
        blobs
            .find(|blob| blob.pages.table_name() == name)
            .map(Blob::view)
    }

    /// The error for tables that make no sense together.
    #[doc(hidden)]
    pub fn damaged(&self, cause: impl Into<String>) -> Error {
        Error::damaged(cause).in_file(self.file.source().path())
    }

    /// [`Table::prefixes`] of the main table.
    #[inline]
    pub fn prefixes<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Result<Prefixes<'_, 't>> {
        self.main_table().prefixes(text)
    }

    /// [`Table::scan`] of the main table.
    #[inline]
    pub fn scan<'t>(&self, text: &'t str) -> Scan<'_, 't> {
        self.main_table().scan(text)
    }

    /// [`Table::get`] of the main table.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Result<Option<Values<'_>>> {
        self.main_table().get(key)
    }

    /// [`Table::complete`] of the main table.
    pub fn complete(&self, prefix: impl AsRef<[u8]>) -> Result<Cursor<'_>> {
        self.main_table().complete(prefix)
    }

    /// [`Table::fuzzy`] of the main table. If the file has a reversed table, the matches are the
    /// same and take far fewer pages.
    pub fn fuzzy<'q>(
        &self,
        query: &'q (impl AsRef<[u8]> + ?Sized),
        options: FuzzyOptions,
    ) -> Result<Fuzzy<'_, 'q>> {
        Fuzzy::new(
            self.main_table(),
            self.reversed_table(),
            query.as_ref(),
            options,
        )
    }

    /// The main table's keys spelled backwards, if the file has all of them.
    #[doc(hidden)]
    pub fn reversed_table(&self) -> Option<Table<'_>> {
        let mut others = self.tables().skip(1);
        let keys = self.main_table().key_count();
        others.find(|table| table.name() == REVERSED && table.key_count() == keys)
    }

    /// The file that was opened, as it was named. A store in memory has none.
    pub fn path(&self) -> Option<&Path> {
        self.file.source().path()
    }

    /// All the bytes of the version that is open, unless they are read a page at a time.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        Some(self.file.source().in_place()).filter(|bytes| !bytes.is_empty())
    }

    /// The file's length.
    pub fn byte_len(&self) -> u64 {
        self.file.source().len()
    }

    /// The version of the format that the file is in.
    pub fn format_version(&self) -> u32 {
        self.file.version()
    }

    /// Reads every byte of the file, and checks that a query finds each key and its prefixes.
    pub fn verify(&self) -> Result<()> {
        let verify = || {
            self.file.verify_padding()?;
            self.blobs.iter().try_for_each(Blob::verify)?;
            self.tables().try_for_each(|table| table.verify())
        };
        verify().map_err(|error: Error| error.in_file(self.path()))
    }

    /// Reads every byte of the table or the blob of this name.
    #[doc(hidden)]
    pub fn verify_checksums(&self, name: &str) -> Result<()> {
        let mut blobs = self.blobs.iter().filter(|b| b.pages.table_name() == name);
        blobs.try_for_each(Blob::verify)?;
        if let Some(table) = self.table(name) {
            table.verify_checksums()?;
        }
        Ok(())
    }

    /// The heap that [`release_pages`](Self::release_pages) would free.
    pub fn kept_bytes(&self) -> usize {
        self.tables
            .iter()
            .map(OpenTable::kept_bytes)
            .chain(self.blobs.iter().map(Blob::kept_bytes))
            .sum()
    }

    /// Frees the pages that were read by `pread` or from a [`ReadAt`].
    ///
    /// Answers borrow from their page, so such a store keeps each page that a point query
    /// reads. Cursors and [`verify`](Self::verify) keep only index pages. A mapped store
    /// keeps nothing: the kernel manages its memory. To bound the cache, call this between
    /// queries once [`kept_bytes`](Self::kept_bytes) is over the bound.
    pub fn release_pages(&mut self) {
        self.tables.iter_mut().for_each(OpenTable::release);
        self.blobs.iter_mut().for_each(Blob::release);
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("path", &self.path())
            .field("tables", &self.tables().collect::<Vec<_>>())
            .finish()
    }
}
