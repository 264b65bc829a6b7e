//! The records that wait for a page, and what the pages before them leave behind.

use std::ops::Range;

/// A front-coded record. Its suffix and its value list lie in the buffers of [`Pending`].
#[derive(Clone, Copy)]
pub struct PendingRecord {
    pub suffix_at: u32,
    pub list_at: u32,
    pub shared: u16,
    pub suffix_len: u16,
    pub list_len: u16,
}

/// The suffixes and the value lists of the records that wait for a page.
#[derive(Default)]
pub struct Pending {
    pub suffixes: Vec<u8>,
    pub lists: Vec<u8>,
}

impl Pending {
    #[inline]
    pub fn suffix(&self, record: &PendingRecord) -> &[u8] {
        &self.suffixes[record.suffix_at as usize..][..record.suffix_len.into()]
    }

    #[inline]
    pub fn list(&self, record: &PendingRecord) -> &[u8] {
        &self.lists[record.list_at as usize..][..record.list_len.into()]
    }
}

/// The first key of a page, and its block prefix.
#[derive(Default)]
pub struct PageStart {
    pub key: Vec<u8>,
    /// The length of each earlier key that is a prefix of it, and where its list is in `lists`.
    pub links: Vec<(usize, Range<usize>)>,
    pub lists: Vec<u8>,
}

impl PageStart {
    /// Moves on to the next record. Doing so twice changes nothing.
    #[inline]
    pub fn advance(&mut self, record: &PendingRecord, pending: &Pending) {
        let shared = usize::from(record.shared);
        while let Some((_, list)) = self.links.pop_if(|link| link.0 > shared) {
            self.lists.truncate(list.start);
        }
        self.key.truncate(shared);
        self.key.extend_from_slice(pending.suffix(record));
    }

    /// Moves past the records of a page.
    pub fn pass(&mut self, records: &[PendingRecord], pending: &Pending) {
        // A record leaves a trace only if all after it share some of its suffix.
        let mut least = u16::MAX;
        let traces = records.iter().rev().filter(|record| {
            let is_trace = record.shared < least;
            least = least.min(record.shared);
            is_trace
        });
        let mut traces: Vec<_> = traces.collect();
        // The empty key has no suffix, and is a prefix of all.
        if let [first, _, ..] = records
            && first.suffix_len == 0
        {
            traces.push(first);
        }
        for record in traces.into_iter().rev() {
            self.advance(record, pending);
            self.link(self.key.len(), pending.list(record));
        }
    }

    /// Notes that the first `len` bytes of the key are a key with this list.
    pub fn link(&mut self, len: usize, list: &[u8]) {
        let start = self.lists.len();
        self.lists.extend_from_slice(list);
        self.links.push((len, start..self.lists.len()));
    }
}
