//! The scan for processors with bit deposit: a chunk as a trie, one bit for each label.
//!
//! Front-coded suffixes are the nodes of a trie in preorder. The children of a node at depth `d`
//! are the label after it, if its record goes on, and the first labels of the records that share
//! `d` bytes, up to the first record that shares fewer. All of these are masks over the chunk's
//! 64 labels. The vector compares depend only on the depth and the text, so they run ahead, and
//! each byte of the text waits for just a few operations on words.

use super::{Found, Pointers};
use crate::file::bytes::array_at;
use crate::table::chunk::{self, Chunk, MAX_LABELS, MAX_RECORDS};
use crate::table::page::{DataPage, Way};

/// What the walk needs of an instruction set.
pub trait Masks: Copy {
    /// Bit `n`: `counts[n] == count`.
    fn counts_equal(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64;
    /// Bit `n`: `counts[n] < count`.
    fn counts_below(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64;
    /// Bit `n`: `labels[n] == label`.
    fn labels_equal(self, labels: &[u8; MAX_LABELS], label: u8) -> u64;
    /// Moves the low bits of `bits` to the set bits of `places`.
    fn deposit(self, bits: u64, places: u64) -> u64;
    /// A word whose lowest `count` bits are set; all of them from 64 up.
    fn low_bits(self, count: u8) -> u64;
    /// Gathers the bits of `bits` at `places`.
    fn extract(self, bits: u64, places: u64) -> u64;
}

/// Bytes of text taken between two looks at whether the walk has ended. The end cannot be
/// predicted, and a wrong guess costs more than a few needless steps.
const STRIDE: usize = 4;

/// A chunk at its longest. Taking as much at once leaves one check of bounds.
const WINDOW: usize = chunk::HEADER_LEN + MAX_RECORDS + MAX_LABELS;

/// The walk through one chunk.
struct Walk<'a> {
    counts: &'a [u8; MAX_RECORDS],
    labels: &'a [u8; MAX_LABELS],
    starts: u64,
    /// The labels that follow another of their record.
    inner: u64,
    /// The records that share less than the depth. The first after the node ends its subtree.
    closed: u64,
    subtree: u64,
    /// The label that matched last, and all that have.
    node: u64,
    path: u64,
}

impl Walk<'_> {
    /// Goes to the child for `byte`, the text's at `depth`. Once there is none, it does nothing.
    #[inline(always)]
    fn step<M: Masks>(&mut self, masks: M, depth: usize, byte: u8) {
        let branches = masks.deposit(masks.counts_equal(self.counts, depth as u8), self.starts);
        let children = (branches | self.node << 1 & self.inner) & self.subtree;
        self.node = children & masks.labels_equal(self.labels, byte);
        self.path |= self.node;
        self.closed |= branches;
        // The borrow runs from the label after the node to the first closed record.
        self.subtree = self.closed.wrapping_sub(self.node << 1) & !self.closed;
    }
}

/// As [`Kernel::find`](super::Kernel::find). It leaves to the other scan a match of some 60 bytes
/// or more, and a chunk so near the page's end that a vector would pass it.
#[inline(always)]
pub fn find<M: Masks>(masks: M, page: &DataPage<'_>, way: &Way, text: &[u8]) -> Option<Found> {
    let (mut found, mut at) = (Found::default(), way.chunk_at);
    let mut window = array_at::<WINDOW>(page.bytes, at)?;
    let mut depth = way.matched.min(window[chunk::HEADER_LEN].into());
    loop {
        let header = chunk::Header::decode(window.first_chunk()?);
        if header.base != 0 {
            return None;
        }
        let inside = masks.low_bits(header.labels);
        let starts = (header.ends << 1 | 1) & inside;
        let records = MAX_RECORDS.min(starts.count_ones() as usize);
        let counts = array_at(window, chunk::HEADER_LEN)?;
        let closed_at = |depth| masks.deposit(masks.counts_below(counts, depth as u8), starts);
        let closed = closed_at(depth);
        let mut walk = Walk {
            counts,
            labels: array_at(window, chunk::HEADER_LEN + records)?,
            starts,
            inner: inside & !starts,
            closed,
            subtree: closed.wrapping_sub(1) & !closed,
            node: 0,
            path: 0,
        };
        let mut next = depth;
        loop {
            if next + STRIDE >= 64 {
                return None;
            }
            if let Some(bytes) = text.get(next..next + STRIDE) {
                for (step, &byte) in bytes.iter().enumerate() {
                    walk.step(masks, next + step, byte);
                }
                next += STRIDE;
            } else {
                for (depth, &byte) in text.iter().enumerate().skip(next) {
                    walk.step(masks, depth, byte);
                }
                break;
            }
            if walk.node == 0 {
                break;
            }
        }

        let path = walk.path;
        let pointers_at = at + chunk::HEADER_LEN + records + usize::from(header.labels);
        found.lengths |= masks.extract(header.ends, path) << (depth + 1);
        let matched = masks.extract(path, header.ends) as u32;
        if found.pointers.matched == 0 || matched != 0 {
            found.pointers = Pointers {
                matched,
                at: pointers_at as u16,
            };
        }
        if !header.more {
            return Some(found);
        }
        // The subtree goes on in the next chunk, unless a record after the path closes it.
        depth += path.count_ones() as usize;
        if closed_at(depth) & !path > path {
            return Some(found);
        }
        at = Chunk::at(page, at)?.end(page);
        window = array_at(page.bytes, at)?;
    }
}
