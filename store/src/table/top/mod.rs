//! The top of a paged table's trie, as a packed array: a short cut past the index.
//!
//! Its nodes are the starts that many keys share. A query walks them a byte at a time, and in
//! prose most queries end there. The others come to a *leaf*, which names the very label of a data
//! page at which their subtree begins. The top holds nothing that the pages lack.
//!
//! ```text
//! slots | 256 empty slots | 8 bytes | copies of the value lists of the nodes that are keys
//! ```
//!
//! A node's transition on `byte` is the [`slot`] `byte` slots after its base, if that has `byte`
//! as its label. Bases are stored as offsets in bytes, which spares each step a multiplication.

mod gate;
mod shape;
pub mod slot;

pub use gate::Gate;
#[cfg(feature = "write")]
pub use shape::MAX_LEN;
pub use shape::TopShape;
use slot::{Leaf, NARROW, RESERVED, Slot, Target};

use crate::file::bytes::{array_at, u64_at};
use crate::trie::{Lengths, PackedArray, Transition};

/// No node is this deep, so the lengths of a walk's matches fit one window.
pub const MAX_DEPTH: usize = 48;

/// A top whose checksum holds.
#[derive(Clone, Copy)]
pub struct Top<'a> {
    /// They may go on past its end.
    pub bytes: &'a [u8],
    pub shape: &'a TopShape,
}

impl PackedArray for Top<'_> {
    #[inline(always)]
    fn root(self) -> (u32, Lengths) {
        let bits = self.shape.root.is_key().into();
        (self.shape.root.base() as u32, Lengths { bits, end: 0 })
    }

    /// Position 0 is that of base 0, so it is empty, and takes no text's NUL.
    #[inline(always)]
    fn position(self, base: u32, byte: u32) -> u32 {
        base + byte * u32::from(self.shape.width)
    }

    #[inline(always)]
    fn load(self, position: u32) -> Option<[u32; 2]> {
        let &[label, rest @ ..] = array_at::<NARROW>(self.bytes, position as usize)?;
        Some([label.into(), u32::from_le_bytes(rest)])
    }

    #[inline(always)]
    fn decode([label, rest]: [u32; 2]) -> Transition {
        slot::transition(label, rest)
    }
}

impl<'a> Top<'a> {
    #[cfg_attr(not(small_code), inline(always))]
    fn target(self, position: u32) -> Option<Target> {
        let slot = Slot(u64_at(self.bytes, position as usize)?);
        Some(slot.trimmed(self.shape.width.into()).target())
    }

    /// The leaf that the exit in this position is. If it is none, the index has to be asked.
    #[inline(always)]
    pub fn leaf(self, position: u32) -> Option<Leaf> {
        match self.target(position)? {
            Target::Leaf(leaf) => Some(leaf),
            _ => None,
        }
    }

    /// The bytes from the start of the value list of `key`, if it is a node. Empty if it has none.
    #[inline]
    pub fn list(self, key: &[u8]) -> Option<&'a [u8]> {
        let mut base = self.root().0;
        for &byte in key {
            let (_, step) = self.probe(base, byte)?;
            if step.label != u32::from(byte) || step.is_exit != 0 {
                return None;
            }
            base = step.base;
        }
        let position = self.position(base, RESERVED.into());
        match self.target(position)? {
            Target::Index { list: Some(at) } if self.bytes[position as usize] == RESERVED => {
                self.bytes.get(self.shape.slots_len as usize + at..)
            }
            _ => Some(&[]),
        }
    }
}
