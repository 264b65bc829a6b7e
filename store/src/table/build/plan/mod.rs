//! Lays records out in one data page.

mod encode;

use std::hint::select_unpredictable;
use std::num::NonZeroU32;

use foldhash::{HashMap, HashMapExt};

use super::pending::{PageStart, Pending, PendingRecord};
use crate::table::chunk::{self, MAX_LABELS, MAX_RECORDS, Sequel};
use crate::table::page::{self, GUIDE_BYTES};

/// A chunk may be closed with this few labels, at a place where the keys share little.
const SHORTEST_CHUNK: usize = 36;

/// A subtree of up to this many labels is left whole, as a leaf of the top. Smaller leaves are
/// searched a little faster, and make the top much larger.
const LARGEST_LEAF: usize = 104;

/// In a page with values, a key in the top costs a further slot and a copy of its list.
const LARGEST_LEAF_WITH_VALUES: usize = 144;

/// The most that can start with a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opens {
    /// It is part of the page's first key or its block prefix, or not the first of its record.
    Chunk,
    Section,
    Group,
}

/// A record, or as much of a long one as a chunk holds.
#[derive(Clone, Copy)]
struct RecordPiece {
    shared: u16,
    labels: u8,
    ends: bool,
    opens: Opens,
    list: Option<ListRef>,
}

/// One of a page's value lists, as one more than its offset among them. So an `Option` of it takes
/// no more room.
type ListRef = NonZeroU32;

/// The state of a page that ends with some record.
#[derive(Clone, Copy, Default)]
struct Extent {
    pieces: u32,
    lists_len: u32,
    page_len: u32,
}

#[derive(Default)]
pub struct Plan {
    prefix_len: usize,
    has_values: bool,
    /// The keys within the prefix: their lengths and their lists.
    marks: Vec<(usize, Option<ListRef>)>,
    pieces: Vec<RecordPiece>,
    labels: Vec<u8>,
    lists: Vec<u8>,
    /// The first piece of each chunk, and what the chunk is to the one before.
    chunks: Vec<(usize, Sequel)>,
    /// One for each of the page's own records.
    extents: Vec<Extent>,
}

impl Plan {
    /// Plans a page of `room` bytes that starts with `records`, and says how many of them fit.
    pub fn lay_out(
        &mut self,
        page_start: &PageStart,
        records: &[PendingRecord],
        pending: &Pending,
        prefix_len: usize,
        room: usize,
    ) -> usize {
        self.prefix_len = prefix_len;
        self.has_values = !page_start.lists.is_empty() || records.iter().any(|r| r.list_len > 0);
        self.cut_pieces(page_start, records, pending, room);
        self.chunks.clear();
        let pointer_len = if self.has_values { 2 } else { 0 };
        let mut len = self.fixed_len(1) + chunk::HEADER_LEN;
        let mut piece = 0;
        let mut chunk_end = self.chunk_end(0);
        self.chunks.push((0, Sequel::NewGroup));
        for count in 0..self.extents.len() {
            while piece < self.extents[count].pieces as usize {
                let RecordPiece { labels, ends, .. } = self.pieces[piece];
                if piece == chunk_end {
                    let sequel = self.sequel_at(piece);
                    self.chunks.push((piece, sequel));
                    chunk_end = self.chunk_end(piece);
                    len += chunk::HEADER_LEN;
                    len += usize::from(sequel == Sequel::NewGroup) * page::GROUP_LEN;
                }
                len += 1 + usize::from(labels) + if ends { pointer_len } else { 0 };
                piece += 1;
            }
            let extent = &mut self.extents[count];
            extent.page_len = len as u32 + extent.lists_len;
            if extent.page_len as usize > room {
                return count;
            }
        }
        self.extents.len()
    }

    /// The bytes that the page takes with its first `count` records.
    pub fn len_with(&self, count: usize) -> usize {
        self.extents[count - 1].page_len as usize
    }

