//! The top of a table that is being updated.
//!
//! The subtrees over copied pages keep their slots, so an update need not decode those pages. Only
//! the nodes above a page that is encoded anew, or on the way to one, are placed again.

use std::borrow::Cow;

use super::TopBuilder;
use crate::file::bytes::u64_at;
use crate::table::top::MAX_DEPTH;
use crate::table::top::slot::{NARROW, RESERVED, Slot, Target, WIDE};
use crate::table::{Table, values};

pub struct OldTop<'a> {
    bytes: Cow<'a, [u8]>,
    lists_at: usize,
    /// Bases count slots here. The slot that leads to a subtree which stays is emptied.
    slots: Vec<Slot>,
    root: Slot,
    page_shift: u32,
    /// By its old number, the new number of each page that has been copied.
    numbers: Vec<u32>,
    /// The nodes that may still be visited, which ends a walk through crafted slots.
    budget: usize,
}

/// The keys from one separator up to another, less the way to a node. A bound is `None` if the
/// node's whole subtree is on its inner side.
#[derive(Clone, Copy)]
struct Bounds<'k> {
    low: Option<&'k [u8]>,
    high: Option<&'k [u8]>,
}

impl<'a> OldTop<'a> {
    /// `None` if the table has no top or a damaged one.
    pub fn read(table: Table<'a>) -> Option<Self> {
        let shape = table.open.summary.top;
        if shape.pages == 0 {
            return None;
        }
        let bytes = table.open.read_top().ok()?;
        let width = usize::from(shape.width);
        // Dividing by a constant takes only a multiplication.
        let counted = |slot: Slot| {
            slot.with_base(|base| {
                if width == NARROW {
                    base / NARROW
                } else {
                    base / WIDE
                }
            })
        };
        let count = (shape.slots_len as usize).checked_sub(size_of::<Slot>())? / width;
        let slot = |at| Slot(u64_at(&bytes, at * width).unwrap_or(0)).trimmed(width);
        Some(Self {
            slots: (0..count).map(slot).map(counted).collect(),
            root: counted(shape.root.trimmed(width)),
            lists_at: shape.slots_len as usize,
            bytes,
            page_shift: table.view.page_size.ilog2(),
            numbers: vec![0; table.view.count() as usize],
            budget: count + MAX_DEPTH * table.view.count() as usize,
        })
    }

    /// Notes the new number of a page that has been copied.
    pub fn moved(&mut self, from: u32, to: u32) {
        self.numbers[from as usize] = to;
    }

    /// Gives `builder` what it would get from the copied pages between these separators.
    pub fn keep(&mut self, low: &[u8], high: Option<&[u8]>, builder: &mut TopBuilder) {
        if low.is_empty() {
            builder.set_key(self.list_of(self.root));
        }
        let low = Some(low).filter(|low| !low.is_empty());
        self.keep_below(self.root, 0, Bounds { low, high }, builder);
    }

    /// A separator is one byte longer than what the keys on its two sides share. So its shorter
    /// starts are the nodes that have keys on both sides, and no other subtree crosses it.
    fn keep_below(
        &mut self,
        node: Slot,
        depth: usize,
        bounds: Bounds<'_>,
        builder: &mut TopBuilder,
    ) {
        if depth >= MAX_DEPTH || self.budget == 0 {
            return;
        }
        self.budget -= 1;
        let least = bounds.low.map_or(0, |low| low[0]);
        for label in least..=bounds.high.map_or(u8::MAX, |high| high[0]) {
            let below = Bounds {
                low: bounds.low.and_then(|low| low.strip_prefix(&[label])),
                high: bounds.high.and_then(|high| high.strip_prefix(&[label])),
            };
            if below.high == Some(&[]) {
                break;
            }
            let low = below.low.filter(|low| !low.is_empty());
            let Some(at) = self.child(node, label) else {
                continue;
            };
            let slot = self.slots[at];
            if label == RESERVED {
                builder.add(depth, slot);
            } else if low.is_none() && below.high.is_none() {
                builder.add(depth, self.renumbered(slot));
                self.slots[at] = Slot::EMPTY;
            } else {
                // A node that starts before these pages is open already.
                if low.is_none() {
                    builder.open(depth, label, self.list_of(slot));
                }
                if !slot.is_exit() {
                    self.keep_below(slot, depth + 1, Bounds { low, ..below }, builder);
                }
            }
        }
    }

    /// Frees all but the subtrees that stay, and gives their slots as the new top has them.
    pub(super) fn into_kept(mut self, builder: &mut TopBuilder) -> Vec<Slot> {
        let mut dropped = vec![self.root];
        while let Some(node) = dropped.pop() {
            for label in 0..=u8::MAX {
                if let Some(at) = self.child(node, label) {
                    let slot = std::mem::replace(&mut self.slots[at], Slot::EMPTY);
                    if !slot.is_exit() {
                        dropped.push(slot);
                    }
                }
            }
        }
        let mut slots = std::mem::take(&mut self.slots);
        for slot in &mut slots {
            *slot = self.renumbered(*slot);
            if slot.label() == RESERVED
                && let Target::Index { list: Some(at) } = slot.target()
            {
                *slot = builder.copy_list(self.list(at));
            }
        }
        slots
    }

    /// Where the node's slot with this label is.
    fn child(&self, node: Slot, label: u8) -> Option<usize> {
        let at = node.base() + usize::from(label);
        let slot = *self.slots.get(at)?;
        (slot.label() == label && slot != Slot::EMPTY).then_some(at)
    }

    /// The value list of a node that is a key.
    fn list_of(&self, node: Slot) -> Option<&[u8]> {
        if node.is_exit() || !node.is_key() {
            return None;
        }
        match self.child(node, RESERVED).map(|at| self.slots[at].target()) {
            Some(Target::Index { list: Some(at) }) => Some(self.list(at)),
            _ => Some(&[]),
        }
    }

    fn list(&self, at: usize) -> &[u8] {
        let list = self.bytes.get(self.lists_at + at..);
        list.and_then(values::whole).unwrap_or_default()
    }

    #[inline]
    fn renumbered(&self, slot: Slot) -> Slot {
        slot.with_chunk_at(|at| {
            // A copied page keeps its bytes, so the chunk keeps its offset within the page.
            let old = at >> self.page_shift;
            let new = self.numbers.get(old as usize).copied().unwrap_or(0);
            at - (old << self.page_shift) + (u64::from(new) << self.page_shift)
        })
    }
}
