//! Values, which a key finds through its ordinal.
//!
//! ```text
//! a pointer for each key, in as few bits as the greatest needs | the lists
//! ```
//!
//! A pointer is 0 for no values, or one more than the offset of a list among the lists. Keys with
//! equal lists share one. A list is a varint of twice its length, plus 1 if it holds several
//! values, each behind a varint of its length; otherwise it holds one bare value.

#[cfg(feature = "write")]
mod write;

#[cfg(feature = "write")]
pub use write::ValueEncoder;

use super::Trie;
use super::bits::bits_below;
use super::bytes::{Bytes, WORD};
use crate::error::Result;
use crate::file::bytes::Fields;

/// A pointer at any bit offset must lie within one word.
const MAX_BITS: u8 = 56;

/// Where the pointers start, and their size: 0 bits if no key has a value.
#[derive(Default)]
pub struct PointerArray {
    at: usize,
    bits: u8,
}

impl PointerArray {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend((self.at as u64).to_le_bytes());
        out.push(self.bits);
    }

    pub fn decode(fields: &mut Fields<'_>) -> Option<Self> {
        let at = fields.u64()?;
        let bits = fields.u8()?;
        let at = usize::try_from(at).ok()?;
        (bits <= MAX_BITS).then_some(Self { at, bits })
    }

    /// The byte and the bit at which the pointer of `ordinal` starts.
    #[inline]
    fn byte_and_bit(&self, ordinal: u32) -> (usize, u32) {
        let bit = u64::from(ordinal) * u64::from(self.bits);
        let byte = usize::try_from(bit / 8).unwrap_or(usize::MAX);
        (self.at.saturating_add(byte), (bit % 8) as u32)
    }
}

/// The values of one key.
#[derive(Clone, Copy)]
pub enum ValueList<'a> {
    One(&'a [u8]),
    /// Any number, each behind its length; and where they are, for an error.
    Counted(&'a [u8], usize),
}

impl Trie {
    #[inline]
    pub fn has_values(&self) -> bool {
        self.shape.pointers.bits > 0
    }

    #[inline]
    pub fn list(&self, ordinal: u32) -> Result<ValueList<'_>> {
        let view = self.blob.view();
        let pointers = &self.shape.pointers;
        if !self.has_values() {
            return Ok(ValueList::Counted(&[], 0));
        }
        let (at, shift) = pointers.byte_and_bit(ordinal);
        let word = view.get(at, WORD)?.word(0).unwrap_or_default();
        let pointer = usize::try_from(word >> shift & bits_below(pointers.bits.into()));
        let Some(offset) = pointer.unwrap_or(usize::MAX).checked_sub(1) else {
            return Ok(ValueList::Counted(&[], 0));
        };
        // The lists start at the first whole byte after the pointers.
        let (last, bit) = pointers.byte_and_bit(self.shape.keys);
        let at = last.saturating_add(offset.saturating_add(usize::from(bit > 0)));
        let mut fields = Fields(view.get(at, WORD)?);
        let tag = fields.varint().ok_or_else(|| view.malformed(at))?;
        let len = usize::try_from(tag >> 1).unwrap_or(usize::MAX);
        let bytes = view.get(at + WORD - fields.0.len(), len)?;
        Ok(match tag & 1 {
            0 => ValueList::One(bytes),
            _ => ValueList::Counted(bytes, at),
        })
    }
}
