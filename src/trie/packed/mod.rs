//! Liang's packed trie: the transitions of all states, interleaved in one array.
//!
//! ```text
//! slots, of 4 or 8 bytes: label: 8 bits | a key ends here: 1 bit | the target's base: the rest
//! if keys are numbered, a u32 for each slot: the keys through its state's lesser labels
//! ```
//!
//! The transition of a state on `byte` is slot `base + byte`, if that has `byte` as its label and
//! is not all zeros. 255 empty slots follow the last, so that no such sum leaves the array.

mod race;
mod write;

pub use race::race;
pub use write::write;

use super::bytes::{Bytes, Step};
use super::{Edge, Node, SHORT, Short};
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
    is_wide: bool,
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

    /// The array, if its slots have four bytes.
    pub fn narrow_slots<'a>(&self, bytes: &'a [u8]) -> Option<&'a [[u8; 4]]> {
        (!self.is_wide).then_some(bytes.as_chunks().0)
    }

    #[inline(always)]
    fn slot(&self, bytes: impl Bytes, index: u32) -> Step<u64> {
        let word = bytes.word(self.offset_of(index))?;
        Ok(match self.is_wide {
            true => word,
            false => (word as u32).into(),
        })
    }

    #[inline(always)]
    pub fn child(&self, bytes: impl Bytes, node: Node, label: u8) -> Step<Option<Edge>> {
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
    pub fn edge(&self, bytes: impl Bytes, node: Node, from: u8) -> Step<Option<Edge>> {
        for &label in &self.labels[self.labels.partition_point(|&label| label < from)..] {
            if let Some(edge) = self.child(bytes, node, label)? {
                return Ok(Some(edge));
            }
        }
        Ok(None)
    }

    /// No state has base 0, so the step after a last transition fails as any other does. Only an
    /// empty slot takes a NUL, and it leads to base 0 again.
    #[inline(always)]
    pub fn short(&self, bytes: impl Bytes, mut base: u32, text: &[u8]) -> Step<Short> {
        let (mut lengths, mut goes_on) = (0, text.len() == SHORT);
        for (at, &byte) in text.iter().enumerate() {
            let slot = self.slot(bytes, base.wrapping_add(byte.into()))?;
            if slot as u8 != byte {
                goes_on = false;
                break;
            }
            lengths |= (slot >> FINAL_SHIFT & 1) << ((at + 1) % 64);
            base = (slot >> BASE_SHIFT) as u32;
        }
        Ok(Short { lengths, goes_on })
    }
}
