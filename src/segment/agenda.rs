//! A lattice's best paths in MeCab's order, which differs from that of [`nbest`](super::nbest)
//! among paths of equal cost.
//!
//! MeCab searches from the text's end by A*. Its *agenda* is a binary heap of partial paths that
//! compares only their costs, so a tie is decided by how the heap moves its elements. The standard
//! heaps of Rust and of GNU's C++ move them alike.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::iter::successors;

use super::lattice::{Candidate, Lattice};

/// Ties can make the search take time exponential in the text, so it is given up at this size.
const MAX_PARTIAL_PATHS: usize = 1 << 20;

/// A path from some node to the text's end.
struct PartialPath {
    node: usize,
    /// The same path without its first node.
    rest: Option<usize>,
    /// The cost of all that follows the node.
    cost: f64,
}

struct AgendaItem {
    /// The cost of the cheapest whole path that ends with the partial one.
    total: f64,
    path: usize,
}

impl<'s, 't> Lattice<'s, 't> {
    /// The words of the `count` cheapest paths.
    pub(crate) fn paths_as_mecab(
        &self,
        count: usize,
    ) -> impl Iterator<Item = Vec<Candidate<'s, 't>>> {
        let paths = self.search_by_agenda(count).unwrap_or_else(|| {
            let paths = self.cheapest_paths(count).map(|(backwards, _)| backwards);
            (paths.map(|path| path.into_iter().rev().collect())).collect()
        });
        paths.into_iter().map(|path| {
            let words = path.into_iter().filter(|&at| at != self.end());
            words.map(|at| self.candidate(at)).collect()
        })
    }

    /// The nodes of each path, without the start.
    fn search_by_agenda(&self, count: usize) -> Option<Vec<Vec<usize>>> {
        let mut partial = vec![PartialPath {
            node: self.end(),
            rest: None,
            cost: 0.0,
        }];
        let mut agenda = BinaryHeap::from([AgendaItem {
            total: 0.0,
            path: 0,
        }]);
        let mut found = Vec::new();
        while found.len() < count
            && let Some(AgendaItem { path, .. }) = agenda.pop()
        {
            let PartialPath { node, rest, cost } = partial[path];
            if node == 0 {
                let whole = successors(rest, |&path| partial[path].rest);
                found.push(whole.map(|path| partial[path].node).collect());
            }
            let node = &self.nodes[node];
            // MeCab lists a node's links in the reverse of the order in which it has tried them.
            for &(before, link_cost) in node.links.iter().rev() {
                let cost = cost + node.cost + link_cost;
                agenda.push(AgendaItem {
                    total: self.nodes[before].total + cost,
                    path: partial.len(),
                });
                partial.push(PartialPath {
                    node: before,
                    rest: Some(path),
                    cost,
                });
            }
            if partial.len() > MAX_PARTIAL_PATHS {
                return None;
            }
        }
        Some(found)
    }
}

impl Ord for AgendaItem {
    /// The cheaper is the greater, and so comes first.
    fn cmp(&self, other: &Self) -> Ordering {
        other.total.total_cmp(&self.total)
    }
}

impl PartialOrd for AgendaItem {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for AgendaItem {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for AgendaItem {}
