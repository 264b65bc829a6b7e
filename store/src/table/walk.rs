//! The search of a text in chunks, for keys of any length and on any kernel.
//!
//! Front-coded records are a trie in preorder. With `depth` bytes of the text matched, the search
//! *follows* a record for as long as its labels are the text's. Then it *branches*: the node's
//! other children are the later records that share `depth` bytes, up to the first that shares
//! fewer. Vector compares over the shared counts and the labels find the one with the next byte.
//!
//! Labels and records are taken modulo their limits. That changes none in a sound chunk, and lets
//! the compiler drop the checks of shifts and bounds.

use std::hint::select_unpredictable;

use super::chunk::{self, ChunkHeader, MAX_LABELS, MAX_RECORDS, Sequel};
use super::kernel::{Kernel, over_halves};
use super::matches::{MatchPointers, PageMatches};
use super::page::DataPage;
use crate::file::bytes::{array_at, head};
use crate::trie::Lengths;
use crate::trie::bits::{bits_above, bits_above_32, bits_below, set_bits, shared_head_len};

/// A chunk at its longest, and a word to read from its last label. Taking as much at once leaves
/// one check of bounds.
const WINDOW: usize = chunk::HEADER_LEN + MAX_RECORDS + MAX_LABELS + 8;

/// Searches from the chunk at `at` on, and adds to `lengths`, which has the shorter matches and
/// ends at the depth. `None` means a malformed page.
///
/// `label` is one of that chunk which is known to be the text's next byte. Without it, the search
/// starts before the chunk's first record, which shares at least the depth.
#[cfg_attr(not(small_code), inline(always))]
pub fn walk<K: Kernel>(
    kernel: K,
    page: &DataPage<'_>,
    mut at: usize,
    mut label: Option<usize>,
    text: &[u8],
    lengths: Lengths,
) -> Option<PageMatches> {
    let pointers = MatchPointers::default();
    let mut found = PageMatches { lengths, pointers };
    loop {
        let mut spare;
        let window = match array_at(page.bytes, at) {
            Some(window) => window,
            None => {
                // No vector may read the next page, which might have to come from a disk.
                let rest = page
                    .bytes
                    .get(at..)
                    .filter(|rest| rest.len() >= chunk::HEADER_LEN)?;
                spare = [0; WINDOW];
                spare[..rest.len()].copy_from_slice(rest);
                &spare
            }
        };
        let Some(mut walk) = ChunkWalk::new(window, text, found.lengths) else {
            // A page whose keys are all within its prefix has a chunk without labels.
            return Some(found);
        };
        let first = match label.take() {
            Some(label) => Ok(walk.record_at(label)),
            None => walk.branch(kernel),
        };
        let is_open = match first {
            Ok(child) => walk.run(kernel, child),
            Err(NoChild { is_open }) => is_open,
        };
        let here = walk.found(at);
        found.lengths = here.lengths;
        // Written so that the first chunk, which is nearly always the last, takes no branch.
        if found.pointers.matched == 0 || here.pointers.matched != 0 {
            found.pointers = here.pointers;
        }
        // Either alone is hard to predict, and both together are rare.
        if !(is_open & (walk.header().sequel != Sequel::NewGroup)) {
            return Some(found);
        }
        at += walk.len_before_pointers() + chunk::pointers_len(page, walk.ends);
    }
}

/// The search in one chunk.
struct ChunkWalk<'a> {
    window: &'a [u8; WINDOW],
    labels: &'a [u8; MAX_LABELS + 8],
    base: usize,
    ends: u64,
    /// The last label of each record. That of the chunk's last record need not end a key.
    lasts: u64,
    /// The first labels of the records that are still to come, and those records.
    starts_ahead: u64,
    records_ahead: u32,
    text: &'a [u8],
    /// Its end is the depth.
    lengths: Lengths,
    /// Bit `n`: record `n` is a match.
    matched: u32,
}

/// A label that is the text's next byte, and the number of its record.
#[derive(Clone, Copy)]
struct Child {
    label: usize,
    record: usize,
}

/// A chunk has no child for the text's next byte.
#[derive(Clone, Copy)]
struct NoChild {
    /// The node may have more children in the next chunk.
    is_open: bool,
}

impl NoChild {
    const ANYWHERE: Self = Self { is_open: false };
}

