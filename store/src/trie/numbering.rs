//! From a key to its place in the order of the keys, and back. The trie must be numbered.

use super::{Edge, Trie};
use crate::error::Result;

impl Trie {
    pub fn ordinal(&self, key: &[u8]) -> Result<Option<u32>> {
        let mut whole = None;
        self.matches(key, None, |len, ordinal| {
            whole = (len == key.len()).then_some(ordinal);
        })?;
        Ok(whole)
    }

    pub fn key_at(&self, ordinal: u32) -> Result<Option<Vec<u8>>> {
        let mut node = self.root();
        let mut key = Vec::new();
        if ordinal >= self.shape.keys {
            return Ok(None);
        }
        // A node's ordinal is that of the first key beyond it, so it passes `ordinal` just when the
        // key is whole. Until then the key takes the last transition that does not start after it.
        while node.ordinal <= ordinal {
            let mut taken = None::<Edge>;
            let mut next = self.edge(node, 0, None)?;
            while let Some(edge) = next.filter(|edge| edge.ordinal() <= ordinal) {
                taken = Some(edge);
                next = match edge.label.checked_add(1) {
                    Some(from) => self.edge(edge.rest, from, None)?,
                    None => None,
                };
            }
            let taken = taken.filter(|_| key.len() < self.longest());
            let edge = taken.ok_or_else(|| self.malformed(node))?;
            key.push(edge.label);
            node = edge.target;
        }
        Ok(Some(key))
    }
}
