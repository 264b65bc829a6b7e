//! An open dictionary: a store, and what kind of dictionary it holds.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use stemleaf_store::raw::BlobView;
use stemleaf_store::{
    Cursor, Error, Fuzzy, FuzzyOptions, Prefixes, ReadAt, Result, Scan, Store, Table, TableInfo,
    Values,
};

use crate::kind::{COUNTS_TOTAL, Kind, PATTERN_SETTINGS};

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
    store: Store,
    kind: Kind,
    /// What it was compiled from. A user knows that name, and not that of the file in the cache.
    source: Option<PathBuf>,
    /// The tables for guessing that are made from its own forms, once a word has been guessed.
    own_endings: OnceLock<Box<Store>>,
}

impl From<Store> for Dictionary {
    fn from(store: Store) -> Self {
        let kind = Kind::of(&store);
        Self {
            store,
            kind,
            source: None,
            own_endings: OnceLock::new(),
        }
    }
}

impl Dictionary {
    /// Maps a file. Processes that map the same file share its memory.
    ///
    /// The file must not be changed in place while it is open: as with any mapping, a program
    /// that truncates it can make this one fault. stemleaf's own writers replace a file by
    /// renaming, which leaves open dictionaries on the old version. Where that cannot be relied
    /// on, use [`open_pread`](Self::open_pread).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Store::open(path).map(Self::from)
    }

    /// Opens a file that is then read by `pread`, a page at a time. See
    /// [`release_pages`](Self::release_pages) for its use of memory.
    pub fn open_pread(path: impl AsRef<Path>) -> Result<Self> {
        Store::open_pread(path).map(Self::from)
    }

    /// Opens a file's bytes, such as a `Vec<u8>` or the result of `include_bytes!`, in place.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        Store::from_bytes(bytes).map(Self::from)
    }

    /// Opens a file's bytes in any storage, as [`open_pread`](Self::open_pread) does on disk.
    pub fn from_reader(reader: impl ReadAt + 'static) -> Result<Self> {
        Store::from_reader(reader).map(Self::from)
    }

    /// Builds a dictionary in memory from keys in any order, which are taken as bytes.
    pub fn from_keys<K: AsRef<[u8]>>(keys: impl IntoIterator<Item = K>) -> Result<Self> {
        Store::from_keys(keys).map(Self::from)
    }

    /// The file's first table, which the dictionary's own query methods ask.
    #[inline]
    pub fn main_table(&self) -> Table<'_> {
        self.store.main_table()
    }

    /// The table of this name.
    pub fn table(&self, name: &str) -> Option<Table<'_>> {
        self.store.table(name)
    }

    /// All tables, the main one first.
    pub fn tables(&self) -> impl ExactSizeIterator<Item = Table<'_>> {
        self.store.tables()
    }

    /// The counts and sizes of all tables, the main one first, and of the blobs after them.
    /// Packed patterns are among the latter, and are no [`table`](Self::table).
    pub fn info(&self) -> Vec<TableInfo> {
        self.store.info()
    }

    pub(crate) fn blob(&self, name: &str) -> Option<BlobView<'_>> {
        self.store.blob(name)
    }

    /// The error for tables that make no sense together.
    pub(crate) fn damaged(&self, cause: impl Into<String>) -> Error {
        self.store.damaged(cause)
    }

    /// The error for a sound file that lacks what is asked of it.
    pub(crate) fn unfit(&self, cause: &str) -> Error {
        Error::invalid(cause).in_file(self.source.as_deref().or(self.path()))
    }

    pub(crate) fn with_source(mut self, source: Option<&Path>) -> Self {
        self.source = source.map(Path::to_owned);
        self
    }

    /// [`Table::prefixes`] of the main table.
    #[inline]
    pub fn prefixes<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Result<Prefixes<'_, 't>> {
        self.store.prefixes(text)
    }

    /// [`Table::scan`] of the main table.
    pub fn scan<'t>(&self, text: &'t str) -> Scan<'_, 't> {
        self.store.scan(text)
    }

    /// [`Table::get`] of the main table.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Result<Option<Values<'_>>> {
        self.store.get(key)
    }

    /// [`Table::complete`] of the main table.
    pub fn complete(&self, prefix: impl AsRef<[u8]>) -> Result<Cursor<'_>> {
        self.store.complete(prefix)
    }

    /// [`Table::fuzzy`] of the main table. If the file has a reversed table, the matches are the
    /// same and take far fewer pages.
    pub fn fuzzy<'q>(
        &self,
        query: &'q (impl AsRef<[u8]> + ?Sized),
        options: FuzzyOptions,
    ) -> Result<Fuzzy<'_, 'q>> {
        self.store.fuzzy(query, options)
    }

    /// The file that was opened, as it was named. A dictionary in memory has none.
    pub fn path(&self) -> Option<&Path> {
        self.store.path()
    }

    /// All the bytes of the version that is open, unless they are read a page at a time.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        self.store.as_bytes()
    }

    /// The file's length.
    pub fn byte_len(&self) -> u64 {
        self.store.byte_len()
    }

    /// The version of the format that the file is in.
    pub fn format_version(&self) -> u32 {
        self.store.format_version()
    }

    /// Reads every byte of the file, and checks that a query finds each key and its prefixes.
    pub fn verify(&self) -> Result<()> {
        self.store.verify()
    }

    /// The heap that [`release_pages`](Self::release_pages) would free.
    pub fn kept_bytes(&self) -> usize {
        self.store.kept_bytes()
    }

    /// Frees the pages that were read by `pread` or from a [`ReadAt`].
    ///
    /// Answers borrow from their page, so such a dictionary keeps each page that a point query
    /// reads. Cursors and [`verify`](Self::verify) keep only index pages. A mapped dictionary
    /// keeps nothing: the kernel manages its memory. To bound the cache, call this between
    /// queries once [`kept_bytes`](Self::kept_bytes) is over the bound.
    pub fn release_pages(&mut self) {
        self.store.release_pages()
    }

    /// What the main table holds.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// False if it holds nothing but hyphenation patterns.
    pub fn has_words(&self) -> bool {
        self.kind != Kind::Patterns
    }

    /// The dictionary itself, or an error if it [has no words](Self::has_words).
    pub(crate) fn with_words(&self) -> Result<&Self> {
        if !self.has_words() {
            let cause = "it has hyphenation patterns but no words; open another dictionary";
            return Err(self.unfit(cause));
        }
        Ok(self)
    }

    /// Whether it holds hyphenation patterns.
    pub fn has_patterns(&self) -> bool {
        self.table(PATTERN_SETTINGS).is_some()
    }

    pub(crate) fn has_counts(&self) -> bool {
        self.blob(COUNTS_TOTAL).is_some()
    }

    pub(crate) fn own_endings(&self) -> &OnceLock<Box<Store>> {
        &self.own_endings
    }

    pub(crate) fn store(&self) -> &Store {
        &self.store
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
