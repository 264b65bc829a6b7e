//! Building a trie from sorted records. The automaton and the values are held until the end.

use super::bytes::WORD;
use super::graph::GraphBuilder;
use super::shape::{Body, TrieKind, TrieShape};
use super::values::ValueEncoder;
use super::{compact, packed};
use crate::cancel;
use crate::error::{Error, Result};

/// Any automaton of so many transitions has addresses of 31 bits in either layout.
const MAX_ARCS: usize = 1 << 26;

pub struct TrieEncoder {
    kind: TrieKind,
    is_numbered: bool,
    graph: GraphBuilder,
    values: ValueEncoder,
    keys: u32,
    longest: usize,
    has_empty_key: bool,
}

impl TrieEncoder {
    /// Keys that have values are numbered in any case.
    pub fn new(kind: TrieKind, is_numbered: bool) -> Self {
        Self {
            kind,
            is_numbered,
            graph: GraphBuilder::default(),
            values: ValueEncoder::default(),
            keys: 0,
            longest: 0,
            has_empty_key: false,
        }
    }

    /// Adds a key of under 64 KiB that sorts after the one before and shares `shared` bytes with
    /// it.
    pub fn push_key(&mut self, key: &[u8], shared: usize) -> Result<()> {
        if self.keys == u32::MAX || self.graph.arc_count() + key.len() > MAX_ARCS {
            return Err(Error::invalid(format!(
                "a trie takes up to {} keys and {MAX_ARCS} transitions; use the paged layout",
                u32::MAX
            )));
        }
        cancel::tick()?;
        self.values.close_list();
        self.graph.push(shared, &key[shared..]);
        self.keys += 1;
        self.longest = self.longest.max(key.len());
        self.has_empty_key |= key.is_empty();
        Ok(())
    }

    /// Adds a value to the latest key.
    pub fn push_value(&mut self, value: &[u8]) {
        self.values.push(self.keys - 1, value);
    }

    /// The blob, and the shape for the directory.
    pub fn finish(self) -> Result<(Vec<u8>, Vec<u8>)> {
        let is_numbered = self.is_numbered || !self.values.is_empty();
        let graph = self.graph.finish();
        let mut blob = Vec::new();
        let (body, root) = match self.kind {
            TrieKind::Packed => {
                let (array, root) = packed::write(&graph, is_numbered, &mut blob)?;
                (Body::Packed(array), root)
            }
            TrieKind::Compact => {
                let (list, root) = compact::write(&graph, is_numbered, &mut blob)?;
                (Body::Compact(list), root)
            }
        };
        let shape = TrieShape {
            keys: self.keys,
            root,
            longest: self.longest as u16,
            has_empty_key: self.has_empty_key,
            is_numbered,
            pointers: self.values.finish(self.keys, &mut blob),
            body,
        };
        blob.extend([0; WORD]);
        Ok((blob, shape.encode()))
    }
}
