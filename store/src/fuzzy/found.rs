//! The matches of a search, each once.

use std::collections::VecDeque;

use super::edits::Edits;
use super::plan::Side;
use super::reversed::push_reversed;
use crate::HashSet;

/// A key that is near the query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FuzzyMatch {
    /// The key.
    pub key: Vec<u8>,
    /// The fewest edits between it and the query, or a prefix of the query if that was asked for.
    pub distance: u8,
    /// The bytes of the query that the key stands for; of equally near prefixes, the longest.
    pub length: usize,
}

#[derive(Default)]
pub struct MatchQueue {
    seen: HashSet<Vec<u8>>,
    pub ready: VecDeque<FuzzyMatch>,
}

impl MatchQueue {
    pub fn add(&mut self, stored: &[u8], side: Side, edits: &Edits, query: &[&[u8]]) {
        let mut key = Vec::new();
        match side {
            Side::Front => key.extend_from_slice(stored),
            Side::Back => push_reversed(stored, &mut key),
        }
        // A half may have come to the key by more edits than it needs.
        if let Some((distance, letters)) = edits.measure_key(&key)
            && self.seen.insert(key.clone())
        {
            let length = query[..letters].iter().map(|l| l.len()).sum();
            self.ready.push_back(FuzzyMatch {
                key,
                distance,
                length,
            });
        }
    }
}
