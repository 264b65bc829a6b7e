//! Point queries: the prefixes of a text, and exact lookup.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::num::NonZeroU16;

use super::kernel::Kernel;
use super::matches::{Answer, PageMatches};
use super::page::DataPage;
use super::search::{self, Locate, TableJob};
use super::top::slot::Leaf;
use super::values::Values;
use super::{OpenTable, Table, chunk, tries};
use crate::error::{Result, Shown};
use crate::trie::{Lengths, PackedArray, Stop};

impl<'a> Table<'a> {
    /// Returns the keys that are prefixes of `text`, longest first. The text may have any length.
    ///
    /// Cost: a step for each of the first few bytes, or while the table is cold a search of the
    /// index, and then one data page at most. In a trie layout, a step for each byte that matches.
    /// It does not allocate.
    ///
    /// ```
    /// let store = stemleaf_store::Store::from_keys(["car", "cart", "cat"])?;
    /// let lens: Vec<_> = store.main_table().prefixes("carts")?.map(|m| m.key_len()).collect();
    /// assert_eq!(lens, [4, 3]);
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    #[cfg_attr(not(small_code), inline(always))]
    pub fn prefixes<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Result<Prefixes<'a, 't>> {
        let text = text.as_ref();
        Ok(Prefixes::new(self.open, text, self.answer(text)?))
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn answer(&self, text: &[u8]) -> Result<Answer> {
        Ok(match self.quick_answer(text) {
            Some(answer) => answer,
            None if self.may_match(text) => self.general_answer(text)?,
            None => Answer::NONE,
        })
    }

    /// The usual case, in which all that it takes has been checked. It is part of the caller's
    /// loop, since a call would cost as much as a query that ends in the top.
    #[inline(always)]
    fn quick_answer(&self, text: &[u8]) -> Option<Answer> {
        let Some(top) = self.top() else {
            let (lengths, stop) = self.packed()?.walk(text);
            return matches!(stop, Stop::Done).then(|| Answer::without_page(lengths));
        };
        match top.walk(text) {
            (lengths, Stop::Done) => Some(Answer::without_page(lengths)),
            (lengths, Stop::Exit(position)) => {
                let leaf = top.leaf(position)?;
                self.prefetch(leaf);
                self.answer_below(leaf, text, lengths)
            }
            (_, Stop::Undecided) => None,
        }
    }

    /// This and the next are not generic, so that the kernels are compiled once, in this crate.
    fn answer_below(&self, leaf: Leaf, text: &[u8], lengths: Lengths) -> Option<Answer> {
        let below = self.leaf_search(leaf, text, lengths)?;
        let found = self.open.kernel.run(below)?;
        let page = below.number;
        Some(Answer { page, found })
    }

    fn general_answer(&self, text: &[u8]) -> Result<Answer> {
        if let Some(trie) = self.trie() {
            return tries::answer(trie, text);
        }
        self.count_queries(1);
        self.run(IndexQuery(text))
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
    #[doc(hidden)]
    pub fn find<'t>(&self, key: &'t [u8]) -> Result<Option<Match<'a, 't>>> {
        let longest = self.prefixes(key)?.next();
        Ok(longest.filter(|found| found.key_len() == key.len()))
    }
}

/// A query by the index.
struct IndexQuery<'t>(&'t [u8]);

impl TableJob<'_> for IndexQuery<'_> {
    type Output = Result<Answer>;

    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Result<Answer> {
        let text = self.0;
        let home = table.home(kernel, text)?;
        let page = table.data_page(home)?;
        page.prefetch_directory();
        if let Some(entry) = page.find_group(kernel, text) {
            chunk::prefetch(page.bytes, entry.chunk_at);
            if let Some(found) = search::search(kernel, &page, &entry, text) {
                return Ok(Answer { page: home, found });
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
    #[doc(hidden)]
    pub fn was_asked(&self) -> bool {
        self.table.summary.may_match(self.text)
    }

    /// The data pages that the query costs: 1, or 0 if no key starts as the text does. The count
    /// is the same once the table is warm, when many queries are spared their page. In a trie
    /// layout a query reads several, and this takes its way again to count them.
    #[inline]
    pub fn pages(&self) -> usize {
        match &self.table.trie {
            _ if !self.was_asked() => 0,
            Some(trie) => tries::pages(trie, self.text),
            None => 1,
        }
    }
}

/// The matches of up to `most` bytes, below a window that has run out. This very search has
/// succeeded before.
#[cold]
fn next_window(table: &OpenTable, text: &[u8], page: u32, most: usize) -> PageMatches {
    let found = match &table.trie {
        Some(trie) => tries::long_answer(trie, &text[..most])
            .ok()
            .map(|answer| answer.found),
        None => match table.table().page(page) {
            Ok(page) => search::search_up_to(page, text, most),
            Err(_) => None,
        },
    };
    found.unwrap_or_default()
}

impl<'a, 't> Iterator for Prefixes<'a, 't> {
    type Item = Match<'a, 't>;

    #[cfg_attr(not(small_code), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let Answer { page, found } = &mut self.answer;
        if found.lengths.bits == 0 {
            *found = next_window(self.table, self.text, *page, found.lengths.below()?);
        }
        // Only nonsense with a valid checksum can claim a key longer than the text.
        let len = self.text.len().min(found.lengths.pop()?);
        Some(Match {
            table: self.table,
            page: *page,
            pointer_at: found.pointers.pop(),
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
    /// Where its value pointer is; `None` if it is a node of the top or has to be searched for.
    pointer_at: Option<NonZeroU16>,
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
    /// Cost: a look into the top or the page that gave the match, and the pages of any values that
    /// spilled. In a trie layout, the key's way again.
    #[inline]
    pub fn values(&self) -> Result<Values<'a>> {
        if self.table.summary.values == 0 {
            return Ok(Values::default());
        }
        if let Some(trie) = &self.table.trie {
            return tries::values_of(trie, self.key);
        }
        let (number, list) = self.list(&self.table.table())?;
        Values::decode(&self.table.pages, number, list)
    }

    /// The first of [`values`](Self::values), or nothing, with less ado. `table` is the match's.
    #[cfg_attr(not(small_code), inline(always))]
    #[doc(hidden)]
    pub fn first_value(&self, table: &Table<'a>) -> Result<Cow<'a, [u8]>> {
        if table.trie().is_some() {
            return self.first_of_values();
        }
        match Values::only(self.list(table)?.1) {
            Some(value) => Ok(value.into()),
            None => self.first_of_values(),
        }
    }

    #[cold]
    fn first_of_values(&self) -> Result<Cow<'a, [u8]>> {
        Ok(self.values()?.next().unwrap_or_default())
    }

    /// The bytes from the start of its value list, and the page to blame if they are malformed.
    #[cfg_attr(not(small_code), inline(always))]
    fn list(&self, table: &Table<'a>) -> Result<(u32, &'a [u8])> {
        if self.pointer_at.is_none()
            && let Some(list) = table.top().and_then(|top| top.list(self.key))
        {
            return Ok((self.table.summary.top_pages(table.view.count()).start, list));
        }
        let page = table.data_page(self.page)?;
        let pointer_at = match self.pointer_at {
            Some(known) => Some(known.get().into()),
            None => self.locate(page),
        };
        match pointer_at.and_then(|at| page.list(at)) {
            Some(list) => Ok((self.page, list)),
            None => Err(table.malformed(self.page)),
        }
    }

    fn locate(&self, page: DataPage<'_>) -> Option<usize> {
        let key = self.key;
        self.table.kernel.run(Locate { page, key })
    }
}

impl fmt::Debug for Match<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Shown(self.key))
    }
}
