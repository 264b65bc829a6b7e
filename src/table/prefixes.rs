//! Point queries: the prefixes of a text, and exact lookup.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

use super::kernel::{Kernel, Pointers};
use super::key::head;
use super::page::DataPage;
use super::search::{self, Lengths, Locate, TableJob};
use super::values::Values;
use super::{OpenTable, Table, tries};
use crate::error::{Result, Shown};

impl<'a> Table<'a> {
    /// Returns the keys that are prefixes of `text`, longest first. The text may have any length.
    ///
    /// Cost: one search of the index, then one data page, or none if no key starts with the
    /// text's first byte; in a trie layout, a step for each byte that matches. It does not allocate.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["car", "cart", "cat"])?;
    /// let lens: Vec<_> = dict.main_table().prefixes("carts")?.map(|m| m.key_len()).collect();
    /// assert_eq!(lens, [4, 3]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    #[inline]
    pub fn prefixes<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Result<Prefixes<'a, 't>> {
        let text = text.as_ref();
        let mut answer = Answer::NONE;
        if self.open.summary.may_match(text) {
            answer = self.answer(text)?;
        }
        Ok(Prefixes::new(self.open, text, answer))
    }

    #[inline]
    fn answer(&self, text: &[u8]) -> Result<Answer> {
        match self.trie() {
            Some(trie) => tries::answer(trie, text),
            None => self.answer_from_page(text),
        }
    }

    /// Not generic, so that the kernels are compiled once, in this crate.
    fn answer_from_page(&self, text: &[u8]) -> Result<Answer> {
        // A word on its own is padded once, so that no later step has to branch on its length.
        if text.len() <= 16 {
            let padded = [head(text, 0), head(text, 8), 0, 0].map(u64::to_be_bytes);
            let answer = self.run(Ask(padded.as_flattened()))?;
            // Unless a key goes on with zeros, the padding has matched nothing.
            if answer.lengths.bits >> text.len() <= 1 {
                return Ok(answer);
            }
        }
        self.run(Ask(text))
    }

    /// Returns the values of `key`, or `None` if it is no key. A key may have no values.
    ///
    /// Cost: as [`prefixes`](Self::prefixes), and the pages of any values that spilled.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Result<Option<Values<'a>>> {
        self.get_bytes(key.as_ref())
    }

    fn get_bytes(&self, key: &[u8]) -> Result<Option<Values<'a>>> {
        self.find(key)?.map(|found| found.values()).transpose()
    }

    /// The match of the whole of `key`.
    #[inline]
    pub(crate) fn find<'t>(&self, key: &'t [u8]) -> Result<Option<Match<'a, 't>>> {
        let longest = self.prefixes(key)?.next();
        Ok(longest.filter(|found| found.key_len() == key.len()))
    }
}

/// A text's home page and its matches there.
#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub page: u32,
    pub lengths: Lengths,
}

impl Answer {
    /// For a text that needed no page. No table has a page of this number.
    pub const NONE: Self = Self {
        page: u32::MAX,
        lengths: Lengths {
            bits: 0,
            base: 0,
            pointers: Pointers { matched: 0, at: 0 },
        },
    };
}

struct Ask<'t>(&'t [u8]);

impl TableJob<'_> for Ask<'_> {
    type Output = Result<Answer>;

    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Result<Answer> {
        let text = self.0;
        let home = table.home(kernel, text)?;
        let page = table.data_page(home)?;
        page.prefetch_directory(kernel);
        if let Some(way) = page.way(kernel, text) {
            page.prefetch_chunk(kernel, &way);
            if let Some(lengths) = search::lengths(kernel, &page, &way, text) {
                let page = home;
                return Ok(Answer { page, lengths });
            }
        }
        Err(table.malformed(home))
    }
}

/// The keys that are prefixes of a text, longest first.
#[derive(Clone)]
pub struct Prefixes<'a, 't> {
    table: &'a OpenTable,
    text: &'t [u8],
    answer: Answer,
}

impl<'a, 't> Prefixes<'a, 't> {
    #[inline(always)]
    pub(super) fn new(table: &'a OpenTable, text: &'t [u8], answer: Answer) -> Self {
        Self {
            table,
            text,
            answer,
        }
    }

