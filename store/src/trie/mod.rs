//! The trie layouts: [`packed`] for speed and [`compact`] for size.
//!
//! Both store the minimal automaton of the keys in a blob, and both answer one question: which is
//! the first transition of this node from that byte on? Everything else is built on that.

mod array;
pub mod bits;
#[cfg(feature = "write")]
mod build;
mod bytes;
mod compact;
#[cfg(feature = "write")]
mod graph;
mod keys;
mod lengths;
mod numbering;
mod packed;
#[cfg(feature = "write")]
mod place;
mod shape;
#[cfg(test)]
mod tests;
mod values;
mod verify;

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

pub use array::{LANES, Lockstep, PackedArray, Stop, Transition};
#[cfg(feature = "write")]
pub use build::TrieEncoder;
pub use bytes::{BlockMeter, low_bytes};
use bytes::{Bytes, CheckedBytes, Fault, ReadResult};
pub use keys::Keys;
pub use lengths::Lengths;
pub use packed::NarrowArray;
#[cfg(feature = "write")]
pub use place::Placer;
pub use shape::TrieKind;
use shape::{Body, TrieShape};
pub use values::ValueList;

use crate::error::{Error, Result};
use crate::file::Blob;

/// The most bytes of a text whose matches fit one window of [`Lengths`].
const SHORT: usize = Lengths::WINDOW - 1;

/// A state, or what is left of one after some of its transitions.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Node {
    /// A base in the packed layout and an address in the compact one; 0 if there is no transition.
    at: u32,
    /// Within a run of the compact layout: where to go back to, and after how many letters.
    back: u32,
    left: u32,
    /// That of the first key which this leads to, if the keys are numbered.
    ordinal: u32,
}

impl Node {
    #[inline(always)]
    fn new(at: u32, ordinal: u32) -> Self {
        Self {
            at,
            ordinal,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn is_end(&self) -> bool {
        self.at == 0
    }
}

/// A transition.
#[derive(Clone, Copy)]
pub struct Edge {
    pub label: u8,
    /// Whether a key ends with it.
    pub is_final: bool,
    pub target: Node,
    /// Where the transitions with greater labels are.
    pub rest: Node,
}

impl Edge {
    /// That of the first key which takes this transition.
    #[inline(always)]
    pub fn ordinal(&self) -> u32 {
        self.target.ordinal.wrapping_sub(self.is_final.into())
    }
}

/// An open table in a trie layout.
pub struct Trie {
    pub blob: Blob,
    shape: TrieShape,
    /// Whether [`prove`](Self::prove) has succeeded.
    is_proven: AtomicBool,
    /// Whether [`quick`](Self::quick) gives the array.
    is_quick: AtomicBool,
}

/// Evaluates `$read` with `$bytes` as the plain slice once all of it is checked, and until then as
/// a reader that checks each block it comes to.
macro_rules! reading {
    ($trie:expr, $meter:expr, |$bytes:ident| $read:expr) => {{
        let failure = Cell::new(None);
        match ($trie.blob.whole(), $meter) {
            (Some($bytes), None) => $read,
            (_, meter) => {
                let $bytes = CheckedBytes::new(&$trie.blob, meter, &failure);
                $read
            }
        }
        .map_err(|fault| failure.take().unwrap_or_else(|| $trie.error(fault)))
    }};
}

impl Trie {
    /// `None` if `shape` does not describe a trie of this kind.
    pub fn new(kind: TrieKind, blob: Blob, shape: &[u8]) -> Option<Self> {
        Some(Self {
            blob,
            shape: TrieShape::decode(kind, shape)?,
            is_proven: AtomicBool::new(false),
            is_quick: AtomicBool::new(false),
        })
    }

    pub fn kind(&self) -> TrieKind {
        self.shape.body.kind()
    }

    pub fn is_numbered(&self) -> bool {
        self.shape.is_numbered
    }

    #[inline]
    pub fn has_empty_key(&self) -> bool {
        self.shape.has_empty_key
    }

    /// The bytes of the longest key.
    #[inline]
    pub fn longest(&self) -> usize {
        self.shape.longest.into()
    }

    /// The slots of the packed array and how many of them hold a transition.
    pub fn slots(&self) -> Option<(u32, u32)> {
        match &self.shape.body {
            Body::Packed(array) => Some((array.slots, array.used)),
            Body::Compact(_) => None,
        }
    }

    #[inline]
    pub fn root(&self) -> Node {
        Node::new(self.shape.root, self.shape.has_empty_key.into())
    }

    /// The transition of `node` with the least label from `from` on.
    pub fn edge(&self, node: Node, from: u8, meter: Option<&BlockMeter>) -> Result<Option<Edge>> {
        if node.is_end() {
            return Ok(None);
        }
        reading!(self, meter, |bytes| match &self.shape.body {
            Body::Packed(array) => array.edge(bytes, node, from),
            Body::Compact(list) => list.edge(bytes, node, from),
        })
    }

    /// The array of a packed trie with narrow slots, once [`short_matches`](Self::short_matches)
    /// has found all of it checked. `in_place` starts with the blob, or is empty.
    #[inline(always)]
    pub fn quick<'a>(&self, in_place: &'a [u8]) -> Option<NarrowArray<'a>> {
        // The flag guards no memory, since the bytes never change, so it needs no ordering.
        self.is_quick.load(Ordering::Relaxed).then(|| NarrowArray {
            slots: in_place.as_chunks().0,
            root: self.shape.root,
            at_root: self.at_root(),
        })
    }

