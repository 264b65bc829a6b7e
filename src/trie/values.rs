//! Values, which a key finds through its ordinal.
//!
//! ```text
//! a pointer for each key, in as few bits as the greatest needs | the lists
//! ```
//!
//! A pointer is 0 for no values, or one more than the offset of a list among the lists. Keys with
//! equal lists share one. A list is a varint of twice its length, plus 1 if it holds several
//! values, each behind a varint of its length; otherwise it holds one bare value.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Trie;
use super::bytes::{Bytes, WORD};
use crate::error::Result;
use crate::file::bytes::{Fields, put_counted, put_varint};

/// A pointer at any bit offset must lie within one word.
const MAX_BITS: u8 = 56;

/// Where the pointers start, and their size: 0 bits if no key has a value.
#[derive(Default)]
pub struct Pointers {
    at: usize,
    bits: u8,
}

impl Pointers {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend((self.at as u64).to_le_bytes());
        out.push(self.bits);
    }

    pub fn decode(fields: &mut Fields<'_>) -> Option<Self> {
        let (at, bits) = (fields.u64()?, fields.u8()?);
        let at = usize::try_from(at).ok()?;
        (bits <= MAX_BITS).then_some(Self { at, bits })
    }

    /// The byte and the bit at which the pointer of `ordinal` starts.
    fn place(&self, ordinal: u32) -> (usize, u32) {
        let bit = u64::from(ordinal) * u64::from(self.bits);
        let byte = usize::try_from(bit / 8).unwrap_or(usize::MAX);
        (self.at.saturating_add(byte), (bit % 8) as u32)
    }
}

/// The values of one key.
#[derive(Clone, Copy)]
pub enum List<'a> {
    One(&'a [u8]),
    /// Any number, each behind its length; and where they are, for an error.
    Counted(&'a [u8], usize),
}

impl Trie {
    pub fn has_values(&self) -> bool {
        self.shape.pointers.bits > 0
    }

    #[inline]
    pub fn list(&self, ordinal: u32) -> Result<List<'_>> {
        let (view, pointers) = (self.blob.view(), &self.shape.pointers);
        if !self.has_values() {
            return Ok(List::Counted(&[], 0));
        }
        let (at, shift) = pointers.place(ordinal);
        let word = view.get(at, WORD)?.word(0).unwrap_or_default();
        let pointer = usize::try_from(word >> shift & !(!0 << pointers.bits));
        let Some(offset) = pointer.unwrap_or(usize::MAX).checked_sub(1) else {
            return Ok(List::Counted(&[], 0));
        };
        let (last, bit) = pointers.place(self.shape.keys);
        let at = last.saturating_add(offset.saturating_add(usize::from(bit > 0)));
        let mut fields = Fields(view.get(at, WORD)?);
        let tag = fields.varint().ok_or_else(|| view.malformed(at))?;
        let len = usize::try_from(tag >> 1).unwrap_or(usize::MAX);
        let bytes = view.get(at + WORD - fields.0.len(), len)?;
        Ok(match tag & 1 {
            0 => List::One(bytes),
            _ => List::Counted(bytes, at),
        })
    }
}

#[derive(Default)]
pub struct ValueEncoder {
    /// Of the keys up to the latest that has values.
    pointers: Vec<u64>,
    lists: Vec<u8>,
    /// The start and the end of each list.
    distinct: HashTable<(usize, usize)>,
    hasher: RandomState,
    /// The latest key's values, each behind its length.
    run: Vec<u8>,
    count: usize,
}

impl ValueEncoder {
    pub fn is_empty(&self) -> bool {
        self.pointers.is_empty() && self.count == 0
    }

    pub fn push(&mut self, ordinal: u32, value: &[u8]) {
        self.pointers.resize(ordinal as usize, 0);
        put_counted(&mut self.run, value);
        self.count += 1;
    }

    /// Ends the latest key.
    #[inline]
    pub fn close_list(&mut self) {
        let bytes = match self.count {
            0 => return,
            1 => Fields(&self.run).counted().expect("one value"),
            _ => &self.run,
        };
        let (start, lists) = (self.lists.len(), &mut self.lists);
        put_varint(lists, 2 * bytes.len() as u64 + u64::from(self.count > 1));
        lists.extend_from_slice(bytes);
        let hash = |&(start, end): &(usize, usize)| self.hasher.hash_one(&lists[start..end]);
        let is_equal = |&(from, to): &(usize, usize)| lists[from..to] == lists[start..];
        let list = (start, lists.len());
        let entry = self.distinct.entry(hash(&list), is_equal, hash);
        let first = entry.or_insert(list).get().0;
        if first != start {
            lists.truncate(start);
        }
        self.pointers.push(first as u64 + 1);
        self.run.clear();
        self.count = 0;
    }

    pub fn finish(mut self, keys: u32, out: &mut Vec<u8>) -> Pointers {
        self.close_list();
        let Some(greatest) = self.pointers.iter().max() else {
            return Pointers::default();
        };
        let (at, bits) = (out.len(), greatest.ilog2() as u8 + 1);
        self.pointers.resize(keys as usize, 0);
        let (mut held, mut held_bits) = (0, 0);
        for pointer in self.pointers {
            (held, held_bits) = (held | pointer << held_bits, held_bits + bits);
            while held_bits >= 8 {
                out.push(held as u8);
                (held, held_bits) = (held >> 8, held_bits - 8);
            }
        }
        out.extend((held_bits > 0).then_some(held as u8));
        out.extend(self.lists);
        Pointers { at, bits }
    }
}
