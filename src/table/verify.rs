//! Checks a whole table: every checksum, and that queries agree with a walk over the keys.

use super::Table;
use super::kernel::Kernel;
use super::key::shared_len;
use super::page::DataPage;
use super::page_cursor::PageCursor;
use super::search::{Lengths, TableJob, lengths, lengths_below};
use super::summary::Summary;
use crate::error::{Error, Result, Shown};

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
        for number in 0..pages.count() {
            pages.read_ahead(number, number);
            pages.read(number)?;
        }
        Ok(())
    }

    /// Gives what the directory should say.
    fn verify_pages(&self) -> Result<Summary> {
        let (pages, summary) = (&self.open.pages, &self.open.summary);
        self.verify_checksums()?;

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
            previous.truncate(shared);
            previous.extend_from_slice(&key[shared..]);
        }

        Ok(seen)
    }
}

/// A key's home, and its matches in a page that the cursor holds, so that no page is kept.
struct AskIn<'p>(DataPage<'p>, &'p [u8]);

impl TableJob<'_> for AskIn<'_> {
    type Output = Result<(u32, Option<Lengths>)>;

    #[inline(always)]
    fn run<K: Kernel>(self, table: Table<'_>, kernel: K) -> Self::Output {
        let (Self(page, key), mut found) = (self, None);
        if let Some(way) = page.way(kernel, key) {
            found = lengths(kernel, &page, &way, key);
        }
        Ok((table.home(kernel, key)?, found))
    }
}

/// Whether the matches `found` for `key`, and those below them, have the lengths of `chain`.
fn finds_chain(page: &[u8], key: &[u8], mut found: Option<Lengths>, chain: &[usize]) -> bool {
    for window in chain.chunk_by(|a, b| a / 64 == b / 64).rev() {
        let bits = window.iter().fold(0, |bits, len| bits | 1 << (len % 64));
        let base = window[0] & !63;
        if found.is_none_or(|found| found.bits != bits || found.base as usize != base) {
            return false;
        }
        if base == 0 {
            return true;
        }
        found = lengths_below(page, key, base);
    }
    found.is_some_and(|found| found.bits == 0)
}
