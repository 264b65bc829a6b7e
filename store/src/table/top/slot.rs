//! One transition of the top.
//!
//! ```text
//! label: 8 bits | kind: 2 bits | payload: 30 bits, or 38 in a slot of six bytes
//!
//! 0, a node            the base of its own slots
//! 1, a node and key    the same; a key without children and values has base 0
//! 2, a leaf            the label's index in its chunk: 6 bits | the chunk's offset in the table
//! 3, ask the index     0, or with label 0xFF one more than the offset of a value list
//! ```
//!
//! A slot with label 0xFF is always of kind 3. So it can stand for an empty slot, since a text
//! that meets one is still answered rightly, and it can hold the values of the node that owns it.

use std::hint::select_unpredictable;

use crate::trie::{Transition, low_bytes};

// The two bits of the kind. Together they say "ask the index".
const KEY: u64 = 1 << 8;
const EXIT: u64 = 1 << 9;
const KIND: u64 = KEY | EXIT;
const PAYLOAD_SHIFT: u32 = 10;
const LABEL_INDEX_BITS: u32 = 6;

/// The label of the slot that has a node's values. No text in UTF-8 has this byte.
pub const RESERVED: u8 = 0xFF;
/// The bytes of a slot, unless a leaf needs [`WIDE`].
pub const NARROW: usize = 5;
pub const WIDE: usize = 6;

/// A slot, and in a word that was read from the array the start of the next one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Slot(pub u64);

/// What a slot leads to.
#[derive(Clone, Copy)]
pub enum Target {
    Node { base: usize, is_key: bool },
    Leaf(Leaf),
    Index { list: Option<usize> },
}

/// The label at which a subtree starts that lies in one page.
#[derive(Clone, Copy)]
pub struct Leaf {
    /// The offset of its chunk from the table's start.
    pub chunk_at: u64,
    pub label: usize,
}

/// From a slot's first byte and its next four. A base has 30 bits in slots of either width.
#[inline(always)]
pub fn transition(label: u32, rest: u32) -> Transition {
    // `rest` lacks the label's byte, so each field lies 8 bits lower than in a slot.
    Transition {
        label,
        is_key: rest & (KEY >> 8) as u32,
        is_exit: rest & (EXIT >> 8) as u32,
        base: rest >> (PAYLOAD_SHIFT - 8),
    }
}

impl Leaf {
    /// The number of its page, and its chunk's offset there.
    #[inline(always)]
    pub fn page_and_offset(self, page_shift: u32) -> (u32, usize) {
        let number = self.chunk_at >> page_shift;
        (
            number as u32,
            (self.chunk_at - (number << page_shift)) as usize,
        )
    }
}

impl Slot {
    pub const EMPTY: Self = Self(RESERVED as u64 | KIND);

    pub fn new(label: u8, target: Target) -> Self {
        let (kind, payload) = match target {
            Target::Node { base, is_key } => (if is_key { KEY } else { 0 }, base as u64),
            Target::Leaf(leaf) => (EXIT, leaf.chunk_at << LABEL_INDEX_BITS | leaf.label as u64),
            Target::Index { list } => (KIND, list.map_or(0, |at| at as u64 + 1)),
        };
        Self(u64::from(label) | kind | payload << PAYLOAD_SHIFT)
    }

    #[inline(always)]
    pub fn label(self) -> u8 {
        self.0 as u8
    }

    /// Whether it leads out of the top: to a leaf or to the index.
    #[inline(always)]
    pub fn is_exit(self) -> bool {
        self.0 & EXIT != 0
    }

    /// Of a node.
    #[inline(always)]
    pub fn is_key(self) -> bool {
        self.0 & KEY != 0
    }

    /// Of a node.
    #[inline(always)]
    pub fn base(self) -> usize {
        transition(0, (self.0 >> 8) as u32).base as usize
    }

    /// With its base changed, if it leads to a node. `change` is called in any case: an update
    /// takes all slots through this and the next, and their kinds cannot be predicted.
    #[inline(always)]
    pub fn with_base(self, change: impl FnOnce(usize) -> usize) -> Self {
        let payload = change(self.base()) as u64;
        select_unpredictable(self.is_exit(), self, self.with_payload(payload))
    }

    /// With the offset of its chunk changed, if it is a leaf. Any other slot gives `change` a 0.
    #[inline(always)]
    pub fn with_chunk_at(self, change: impl FnOnce(u64) -> u64) -> Self {
        let is_leaf = self.0 & KIND == EXIT;
        let payload = select_unpredictable(is_leaf, self.0 >> PAYLOAD_SHIFT, 0);
        let payload = change(payload >> LABEL_INDEX_BITS) << LABEL_INDEX_BITS
            | (payload % (1 << LABEL_INDEX_BITS));
        select_unpredictable(is_leaf, self.with_payload(payload), self)
    }

    #[inline(always)]
    fn with_payload(self, payload: u64) -> Self {
        Self(self.0 & (KIND | 0xFF) | payload << PAYLOAD_SHIFT)
    }

    /// Without what follows its `width` bytes.
    #[inline(always)]
    pub fn trimmed(self, width: usize) -> Self {
        Self(low_bytes(self.0, width))
    }

    pub fn fits(self, width: usize) -> bool {
        self.trimmed(width) == self
    }

    /// Of a slot that is [`trimmed`](Self::trimmed).
    #[inline(always)]
    pub fn target(self) -> Target {
        let payload = self.0 >> PAYLOAD_SHIFT;
        match (self.is_exit(), self.is_key()) {
            (false, is_key) => Target::Node {
                base: payload as usize,
                is_key,
            },
            (true, false) => Target::Leaf(Leaf {
                chunk_at: payload >> LABEL_INDEX_BITS,
                label: (payload % (1 << LABEL_INDEX_BITS)) as usize,
            }),
            (true, true) => Target::Index {
                list: (payload as usize).checked_sub(1),
            },
        }
    }
}
