//! Lays records out in one data page, and encodes it.

use std::hint::select_unpredictable;
use std::ops::Range;

use foldhash::{HashMap, HashMapExt};

use crate::file::bytes::put_u16;
use crate::table::chunk::{self, MAX_LABELS, MAX_RECORDS};
use crate::table::key::head;
use crate::table::page::{self, GUIDE_BYTES};

/// A chunk may be closed this early, so that the next one can start a group.
const SHORTEST_CHUNK: usize = 24;

/// A front-coded record. Its suffix and its value list lie in the buffers of [`Pending`].
#[derive(Clone, Copy)]
pub struct Record {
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
    fn suffix(&self, record: &Record) -> &[u8] {
        &self.suffixes[record.suffix_at as usize..][..record.suffix_len.into()]
    }

    #[inline]
    fn list(&self, record: &Record) -> &[u8] {
        &self.lists[record.list_at as usize..][..record.list_len.into()]
    }
}

/// The first key of a page, and its block prefix.
#[derive(Default)]
pub struct Opening {
    pub key: Vec<u8>,
    /// The length of each earlier key that is a prefix of it, and where its list is in `lists`.
    pub links: Vec<(usize, Range<usize>)>,
    lists: Vec<u8>,
}

impl Opening {
    /// Moves on to the next record. Doing so twice changes nothing.
    #[inline]
    pub fn advance(&mut self, record: &Record, pending: &Pending) {
        let shared = usize::from(record.shared);
        while let Some((_, list)) = self.links.pop_if(|link| link.0 > shared) {
            self.lists.truncate(list.start);
        }
        self.key.truncate(shared);
        self.key.extend_from_slice(pending.suffix(record));
    }

    /// Moves past the records of a page.
    pub fn pass(&mut self, records: &[Record], pending: &Pending) {
        // A record leaves a trace only if all after it share some of its suffix.
        let mut least = u16::MAX;
        let traces = records.iter().rev().filter(|record| {
            let is_trace = record.shared < least;
            least = least.min(record.shared);
            is_trace
        });
        let mut traces: Vec<_> = traces.collect();
        // The empty key has no suffix, and is a prefix of all.
        traces.extend(
            records
                .first()
                .filter(|first| first.suffix_len == 0 && records.len() > 1),
        );
        for record in traces.into_iter().rev() {
            self.advance(record, pending);
            let start = self.lists.len();
            self.lists.extend_from_slice(pending.list(record));
            self.links.push((self.key.len(), start..self.lists.len()));
        }
    }
}

/// A record, or as much of a long one as a chunk holds.
#[derive(Clone, Copy)]
struct Piece {
    shared: u16,
    labels: u8,
    ends: bool,
    /// Whether a group can start here.
    can_lead: bool,
    /// One more than its list's offset among the page's lists, or 0.
    list: u32,
}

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
    marks: Vec<(usize, u32)>,
    pieces: Vec<Piece>,
    labels: Vec<u8>,
    lists: Vec<u8>,
    /// The first piece of each chunk.
    chunks: Vec<usize>,
    /// One for each of the page's own records.
    extents: Vec<Extent>,
}

