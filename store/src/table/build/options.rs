//! How to build a table.

use crate::error::{Error, ErrorKind, Result, Shown};
use crate::file::{MAX_PAGE_SIZE, check_page_size};
use crate::table::USUAL_MEMORY;
use crate::table::search::USUAL_PAGE_SIZE;
use crate::table::summary::{Layout, MAX_SLACK, Summary};

/// How to build a table.
#[derive(Clone, Copy, Debug)]
pub struct TableOptions {
    pub(super) page_size: usize,
    #[doc(hidden)]
    pub normalized: bool,
    #[doc(hidden)]
    pub layout: Layout,
    pub(crate) numbered: bool,
    pub(super) slack: u8,
    #[doc(hidden)]
    pub fuzzy: bool,
    #[doc(hidden)]
    pub memory: usize,
    /// For a table that answers few prefix queries or none, where a top would only take room.
    pub(crate) is_topless: bool,
}

impl Default for TableOptions {
    fn default() -> Self {
        Self {
            page_size: USUAL_PAGE_SIZE,
            normalized: false,
            layout: Layout::Paged,
            numbered: false,
            slack: 0,
            fuzzy: false,
            memory: USUAL_MEMORY,
            is_topless: false,
        }
    }
}

impl TableOptions {
    /// The paged layout with pages of 4 KiB, and keys that are plain bytes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the page size: a power of two from 512 to 65,536 bytes, or 128 or 256 for tests.
    /// A key may take a quarter of a page. The trie layouts ignore it, and take keys of 16 KiB.
    #[must_use]
    pub fn page_size(self, page_size: usize) -> Self {
        Self { page_size, ..self }
    }

    /// Records that the keys are text in Unicode's form NFC, so that tools know to normalise
    /// their queries. The table itself always compares bytes, and composes nothing.
    #[must_use]
    pub fn normalized(self, normalized: bool) -> Self {
        Self { normalized, ..self }
    }

    /// Sets the layout. A trie is built in memory, and written when its table is finished.
    #[must_use]
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Gives the keys [ordinals](crate::Table::ordinal), which takes a trie layout. There, a
    /// table with values has them in any case.
    #[must_use]
    pub fn numbered(self, numbered: bool) -> Self {
        Self { numbered, ..self }
    }

    /// Leaves up to 50 percent of each page empty. An update of such a table
    /// encodes only the pages that it touches, and copies the others. The trie layouts ignore it.
    #[must_use]
    pub fn slack(self, percent: u8) -> Self {
        Self {
            slack: percent,
            ..self
        }
    }

    /// Follows a file's main table with the table `reversed`, with which
    /// [`Store::fuzzy`](crate::Store::fuzzy) reads far fewer pages. Other tables ignore it,
    /// and so does one with a key of broken UTF-8 that cannot be spelled backwards.
    #[must_use]
    pub fn fuzzy(self, fuzzy: bool) -> Self {
        Self { fuzzy, ..self }
    }

    /// Sets the bytes for sorting, 256 MiB by default. More goes through temporary files, beside
    /// the output if that has a path.
    #[must_use]
    pub fn memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }

    #[must_use]
    #[doc(hidden)]
    pub fn topless(self, is_topless: bool) -> Self {
        Self { is_topless, ..self }
    }

    /// For callers that check keys before they start the table.
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        match self.layout {
            Layout::Paged => check_page_size(self.page_size),
            _ => Ok(()),
        }
    }

    pub(super) fn empty_summary(&self) -> Result<Summary> {
        let slack = self.slack;
        if slack > MAX_SLACK {
            let message = format!("the slack is {slack} percent; use at most {MAX_SLACK}");
            return Err(Error::invalid(message));
        }
        Ok(Summary {
            slack,
            is_topless: self.is_topless,
            ..Summary::new(self.normalized)
        })
    }

    /// Refuses a key that is too long for these pages.
    #[inline]
    #[doc(hidden)]
    pub fn check_key(&self, key: &[u8]) -> Result<()> {
        let limit = match self.layout {
            Layout::Paged => self.page_size / 4,
            _ => MAX_PAGE_SIZE / 4,
        };
        if key.len() <= limit {
            return Ok(());
        }
        let needed = (4 * key.len()).next_power_of_two();
        Err(ErrorKind::KeyTooLong {
            // One byte more than is shown, so that the message ends in an ellipsis.
            start: key[..key.len().min(Shown::LIMIT + 1)].to_vec(),
            length: key.len(),
            limit,
            page_size_needed: (needed <= MAX_PAGE_SIZE).then_some(needed),
        }
        .into())
    }
}