impl<'a> ChunkWalk<'a> {
    /// `None` if the chunk has no labels, or more than it may.
    #[inline(always)]
    fn new(window: &'a [u8; WINDOW], text: &'a [u8], lengths: Lengths) -> Option<Self> {
        let header = ChunkHeader::decode(window.first_chunk()?);
        // No labels wrap to a huge shift, so `checked_shl` refuses too few and too many alike.
        let lasts = header.ends | 1u64.checked_shl(u32::from(header.labels).wrapping_sub(1))?;
        let records = lasts.count_ones() as usize;
        Some(Self {
            window,
            labels: array_at(window, chunk::HEADER_LEN + records)?,
            base: header.base.into(),
            ends: header.ends,
            lasts,
            starts_ahead: lasts << 1 | 1,
            records_ahead: ((1u64 << records) - 1) as u32,
            text,
            lengths,
            matched: 0,
        })
    }

    /// Goes as deep as the chunk leads, and says whether the next chunk may lead deeper.
    #[inline(always)]
    fn run<K: Kernel>(&mut self, kernel: K, mut child: Child) -> bool {
        loop {
            self.follow(child);
            child = match self.branch(kernel) {
                Ok(child) => child,
                Err(NoChild { is_open }) => return is_open,
            };
        }
    }

    /// Matches the text against a record's labels from the child's on.
    #[cfg_attr(not(small_code), inline(always))]
    fn follow(&mut self, Child { mut label, record }: Child) {
        self.starts_ahead &= bits_above(label % MAX_LABELS);
        self.records_ahead &= bits_above_32(record % MAX_RECORDS);
        loop {
            label %= MAX_LABELS;
            let depth = self.lengths.end();
            let in_record = (self.lasts >> label).trailing_zeros() as usize + 1;
            // Of the eight bytes compared, those past the record or the text do not count.
            let same = shared_head_len(head(self.labels, label), head(self.text, depth))
                .min(in_record)
                .min(self.text.len().wrapping_sub(depth));
            // The first label is the same, so there is a last one that is.
            let is_key = self.ends >> ((label + same).wrapping_sub(1) % MAX_LABELS) & 1 != 0;
            self.lengths.advance(same, is_key);
            self.matched |= u32::from(is_key) << (record % MAX_RECORDS);
            if same < 8 || in_record == 8 {
                return;
            }
            label += 8;
        }
    }

    /// Finds the child for the text's next byte among the records ahead.
    #[cfg_attr(not(small_code), inline(always))]
    fn branch<K: Kernel>(&self, kernel: K) -> Result<Child, NoChild> {
        let depth = self.lengths.end();
        let &byte = self.text.get(depth).ok_or(NoChild::ANYWHERE)?;
        let Ok(count) = u8::try_from(depth.wrapping_sub(self.base)) else {
            // The records all share more than the depth, or all fewer.
            let is_open = depth < self.base || self.records_ahead == 0;
            return Err(NoChild { is_open });
        };
        let counts = array_at(self.window, chunk::HEADER_LEN).ok_or(NoChild::ANYWHERE)?;
        // A record that shares just the depth branches off here; one that shares less is past it.
        let level = kernel.equal(counts, count) & self.records_ahead;
        let outside = kernel.at_most(counts, count) & self.records_ahead & !level;
        // Subtracting 1 sets the bits below the first record outside the node's subtree, or all if
        // there is none. The bits of `outside` that remain are not in `level`.
        let children = u64::from(level & outside.wrapping_sub(1));
        let labels = self.labels.first_chunk().ok_or(NoChild::ANYWHERE)?;
        let with_byte = over_halves(labels, |half| kernel.equal(half, byte));
        let candidates = select_unpredictable(children != 0, with_byte & self.starts_ahead, 0);
        for label in set_bits(candidates) {
            let child = self.record_at(label);
            if children >> child.record & 1 != 0 {
                return Ok(child);
            }
        }
        Err(NoChild {
            is_open: outside == 0,
        })
    }

    #[inline(always)]
    fn record_at(&self, label: usize) -> Child {
        // Each earlier record has its last label before this one.
        let before = self.lasts & bits_below(label % MAX_LABELS);
        let record = before.count_ones() as usize;
        Child { label, record }
    }

    #[inline(always)]
    fn header(&self) -> ChunkHeader {
        ChunkHeader::decode(self.window.first_chunk().expect("a window has a header"))
    }

    #[inline(always)]
    fn len_before_pointers(&self) -> usize {
        let records = self.lasts.count_ones() as usize;
        chunk::HEADER_LEN + records + usize::from(self.header().labels)
    }

    /// The matches so far, if the chunk lies at `at`.
    #[inline(always)]
    fn found(&self, at: usize) -> PageMatches {
        PageMatches {
            lengths: self.lengths,
            pointers: MatchPointers {
                matched: self.matched,
                at: (at + self.len_before_pointers()) as u16,
            },
        }
    }
}
