//! What the file's directory says of a trie.
//!
//! ```text
//! keys: u32 | root: u32 | longest key: u16 | flags: u8 | value pointers: u64 | their bits: u8
//! then the fields of the layout
//! ```

use super::compact::LinkedList;
use super::packed::Array;
use super::values::PointerArray;
use crate::file::bytes::Fields;

const HAS_EMPTY_KEY: u8 = 1;
const IS_NUMBERED: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrieKind {
    Packed,
    Compact,
}

pub enum Body {
    Packed(Array),
    Compact(LinkedList),
}

impl Body {
    pub fn kind(&self) -> TrieKind {
        match self {
            Self::Packed(_) => TrieKind::Packed,
            Self::Compact(_) => TrieKind::Compact,
        }
    }
}

pub struct TrieShape {
    pub keys: u32,
    pub root: u32,
    pub longest: u16,
    pub has_empty_key: bool,
    pub is_numbered: bool,
    pub pointers: PointerArray,
    pub body: Body,
}

impl TrieShape {
    pub fn encode(&self) -> Vec<u8> {
        let mut out = [self.keys, self.root].map(u32::to_le_bytes).concat();
        out.extend(self.longest.to_le_bytes());
        let flag = |is_set: bool, flag: u8| u8::from(is_set) * flag;
        out.push(flag(self.has_empty_key, HAS_EMPTY_KEY) | flag(self.is_numbered, IS_NUMBERED));
        self.pointers.encode(&mut out);
        match &self.body {
            Body::Packed(array) => array.encode(&mut out),
            Body::Compact(list) => list.encode(&mut out),
        }
        out
    }

    pub fn decode(kind: TrieKind, bytes: &[u8]) -> Option<Self> {
        let fields = &mut Fields(bytes);
        let keys = fields.u32()?;
        let root = fields.u32()?;
        let longest = fields.u16()?;
        let flags = fields.u8()?;
        let is_numbered = flags & IS_NUMBERED != 0;
        Some(Self {
            keys,
            root,
            longest,
            has_empty_key: flags & HAS_EMPTY_KEY != 0,
            is_numbered,
            pointers: PointerArray::decode(fields)?,
            body: match kind {
                TrieKind::Packed => Body::Packed(Array::decode(fields, is_numbered)?),
                TrieKind::Compact => Body::Compact(LinkedList::decode(fields, is_numbered)?),
            },
        })
    }
}
