//! The keys of a trie in order.

use super::{Node, Trie};
use crate::error::Result;

/// A place between two keys.
#[derive(Clone)]
pub struct Keys<'a> {
    trie: &'a Trie,
    /// For each state on the way: its transitions still to take, and the least label they may have.
    stack: Vec<(Node, u16)>,
    key: Vec<u8>,
    is_before_empty_key: bool,
    steps: u64,
}

impl<'a> Keys<'a> {
    /// Before the first key.
    pub fn new(trie: &'a Trie) -> Self {
        Self {
            trie,
            stack: vec![(trie.root(), 0)],
            key: Vec::new(),
            is_before_empty_key: trie.has_empty_key(),
            steps: 0,
        }
    }

    pub fn trie(&self) -> &'a Trie {
        self.trie
    }

    /// The key that the latest step has passed.
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    /// Moves to just before the first key that is not less than `key`.
    pub fn seek(&mut self, key: &[u8]) -> Result<()> {
        self.stack.clear();
        self.key.clear();
        self.is_before_empty_key = key.is_empty() && self.trie.has_empty_key();
        let mut node = self.trie.root();
        let mut from = 0;
        for (at, &byte) in key.iter().enumerate() {
            from = byte;
            match self.trie.edge(node, byte, None)? {
                Some(edge) if edge.label == byte && at + 1 < key.len() => {
                    self.stack.push((edge.rest, u16::from(byte) + 1));
                    self.key.push(byte);
                    node = edge.target;
                }
                _ => break,
            }
        }
        self.stack.push((node, from.into()));
        Ok(())
    }

    /// Moves over the next key and gives its ordinal.
    pub fn step(&mut self) -> Result<Option<u32>> {
        if std::mem::take(&mut self.is_before_empty_key) {
            return Ok(Some(0));
        }
        while let Some((node, from)) = self.stack.pop() {
            let Ok(from) = u8::try_from(from) else {
                continue;
            };
            let Some(edge) = self.trie.edge(node, from, None)? else {
                continue;
            };
            self.key.truncate(self.stack.len());
            self.key.push(edge.label);
            self.trie
                .count_step(&mut self.steps, self.key.len(), node)?;
            self.stack.push((edge.rest, u16::from(edge.label) + 1));
            if !edge.target.is_end() {
                self.stack.push((edge.target, 0));
            }
            if edge.is_final {
                return Ok(Some(edge.ordinal()));
            }
        }
        Ok(None)
    }
}
