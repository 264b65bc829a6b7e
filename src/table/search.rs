//! The steps of a query: to the home page, to its group, and through the group.

use super::Table;
use super::index::IndexPage;
use super::kernel::{Job, Kernel, Pointers, skip};
use super::key::low_bits;
use super::page::{DataPage, GUIDE_BYTES, Way};
use crate::error::Result;

/// The default page size, and the system's.
pub const USUAL_PAGE_SIZE: usize = 4096;

/// A [`Job`] that reads a table's pages.
pub trait TableJob<'a> {
    type Output;

    fn run<K: Kernel>(self, table: Table<'a>, kernel: K) -> Self::Output;
}

/// The lengths of a text's matches, 64 at a time: bit `n` stands for `base + n`.
///
/// A text nearly always has only the window with base 0. Otherwise this is the highest one, and
/// the lower ones are searched for again in the same page, so that no query allocates.
#[derive(Clone, Copy, Default)]
pub struct Lengths {
    pub bits: u64,
    pub base: u32,
    pub pointers: Pointers,
}

impl Lengths {
    pub fn add(&mut self, len: usize) {
        let base = (len & !63) as u32;
        if base != self.base {
            (self.bits, self.base) = (0, base);
        }
        self.bits |= 1 << (len % 64);
    }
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
        if self.view.page_size == USUAL_PAGE_SIZE {
            self.open.kernel.run(Sized::<J, true>(self, job))
        } else {
            self.open.kernel.run(Sized::<J, false>(self, job))
        }
    }

    /// The root of the index or, if there is none, the only data page.
    #[inline(always)]
    pub(super) fn root(&self) -> u32 {
        self.view.count() - 1
    }

    /// One step down the index: the place of `text` in page `number`, and the child there.
    #[inline(always)]
    pub(super) fn descend<K: Kernel>(
        &self,
        kernel: K,
        number: u32,
        text: &[u8],
    ) -> Result<(usize, u32)> {
        let page = IndexPage(self.page(number)?);
        if let Some(place) = page.find(kernel, text)
            && let Some(child) = page.child(place)
        {
            return Ok((place, child));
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

    #[inline(always)]
    pub(super) fn data_page(&self, number: u32) -> Result<DataPage<'a>> {
        match DataPage::new(self.page(number)?) {
            Some(page) => Ok(page),
            None => Err(self.malformed(number)),
        }
    }
}

/// The matches of `text` in its home page, given its way there. `None` means a malformed page.
#[inline(always)]
pub fn lengths<K: Kernel>(
    kernel: K,
    page: &DataPage<'_>,
    way: &Way,
    text: &[u8],
) -> Option<Lengths> {
    let prefix_len = page.prefix_len();
    if prefix_len + GUIDE_BYTES < 64
        && let Some(found) = kernel.find(page, way, text)
    {
        let bits = page.marks(0)? | way.passed << (prefix_len + 1) | found.lengths;
        return Some(Lengths {
            bits,
            base: 0,
            pointers: found.pointers,
        });
    }
    lengths_below(page.bytes, text, usize::MAX)
}

/// The highest window of the matches shorter than `limit`, in any case that a page can hold.
#[cold]
#[inline(never)]
pub fn lengths_below(page: &[u8], text: &[u8], limit: usize) -> Option<Lengths> {
    let (kernel, page) = (super::kernel::Portable, DataPage::new(page)?);
    let way = page.way(kernel, text)?;
    let mut lengths = Lengths::default();
    let mut add = |len| {
        if len < limit {
            lengths.add(len);
        }
    };
    let mut add_all = |mut bits: u64, base: usize| {
        while bits != 0 {
            add(base + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    };
    for base in (0..=page.prefix_len()).step_by(64) {
        let within_prefix = low_bits(page.prefix_len() + 1 - base);
        add_all(page.marks(base / 64)? & within_prefix, base);
    }
    add_all(way.passed, page.prefix_len() + 1);
    skip::scan(kernel, &page, &way, text, |len, _| add(len))?;
    Some(lengths)
}

/// Finds the value pointer of a key that agrees with a page's prefix as far as both go.
pub struct Locate<'a> {
    pub page: DataPage<'a>,
    pub key: &'a [u8],
}

impl Job for Locate<'_> {
    /// Where the pointer is, if the page has the key. `None` means a malformed page.
    type Output = Option<Option<usize>>;

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> Self::Output {
        let Self { page, key } = self;
        if key.len() <= page.prefix_len() {
            let pointer_at = page.mark_pointer_at(key.len())?;
            return Some(page.is_marked(key.len())?.then_some(pointer_at));
        }
        let way = page.way(kernel, key)?;
        if let Some(mut found) = kernel.find(&page, &way, key) {
            let whole = found.lengths & !low_bits(key.len()) != 0;
            return Some(whole.then(|| found.pointers.pop().into()));
        }
        let mut whole = None;
        skip::scan(kernel, &page, &way, key, |len, pointer_at| {
            whole = (len == key.len()).then_some(pointer_at);
        })?;
        Some(whole)
    }
}
