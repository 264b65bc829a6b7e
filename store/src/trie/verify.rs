//! Proof that a graph is that of the keys which the directory announces.
//!
//! A small graph can have more paths than could ever be walked. Checksums do not tell a sound one
//! from nonsense, so a walk that grows long beside its table asks for this proof, which takes time
//! in proportion to the table.

use std::sync::atomic::Ordering;

use super::{Node, Trie};
use crate::error::Result;
use crate::{HashMap, cancel};

/// Steps that a walk may take without a proof, for each byte of the table.
const FREE_STEPS: u64 = 16;

/// What lies below a state: how many keys, and the bytes of the longest.
#[derive(Clone, Copy, Default)]
struct Subtree {
    keys: u64,
    height: usize,
}

struct Frame {
    state: Node,
    rest: Node,
    from: u16,
    below: Subtree,
}

impl Frame {
    fn new(state: Node) -> Self {
        Self {
            state,
            rest: state,
            from: 0,
            below: Subtree::default(),
        }
    }
}

impl Trie {
    /// Counts a step of a walk that has come from `node` to a key of `depth` bytes.
    #[inline]
    pub fn count_step(&self, steps: &mut u64, depth: usize, node: Node) -> Result<()> {
        if depth > self.longest() {
            return Err(self.malformed(node));
        }
        *steps += 1;
        if *steps == FREE_STEPS * self.blob.len() as u64 {
            self.prove()?;
        }
        Ok(())
    }

    pub fn key_count(&self) -> u32 {
        self.shape.keys
    }

    /// Checks that no path loops or ends without a key, and that all counts are right.
    #[cold]
    pub fn prove(&self) -> Result<()> {
        if self.is_proven.load(Ordering::Relaxed) {
            return Ok(());
        }
        let unnumbered = |node: Node| Node { ordinal: 0, ..node };
        let mut known: HashMap<_, _> = HashMap::default();
        known.insert(Node::default(), Subtree::default());
        let root = unnumbered(self.root());
        let mut stack = vec![Frame::new(root)];
        while let Some(mut frame) = stack.pop() {
            cancel::tick()?;
            let edge = match u8::try_from(frame.from) {
                Ok(from) => self.edge(frame.rest, from, None)?,
                Err(_) => None,
            };
            let Some(edge) = edge else {
                if frame.below.keys == 0 && !frame.state.is_end() {
                    return Err(self.malformed(frame.state));
                }
                known.insert(frame.state, frame.below);
                continue;
            };
            let state = frame.state;
            let target = unnumbered(edge.target);
            let is_misnumbered =
                self.is_numbered() && frame.below.keys != u64::from(edge.ordinal());
            // A loop shows as a path that is longer than the longest key.
            if stack.len() >= self.longest() || is_misnumbered {
                return Err(self.malformed(state));
            }
            let Some(below) = known.get(&target) else {
                stack.extend([frame, Frame::new(target)]);
                continue;
            };
            let keys = below.keys + u64::from(edge.is_final);
            frame.below.keys += keys;
            if keys == 0 || frame.below.keys > self.shape.keys.into() {
                return Err(self.malformed(state));
            }
            frame.below.height = frame.below.height.max(below.height + 1);
            frame.rest = edge.rest;
            frame.from = u16::from(edge.label) + 1;
            stack.push(frame);
        }
        let all = known[&root];
        let keys = all.keys + u64::from(self.has_empty_key());
        if (keys, all.height) != (self.shape.keys.into(), self.longest()) {
            return Err(self.malformed(root));
        }
        self.is_proven.store(true, Ordering::Relaxed);
        Ok(())
    }
}
