//! Gathers the top of a table's trie while its pages are written, and writes it after them.
//!
//! The transitions come in preorder: from each new data page, by [`page`], and in an update from
//! the old top, by [`old`]. A node is placed in the array only at the end, by
//! [`write`](mod@write), when it is known which slots of an old top stay.

mod old;
mod page;
mod write;

use std::ops::Range;

pub use old::OldTop;
pub use page::PlacedPage;

use crate::table::top::MAX_DEPTH;
use crate::table::top::slot::{RESERVED, Slot, Target};
use crate::table::values;

/// A table whose top would have more transitions, or more bytes of values, gets none. That bounds
/// the memory of a build.
const MAX_TRANSITIONS: usize = 1_000_000;
const MAX_LISTS_LEN: usize = 4_000_000;

/// Marks a slot whose base is still the number of a node. No slot in a file has so high a bit.
const UNPLACED: u64 = 1 << 63;

/// A node on the way to the latest key, which may get more transitions.
struct OpenNode {
    label: u8,
    is_key: bool,
    /// Where its transitions start in `pending`.
    first: usize,
    /// The length of `closed` when it was opened.
    closed_before: usize,
}

/// A node that has all its transitions.
struct ClosedNode {
    /// Where they are in `closed`.
    transitions: Range<u32>,
    /// The transitions in its subtree.
    weight: u32,
}

/// The default one builds no top.
#[derive(Default)]
pub struct TopBuilder {
    /// The root first. It is empty if no top is built.
    path: Vec<OpenNode>,
    pending: Vec<Slot>,
    nodes: Vec<ClosedNode>,
    /// The transitions of those nodes.
    closed: Vec<Slot>,
    lists: Vec<u8>,
    records: Vec<page::ChunkRecord>,
}

impl TopBuilder {
    pub fn new(is_wanted: bool) -> Self {
        let root = OpenNode {
            label: 0,
            is_key: false,
            first: 0,
            closed_before: 0,
        };
        Self {
            path: if is_wanted { vec![root] } else { Vec::new() },
            ..Self::default()
        }
    }

    /// Whether it builds no top: none was wanted, or it grew too large.
    fn has_given_up(&self) -> bool {
        self.path.is_empty()
    }

    /// Whether the way to the latest key has a node at `depth`.
    #[inline]
    fn has_node(&self, depth: usize) -> bool {
        depth < self.path.len()
    }

    /// Adds a transition to the node at `depth`, if there is one.
    fn add(&mut self, depth: usize, slot: Slot) {
        if !self.has_node(depth) {
            return;
        }
        self.close_below(depth);
        let siblings = &self.pending[self.path[depth].first..];
        if slot.label() != RESERVED {
            self.pending.push(slot);
        } else if siblings.iter().all(|sibling| sibling.label() != RESERVED) {
            // An empty slot would send a text to the index too, but another node might take it.
            let slot = self.copy_list(values::NO_VALUES);
            self.pending.push(slot);
        }
    }

    /// Adds a child to the node at `depth`, if there is one. The child is a key if it has a `list`.
    fn open(&mut self, depth: usize, label: u8, list: Option<&[u8]>) {
        if label == RESERVED || depth + 1 >= MAX_DEPTH || !self.has_node(depth) {
            return self.add(depth, Slot::new(label, Target::Index { list: None }));
        }
        self.close_below(depth);
        self.path.push(OpenNode {
            label,
            is_key: false,
            first: self.pending.len(),
            closed_before: self.closed.len(),
        });
        self.set_key(list);
    }

    /// Makes the latest node, which has no transitions yet, a key if it has a `list`.
    fn set_key(&mut self, list: Option<&[u8]>) {
        let (Some(node), Some(list)) = (self.path.last_mut(), list) else {
            return;
        };
        node.is_key = true;
        if !list.is_empty() {
            let slot = self.copy_list(list);
            self.pending.push(slot);
        }
    }

    /// Gives the slot that leads to the copy.
    fn copy_list(&mut self, list: &[u8]) -> Slot {
        let at = self.lists.len();
        // Crafted slots could otherwise have one list copied without end.
        if at <= MAX_LISTS_LEN {
            self.lists.extend_from_slice(list);
        }
        Slot::new(RESERVED, Target::Index { list: Some(at) })
    }

    #[inline]
    fn close_below(&mut self, depth: usize) {
        while self.path.len() > depth + 1 {
            let slot = self.close();
            self.pending.push(slot);
        }
    }

    /// Closes the deepest node, and gives the slot that leads to it.
    fn close(&mut self) -> Slot {
        let node = self.path.pop().expect("a node is open");
        let base = self.nodes.len();
        let is_key = node.is_key;
        let first = self.closed.len() as u32;
        self.closed.extend(self.pending.drain(node.first..));
        self.nodes.push(ClosedNode {
            transitions: first..self.closed.len() as u32,
            weight: (self.closed.len() - node.closed_before) as u32,
        });
        Slot(Slot::new(node.label, Target::Node { base, is_key }).0 | UNPLACED)
    }

    fn give_up_if_too_large(&mut self) {
        if self.closed.len() > MAX_TRANSITIONS || self.lists.len() > MAX_LISTS_LEN {
            *self = Self::default();
        }
    }
}
