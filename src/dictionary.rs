//! An open `.leaf` file.

use std::fmt;
use std::path::Path;

use crate::error::{Error, Result, Shown};
use crate::file::bytes::u64_at;
use crate::file::{BLOB, Blob, BlobView, Container, ReadAt, Source};
use crate::fuzzy::{Fuzzy, FuzzyOptions, reversed::REVERSED};
use crate::list_builder::ListBuilder;
use crate::table::{
    Cursor, Layout, OpenTable, Prefixes, Scan, Table, TableInfo, TableOptions, Values,
};

/// The table that a list becomes beside other sources.
pub(crate) const LIST_TABLE: &str = "list";
/// The table that every dictionary with hyphenation patterns has.
pub(crate) const HYPHENATION_TABLE: &str = "pattern settings";

/// The main table of a MeCab dictionary, whose values only a segmenter can read.
pub(crate) const SEGMENT_WORDS: &str = "segment words";

/// Tells dictionaries apart by their length and their directory, which has each table's counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint(u64, u32);

/// An open dictionary: one or more named [`Table`]s.
///
/// Opening reads the file's header and directory and nothing else, whatever its size. Each page
/// is checked the first time that a query touches it. A dictionary is `Send` and `Sync`, and
/// queries take no lock.
///
/// Its own queries ask the main table. For a list, that holds the keys and values as they were
/// given. For a morphology it holds stems, and for counts and MeCab's sources words, with values
/// that only an [`Analyzer`](crate::Analyzer), [`Counts`](crate::Counts) or a
/// [`Segmenter`](crate::Segmenter) can read. Those bytes, and the further tables that such a source
/// writes, may change from one release to the next.
pub struct Dictionary {
    file: Container,
    /// At least one.
    tables: Vec<OpenTable>,
    blobs: Vec<Blob>,
}

impl Dictionary {
    /// Maps a file. Processes that map the same file share its memory.
    ///
    /// The file must not be changed in place while it is open: as with any mapping, a program
    /// that truncates it can make this one fault. stemleaf's own writers replace a file by
    /// renaming, which leaves open dictionaries on the old version. Where that cannot be relied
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

    /// Builds a dictionary in memory from keys in any order, which are taken as bytes.
    pub fn from_keys<K: AsRef<[u8]>>(keys: impl IntoIterator<Item = K>) -> Result<Self> {
        let mut builder = ListBuilder::in_memory(TableOptions::new())?;
        for key in keys {
            builder.push_key(key)?;
        }
        builder.finish()
    }

    fn new(source: Source) -> Result<Self> {
        let file = Container::open(source)?;
        let damaged = |cause| Error::damaged(cause).in_file(file.source().path());
        let (mut tables, mut blobs) = (Vec::new(), Vec::new());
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

    /// The file's first table, which the dictionary's own query methods ask.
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

    /// False if it holds nothing but hyphenation patterns.
    pub fn has_words(&self) -> bool {
        // Patterns go after any other source, so theirs is the main table only if there is none.
        !(self.has_patterns() && self.main_table().name().starts_with("pattern"))
    }

    /// Whether it holds hyphenation patterns.
    pub fn has_patterns(&self) -> bool {
        self.table(HYPHENATION_TABLE).is_some()
    }

    /// The counts and sizes of all tables, the main one first, and of the blobs after them.
    /// Packed patterns are among the latter, and are no [`table`](Self::table).
    pub fn info(&self) -> Vec<TableInfo> {
        let blobs = self.file.tables().filter(|(entry, _)| entry.layout == BLOB);
        let blobs = blobs.map(|(entry, pages)| {
            let info = TableInfo::of_blob(&pages);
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

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint(self.byte_len(), self.file.directory_checksum())
    }

    pub(crate) fn container(&self) -> &Container {
        &self.file
    }

    pub(crate) fn blob(&self, name: &str) -> Option<BlobView<'_>> {
        let mut blobs = self.blobs.iter();
        blobs
            .find(|blob| blob.pages.table_name() == name)
            .map(Blob::view)
    }

    /// The error for tables that make no sense together.
    pub(crate) fn damaged(&self, cause: impl Into<String>) -> Error {
        Error::damaged(cause).in_file(self.file.source().path())
    }

    /// The error for a sound file that lacks what is asked of it.
    pub(crate) fn unfit(&self, cause: &str) -> Error {
        Error::invalid(cause).in_file(self.file.source().path())
    }

    /// [`Table::prefixes`] of the main table.
    #[inline]
    pub fn prefixes<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Result<Prefixes<'_, 't>> {
        self.main_table().prefixes(text)
    }

    /// [`Table::scan`] of the main table.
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
    pub(crate) fn reversed_table(&self) -> Option<Table<'_>> {
        let mut others = self.tables().skip(1);
        let keys = self.main_table().key_count();
        others.find(|table| table.name() == REVERSED && table.key_count() == keys)
    }

    /// The file that was opened, as it was named. A dictionary in memory has none.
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
    pub(crate) fn verify_checksums(&self, name: &str) -> Result<()> {
        let mut blobs = self.blobs.iter().filter(|b| b.pages.table_name() == name);
        blobs.try_for_each(Blob::verify)?;
        (self.table(name)).map_or(Ok(()), |table| table.verify_checksums())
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
    /// Answers borrow from their page, so such a dictionary keeps each page that a point query
    /// reads. Cursors and [`verify`](Self::verify) keep only index pages. A mapped dictionary
    /// keeps nothing: the kernel manages its memory. A trie or a blob is read whole at its first
    /// use and stays, and [`kept_bytes`](Self::kept_bytes) does not count it.
    pub fn release_pages(&mut self) {
        self.tables.iter_mut().for_each(OpenTable::release);
        self.blobs.iter_mut().for_each(Blob::release);
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dictionary")
            .field("path", &self.path())
            .field("tables", &self.tables().collect::<Vec<_>>())
            .finish()
    }
}
