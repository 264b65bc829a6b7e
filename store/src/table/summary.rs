//! What the file's directory says of a paged table.
//!
//! ```text
//! keys: u64 | values: u64 | duplicated: u64 | data pages: u32 | index pages: u32
//! bottom index pages: u32 | index levels: u8 | flags: u8 | first bytes: 256 bits
//! slack in percent: u8 | the shape of the top
//! ```
//!
//! The shape is left out if there is no top, and then the slack too if it is 0.

use std::fmt;
use std::ops::Range;

use super::byte_set::ByteSet;
use super::top::TopShape;
use crate::file::bytes::Fields;
use crate::file::{DirectoryEntry, Pages};

/// The directory's code for the paged layout.
pub const PAGED: u8 = 1;

const NORMALIZED: u8 = 1;
const TOPLESS: u8 = 2;

pub const MAX_SLACK: u8 = 50;

/// Every index page has two children or more, and pages are numbered in 32 bits.
const MAX_LEVELS: u8 = 32;

/// How a table's keys are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Front-coded pages under an index: one page answers a query.
    Paged,
    /// Liang's packed trie: one array access for each byte of a query. The fastest once it is in
    /// memory.
    Packed,
    /// Ristov and Laporte's LZ-compressed trie, which is searched as it is. The smallest.
    Compact,
    /// Bytes without keys, which an application reads in place: a grammar, for one.
    Blob,
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Paged => "paged",
            Self::Packed => "packed",
            Self::Compact => "compact",
            Self::Blob => "blob",
        })
    }
}

/// A table's counts and sizes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableInfo {
    /// The table's name.
    pub name: String,
    /// How it is stored.
    pub layout: Layout,
    /// Distinct keys.
    pub keys: u64,
    /// Values, over all keys.
    pub values: u64,
    /// Data pages; all pages, unless the layout is the paged one.
    pub pages: u64,
    /// Bytes in a page.
    pub page_size: usize,
    /// Copies of keys in block prefixes.
    pub duplicated: u64,
    /// Pages of the index, over all its levels.
    pub index_pages: u64,
    /// Levels of the index; 0 if the table is a single page.
    pub index_levels: u32,
    /// Pages of values too large to sit beside their keys.
    pub spill_pages: u64,
    /// Pages of the top: the array that takes a query on a warm table past the index.
    pub top_pages: u64,
    /// Whether the keys are text in Unicode's form NFC, which queries should then have too.
    pub normalized: bool,
    /// Whether the keys have [ordinals](crate::Table::ordinal).
    pub numbered: bool,
    /// Slots in the array of the packed layout; 0 in any other.
    pub slots: u64,
    /// Those of the slots that hold a transition.
    pub used_slots: u64,
    /// The percentage of each page that its build left empty for updates.
    pub slack: u8,
}

impl TableInfo {
    pub(crate) fn of_blob(pages: &Pages) -> Self {
        let empty = Summary::new(false).info(pages);
        Self {
            layout: Layout::Blob,
            pages: pages.count().into(),
            spill_pages: 0,
            ..empty
        }
    }
}

pub struct Summary {
    pub keys: u64,
    pub values: u64,
    pub duplicated: u64,
    pub data_pages: u32,
    /// The index takes the table's last pages, bottom level first, so its root is the very last.
    pub index_pages: u32,
    pub bottom_pages: u32,
    pub levels: u8,
    pub normalized: bool,
    /// The bytes with which a text that has a match can start.
    pub first_bytes: ByteSet,
    pub slack: u8,
    /// The top takes the pages before the index.
    pub top: TopShape,
    /// Whether the table was built to have no top, however small that would be.
    pub is_topless: bool,
}

impl Summary {
    pub fn new(normalized: bool) -> Self {
        Self {
            keys: 0,
            values: 0,
            duplicated: 0,
            data_pages: 0,
            index_pages: 0,
            bottom_pages: 0,
            levels: 0,
            normalized,
            first_bytes: ByteSet::default(),
            slack: 0,
            top: TopShape::default(),
            is_topless: false,
        }
    }

