//! Checks a whole table: every checksum, and that queries agree with a walk over the keys.

use super::kernel::Kernel;
use super::key::shared_len;
use super::matches::{Answer, PageMatches};
use super::page::DataPage;
use super::page_cursor::{PageCursor, PageEntry};
use super::search::{LeafSearch, TableJob, search, search_up_to};
use super::summary::Summary;
use super::top::Top;
use super::{Table, values};
use crate::cancel;
use crate::error::{Error, Result, Shown};
use crate::trie::{Lengths, PackedArray, Stop};

impl Table<'_> {
    pub(crate) fn verify(&self) -> Result<()> {
        let seen = match self.trie() {
            Some(trie) => super::tries::verify(trie)?,
            None => self.verify_pages()?,
        };
        let summary = &self.open.summary;
        let counts = |of: &Summary| (of.keys, of.values, of.duplicated, of.data_pages.max(1));
        if counts(&seen) != counts(summary) || seen.first_bytes != summary.first_bytes {
            let name = Shown(self.name().as_bytes());
            let cause = format!("table {name} does not hold what the directory says");
            return Err(Error::damaged(cause));
        }
        Ok(())
    }

    pub(crate) fn verify_checksums(&self) -> Result<()> {
        if let Some(trie) = self.trie() {
            return trie.blob.verify();
        }
        self.verify_checksums_outside_top()?;
        self.open.read_top().map(drop)
    }

    fn verify_checksums_outside_top(&self) -> Result<()> {
        let pages = &self.open.pages;
        let top = self.open.summary.top_pages(pages.count());
        for number in (0..top.start).chain(top.end..pages.count()) {
            cancel::tick()?;
            pages.read_ahead(number, number);
            pages.read(number)?;
        }
        Ok(())
    }

    /// Gives what the directory should say.
    fn verify_pages(&self) -> Result<Summary> {
        let pages = &self.open.pages;
        let summary = &self.open.summary;
        self.verify_checksums_outside_top()?;

        let bytes = &self.open.read_top()?;
        let shape = &summary.top;
        let top = (shape.pages > 0).then_some(Top { bytes, shape });
        let mut seen = Summary::new(summary.normalized);
        let mut previous = Vec::new();
        let mut chain = Vec::new();
        let mut number = None;
        let mut cursor = PageCursor::new(*self);
        while let Some(entry) = cursor.step()? {
            cancel::tick()?;
            let key = entry.key;
            let wrong = |cause| Err(pages.damaged(entry.number, cause));
            if number.is_some() && *key <= *previous {
                return wrong("its keys are out of order");
            }
            if number.replace(entry.number) != Some(entry.number) {
                seen.data_pages += 1;
                seen.duplicated += entry.page.copies() as u64;
            }
            seen.add_key(key);
            seen.values += entry.values()?.len() as u64;

            let shared = shared_len(&previous, key);
            // The earlier keys that are prefixes of this one lie within what the two latest share.
            chain.truncate(chain.partition_point(|&len| len <= shared));
            chain.push(key.len());
            match self.run(QueryInPage(entry.page, key))? {
                (home, _) if home != entry.number => return wrong("the index does not lead to it"),
                (_, found) if finds_chain(entry.page.bytes, key, found, &chain) => {}
                _ => return wrong("a query does not find the prefixes of its keys"),
            }
            if top.is_some_and(|top| !self.top_finds(top, &entry, &chain)) {
                return wrong("the top of the trie does not lead to its keys");
            }
            previous.truncate(shared);
            previous.extend_from_slice(&key[shared..]);
        }

        Ok(seen)
    }

    /// Whether a query by `top` finds a key with its values, and the `chain` of its prefixes.
    fn top_finds(&self, top: Top<'_>, entry: &PageEntry<'_>, chain: &[usize]) -> bool {
        let key = entry.key;
        let page = entry.page;
        let found = match top.walk(key) {
            (lengths, Stop::Done) => {
                // A node that only holds its reserved slot has a list of no values.
                let list = |list| {
                    values::whole(list)
                        .filter(|&list| list != values::NO_VALUES && !list.is_empty())
                };
                let agrees =
                    top.list(key).and_then(list) == page.list(entry.pointer_at).and_then(list);
                agrees.then_some(Answer::without_page(lengths).found)
            }
            (lengths, Stop::Exit(position)) => {
                let Some(leaf) = top.leaf(position) else {
                    return true;
                };
                let (number, at) = leaf.page_and_offset(self.view.page_size.ilog2());
                let below = LeafSearch {
                    page,
                    number,
                    at,
                    label: leaf.label,
                    text: key,
                    lengths,
                };
                match self.open.kernel.run(below) {
                    _ if number != entry.number => None,
                    // The index answers for a key that is so long.
                    None if key.len() >= Lengths::WINDOW => return true,
                    found => found,
                }
            }
            (_, Stop::Undecided) => None,
        };
        finds_chain(page.bytes, key, found, chain)
    }
}

/// A key's home, and its matches in a page that the cursor holds, so that no page is kept.
struct QueryInPage<'p>(DataPage<'p>, &'p [u8]);

impl TableJob<'_> for QueryInPage<'_> {
    type Output = Result<(u32, Option<PageMatches>)>;

    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Self::Output {
        let Self(page, key) = self;
        let mut found = None;
        if let Some(entry) = page.find_group(kernel, key) {
            found = search(kernel, &page, &entry, key);
        }
        Ok((table.home(kernel, key)?, found))
    }
}

/// Whether the matches `found` for `key`, and those below them, have the lengths of `chain`.
fn finds_chain(
    page: &[u8],
    key: &[u8],
    mut found: Option<PageMatches>,
    mut chain: &[usize],
) -> bool {
    while let Some(PageMatches { mut lengths, .. }) = found {
        while let Some(len) = lengths.pop() {
            if chain.split_off_last() != Some(&len) {
                return false;
            }
        }
        match lengths.below() {
            Some(below) => found = search_up_to(page, key, below),
            None => return chain.is_empty(),
        }
    }
    false
}
