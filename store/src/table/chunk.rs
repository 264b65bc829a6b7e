//! A chunk: up to 32 front-coded records whose suffixes take up to 64 bytes, stored by columns.
//!
//! ```text
//! ends: u64 | base: u16 | labels: u8 | sequel: u8
//! shared counts, less the base: u8 each | the labels | value pointers: u16 for each key
//! ```
//!
//! The labels are the records' suffixes run together, and bit `n` of `ends` says that a key ends
//! with label `n`. After `con`, the keys `const`, `constat` and `consult` are
//!
//! ```text
//! shared   3   5   4
//! labels   s t a t u l t
//! ends     0 1 0 1 0 0 1
//! ```
//!
//! The last record may lack its end. It then goes on as the first record of the next chunk, which
//! is how a suffix can have any length.

use prefetch_index::prefetch_index;

use super::page::DataPage;
use crate::file::bytes::array_at;
use crate::trie::bits::low_bits;

pub const HEADER_LEN: usize = 12;
/// One bit of a word for each label.
pub const MAX_LABELS: usize = 64;
/// One 256-bit vector of shared counts.
pub const MAX_RECORDS: usize = 32;

/// Asks for the chunk at `at`, which lies in three cache lines at most.
#[inline(always)]
pub fn prefetch(bytes: &[u8], at: usize) {
    for offset in [0, 48, 96] {
        prefetch_index(bytes, at.wrapping_add(offset));
    }
}

/// The bytes of the value pointers of a chunk with these `ends`: two for each key, or none.
#[inline(always)]
pub fn pointers_len(page: &DataPage<'_>, ends: u64) -> usize {
    2 * (ends.count_ones() as usize * usize::from(page.has_values()))
}

/// What comes after a chunk.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Sequel {
    /// Another group, or the page's end.
    #[default]
    NewGroup = 0,
    /// A chunk of the same group, into which a leaf of the top may reach.
    SameSection = 1,
    /// A chunk of the same group, into which none does.
    NewSection = 2,
}

pub struct ChunkHeader {
    pub ends: u64,
    pub base: u16,
    pub labels: u8,
    pub sequel: Sequel,
}

impl ChunkHeader {
    #[inline(always)]
    pub fn decode(bytes: &[u8; HEADER_LEN]) -> Self {
        let &[ends @ .., base_low, base_high, labels, sequel] = bytes;
        Self {
            ends: u64::from_le_bytes(ends),
            base: u16::from_le_bytes([base_low, base_high]),
            labels,
            sequel: match sequel {
                0 => Sequel::NewGroup,
                1 => Sequel::SameSection,
                _ => Sequel::NewSection,
            },
        }
    }
}

/// A chunk's header, and where its columns lie in the page.
#[derive(Clone, Copy, Default)]
pub struct Chunk {
    pub ends: u64,
    /// The labels with which a record starts.
    pub starts: u64,
    pub base: usize,
    pub labels: usize,
    pub sequel: Sequel,
    pub shared_at: usize,
    pub labels_at: usize,
}

impl Chunk {
    /// Gives a chunk of at most [`MAX_LABELS`] and [`MAX_RECORDS`].
    #[cfg_attr(not(small_code), inline(always))]
    pub fn at(page: &DataPage<'_>, at: usize) -> Option<Self> {
        let header = ChunkHeader::decode(array_at(page.bytes, at)?);
        let ends = header.ends;
        let labels = usize::from(header.labels);
        // A record starts at the first label and after each end, as far as there are labels.
        let starts = (ends << 1 | 1) & low_bits(labels);
        let records = starts.count_ones() as usize;
        (labels <= MAX_LABELS && records <= MAX_RECORDS).then_some(Self {
            ends,
            starts,
            base: header.base.into(),
            labels,
            sequel: header.sequel,
            shared_at: at + HEADER_LEN,
            labels_at: at + HEADER_LEN + records,
        })
    }

    /// The bytes that the first record of the chunk at `at` shares with the key before it.
    ///
    /// A query wants only this before it walks the chunk. [`at`](Self::at) and
    /// [`shared`](Self::shared) would cost it a count of the records and further checks.
    #[inline(always)]
    pub fn first_shared(page: &DataPage<'_>, at: usize) -> Option<usize> {
        let [header @ .., count] = array_at::<{ HEADER_LEN + 1 }>(page.bytes, at)?;
        Some(usize::from(ChunkHeader::decode(header).base) + usize::from(*count))
    }

    #[inline(always)]
    pub fn ends_group(&self) -> bool {
        self.sequel == Sequel::NewGroup
    }

    #[inline(always)]
    pub fn records(&self) -> usize {
        self.labels_at - self.shared_at
    }

    /// The bytes that a record shares with the key before it.
    #[inline(always)]
    pub fn shared(&self, page: &DataPage<'_>, record: usize) -> Option<usize> {
        Some(self.base + usize::from(*page.bytes.get(self.shared_at + record)?))
    }

    /// The shared counts less the base, and after them anything.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn counts(&self, page: &DataPage<'_>) -> Option<[u8; MAX_RECORDS]> {
        if let Some(counts) = array_at(page.bytes, self.shared_at) {
            return Some(*counts);
        }
        let mut padded = [0; MAX_RECORDS];
        padded[..self.records()].copy_from_slice(page.bytes.get(self.shared_at..self.labels_at)?);
        Some(padded)
    }

    /// The suffix that starts at label `start`, and whether it ends a key.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn suffix<'a>(&self, page: &DataPage<'a>, start: usize) -> Option<(&'a [u8], bool)> {
        // Without a further end there are 64 trailing zeros, which puts `end` past the labels.
        let end = start + (self.ends >> start).trailing_zeros() as usize + 1;
        let labels = self.labels_at + start..self.labels_at + end.min(self.labels);
        Some((page.bytes.get(labels)?, end <= self.labels))
    }

    /// Where a record's value pointer is, if the page has values.
    #[inline(always)]
    pub fn pointer_at(&self, record: usize) -> usize {
        self.labels_at + self.labels + 2 * record
    }

    /// The offset of the next chunk.
    #[inline(always)]
    pub fn end(&self, page: &DataPage<'_>) -> usize {
        self.pointer_at(0) + pointers_len(page, self.ends)
    }
}
