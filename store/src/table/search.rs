//! The steps of a query: to the home page, to its group or a leaf's label, and on from there.

use super::Table;
use super::chunk::{self, Chunk};
use super::index::IndexPage;
use super::kernel::{Job, Kernel, Portable};
use super::matches::PageMatches;
use super::page::{DataPage, GUIDE_BYTES, GroupEntry};
use super::top::slot::Leaf;
use super::walk::walk;
use crate::error::Result;
use crate::trie::Lengths;
use crate::trie::bits::{low_bits, set_bits};

/// The default page size, and the system's.
pub const USUAL_PAGE_SIZE: usize = 4096;

/// A [`Job`] that reads a table's pages.
pub trait TableJob<'a> {
    type Output;

    fn run<K: Kernel>(self, table: Table<'a>, kernel: K) -> Self::Output;
}

impl<'a> Table<'a> {
    /// Runs `job`, compiled once for any page size and once for the usual one, where most offsets
    /// become constants and most checks of bounds fall away.
    #[inline(always)]
    pub(super) fn run<J: TableJob<'a>>(&self, job: J) -> J::Output {
        struct Sized<'t, 'a, J, const USUAL: bool>(&'t Table<'a>, J);
        impl<'a, J: TableJob<'a>, const USUAL: bool> Job for Sized<'_, 'a, J, USUAL> {
            type Output = J::Output;

            #[inline(always)]
            fn run<K: Kernel>(self, kernel: K) -> J::Output {
                let mut table = *self.0;
                if USUAL {
                    table.view.page_size = USUAL_PAGE_SIZE;
                }
                self.1.run(table, kernel)
            }
        }
        // A module that has to be downloaded does without the second copy.
        if self.view.page_size == USUAL_PAGE_SIZE && !cfg!(small_code) {
            self.open.kernel.run(Sized::<J, true>(self, job))
        } else {
            self.open.kernel.run(Sized::<J, false>(self, job))
        }
    }

    /// The root of the index or, if there is none, the only data page.
    #[inline(always)]
    pub(super) fn root(&self) -> u32 {
        let summary = &self.open.summary;
        let after = if summary.levels == 0 {
            summary.top.pages
        } else {
            0
        };
        self.view.count() - 1 - after
    }

    /// One step down the index: the position of `text` in page `number`, and the child there.
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn descend<K: Kernel>(
        &self,
        kernel: K,
        number: u32,
        text: &[u8],
    ) -> Result<(usize, u32)> {
        let page = IndexPage(self.page(number)?);
        if let Some(position) = page.find(kernel, text)
            && let Some(child) = page.child(position)
        {
            return Ok((position, child));
        }
        Err(self.malformed(number))
    }

    /// The number of the one data page that holds all the prefixes of `text`.
    #[inline(always)]
    pub(super) fn home<K: Kernel>(&self, kernel: K, text: &[u8]) -> Result<u32> {
        let mut number = self.root();
        for _ in 0..self.open.summary.levels {
            number = self.descend(kernel, number, text)?.1;
        }
        Ok(number)
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn data_page(&self, number: u32) -> Result<DataPage<'a>> {
        match DataPage::new(self.page(number)?) {
            Some(page) => Ok(page),
            None => Err(self.malformed(number)),
        }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, leaf: Leaf) {
        chunk::prefetch(self.view.in_place, leaf.chunk_at as usize);
    }

    /// The search that is left when `text` has come to `leaf` with these matches. `None` if the
    /// page has not been checked yet, which a query by the index will do.
    #[inline(always)]
    pub(super) fn leaf_search<'b>(
        &self,
        leaf: Leaf,
        text: &'b [u8],
        lengths: Lengths,
    ) -> Option<LeafSearch<'b>>
    where
        'a: 'b,
    {
        let (number, at) = leaf.page_and_offset(self.view.page_size.trailing_zeros());
        let page = DataPage::new(self.view.checked_page(number)?)?;
        Some(LeafSearch {
            page,
            number,
            at,
            label: leaf.label,
            text,
            lengths,
        })
    }
}

