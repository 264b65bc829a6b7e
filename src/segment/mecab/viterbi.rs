//! The cheapest path through the words of a text, found from left to right.

use std::ops::Range;

use super::known::KnownWords;
use super::matrix::ConnectionCosts;
use super::nodes::{Nodes, Predecessor, Score, ViterbiNode, WordStart};
use super::rows::CostRows;
use super::tables::Tables;
use super::unknown::UnknownWords;
use super::user::UserWords;
use crate::Result;
use crate::segment::entry::{Entry, StoredEntry};

/// Nodes are not swept while they are fewer, which is so in any ordinary sentence.
const MIN_SWEPT: usize = 1 << 15;

pub struct Viterbi<'d> {
    connections: ConnectionCosts<'d>,
    rows: CostRows<'d>,
    pub nodes: Nodes,
    word_start: WordStart,
    /// The first `predecessor_count` are the paths that end at `word_start`. Of equally cheap
    /// ones MeCab takes the first in this order: the latest word, and its first reading.
    predecessors: Vec<Predecessor>,
    predecessor_count: usize,
    /// The user's readings at `word_start`, each with its end.
    users: Vec<(usize, StoredEntry)>,
}

impl<'d> Viterbi<'d> {
    pub fn new(connections: ConnectionCosts<'d>) -> Self {
        Self {
            connections,
            rows: CostRows::new(connections),
            nodes: Nodes::default(),
            word_start: WordStart::default(),
            predecessors: Vec::new(),
            predecessor_count: 0,
            users: Vec::new(),
        }
    }

    /// Returns the node for the end of the text.
    pub fn search(
        &mut self,
        text: &str,
        tables: &Tables<'d>,
        known: &mut KnownWords<'d>,
        user: Option<UserWords<'_>>,
        keep_all: bool,
    ) -> Result<ViterbiNode> {
        let mut unknown = UnknownWords::new(tables, text);
        known.start();
        self.nodes.start(text.len());
        let mut next = Some(0);
        let mut sweep_at = if keep_all { usize::MAX } else { MIN_SWEPT };
        while let Some(from) = next {
            if self.nodes.len >= sweep_at {
                self.nodes.sweep(from);
                // Waiting until the survivors have doubled keeps all sweeps together linear.
                sweep_at = MIN_SWEPT + 2 * self.nodes.len;
            }
            self.collect_predecessors(from);
            let Some(first) = unknown.first_after(from) else {
                next = self.nodes.next_end(from + 1);
                continue;
            };
            self.word_start.start_byte = first.start_byte as u32;
            let words = known.at(text, first.start_byte)?;
            let mut is_users = false;
            if let Some(user) = &user {
                user.find(text, first.start_byte, &mut self.users)?;
                is_users = !self.users.is_empty();
            }
            let is_known = is_users || !words.is_empty();
            // Of words with the same end, the later wins a tie.
            if first.class.invoke || !is_known {
                let (nodes, least) = self.insert_nodes(first.class.entries)?;
                unknown.each_end(first, is_known, |end| {
                    self.nodes.add_word(end, nodes.clone(), least);
                });
            }
            if is_users {
                self.insert_user_words()?;
            }
            for word in words {
                let end = word.end_byte as usize;
                // Entries that spilled out of their page have to be read again.
                let Some(entries @ [_, ..]) = word.value else {
                    self.insert_word_out_of_line(
                        end,
                        &tables.entries_of(&text[first.start_byte..end])?,
                    )?;
                    continue;
                };
                let (nodes, least) = self.insert_nodes(entries)?;
                self.nodes.add_word(end, nodes, least);
            }
            // No word ends within a character, but one may end among the spaces that were skipped.
            let skip = if first.start_byte == from {
                first.byte_len
            } else {
                1
            };
            next = self.nodes.next_end(from + skip);
        }
        // MeCab's EOS has the ids 0 and no cost. It connects to the last predecessors gathered.
        let (end, _) = self.insert_nodes(&[Entry::default().encode()])?;
        Ok(self.nodes.all[end.start as usize])
    }

    #[inline(never)]
    fn insert_user_words(&mut self) -> Result<()> {
        for index in 0..self.users.len() {
            let (end, entry) = self.users[index];
            self.insert_word_out_of_line(end, &entry)?;
        }
        Ok(())
    }

    /// Adds a word outside the search's loop, which is kept small.
    #[inline(never)]
    fn insert_word_out_of_line(&mut self, end: usize, entries: &[u8]) -> Result<()> {
        if let (entries @ [_, ..], _) = entries.as_chunks() {
            let (nodes, least) = self.insert_nodes(entries)?;
            self.nodes.add_word(end, nodes, least);
        }
        Ok(())
    }

    /// Gathers the paths that end at byte `at`, less those that the [margins](super::matrix) rule
    /// out.
    #[inline(always)]
    fn collect_predecessors(&mut self, at: usize) {
        let least = self.nodes.least_at(at);
        let margins = self.connections.margins(least.column());
        let mut predecessor_count = 0;
        for (_, word) in self.nodes.ending_at(at) {
            let nodes = &self.nodes.all[word.nodes.start as usize..word.nodes.end as usize];
            if self.predecessors.len() < predecessor_count + nodes.len() {
                grow(&mut self.predecessors, nodes.len());
            }
            let predecessors = &mut self.predecessors[..];
            for (node, &ViterbiNode { score, .. }) in (word.nodes.start..).zip(nodes) {
                // Each is written, but counted only if it stays, which spares a branch.
                predecessors[predecessor_count] = Predecessor { score, node };
                predecessor_count +=
                    usize::from(score.total() - least.total() <= margins.of(score.column()));
            }
        }
        (self.word_start.previous_end_byte, self.predecessor_count) =
            (at as u32, predecessor_count);
    }

    /// Adds a node for each of `entries`. Returns their numbers and their least score.
    #[cfg_attr(not(small_code), inline(always))]
    fn insert_nodes(&mut self, entries: &[StoredEntry]) -> Result<(Range<u32>, Score)> {
        let (numbers, nodes) = self.nodes.take_room(entries.len());
        let predecessors = &self.predecessors[..self.predecessor_count];
        let least = self
            .rows
            .connect(predecessors, self.word_start, entries, nodes)?;
        Ok((numbers, least))
    }
}

#[cold]
fn grow(predecessors: &mut Vec<Predecessor>, more: usize) {
    predecessors.resize(predecessors.len() + more, Predecessor::default());
}
