//! The cheapest path through the words of a text, found from left to right.

use std::ops::Range;

use super::known::Known;
use super::matrix::Connections;
use super::nodes::{Arrival, Node, Nodes, Place, Score};
use super::rows::Rows;
use super::tables::{Entry, StoredEntry};
use super::unknown::Unknown;
use crate::Scan;
use crate::error::Result;

/// Nodes are not swept while they are fewer, which is so in any ordinary sentence.
const MIN_SWEPT: usize = 1 << 15;

pub struct Viterbi<'d> {
    connections: Connections<'d>,
    rows: Rows<'d>,
    pub nodes: Nodes,
    place: Place,
    /// The first `arrived` are the paths that end at `place`. Of equally cheap ones MeCab takes
    /// the first in this order: the latest word, and its first reading.
    arrivals: Vec<Arrival>,
    arrived: usize,
}

impl<'d> Viterbi<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        Self {
            connections,
            rows: Rows::new(connections),
            nodes: Nodes::default(),
            place: Place::default(),
            arrivals: Vec::new(),
            arrived: 0,
        }
    }

    /// Returns the node for the end of the text, which `scan` and `unknown` are over.
    pub fn search(
        &mut self,
        known: &mut Known<'d>,
        scan: &mut Scan<'d, '_>,
        mut unknown: Unknown<'_, 'd>,
        keep_all: bool,
    ) -> Result<Node> {
        let text = unknown.text;
        known.start(text);
        self.nodes.start(text.len());
        let (mut next, mut sweep_at) = (Some(0), if keep_all { usize::MAX } else { MIN_SWEPT });
        while let Some(from) = next {
            if self.nodes.len >= sweep_at {
                self.nodes.sweep(from);
                sweep_at = MIN_SWEPT + 2 * self.nodes.len;
            }
            self.arrive(from);
            let Some(first) = unknown.first_after(from) else {
                next = self.nodes.next_end(from + 1);
                continue;
            };
            self.place.start = first.start as u32;
            let words = known.at(first.start, text, scan)?;
            // Unknown words go first, so that they lose a tie.
            if first.class.invoke || words.is_empty() {
                let (nodes, least) = self.weigh(first.class.entries)?;
                unknown.each_end(first, !words.is_empty(), |end| {
                    self.nodes.add_word(end, nodes.clone(), least);
                });
            }
            for word in words {
                let (nodes, least) = self.weigh(word.entries.as_chunks().0)?;
                self.nodes.add_word(word.end as usize, nodes, least);
            }
            let skip = if first.start == from { first.len } else { 1 };
            next = self.nodes.next_end(from + skip);
        }
        let (end, _) = self.weigh(&[Entry::default().encode()])?;
        Ok(self.nodes.all[end.start as usize])
    }

    /// Gathers the paths that end at byte `at` and are not hopeless, without a branch on that.
    #[inline(always)]
    fn arrive(&mut self, at: usize) {
        let least = self.nodes.least_at(at);
        let (margins, mut arrived) = (self.connections.margins(least.column()), 0);
        for (_, word) in self.nodes.ending_at(at) {
            let nodes = &self.nodes.all[word.nodes.start as usize..word.nodes.end as usize];
            if self.arrivals.len() < arrived + nodes.len() {
                grow(&mut self.arrivals, nodes.len());
            }
            for (node, &Node { score, .. }) in (word.nodes.start..).zip(nodes) {
                self.arrivals[arrived] = Arrival { score, node };
                arrived += usize::from(score.total() - least.total() <= margins.of(score.column()));
            }
        }
        (self.place.from, self.arrived) = (at as u32, arrived);
    }

    /// Adds a node for each of `entries`. Returns their numbers and their least score.
    #[inline(always)]
    fn weigh(&mut self, entries: &[StoredEntry]) -> Result<(Range<u32>, Score)> {
        let (numbers, nodes) = self.nodes.take_room(entries.len());
        let arrivals = &self.arrivals[..self.arrived];
        let least = self.rows.weigh(arrivals, self.place, entries, nodes)?;
        Ok((numbers, least))
    }
}

#[cold]
fn grow(arrivals: &mut Vec<Arrival>, more: usize) {
    arrivals.resize(arrivals.len() + more, Arrival::default());
}