    /// The matches of `text`, unless a key starts with [`SHORT`] bytes of it.
    pub fn short_matches(&self, text: &[u8]) -> Result<Option<Lengths>> {
        if matches!(&self.shape.body, Body::Packed(array) if !array.is_wide)
            && !self.is_quick.load(Ordering::Relaxed)
            && self.blob.whole().is_some()
        {
            self.is_quick.store(true, Ordering::Relaxed);
        }
        reading!(self, None, |bytes| self.short(bytes, text))
    }

    #[inline(always)]
    fn short(&self, bytes: impl Bytes, text: &[u8]) -> ReadResult<Option<Lengths>> {
        let mut node = self.root();
        let mut lengths = self.at_root();
        for &byte in text.iter().take(SHORT) {
            let Some(edge) = self.child(bytes, node, byte)? else {
                break;
            };
            lengths.advance(1, edge.is_final);
            node = edge.target;
        }
        Ok((lengths.end() < SHORT).then_some(lengths))
    }

    /// The match of the empty key, if there is one.
    #[inline(always)]
    fn at_root(&self) -> Lengths {
        let bits = self.shape.has_empty_key.into();
        Lengths { bits, end: 0 }
    }

    /// The transition of `node` on `byte`.
    #[cfg_attr(not(small_code), inline(always))]
    fn child(&self, bytes: impl Bytes, node: Node, byte: u8) -> ReadResult<Option<Edge>> {
        let edge = match &self.shape.body {
            _ if node.is_end() => None,
            Body::Packed(array) => array.child(bytes, node, byte)?,
            Body::Compact(list) => list.edge(bytes, node, byte)?,
        };
        Ok(edge.filter(|edge| edge.label == byte))
    }

    /// Gives the length and the ordinal of each key that `text` starts with, shortest first.
    pub fn matches(
        &self,
        text: &[u8],
        meter: Option<&BlockMeter>,
        mut found: impl FnMut(usize, u32),
    ) -> Result<()> {
        if self.shape.has_empty_key {
            found(0, 0);
        }
        let text = &text[..text.len().min(self.longest())];
        reading!(self, meter, |bytes| self.follow(bytes, text, &mut found))
    }

    fn follow(
        &self,
        bytes: impl Bytes,
        text: &[u8],
        found: &mut dyn FnMut(usize, u32),
    ) -> ReadResult<()> {
        let mut node = self.root();
        for (at, &byte) in text.iter().enumerate() {
            let Some(edge) = self.child(bytes, node, byte)? else {
                break;
            };
            if edge.is_final {
                found(at + 1, edge.ordinal());
            }
            node = edge.target;
        }
        Ok(())
    }

    /// The error for nonsense.
    #[cold]
    fn error(&self, Fault(at): Fault) -> Error {
        self.blob.view().malformed(at)
    }

    /// The error for a graph that cannot be that of the keys.
    #[cold]
    pub fn malformed(&self, node: Node) -> Error {
        let at = match &self.shape.body {
            Body::Packed(array) => array.offset_of(node.at),
            Body::Compact(_) => node.at as usize,
        };
        self.blob.view().malformed(at)
    }
}
