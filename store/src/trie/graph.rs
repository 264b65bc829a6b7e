//! The minimal automaton of sorted keys, made in one pass.
//!
//! Only the states along the latest key can still change. When a key leaves them, each is looked
//! up among the finished ones, and kept only if it is new.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// The state without transitions.
pub const END: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Arc {
    pub label: u8,
    pub is_final: bool,
    pub target: u32,
}

impl std::hash::Hash for Arc {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        // All fields go into one word, so that an arc costs the hasher one round.
        let letter = u64::from(self.label) << 1 | u64::from(self.is_final);
        state.write_u64(u64::from(self.target) << 9 | letter);
    }
}

/// A state comes after all that it leads to.
pub struct Graph {
    arcs: Vec<Arc>,
    /// Where each state's arcs start, and where the last one's end.
    starts: Vec<u32>,
    keys: Vec<u32>,
    pub root: u32,
}

impl Graph {
    pub fn states(&self) -> Range<u32> {
        0..self.keys.len() as u32
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// In the order of their labels.
    #[inline]
    pub fn arcs(&self, state: u32) -> &[Arc] {
        let state = state as usize;
        &self.arcs[self.starts[state] as usize..self.starts[state + 1] as usize]
    }

    /// How many keys go on from `state`.
    #[inline]
    pub fn keys_from(&self, state: u32) -> u32 {
        self.keys[state as usize]
    }

    #[inline]
    pub fn keys_through(&self, arc: &Arc) -> u32 {
        u32::from(arc.is_final) + self.keys_from(arc.target)
    }
}

pub struct GraphBuilder {
    graph: Graph,
    finished: HashTable<u32>,
    hasher: RandomState,
    /// The arcs of the states along the latest key, and where each state's start.
    open: Vec<Arc>,
    open_starts: Vec<usize>,
}

impl Default for GraphBuilder {
    fn default() -> Self {
        Self {
            graph: Graph {
                arcs: Vec::new(),
                starts: vec![0, 0],
                keys: vec![0],
                root: END,
            },
            finished: HashTable::new(),
            hasher: RandomState::default(),
            open: Vec::new(),
            open_starts: vec![0],
        }
    }
}

impl GraphBuilder {
    /// Adds the key that has `suffix` after `shared` bytes of the one before.
    pub fn push(&mut self, shared: usize, suffix: &[u8]) {
        self.close_below(shared);
        for (at, &label) in suffix.iter().enumerate() {
            self.open.push(Arc {
                label,
                is_final: at + 1 == suffix.len(),
                target: END,
            });
            self.open_starts.push(self.open.len());
        }
    }

    pub fn arc_count(&self) -> usize {
        self.graph.arcs.len() + self.open.len()
    }

    pub fn finish(mut self) -> Graph {
        self.close_below(0);
        self.graph.root = self.intern(0);
        self.graph
    }

    fn close_below(&mut self, depth: usize) {
        for deepest in (depth + 1..self.open_starts.len()).rev() {
            let start = self.open_starts[deepest];
            self.open[start - 1].target = self.intern(start);
            self.open.truncate(start);
        }
        self.open_starts.truncate(depth + 1);
    }

    /// The finished state that has the open arcs from `start` on.
    fn intern(&mut self, start: usize) -> u32 {
        let arcs = &self.open[start..];
        let graph = &mut self.graph;
        if arcs.is_empty() {
            return END;
        }
        let hash = self.hasher.hash_one(arcs);
        if let Some(&state) = self.finished.find(hash, |&state| graph.arcs(state) == arcs) {
            return state;
        }
        let state = graph.states().end;
        let keys = arcs.iter().map(|arc| graph.keys_through(arc)).sum();
        graph.keys.push(keys);
        graph.arcs.extend_from_slice(arcs);
        graph.starts.push(graph.arcs.len() as u32);
        let rehash = |&state: &u32| self.hasher.hash_one(graph.arcs(state));
        self.finished.insert_unique(hash, state, rehash);
        state
    }
}