/// The search under a leaf of the top.
#[derive(Clone, Copy)]
pub struct LeafSearch<'a> {
    pub page: DataPage<'a>,
    pub number: u32,
    pub at: usize,
    pub label: usize,
    pub text: &'a [u8],
    pub lengths: Lengths,
}

impl Job for LeafSearch<'_> {
    /// `None` leaves a malformed page, or matches that need a second window, to the index.
    type Output = Option<PageMatches>;

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> Option<PageMatches> {
        let found = walk(
            kernel,
            &self.page,
            self.at,
            Some(self.label),
            self.text,
            self.lengths,
        )?;
        found.lengths.below().is_none().then_some(found)
    }
}

/// The highest window of the matches of `text` in its home page, given its entry there. `None`
/// means a malformed page.
#[cfg_attr(not(small_code), inline(always))]
pub fn search<K: Kernel>(
    kernel: K,
    page: &DataPage<'_>,
    entry: &GroupEntry,
    text: &[u8],
) -> Option<PageMatches> {
    let prefix_len = page.prefix_len();
    // Then the page's marks and the guide's fit one word. A guide's bit `n` stands for the length
    // `prefix_len + n + 1`.
    if prefix_len + GUIDE_BYTES < Lengths::WINDOW {
        let before = Lengths::from_set(page.marks(0)? | entry.passed << (prefix_len + 1));
        let found = search_group(kernel, page, entry, text, before)?;
        if found.lengths.below().is_none() {
            return Some(found);
        }
    }
    search_up_to(page.bytes, text, text.len())
}

/// The highest window that has any matches of up to `most` bytes, in any case that a page can hold.
#[cold]
#[inline(never)]
pub fn search_up_to(page: &[u8], text: &[u8], mut most: usize) -> Option<PageMatches> {
    let page = DataPage::new(page)?;
    let entry = page.find_group(Portable, text)?;
    let prefix_len = page.prefix_len();
    loop {
        let mut before = Lengths::default();
        let mut add = |set: u64, first: usize| {
            for len in set_bits(set).map(|bit| first + bit) {
                if len <= most {
                    before.reach(len, true);
                }
            }
        };
        for first in (0..=prefix_len).step_by(64) {
            let within_prefix = low_bits(prefix_len + 1 - first);
            add(page.marks(first / 64)? & within_prefix, first);
        }
        add(entry.passed, prefix_len + 1);
        // The entry is that of the whole text, so it may start deeper than is wanted.
        let matched = entry.matched.min(most);
        let entry = GroupEntry { matched, ..entry };
        let found = search_group(Portable, &page, &entry, text.get(..most)?, before)?;
        match found.lengths.below() {
            Some(below) if found.lengths.bits == 0 => most = below,
            _ => return Some(found),
        }
    }
}

#[inline(always)]
fn search_group<K: Kernel>(
    kernel: K,
    page: &DataPage<'_>,
    entry: &GroupEntry,
    text: &[u8],
    mut before: Lengths,
) -> Option<PageMatches> {
    // An empty chunk has no first record, and then any depth from the last match's on will do.
    let shared = Chunk::first_shared(page, entry.chunk_at)?;
    before.reach(entry.matched.min(shared).max(before.end()), false);
    walk(kernel, page, entry.chunk_at, None, text, before)
}

/// Finds the value pointer of a key that agrees with a page's prefix as far as both go.
pub struct Locate<'a> {
    pub page: DataPage<'a>,
    pub key: &'a [u8],
}

impl Job for Locate<'_> {
    /// Where the pointer is. `None` if the page lacks the key or is malformed.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> Option<usize> {
        let Self { page, key } = self;
        if key.len() <= page.prefix_len() {
            let pointer_at = page.mark_pointer_at(key.len())?;
            return page.is_marked(key.len())?.then_some(pointer_at);
        }
        let entry = page.find_group(kernel, key)?;
        let mut found = search_group(kernel, &page, &entry, key, Lengths::default())?;
        if found.lengths.pop()? != key.len() {
            return None;
        }
        // In a page without values the offset means nothing, and may have wrapped to 0.
        Some(found.pointers.pop().map_or(0, |at| at.get().into()))
    }
}
