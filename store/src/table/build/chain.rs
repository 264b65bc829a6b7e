//! Makes sure, key by key, that every key fits a page together with its prefixes.
//!
//! Any key may turn out to be the first of a page, so this is checked as each one comes, and the
//! error is the same wherever the pages happen to be cut.

use super::list::SPILLED_LEN;
use crate::error::{ErrorKind, Result};
use crate::file::{CHECKSUM_LEN, MAX_PAGE_SIZE};
use crate::table::chunk::{self, MAX_LABELS, MAX_RECORDS};
use crate::table::page;
use crate::trie::bits::low_bits;

/// The chain that ends with the latest key.
pub struct ChainBudget {
    page_size: usize,
    key_len: usize,
    /// Bit `n`: the latest key's first `n` bytes are a key. Bits past its length are stale.
    keys: Vec<u64>,
    /// Of each such key that has values: its length, and the bytes of the lists up to its own.
    lists: Vec<(usize, usize)>,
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
        Self {
            page_size,
            key_len: 0,
            keys: vec![0; page_size / 4 / 64 + 1],
            lists: Vec::new(),
        }
    }

    /// The longest list that the latest key may keep in the page. Long lists get half a page
    /// between them, which leaves the other half to longer keys.
    pub fn room_for_list(&self) -> usize {
        let frame = frame_len(self.key_len, self.keys_under(self.key_len) + 1, true);
        let taken = frame.max(self.page_size / 2) + self.lists_under(self.key_len);
        let free = self.page_size.saturating_sub(taken);
        free.min(self.page_size / 4).max(SPILLED_LEN)
    }

    /// Sets the bytes that the latest key's values take.
    pub fn set_list_len(&mut self, list_len: usize) {
        self.lists.pop_if(|list| list.0 == self.key_len);
        let total = self.lists_under(self.key_len) + list_len;
        self.lists.push((self.key_len, total));
    }

    /// Makes a key that shares `shared` bytes with the latest one the latest.
    #[inline]
    pub fn push(&mut self, key_len: usize, shared: usize) {
        // Only the keys within the shared bytes stay on the chain: bits 0 to `shared`.
        self.keys[shared / 64] &= low_bits(shared % 64 + 1);
        for word in shared / 64..key_len / 64 {
            self.keys[word + 1] = 0;
        }
        self.keys[key_len / 64] |= 1 << (key_len % 64);
        while self.lists.pop_if(|list| list.0 > shared).is_some() {}
        self.key_len = key_len;
    }

    /// The number of keys of the chain that are shorter than `len`.
    #[inline]
    fn keys_under(&self, len: usize) -> usize {
        let words = self.keys.iter().zip((0..len).step_by(64));
        let counts = words.map(|(word, at)| (word & low_bits(len - at)).count_ones());
        counts.sum::<u32>() as usize
    }

    /// The bytes of their lists.
    #[inline]
    fn lists_under(&self, len: usize) -> usize {
        let last = self.lists.iter().rfind(|list| list.0 < len);
        last.map_or(0, |list| list.1)
    }

    /// Checks a key that is the latest one or shares `shared` bytes with it.
    #[inline]
    pub fn check(&self, key: &[u8], shared: usize, has_value: bool) -> Result<()> {
        let bound = key.len().min(shared + 1);
        let lists_len = self.lists_under(bound) + if has_value { SPILLED_LEN } else { 0 };
        // Nearly always it would fit even if all its prefixes were keys.
        if frame_len(key.len(), bound + 1, true) + lists_len <= self.page_size {
            return Ok(());
        }
        let prefixes = self.keys_under(bound);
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