    /// Whether the text's first byte made it worth a query.
    #[inline]
    pub(crate) fn was_asked(&self) -> bool {
        self.answer.page != Answer::NONE.page
    }

    /// The data pages that the query read: 1, or 0 if no key starts as the text does. In a trie
    /// layout it reads several, and this takes its way again to count them.
    #[inline]
    pub fn pages(&self) -> usize {
        match &self.table.trie {
            _ if !self.was_asked() => 0,
            Some(trie) => tries::pages(trie, self.text),
            None => 1,
        }
    }
}

/// The matches below the window that has run out. This very search has succeeded before.
#[cold]
fn next_window(table: &OpenTable, text: &[u8], answer: Answer) -> Lengths {
    let limit = answer.lengths.base as usize;
    if let Some(trie) = &table.trie {
        return tries::lengths(trie, &text[..limit - 1]).unwrap_or_default();
    }
    let page = table.table().page(answer.page).ok();
    page.and_then(|page| search::lengths_below(page, text, limit))
        .unwrap_or_default()
}

impl<'a, 't> Iterator for Prefixes<'a, 't> {
    type Item = Match<'a, 't>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.answer.lengths.bits == 0 {
            if self.answer.lengths.base == 0 {
                return None;
            }
            self.answer.lengths = next_window(self.table, self.text, self.answer);
        }
        let Lengths {
            bits,
            base,
            pointers,
        } = &mut self.answer.lengths;
        let longest = bits.checked_ilog2()?;
        *bits ^= 1 << longest;
        // Only nonsense with a valid checksum can claim a key longer than the text.
        let len = self.text.len().min((*base + longest) as usize);
        Some(Match {
            table: self.table,
            page: self.answer.page,
            pointer_at: pointers.pop(),
            key: &self.text[..len],
        })
    }
}

impl FusedIterator for Prefixes<'_, '_> {}

impl fmt::Debug for Prefixes<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// A key that is a prefix of a text.
#[derive(Clone, Copy)]
pub struct Match<'a, 't> {
    table: &'a OpenTable,
    page: u32,
    /// Where its value pointer is, or 0 if the page has to be searched for it.
    pointer_at: u16,
    key: &'t [u8],
}

impl<'a, 't> Match<'a, 't> {
    /// The key, cut from the text.
    #[inline]
    pub fn key(&self) -> &'t [u8] {
        self.key
    }

    /// The key's length in bytes.
    #[inline]
    pub fn key_len(&self) -> usize {
        self.key.len()
    }

    /// The key's values.
    ///
    /// Cost: a look into the page that gave the match, and the pages of any values that spilled.
    /// In a trie layout, the key's way again.
    #[inline]
    pub fn values(&self) -> Result<Values<'a>> {
        if self.table.summary.values == 0 {
            return Ok(Values::default());
        }
        if let Some(trie) = &self.table.trie {
            return tries::values_of(trie, self.key);
        }
        let table = self.table.table();
        let page = table.data_page(self.page)?;
        Values::read(&self.table.pages, self.page, &page, self.pointer_at(page)?)
    }

    /// The first of [`values`](Self::values), or nothing, with less ado. `table` is the match's.
    #[inline(always)]
    pub(crate) fn first_value(&self, table: &Table<'a>) -> Result<Cow<'a, [u8]>> {
        if table.trie().is_some() {
            return self.first_of_values();
        }
        let page = table.data_page(self.page)?;
        match Values::only(&page, self.pointer_at(page)?) {
            Some(value) => Ok(value.into()),
            None => self.first_of_values(),
        }
    }

    #[cold]
    fn first_of_values(&self) -> Result<Cow<'a, [u8]>> {
        Ok(self.values()?.next().unwrap_or_default())
    }

    #[inline(always)]
    fn pointer_at(&self, page: DataPage<'_>) -> Result<usize> {
        match self.pointer_at {
            0 => self.locate(page),
            known => Ok(known.into()),
        }
    }

    fn locate(&self, page: DataPage<'_>) -> Result<usize> {
        let found = self.table.kernel.run(Locate {
            page,
            key: self.key,
        });
        found
            .flatten()
            .ok_or_else(|| self.table.pages.malformed(self.page))
    }
}

impl fmt::Debug for Match<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Shown(self.key))
    }
}
