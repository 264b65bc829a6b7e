//! Checks a whole table: every checksum, and that queries agree with a walk over the keys.

use super::Table;
use super::found::Found;
use super::kernel::Kernel;
use super::key::shared_len;
use super::page::DataPage;
use super::page_cursor::{PageCursor, PageEntry};
use super::prefixes::Answer;
use super::search::{Below, TableJob, search, search_up_to};
use super::summary::Summary;
use super::top::Top;
use super::values;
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
        let pages = &self.open.pages;
        let top = self.open.summary.top_pages(pages.count());
        for number in (0..top.start).chain(top.end..pages.count()) {
            pages.read_ahead(number, number);
            pages.read(number)?;
        }
        self.open.read_top().map(drop)
    }

    /// Gives what the directory should say.
    fn verify_pages(&self) -> Result<Summary> {
        let (pages, summary) = (&self.open.pages, &self.open.summary);
        self.verify_checksums()?;

        let (bytes, shape) = (&self.open.read_top()?, &summary.top);
        let top = (shape.pages > 0).then_some(Top { bytes, shape });
        let mut seen = Summary::new(summary.normalized);
        let (mut previous, mut chain, mut number) = (Vec::new(), Vec::new(), None);
        let mut cursor = PageCursor::new(*self);
        while let Some(entry) = cursor.step()? {
            let (key, wrong) = (entry.key, |cause| Err(pages.damaged(entry.number, cause)));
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
            chain.truncate(chain.partition_point(|&len| len <= shared));
            chain.push(key.len());
            match self.run(AskIn(entry.page, key))? {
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
        let (key, page) = (entry.key, entry.page);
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
            (lengths, Stop::Exit(place)) => {
                let Some(leaf) = top.leaf(place) else {
                    return true;
                };
                let (number, at) = leaf.place(self.view.page_size.ilog2());
                let below = Below {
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
struct AskIn<'p>(DataPage<'p>, &'p [u8]);

impl TableJob<'_> for AskIn<'_> {
    type Output = Result<(u32, Option<Found>)>;

    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Self::Output {
        let (Self(page, key), mut found) = (self, None);
        if let Some(way) = page.way(kernel, key) {
            found = search(kernel, &page, &way, key);
        }
        Ok((table.home(kernel, key)?, found))
    }
}

/// Whether the matches `found` for `key`, and those below them, have the lengths of `chain`.
fn finds_chain(page: &[u8], key: &[u8], mut found: Option<Found>, mut chain: &[usize]) -> bool {
    while let Some(Found { mut lengths, .. }) = found {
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