impl Plan {
    /// Plans a page of `room` bytes that starts with `records`, and says how many of them fit.
    pub fn lay_out(
        &mut self,
        opening: &Opening,
        records: &[Record],
        pending: &Pending,
        prefix_len: usize,
        room: usize,
    ) -> usize {
        self.prefix_len = prefix_len;
        self.has_values = !opening.lists.is_empty() || records.iter().any(|r| r.list_len > 0);
        self.cut_pieces(opening, records, pending, room);
        self.chunks.clear();
        let pointer_len = if self.has_values { 2 } else { 0 };
        let mut len = self.fixed_len(1) + chunk::HEADER_LEN;
        let (mut piece, mut chunk_end) = (0, self.chunk_end(0));
        self.chunks.push(0);
        for count in 0..self.extents.len() {
            while piece < self.extents[count].pieces as usize {
                let Piece {
                    labels,
                    ends,
                    can_lead,
                    ..
                } = self.pieces[piece];
                if piece == chunk_end {
                    self.chunks.push(piece);
                    chunk_end = self.chunk_end(piece);
                    len += chunk::HEADER_LEN + if can_lead { page::GROUP_LEN } else { 0 };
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
        opening: &Opening,
        records: &[Record],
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
        let mut place = |plan: &mut Self, list| -> u32 {
            if <[u8]>::is_empty(list) {
                return 0;
            }
            *known.entry(list).or_insert_with(|| {
                plan.lists.extend_from_slice(list);
                (plan.lists.len() - list.len() + 1) as u32
            })
        };

        let links = opening.links.iter();
        let links = links.map(|(len, list)| (*len, &opening.lists[list.clone()]));
        let mut shared = self.prefix_len;
        for (len, list) in links.chain([(opening.key.len(), pending.list(first))]) {
            let list = place(self, list);
            if len <= self.prefix_len {
                self.marks.push((len, list));
            } else {
                self.labels.extend_from_slice(&opening.key[shared..len]);
                self.push_record(shared, len - shared, list, false);
                shared = len;
            }
        }
        self.push_extent();
        let from = first.suffix_at as usize + usize::from(first.suffix_len);
        let mut to = from;
        for record in others {
            let (shared, len) = (usize::from(record.shared), usize::from(record.suffix_len));
            let list = if self.has_values {
                place(self, pending.list(record))
            } else {
                0
            };
            // A guide is padded with zeros, so its separator may not end in one.
            let can_lead = (shared - self.prefix_len < GUIDE_BYTES)
                & (pending.suffixes[to] != 0)
                & !self.pieces.is_empty();
            self.push_record(shared, len, list, can_lead);
            self.push_extent();
            to += len;
            if self.pieces.len() + to - from + self.lists.len() > room {
                break;
            }
        }
        self.labels.extend_from_slice(&pending.suffixes[from..to]);
    }

    #[inline]
    fn push_record(&mut self, mut shared: usize, mut left: usize, list: u32, mut can_lead: bool) {
        while left > 0 {
            let labels = left.min(MAX_LABELS);
            left -= labels;
            self.pieces.push(Piece {
                shared: shared as u16,
                labels: labels as u8,
                ends: left == 0,
                can_lead,
                list,
            });
            (shared, can_lead) = (shared + labels, false);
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

    /// The piece after the chunk that starts with piece `first`.
    fn chunk_end(&self, first: usize) -> usize {
        let (mut labels, mut last_lead) = (0, first);
        let (mut least, mut most) = (u16::MAX, 0);
        for (at, piece) in self.pieces.iter().enumerate().skip(first) {
            last_lead =
                select_unpredictable(piece.can_lead & (labels >= SHORTEST_CHUNK), at, last_lead);
            labels += usize::from(piece.labels);
            (least, most) = (least.min(piece.shared), most.max(piece.shared));
            if labels > MAX_LABELS || at - first == MAX_RECORDS || most - least > 255 {
                return if last_lead > first { last_lead } else { at };
            }
        }
        self.pieces.len()
    }

    /// The bytes before the first chunk.
    fn fixed_len(&self, groups: usize) -> usize {
        let pointers = if self.has_values { self.marks.len() } else { 0 };
        let prefix = self.prefix_len + 8 * (self.prefix_len / 64);
        page::HEADER_LEN + page::GROUP_LEN * groups + prefix + 2 * pointers
    }

    /// Writes the page with its first `count` records into `out`, which is empty.
    pub fn encode(&self, opening: &Opening, count: usize, out: &mut Vec<u8>) {
        let extent = self.extents[..count].last().copied().unwrap_or_default();
        let pieces = &self.pieces[..extent.pieces as usize];
        let chunks = &self.chunks[..1.max(self.chunks.partition_point(|&at| at < pieces.len()))];
        let leads = |first: usize| first == 0 || pieces[first].can_lead;
        let groups = chunks.iter().filter(|&&first| leads(first)).count();
        let lists_at = (extent.page_len - extent.lists_len) as usize;
        let put_pointer = |out: &mut Vec<u8>, list: u32| match list {
            _ if !self.has_values => {}
            0 => put_u16(out, 0),
            _ => put_u16(out, lists_at + list as usize - 1),
        };

        let mut marks = vec![0u64; self.prefix_len / 64 + 1];
        for (len, _) in &self.marks {
            marks[len / 64] |= 1 << (len % 64);
        }
        put_u16(out, self.prefix_len);
        put_u16(out, groups);
        put_u16(out, opening.links.len());
        out.extend([self.has_values.into(), 0]);
        out.extend(marks[0].to_le_bytes());
        out.resize(page::HEADER_LEN + page::GROUP_LEN * groups, 0);
        out.extend(&opening.key[..self.prefix_len]);
        out.extend(marks[1..].iter().flat_map(|word| word.to_le_bytes()));
        for &(_, list) in &self.marks {
            put_pointer(out, list);
        }

        let (mut guide, mut group, mut labels_at) = (Guide::default(), 0, 0);
        for (number, &first) in chunks.iter().enumerate() {
            let next = chunks.get(number + 1).copied();
            let chunk = &pieces[first..next.unwrap_or(pieces.len())];
            if leads(first) {
                if first > 0 {
                    let depth = usize::from(chunk[0].shared) - self.prefix_len;
                    let word = guide.before(depth, self.labels[labels_at]);
                    out[page::HEADER_LEN + 8 * group..][..8].copy_from_slice(&word.to_le_bytes());
                }
                let offset = (out.len() as u16).to_le_bytes();
                out[page::HEADER_LEN + 8 * groups + 2 * group..][..2].copy_from_slice(&offset);
                group += 1;
            }
            let (mut ends, mut labels) = (0u64, 0);
            for piece in chunk {
                let depth = usize::from(piece.shared) - self.prefix_len;
                guide.pass(depth, head(&self.labels, labels_at + labels), piece);
                labels += usize::from(piece.labels);
                ends |= u64::from(piece.ends) << (labels - 1);
            }
            // The quick scan takes only a base of 0, so the base rises only when it must.
            let shared = chunk.iter().map(|piece| piece.shared);
            let needs_base = shared.clone().any(|shared| shared > 255);
            let base = shared.clone().min().filter(|_| needs_base).unwrap_or(0);
            out.extend(ends.to_le_bytes());
            out.extend(base.to_le_bytes());
            out.extend([labels as u8, next.is_some_and(|next| !leads(next)).into()]);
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
    keys: u64,
}

impl Guide {
    /// Takes in a piece that starts `depth` bytes after the page's prefix with the bytes `labels`.
    #[inline]
    fn pass(&mut self, depth: usize, labels: u64, piece: &Piece) {
        // A deeper piece changes only the eighth byte and its bit, which no guide takes.
        let depth = depth.min(GUIDE_BYTES);
        self.head = self.head & !(u64::MAX >> (8 * depth)) | labels >> (8 * depth);
        self.keys &= (1 << depth) - 1;
        let last = depth + usize::from(piece.labels) - 1;
        self.keys |= u64::from(piece.ends) << last.min(GUIDE_BYTES);
    }

    /// The guide of a group whose first record shares `depth` bytes and goes on with `label`.
    fn before(&self, depth: usize, label: u8) -> u64 {
        let separator =
            self.head & !(u64::MAX >> (8 * depth)) | u64::from(label) << (56 - 8 * depth);
        separator | self.keys & ((1 << depth) - 1)
    }
}
