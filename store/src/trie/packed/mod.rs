//! Liang's packed trie: the transitions of all states, interleaved in one array.
//!
//! ```text
//! slots, of 4 or 8 bytes: label: 8 bits | a key ends here: 1 bit | the target's base: the rest
//! if keys are numbered, a u32 for each slot: the keys through its state's lesser labels
//! ```
//!
//! The transition of a state on `byte` is slot `base + byte`, if that has `byte` as its label and
//! is not all zeros. 255 empty slots follow the last, so that no such sum leaves the array.

#[cfg(feature = "write")]
mod write;

#[cfg(feature = "write")]
pub use write::write;

use super::bytes::{Bytes, ReadResult};
use super::{Edge, Lengths, Node, PackedArray, Transition};
use crate::file::bytes::{Fields, put_counted};

const FINAL_SHIFT: u32 = 8;
const BASE_SHIFT: u32 = 9;
const PADDING: usize = 255;

/// ```text
/// slots: u32 | slots in use: u32 | 1 if they have 8 bytes: u8 | the labels in use: counted
/// ```
pub struct Array {
    pub slots: u32,
    pub used: u32,
    pub is_wide: bool,
    is_numbered: bool,
    labels: Vec<u8>,
}

impl Array {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend([self.slots, self.used].map(u32::to_le_bytes).as_flattened());
        out.push(self.is_wide.into());
        put_counted(out, &self.labels);
    }

    pub fn decode(fields: &mut Fields<'_>, is_numbered: bool) -> Option<Self> {
        let array = Self {
            slots: fields.u32()?,
            used: fields.u32()?,
            is_wide: fields.u8()? != 0,
            is_numbered,
            labels: fields.counted()?.to_vec(),
        };
        let is_sound = array.used <= array.slots && array.labels.is_sorted_by(|a, b| a < b);
        is_sound.then_some(array)
    }

    #[inline(always)]
    pub fn offset_of(&self, slot: u32) -> usize {
        (slot as usize) << (2 + u32::from(self.is_wide))
    }

    #[inline(always)]
    fn slot(&self, bytes: impl Bytes, index: u32) -> ReadResult<u64> {
        let word = bytes.word(self.offset_of(index))?;
        Ok(if self.is_wide {
            word
        } else {
            (word as u32).into()
        })
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn child(&self, bytes: impl Bytes, node: Node, label: u8) -> ReadResult<Option<Edge>> {
        let index = node.at.wrapping_add(label.into());
        let slot = self.slot(bytes, index)?;
        if slot as u8 != label || slot == 0 {
            return Ok(None);
        }
        let is_final = slot >> FINAL_SHIFT & 1 != 0;
        let mut ordinal = node.ordinal.wrapping_add(is_final.into());
        if self.is_numbered {
            let counts = self.offset_of(self.slots) + self.offset_of(PADDING as u32);
            ordinal = ordinal.wrapping_add(bytes.word(counts + 4 * index as usize)? as u32);
        }
        Ok(Some(Edge {
            label,
            is_final,
            target: Node::new((slot >> BASE_SHIFT) as u32, ordinal),
            rest: node,
        }))
    }

    #[inline(always)]
    pub fn edge(&self, bytes: impl Bytes, node: Node, from: u8) -> ReadResult<Option<Edge>> {
        for &label in &self.labels[self.labels.partition_point(|&label| label < from)..] {
            if let Some(edge) = self.child(bytes, node, label)? {
                return Ok(Some(edge));
            }
        }
        Ok(None)
    }
}

/// An array whose slots have four bytes, for a walk. An empty slot takes a NUL, but it is no key
/// and leads to base 0.
#[derive(Clone, Copy)]
pub struct NarrowArray<'a> {
    pub slots: &'a [[u8; 4]],
    pub root: u32,
    pub at_root: Lengths,
}

impl PackedArray for NarrowArray<'_> {
    #[inline(always)]
    fn root(self) -> (u32, Lengths) {
        (self.root, self.at_root)
    }

    #[inline(always)]
    fn position(self, base: u32, byte: u32) -> u32 {
        base.wrapping_add(byte)
    }

    #[inline(always)]
    fn load(self, position: u32) -> Option<[u32; 2]> {
        Some([u32::from_le_bytes(*self.slots.get(position as usize)?), 0])
    }

    #[inline(always)]
    fn decode([slot, _]: [u32; 2]) -> Transition {
        Transition {
            label: slot & 0xFF,
            is_key: slot >> FINAL_SHIFT & 1,
            is_exit: 0,
            base: slot >> BASE_SHIFT,
        }
    }
}
