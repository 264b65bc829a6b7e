//! A data page: its header and its directory of groups.
//!
//! ```text
//! prefix length: u16 | groups: u16 | copies: u16 | has values: u8 | 0: u8 | marks: u64
//! guides: u64 for each group | offsets of the groups' first chunks: u16 each
//! the prefix | further marks: u64 for each 64 bytes of prefix
//! value pointers of the marks: u16 each | chunks | values
//! ```
//!
//! Every text that comes to this page starts with the prefix. Bit `n` of the marks says that the
//! prefix's first `n` bytes are a key; all longer keys are in the chunks. The first `copies`
//! records, marks included, are the block prefix.
//!
//! A group is the block prefix idea again, at the scale of a cache line. Its guide holds, in the
//! high seven bytes, its separator without the page's prefix; bit `n` of the low byte says that
//! the prefix and `n + 1` bytes of the separator are a key of an earlier group. So one compare
//! over the guides finds the only group that a text needs, and the matches that precede it.

use prefetch_index::prefetch_index;

use super::kernel::Kernel;
use crate::file::bytes::{array_at, head, u16_at, u64_at};
use crate::trie::bits::low_bits;

pub const HEADER_LEN: usize = 16;
/// The directory's bytes for one group.
pub const GROUP_LEN: usize = 10;
/// The most bytes of a separator that a guide holds.
pub const GUIDE_BYTES: usize = 7;
/// The low byte of a guide, whose bits mark the separator's prefixes that are earlier keys.
pub const GUIDE_MARKS: u64 = 0xFF;
/// Guides that one vector compare takes: as many as a 4 KiB page of words has.
const GUIDES: usize = 48;
/// What a query reads of a page before it knows its group.
const DIRECTORY_LEN: usize = HEADER_LEN + GROUP_LEN * GUIDES;

#[derive(Clone, Copy)]
pub struct DataPage<'a> {
    pub bytes: &'a [u8],
    header: &'a [u8; HEADER_LEN],
}

/// Where a text enters a page's chunks.
#[derive(Clone, Copy, Default)]
pub struct GroupEntry {
    pub group: usize,
    /// The offset of the group's first chunk.
    pub chunk_at: usize,
    /// The bytes that the text shares with the group's separator, or more if it shares all.
    pub matched: usize,
    /// Bit `n`: the page's prefix and the text's next `n + 1` bytes are a key before the group.
    pub passed: u64,
}

impl<'a> DataPage<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let header = array_at(bytes, 0)?;
        Some(Self { bytes, header })
    }

    #[inline(always)]
    fn field(&self, at: usize) -> usize {
        u16_at(self.header, at).unwrap_or(0)
    }

    #[inline(always)]
    pub fn prefix_len(&self) -> usize {
        self.field(0)
    }

    #[inline(always)]
    pub fn groups(&self) -> usize {
        self.field(2)
    }

    /// The number of records in the block prefix.
    pub fn copies(&self) -> usize {
        self.field(4)
    }

    #[inline(always)]
    pub fn has_values(&self) -> bool {
        self.header[6] != 0
    }

    /// The marks for lengths from `64 * word`.
    #[inline(always)]
    pub fn marks(&self, word: usize) -> Option<u64> {
        match word {
            0 => u64_at(self.header, 8),
            _ => u64_at(self.bytes, self.further_marks_at() + 8 * (word - 1)),
        }
    }

    /// Whether the prefix's first `len` bytes are a key.
    #[inline]
    pub fn is_marked(&self, len: usize) -> Option<bool> {
        Some(self.marks(len / 64)? >> (len % 64) & 1 == 1)
    }

    /// Where the value pointer of the marked key of `len` bytes would be.
    #[inline]
    pub fn mark_pointer_at(&self, len: usize) -> Option<usize> {
        // Only marked keys have pointers, so this one's index is the number of marks before it.
        let mut before = 0;
        for word in 0..=len / 64 {
            before += (self.marks(word)? & low_bits(len - 64 * word)).count_ones() as usize;
        }
        Some(self.further_marks_at() + 8 * (self.prefix_len() / 64) + 2 * before)
    }

    #[inline]
    pub fn prefix(&self) -> Option<&'a [u8]> {
        self.bytes.get(self.prefix_at()..self.further_marks_at())
    }

    #[inline(always)]
    pub fn guide(&self, group: usize) -> Option<u64> {
        u64_at(self.bytes, HEADER_LEN + 8 * group)
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn chunk_at(&self, group: usize) -> Option<usize> {
        u16_at(self.bytes, HEADER_LEN + 8 * self.groups() + 2 * group)
    }

    /// The bytes from the start of the value list whose pointer is at `pointer_at`. They are empty
    /// if the key has no values.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn list(&self, pointer_at: usize) -> Option<&'a [u8]> {
        if !self.has_values() {
            return Some(&[]);
        }
        match u16_at(self.bytes, pointer_at)? {
            0 => Some(&[]),
            at => self.bytes.get(at..).filter(|list| !list.is_empty()),
        }
    }

    /// Finds the group of a text that starts with the page's prefix.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn find_group<K: Kernel>(&self, kernel: K, text: &[u8]) -> Option<GroupEntry> {
        // With all marks set, the text is at least any guide whose seven bytes it starts with.
        let wanted = head(text, self.prefix_len()) | GUIDE_MARKS;
        let guides = self.bytes.get(HEADER_LEN..)?;
        let group = kernel.rank::<GUIDES>(guides, self.groups(), wanted)?;
        let group = group.checked_sub(1)?;
        let guide = self.guide(group)?;
        // The marks are made to differ, so that at most the seven bytes count as shared.
        let same = ((guide ^ wanted) | GUIDE_MARKS).leading_zeros() as usize / 8;
        Some(GroupEntry {
            group,
            chunk_at: self.chunk_at(group)?,
            matched: self.prefix_len() + same,
            passed: guide & low_bits(same),
        })
    }

    /// Asks for all that [`DataPage::find_group`] may read, so that its cache misses overlap.
    #[inline(always)]
    pub fn prefetch_directory(&self) {
        for line in 0..DIRECTORY_LEN.div_ceil(64) {
            prefetch_index(self.bytes, 64 * line);
        }
    }

    #[inline(always)]
    fn prefix_at(&self) -> usize {
        HEADER_LEN + GROUP_LEN * self.groups()
    }

    #[inline(always)]
    fn further_marks_at(&self) -> usize {
        self.prefix_at() + self.prefix_len()
    }
}
