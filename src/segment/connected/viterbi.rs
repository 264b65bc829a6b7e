//! The cheapest path through the words of a text, found from left to right.

use std::ops::Range;

use super::known::Known;
use super::matrix::Connections;
use super::nodes::{Arrival, Node, Nodes, Place, Score};
use super::rows::Rows;
use super::tables::{Entry, StoredEntry, Tables};
use super::unknown::Unknown;
use crate::error::Result;
use crate::{Prefixes, Table};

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

    /// Returns the node for the end of the text.
    pub fn search(
        &mut self,
        text: &str,
        tables: &Tables<'d>,
        known: &mut Known<'d>,
        user: Option<Table>,
        keep_all: bool,
    ) -> Result<Node> {
        let mut unknown = Unknown::new(tables, text);
        known.start();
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
            let words = known.at(text, first.start)?;
            let rest = || &text.as_bytes()[first.start..];
            let is_users = match &user {
                Some(user) => user.prefixes(rest())?.next().is_some(),
                None => false,
            };
            let is_known = is_users || !words.is_empty();
            // Of words with the same end, the later wins a tie.
            if first.class.invoke || !is_known {
                let (nodes, least) = self.weigh(first.class.entries)?;
                unknown.each_end(first, is_known, |end| {
                    self.nodes.add_word(end, nodes.clone(), least);
                });
            }
            if let Some(user) = user.as_ref().filter(|_| is_users) {
                self.add_users(user.prefixes(rest())?)?;
            }
            for word in words {
                let end = word.end as usize;
                let Some(entries @ [_, ..]) = word.value else {
                    self.add_rare(end, &tables.entries_of(&text[first.start..end])?)?;
                    continue;
                };
                let (nodes, least) = self.weigh(entries)?;
                self.nodes.add_word(end, nodes, least);
            }
            let skip = if first.start == from { first.len } else { 1 };
            next = self.nodes.next_end(from + skip);
        }
        let (end, _) = self.weigh(&[Entry::default().encode()])?;
        Ok(self.nodes.all[end.start as usize])
    }

    /// A user's word has a value for each reading, of which the first wins a tie.
    #[inline(never)]
    fn add_users(&mut self, words: Prefixes) -> Result<()> {
        for word in words {
            let (end, values) = (self.place.start as usize + word.key_len(), word.values()?);
            for place in (0..values.len()).rev() {
                self.add_rare(end, &values.clone().nth(place).unwrap_or_default())?;
            }
        }
        Ok(())
    }

    /// Adds a word outside the search's loop, which is kept small.
    #[inline(never)]
    fn add_rare(&mut self, end: usize, entries: &[u8]) -> Result<()> {
        if let (entries @ [_, ..], _) = entries.as_chunks() {
            let (nodes, least) = self.weigh(entries)?;
            self.nodes.add_word(end, nodes, least);
        }
        Ok(())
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
            let arrivals = &mut self.arrivals[..];
            for (node, &Node { score, .. }) in (word.nodes.start..).zip(nodes) {
                arrivals[arrived] = Arrival { score, node };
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
