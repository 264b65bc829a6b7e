//! The transitions of the top that a data page brings.
//!
//! *Cuts* part the table's records into sections: the ends of pages, of groups, and of chunks that
//! say so. The nodes of the top are the starts that the keys on both sides of a cut share, and the
//! shortest starts of all. Any other child of a node has its subtree in one section, and is a leaf.

use super::TopBuilder;
use crate::table::chunk::{Chunk, Sequel};
use crate::table::page::DataPage;
use crate::table::top::slot::{Leaf, Slot, Target};
use crate::table::values;
use crate::trie::bits::set_bits;

/// Every start of up to this many bytes is a node, however few keys have it. In prose most queries
/// fail within them, also where they are rare in the list.
const FULL_DEPTH: usize = 3;

/// A record of a chunk.
#[derive(Clone, Copy, Default)]
pub struct ChunkRecord {
    shared: u16,
    chunk_at: u16,
    /// Its first label and its number, in the chunk.
    label: u8,
    number: u8,
    is_after_cut: bool,
}

/// A data page in its table.
pub struct PlacedPage<'a> {
    pub bytes: &'a [u8],
    /// Its offset from the table's start.
    pub at: u64,
    pub separator: &'a [u8],
    /// What its last key shares with the next page's first.
    pub shared_with_next: usize,
}

impl TopBuilder {
    /// Takes in the table's next page. `None` means that it is malformed.
    pub fn add_page(&mut self, placed: &PlacedPage<'_>) -> Option<()> {
        if self.has_given_up() {
            return Some(());
        }
        let page = DataPage::new(placed.bytes)?;
        let prefix_len = page.prefix_len();
        // All shorter starts of the separator are shared with the page before, which has opened
        // their nodes. Only the whole may be new, and in no chunk.
        if prefix_len == placed.separator.len() {
            let mut list = None;
            if page.is_marked(prefix_len)? {
                list = Some(values::whole(
                    page.list(page.mark_pointer_at(prefix_len)?)?,
                )?);
            }
            match placed.separator.last() {
                Some(&label) => self.open(prefix_len - 1, label, list),
                None => self.set_key(list),
            }
        }

        let mut records = std::mem::take(&mut self.records);
        list_records(&page, placed.shared_with_next, &mut records)?;
        let mut known = prefix_len.max(placed.separator.len().saturating_sub(1));
        for (at, record) in records[..records.len() - 1].iter().enumerate() {
            // Most records branch off below a leaf, and are passed over.
            if (known > 0 || self.has_node(record.shared.into()))
                && self.add_record(&page, placed.at, &records[at..], known)?
            {
                known = 0;
            }
        }
        self.records = records;
        self.give_up_if_too_large();
        Some(())
    }

    /// Takes in the first of `records` from depth `known` on, and says whether it is that long.
    /// The copies of the block prefix are not.
    fn add_record(
        &mut self,
        page: &DataPage<'_>,
        page_at: u64,
        records: &[ChunkRecord],
        known: usize,
    ) -> Option<bool> {
        let (record, later) = records.split_first()?;
        let shared = usize::from(record.shared);
        let first = usize::from(record.label);
        let chunk = Chunk::at(page, record.chunk_at.into())?;
        let (suffix, ends) = chunk.suffix(page, first)?;
        let from = shared.max(known);
        let len = shared + suffix.len();
        let last_node = shared_across_cut(later, from).max(FULL_DEPTH);
        for depth in from..len {
            let label = suffix[depth - shared];
            let mut list = None;
            if ends && depth + 1 == len {
                list = Some(values::whole(
                    page.list(chunk.pointer_at(record.number.into()))?,
                )?);
            }
            if depth < last_node {
                self.open(depth, label, list);
                continue;
            }
            let is_childless = usize::from(later[0].shared) <= depth;
            // A query that ends with such a key needs nothing from the page.
            let target = if is_childless && list.is_some_and(<[u8]>::is_empty) {
                let base = 0;
                let is_key = true;
                Target::Node { base, is_key }
            } else {
                Target::Leaf(Leaf {
                    chunk_at: page_at + u64::from(record.chunk_at),
                    label: first + depth - shared,
                })
            };
            self.add(depth, Slot::new(label, target));
            break;
        }
        Some(from < len)
    }
}

/// What the record before `later` shares with the first after a cut, unless that is under `least`.
#[inline]
fn shared_across_cut(later: &[ChunkRecord], least: usize) -> usize {
    let mut shared = usize::MAX;
    for record in later {
        shared = shared.min(record.shared.into());
        if record.is_after_cut || shared <= least {
            break;
        }
    }
    shared
}

/// Lists the page's records, and one more for the first of the next page.
fn list_records(
    page: &DataPage<'_>,
    shared_with_next: usize,
    out: &mut Vec<ChunkRecord>,
) -> Option<()> {
    out.clear();
    let mut at = page.chunk_at(0)?;
    let mut groups_left = page.groups();
    let mut is_after_cut = false;
    while groups_left > 0 {
        let chunk = Chunk::at(page, at)?;
        let counts = page.bytes.get(chunk.shared_at..chunk.labels_at)?;
        let mut labels = set_bits(chunk.starts);
        out.extend(
            counts
                .iter()
                .enumerate()
                .map(|(number, &count)| ChunkRecord {
                    shared: (chunk.base + usize::from(count)) as u16,
                    chunk_at: at as u16,
                    label: labels.next().unwrap_or(0) as u8,
                    number: number as u8,
                    is_after_cut: is_after_cut && number == 0,
                }),
        );
        is_after_cut = chunk.sequel != Sequel::SameSection;
        groups_left -= usize::from(chunk.sequel == Sequel::NewGroup);
        at = chunk.end(page);
    }
    out.push(ChunkRecord {
        shared: shared_with_next as u16,
        is_after_cut: true,
        ..ChunkRecord::default()
    });
    Some(())
}
