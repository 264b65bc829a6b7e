//! Makes sure, key by key, that every key fits a page together with its prefixes.
//!
//! Any key may turn out to be the first of a page, so this is checked as each one comes, and the
//! error is the same wherever the pages happen to be cut.

use super::list::SPILLED_LEN;
use crate::error::{ErrorKind, Result};
use crate::file::{CHECKSUM_LEN, MAX_PAGE_SIZE};
use crate::table::chunk::{self, MAX_LABELS, MAX_RECORDS};
use crate::table::page;

/// A key of the chain that ends with the latest key.
#[derive(Clone, Copy)]
struct Link {
    key_len: usize,
    /// The bytes of the value lists of this key and of its prefixes.
    lists_len: usize,
}

pub struct ChainBudget {
    page_size: usize,
    links: Vec<Link>,
}

/// No less than a page takes for a chain, its value lists aside.
#[inline]
fn frame_len(key_len: usize, links: usize, has_values: bool) -> usize {
    let records = links + key_len / MAX_LABELS;
    // Two neighbouring chunks that were closed for their labels hold more than a chunk's worth.
    let chunks = 1 + 2 * key_len / MAX_LABELS + records / MAX_RECORDS;
    let pointers = if has_values { 2 * links } else { 0 };
    let fixed = page::HEADER_LEN + page::GROUP_LEN + CHECKSUM_LEN;
    fixed + chunks * chunk::HEADER_LEN + records + key_len + pointers
}

impl ChainBudget {
    pub fn new(page_size: usize) -> Self {
        let links = Vec::new();
        Self { page_size, links }
    }

    /// The longest list that the latest key may keep in the page. Long lists get half a page
    /// between them, which leaves the other half to longer keys.
    #[inline]
    pub fn room_for_list(&self) -> usize {
        let Some((last, before)) = self.links.split_last() else {
            return 0;
        };
        let taken = before.last().map_or(0, |link| link.lists_len);
        let frame = frame_len(last.key_len, self.links.len(), true);
        let free = self
            .page_size
            .saturating_sub(frame.max(self.page_size / 2) + taken);
        free.min(self.page_size / 4).max(SPILLED_LEN)
    }

    /// Checks a new key, given the length of the latest key's list.
    #[inline]
    pub fn check_next(
        &mut self,
        key: &[u8],
        shared: usize,
        list_len: usize,
        has_value: bool,
    ) -> Result<()> {
        self.set_list_len(list_len);
        self.check(key, self.prefixes_within(shared), has_value)
    }

    /// Checks the latest key again, as one with values.
    pub fn check_first_value(&self, key: &[u8]) -> Result<()> {
        self.check(key, self.links.len() - 1, true)
    }

    #[inline]
    pub fn set_list_len(&mut self, list_len: usize) {
        if let Some((last, before)) = self.links.split_last_mut() {
            last.lists_len = before.last().map_or(0, |link| link.lists_len) + list_len;
        }
    }

    #[inline]
    pub fn push(&mut self, key_len: usize, shared: usize) {
        self.links.truncate(self.prefixes_within(shared));
        let lists_len = 0;
        self.links.push(Link { key_len, lists_len });
    }

    #[inline]
    fn prefixes_within(&self, shared: usize) -> usize {
        let last = self.links.iter().rposition(|link| link.key_len <= shared);
        last.map_or(0, |last| last + 1)
    }

    #[inline]
    fn check(&self, key: &[u8], prefixes: usize, has_value: bool) -> Result<()> {
        let before = self.links[..prefixes].last();
        let own = if has_value { SPILLED_LEN } else { 0 };
        let lists_len = before.map_or(0, |link| link.lists_len) + own;
        let frame = frame_len(key.len(), prefixes + 1, lists_len > 0);
        if frame + lists_len <= self.page_size {
            return Ok(());
        }
        // In any page, long lists take at most half and the others at most `SPILLED_LEN` each.
        let worst = match lists_len {
            0 => frame,
            _ => 2 * (frame + (prefixes + 1) * SPILLED_LEN),
        };
        let needed = worst.max(self.page_size + 1).next_power_of_two();
        Err(ErrorKind::ChainTooLong {
            key: key.to_vec(),
            prefixes,
            page_size: self.page_size,
            page_size_needed: (needed <= MAX_PAGE_SIZE).then_some(needed),
        }
        .into())
    }
}
