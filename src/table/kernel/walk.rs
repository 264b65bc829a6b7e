//! The scan for processors with bit deposit: a chunk as a trie, one bit for each label.
//!
//! Front-coded suffixes are the nodes of a trie in preorder. The children of a node at depth `d`
//! are the label after it, if its record goes on, and the first labels of the records that share
//! `d` bytes, up to the first record that shares fewer. All of these are masks over the chunk's
//! 64 labels. The vector compares depend only on the depth and the text, so they run ahead, and
//! each byte of the text waits for just a few operations on words.

use super::Found;
use crate::file::bytes::array_at;
use crate::table::chunk::{Chunk, MAX_LABELS, MAX_RECORDS};
use crate::table::key::low_bits;
use crate::table::page::{DataPage, Way};

/// What the walk needs of an instruction set.
pub trait Masks: Copy {
    /// Bit `n`: `counts[n] == count`.
    fn counts_equal(self, counts: &[u8; MAX_RECORDS], count: u8) -> u32;
    /// Bit `n`: `counts[n] < count`.
    fn counts_below(self, counts: &[u8; MAX_RECORDS], count: u8) -> u32;
    /// Bit `n`: `labels[n] == label`.
    fn labels_equal(self, labels: &[u8; MAX_LABELS], label: u8) -> u64;
    /// Moves the low bits of `bits` to the set bits of `places`.
    fn deposit(self, bits: u32, places: u64) -> u64;
    /// Gathers the bits of `bits` at `places`.
    fn extract(self, bits: u64, places: u64) -> u64;
}

/// As [`Kernel::find`](super::Kernel::find). It leaves to the other scan a match of 63 bytes or
/// more, and a chunk so near the page's end that a vector would pass it.
#[inline(always)]
pub fn find<M: Masks>(masks: M, page: &DataPage<'_>, way: &Way, text: &[u8]) -> Option<Found> {
    const DEEPEST: usize = 63;
    let text = &text[..text.len().min(DEEPEST)];
    let mut found = Found::default();
    let mut chunk = Chunk::at(page, way.chunk_at)?;
    let mut depth = way.matched.min(chunk.shared(page, 0)?);
    loop {
        if chunk.base != 0 || depth >= DEEPEST {
            return None;
        }
        let counts = array_at(page.bytes, chunk.shared_at)?;
        let labels = array_at(page.bytes, chunk.labels_at)?;
        let within_records = low_bits(chunk.labels) & !chunk.starts;

        // `closed`: records that share less than `depth`. The first one ends the subtree.
        let mut closed = masks.deposit(masks.counts_below(counts, depth as u8), chunk.starts);
        let mut subtree = closed.wrapping_sub(1) & !closed;
        let (mut path, mut next_label, from) = (0, 0, depth);
        while let Some(&byte) = text.get(depth) {
            let branches = masks.deposit(masks.counts_equal(counts, depth as u8), chunk.starts);
            let node = (branches | next_label) & subtree & masks.labels_equal(labels, byte);
            if node == 0 {
                break;
            }
            path |= node;
            depth += 1;
            closed |= branches;
            // The carry runs from the label after the node to the first closed record.
            subtree = !closed & !(!closed).wrapping_add(node << 1);
            next_label = node << 1 & within_records;
        }

        found.lengths |= masks.extract(chunk.ends, path) << (from + 1);
        if let Some(last) = (path & chunk.ends).checked_ilog2() {
            let record = (chunk.ends & low_bits(last as usize)).count_ones();
            found.pointer_at = chunk.pointer_at(record as usize);
        }
        // The subtree may go on in the next chunk, unless a record after the path closed it.
        if !chunk.more || closed & !path > path {
            return (depth < DEEPEST).then_some(found);
        }
        chunk = Chunk::at(page, chunk.end(page))?;
    }
}