    /// Counts a key in.
    #[inline]
    pub fn add_key(&mut self, key: &[u8]) {
        self.keys += 1;
        match key.first() {
            Some(&byte) => self.first_bytes.insert(byte),
            // The empty key is a prefix of every text.
            None => self.first_bytes = ByteSet::ALL,
        }
    }

    /// Whether `text` is worth a look at its home page.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn may_match(&self, text: &[u8]) -> bool {
        text.first()
            .is_none_or(|&byte| self.first_bytes.contains(byte))
    }

    /// The pages of the index's bottom level, in a table of `pages` pages.
    pub fn bottom_level(&self, pages: u32) -> Range<u32> {
        let first = pages - self.index_pages;
        first..first + self.bottom_pages
    }

    /// The pages of the top, in a table of `pages` pages.
    #[inline]
    pub fn top_pages(&self, pages: u32) -> Range<u32> {
        let end = pages - self.index_pages;
        end - self.top.pages..end
    }

    /// The pages of spilled values, in a table of `pages` pages.
    pub fn spill_pages(&self, pages: u32) -> u32 {
        self.top_pages(pages).start - self.data_pages
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut out = Vec::new();
        for count in [self.keys, self.values, self.duplicated] {
            out.extend(count.to_le_bytes());
        }
        for count in [self.data_pages, self.index_pages, self.bottom_pages] {
            out.extend(count.to_le_bytes());
        }
        let flags = u8::from(self.normalized) * NORMALIZED + u8::from(self.is_topless) * TOPLESS;
        out.extend([self.levels, flags]);
        out.extend(self.first_bytes.0.as_flattened());
        if self.slack > 0 || self.top.pages > 0 {
            out.push(self.slack);
        }
        if self.top.pages > 0 {
            self.top.encode(&mut out);
        }
        out
    }

    pub fn decode(entry: &DirectoryEntry) -> Option<Self> {
        let mut fields = Fields(&entry.summary);
        let [keys, values, duplicated] = [fields.u64()?, fields.u64()?, fields.u64()?];
        let [data_pages, index_pages, bottom_pages] = [fields.u32()?, fields.u32()?, fields.u32()?];
        let [levels, flags] = fields.array()?;
        let summary = Self {
            keys,
            values,
            duplicated,
            data_pages,
            index_pages,
            bottom_pages,
            levels,
            normalized: flags & NORMALIZED != 0,
            is_topless: flags & TOPLESS != 0,
            first_bytes: ByteSet([fields.array()?, fields.array()?]),
            slack: fields.u8().unwrap_or(0).min(MAX_SLACK),
            top: match fields.0 {
                [] => TopShape::default(),
                _ => TopShape::decode(&mut fields, entry.page_shift)?,
            },
        };
        let counts = [summary.data_pages, summary.top.pages, summary.index_pages];
        let sound = summary.data_pages > 0
            && counts.map(u64::from).iter().sum::<u64>() <= entry.pages.into()
            && summary.bottom_pages <= summary.index_pages
            && summary.levels <= MAX_LEVELS;
        sound.then_some(summary)
    }

    pub fn info(&self, pages: &Pages) -> TableInfo {
        TableInfo {
            name: pages.table_name().to_owned(),
            layout: Layout::Paged,
            keys: self.keys,
            values: self.values,
            pages: self.data_pages.into(),
            page_size: pages.page_size(),
            duplicated: self.duplicated,
            index_pages: self.index_pages.into(),
            index_levels: self.levels.into(),
            spill_pages: self.spill_pages(pages.count()).into(),
            top_pages: self.top.pages.into(),
            normalized: self.normalized,
            numbered: false,
            slots: 0,
            used_slots: 0,
            slack: self.slack,
        }
    }
}
