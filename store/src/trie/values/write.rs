//! Writing the pointers and the lists of a trie's values.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::PointerArray;
use crate::file::bytes::{Fields, put_counted, put_varint};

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
        let start = self.lists.len();
        let lists = &mut self.lists;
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

    pub fn finish(mut self, keys: u32, out: &mut Vec<u8>) -> PointerArray {
        self.close_list();
        let Some(greatest) = self.pointers.iter().max() else {
            return PointerArray::default();
        };
        let at = out.len();
        let bits = greatest.ilog2() as u8 + 1;
        self.pointers.resize(keys as usize, 0);
        let mut held = 0;
        let mut held_bits = 0;
        for pointer in self.pointers {
            held |= pointer << held_bits;
            held_bits += bits;
            while held_bits >= 8 {
                out.push(held as u8);
                held >>= 8;
                held_bits -= 8;
            }
        }
        if held_bits > 0 {
            out.push(held as u8);
        }
        out.extend(self.lists);
        PointerArray { at, bits }
    }
}