    /// Fills `marks`, `pieces`, `labels`, `lists` and `extents`.
    fn cut_pieces(
        &mut self,
        page_start: &PageStart,
        records: &[PendingRecord],
        pending: &Pending,
        room: usize,
    ) {
        self.marks.clear();
        self.pieces.clear();
        self.labels.clear();
        self.lists.clear();
        self.extents.clear();
        let Some((first, others)) = records.split_first() else {
            return;
        };
        let mut known = HashMap::new();
        let mut intern_list = |plan: &mut Self, list| -> Option<ListRef> {
            if <[u8]>::is_empty(list) {
                return None;
            }
            *known.entry(list).or_insert_with(|| {
                plan.lists.extend_from_slice(list);
                ListRef::new((plan.lists.len() - list.len() + 1) as u32)
            })
        };

        let links = page_start.links.iter();
        let links = links.map(|(len, list)| (*len, &page_start.lists[list.clone()]));
        let mut shared = self.prefix_len;
        for (len, list) in links.chain([(page_start.key.len(), pending.list(first))]) {
            let list = intern_list(self, list);
            if len <= self.prefix_len {
                self.marks.push((len, list));
            } else {
                self.labels.extend_from_slice(&page_start.key[shared..len]);
                self.push_record(shared, len - shared, list, Opens::Chunk);
                shared = len;
            }
        }
        self.push_extent();
        let from = first.suffix_at as usize + usize::from(first.suffix_len);
        let mut to = from;
        for record in others {
            let shared = usize::from(record.shared);
            let len = usize::from(record.suffix_len);
            let list = if self.has_values {
                intern_list(self, pending.list(record))
            } else {
                None
            };
            // A guide is padded with zeros, so its separator may not end in one.
            let can_lead = (shared - self.prefix_len < GUIDE_BYTES)
                & (pending.suffixes[to] != 0)
                & !self.pieces.is_empty();
            let opens = select_unpredictable(can_lead, Opens::Group, Opens::Section);
            self.push_record(shared, len, list, opens);
            self.push_extent();
            to += len;
            if self.pieces.len() + to - from + self.lists.len() > room {
                break;
            }
        }
        self.labels.extend_from_slice(&pending.suffixes[from..to]);
    }

    #[inline]
    fn push_record(
        &mut self,
        mut shared: usize,
        mut left: usize,
        list: Option<ListRef>,
        mut opens: Opens,
    ) {
        while left > 0 {
            let labels = left.min(MAX_LABELS);
            left -= labels;
            self.pieces.push(RecordPiece {
                shared: shared as u16,
                labels: labels as u8,
                ends: left == 0,
                opens,
                list,
            });
            shared += labels;
            opens = Opens::Chunk;
        }
    }

    #[inline]
    fn push_extent(&mut self) {
        self.extents.push(Extent {
            pieces: self.pieces.len() as u32,
            lists_len: self.lists.len() as u32,
            page_len: 0,
        });
    }

    /// The piece after the chunk that starts with piece `first`: of those that leave the chunk
    /// long enough, the last that shares least. Such an end parts the fewest subtrees.
    fn chunk_end(&self, first: usize) -> usize {
        let mut labels = 0;
        let mut best = first;
        let mut best_shared = u16::MAX;
        let mut least = u16::MAX;
        let mut most = 0;
        for (at, piece) in self.pieces.iter().enumerate().skip(first) {
            let is_best = (piece.opens != Opens::Chunk)
                & (labels >= SHORTEST_CHUNK)
                & (piece.shared <= best_shared);
            best = select_unpredictable(is_best, at, best);
            best_shared = select_unpredictable(is_best, piece.shared, best_shared);
            labels += usize::from(piece.labels);
            least = least.min(piece.shared);
            most = most.max(piece.shared);
            // A chunk's shared counts are bytes above a common base, so they may differ by 255.
            if labels > MAX_LABELS || at - first == MAX_RECORDS || most - least > 255 {
                return if best > first { best } else { at };
            }
        }
        self.pieces.len()
    }

    /// What the chunk that starts with piece `first` is to the one before.
    fn sequel_at(&self, first: usize) -> Sequel {
        match self.pieces[first].opens {
            Opens::Chunk => Sequel::SameSection,
            _ if self.parts_a_leaf(first) => Sequel::SameSection,
            Opens::Section => Sequel::NewSection,
            Opens::Group => Sequel::NewGroup,
        }
    }

    /// Whether the smallest subtree with keys on both sides of piece `at` is to stay whole. One
    /// that reaches the first or the last piece may go on in another page, and is not.
    fn parts_a_leaf(&self, at: usize) -> bool {
        let depth = self.pieces[at].shared;
        let mut labels = 0;
        let most = if self.has_values {
            LARGEST_LEAF_WITH_VALUES
        } else {
            LARGEST_LEAF
        };
        let mut ends_in_time = |piece: &RecordPiece| {
            let is_end = piece.shared < depth;
            labels += usize::from(piece.labels);
            (is_end || labels > most).then_some(is_end)
        };
        let (before, after) = self.pieces.split_at(at);
        after.iter().find_map(&mut ends_in_time) == Some(true)
            && before.iter().rev().find_map(&mut ends_in_time) == Some(true)
    }

    /// The bytes before the first chunk.
    fn fixed_len(&self, groups: usize) -> usize {
        let pointers = if self.has_values { self.marks.len() } else { 0 };
        let prefix = self.prefix_len + 8 * (self.prefix_len / 64);
        page::HEADER_LEN + page::GROUP_LEN * groups + prefix + 2 * pointers
    }
}
