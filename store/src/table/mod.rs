//! Tables, and their paged layout: sorted keys in front-coded pages, under an index.
//!
//! A query walks the [`top`] of the keys' trie, and from a leaf of it [`walk`]s the [`chunk`]s of
//! one data [`page`]. Where the top is not in use, it goes down the [`index`] to the same page and
//! picks a group of chunks there: [`search`] holds those steps. [`kernel`] is the processor's part
//! in both. A table in a trie layout turns off at the start of each query, to [`tries`].

mod batch;
#[cfg(feature = "write")]
mod build;
mod byte_set;
mod chunk;
mod cursor;
mod explain;
mod foresight;
mod index;
pub mod intersect;
mod kernel;
mod key;
mod matches;
mod page;
mod page_cursor;
mod prefixes;
mod records;
mod round;
mod scan;
mod search;
#[cfg(feature = "write")]
mod sort;
#[cfg(feature = "write")]
mod spool;
mod summary;
#[cfg(test)]
mod tests;
mod top;
mod tries;
mod values;
mod verify;
mod walk;

use std::fmt;

pub use batch::Batch;
#[cfg(feature = "write")]
pub use build::{Encode, KeyValues, Rewriter, TableEncoder, TableOptions};
pub use cursor::{Cursor, Entry};
pub use explain::{ExplainedLevel, ExplainedRecord, Explanation};
use kernel::Dispatch;
pub use kernel::kernel_name;
pub use prefixes::{Match, Prefixes};
pub use scan::Scan;
#[cfg(feature = "write")]
pub use sort::{Sink, Sorter, USUAL_MEMORY};
use summary::Summary;
pub use summary::{Layout, TableInfo};
pub use values::Values;

use crate::error::{Error, Result};
use crate::file::{self, Pages, PagesView};
use crate::trie::{NarrowArray, Trie};

/// An open table: what a [`Table`] borrows.
pub struct OpenTable {
    pages: Pages,
    summary: Summary,
    kernel: Dispatch,
    gate: top::Gate,
    /// If there is one, it reads the pages, and `pages` only names them.
    trie: Option<Box<Trie>>,
}

impl OpenTable {
    /// `None` if the entry is not that of a sound table of keys.
    pub fn new(entry: &file::DirectoryEntry, mut pages: Pages) -> Option<Self> {
        let (summary, trie) = match entry.layout {
            summary::PAGED => (Summary::decode(entry)?, None),
            _ => tries::open(entry, pages.twin(entry))?,
        };
        pages.fetch_last_together(summary.index_pages);
        let kernel = Dispatch::chosen();
        Some(Self {
            pages,
            summary,
            kernel,
            gate: top::Gate::default(),
            trie,
        })
    }

    pub fn kept_bytes(&self) -> usize {
        self.pages.kept_bytes() + self.trie.as_ref().map_or(0, |trie| trie.blob.kept_bytes())
    }

    pub fn release(&mut self) {
        self.pages.release();
        self.trie.iter_mut().for_each(|trie| trie.blob.release());
    }

    #[inline]
    pub fn table(&self) -> Table<'_> {
        let view = self.pages.view();
        Table { open: self, view }
    }
}

/// One named table of a [`Store`](crate::Store): a sorted map from keys to lists of
/// values. It is a cheap handle, to be copied freely.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    open: &'a OpenTable,
    view: PagesView<'a>,
}

impl<'a> Table<'a> {
    /// The table's name.
    pub fn name(&self) -> &'a str {
        self.open.pages.table_name()
    }

    /// The table's counts and sizes. Cost: reads no page.
    pub fn info(&self) -> TableInfo {
        let info = self.open.summary.info(&self.open.pages);
        match self.trie() {
            Some(trie) => tries::info(trie, info),
            None => info,
        }
    }

    #[inline(always)]
    pub(crate) fn trie(&self) -> Option<&'a Trie> {
        self.open.trie.as_deref()
    }

    /// The array of a packed table, once all of it is checked.
    #[inline(always)]
    fn packed(&self) -> Option<NarrowArray<'a>> {
        self.trie()?.quick(self.view.in_place)
    }

    /// Whether queries go by an array whose bytes are all at hand.
    #[inline(always)]
    fn is_warm(&self) -> bool {
        self.top().is_some() || self.packed().is_some()
    }

    /// Whether any key starts with the first byte of `text`.
    #[inline(always)]
    #[doc(hidden)]
    pub fn may_match(&self, text: &[u8]) -> bool {
        self.open.summary.may_match(text)
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn page(&self, number: u32) -> Result<&'a [u8]> {
        self.open.pages.get(&self.view, number)
    }

    #[inline(always)]
    fn malformed(&self, number: u32) -> Error {
        self.open.pages.malformed(number)
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Table").field(&self.info()).finish()
    }
}
