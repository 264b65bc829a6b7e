//! Writes the bytes of a planned page. [`page`] and [`chunk`](crate::table::chunk) give the layout.

use super::{ListRef, PageStart, Plan, RecordPiece};
use crate::file::bytes::{head, put_u16};
use crate::table::chunk::Sequel;
use crate::table::page::{self, GUIDE_BYTES};
use crate::trie::bits::{bits_below, truncated_head};

impl Plan {
    /// Writes the page with its first `count` records into `out`, which is empty.
    pub fn encode(&self, page_start: &PageStart, count: usize, out: &mut Vec<u8>) {
        debug_assert!(out.is_empty());
        let extent = self.extents[..count].last().copied().unwrap_or_default();
        let pieces = &self.pieces[..extent.pieces as usize];
        let chunk_count = self.chunks.partition_point(|chunk| chunk.0 < pieces.len());
        let chunks = &self.chunks[..chunk_count.max(1)];
        let groups = chunks
            .iter()
            .filter(|chunk| chunk.1 == Sequel::NewGroup)
            .count();
        let lists_at = (extent.page_len - extent.lists_len) as usize;
        let put_pointer = |out: &mut Vec<u8>, list: Option<ListRef>| match list {
            _ if !self.has_values => {}
            None => put_u16(out, 0),
            Some(list) => put_u16(out, lists_at + list.get() as usize - 1),
        };

        let mut marks = vec![0u64; self.prefix_len / 64 + 1];
        for (len, _) in &self.marks {
            marks[len / 64] |= 1 << (len % 64);
        }
        put_u16(out, self.prefix_len);
        put_u16(out, groups);
        put_u16(out, page_start.links.len());
        out.extend([self.has_values.into(), 0]);
        out.extend(marks[0].to_le_bytes());
        out.resize(page::HEADER_LEN + page::GROUP_LEN * groups, 0);
        out.extend(&page_start.key[..self.prefix_len]);
        out.extend(marks[1..].iter().flat_map(|word| word.to_le_bytes()));
        for &(_, list) in &self.marks {
            put_pointer(out, list);
        }

        let mut guide = Guide::default();
        let mut group = 0;
        let mut labels_at = 0;
        for (number, &(first, role)) in chunks.iter().enumerate() {
            let next = chunks.get(number + 1).copied();
            let (end, sequel) = next.unwrap_or((pieces.len(), Sequel::NewGroup));
            let chunk = &pieces[first..end];
            if role == Sequel::NewGroup {
                if first > 0 {
                    let depth = usize::from(chunk[0].shared) - self.prefix_len;
                    let word = guide.before(depth, self.labels[labels_at]);
                    out[page::HEADER_LEN + 8 * group..][..8].copy_from_slice(&word.to_le_bytes());
                }
                let offset = (out.len() as u16).to_le_bytes();
                out[page::HEADER_LEN + 8 * groups + 2 * group..][..2].copy_from_slice(&offset);
                group += 1;
            }
            let mut ends = 0u64;
            let mut labels = 0;
            for piece in chunk {
                let depth = usize::from(piece.shared) - self.prefix_len;
                guide.pass(depth, head(&self.labels, labels_at + labels), piece);
                labels += usize::from(piece.labels);
                ends |= u64::from(piece.ends) << (labels - 1);
            }
            let shared = chunk.iter().map(|piece| piece.shared);
            let needs_base = shared.clone().any(|shared| shared > 255);
            let base = shared.clone().min().filter(|_| needs_base).unwrap_or(0);
            out.extend(ends.to_le_bytes());
            out.extend(base.to_le_bytes());
            out.extend([labels as u8, sequel as u8]);
            out.extend(shared.map(|shared| (shared - base) as u8));
            out.extend_from_slice(&self.labels[labels_at..][..labels]);
            labels_at += labels;
            if self.has_values {
                for piece in chunk.iter().filter(|piece| piece.ends) {
                    put_pointer(out, piece.list);
                }
            }
        }
        debug_assert!(count == 0 || out.len() == lists_at);
        out.extend_from_slice(&self.lists[..extent.lists_len as usize]);
    }
}

/// The start of the latest key after the page's prefix, and which of its prefixes are keys.
#[derive(Default)]
struct Guide {
    /// Bytes past the key's end are arbitrary: no later record shares them.
    head: u64,
    /// Bit `n`: its first `n + 1` bytes are a key.
    keys: u64,
}

impl Guide {
    /// Takes in a piece that starts `depth` bytes after the page's prefix with the bytes `labels`.
    #[inline]
    fn pass(&mut self, depth: usize, labels: u64, piece: &RecordPiece) {
        // A deeper piece changes only the eighth byte and its bit, which no guide takes.
        let depth = depth.min(GUIDE_BYTES);
        self.head = truncated_head(self.head, depth) | labels >> (8 * depth);
        self.keys &= bits_below(depth);
        let last = depth + usize::from(piece.labels) - 1;
        self.keys |= u64::from(piece.ends) << last.min(GUIDE_BYTES);
    }

    /// The guide of a group whose first record shares `depth` bytes and goes on with `label`.
    fn before(&self, depth: usize, label: u8) -> u64 {
        debug_assert!(depth < GUIDE_BYTES && label != 0);
        let separator = truncated_head(self.head, depth) | u64::from(label) << (56 - 8 * depth);
        separator | self.keys & bits_below(depth)
    }
}
