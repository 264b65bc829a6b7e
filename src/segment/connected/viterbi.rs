//! The cheapest path through the candidates, found from left to right.

use std::hint::select_unpredictable;
use std::iter::successors;

use super::arrivals::{Arrival, Rows};
use super::candidates::{Candidates, Sink};
use super::matrix::Connections;
use super::tables::{Entry, StoredEntry, Tables};
use crate::error::Result;
use crate::segment::lattice::Graph;
use crate::segment::token::Piece;

/// The node for the text's start, which has id 0 like its end.
const START: u32 = 0;
const NONE: u32 = u32::MAX;

/// Nodes are not swept while they are fewer, which is so in any ordinary sentence.
const MIN_SWEPT: usize = 1 << 15;

#[derive(Clone, Copy, Default)]
struct Node {
    /// The cost of the cheapest path up to and with this word.
    total: i64,
    /// The word before it on that path.
    before: u32,
    /// The word made before it that has the same end.
    sibling: u32,
    start: u32,
    end: u32,
    features: u32,
    left: u16,
    right: u16,
}

pub struct Viterbi<'d> {
    rows: Rows<'d>,
    nodes: Vec<Node>,
    /// For each byte of the text, the latest node that ends there.
    ending: Vec<u32>,
    /// The nodes that end at the current position, latest first: on a tie MeCab takes that one.
    arrivals: Vec<Arrival>,
    /// Their cheapest, while it may pay to drop the hopeless.
    unpruned: Option<(i64, u16)>,
    /// Where the words after them start.
    start: u32,
}

impl<'d> Viterbi<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        Self {
            rows: Rows::new(connections),
            nodes: Vec::new(),
            ending: Vec::new(),
            arrivals: Vec::new(),
            unpruned: None,
            start: 0,
        }
    }

    /// Returns the last node of the best path over a text of `len` bytes.
    pub fn search(&mut self, words: &mut Candidates, len: usize, keep_all: bool) -> Result<u32> {
        // An earlier search may have failed for another reason, and left its error.
        let _ = self.rows.check();
        self.nodes.clear();
        self.nodes.push(Node {
            sibling: NONE,
            ..Node::default()
        });
        self.ending.clear();
        self.ending.resize(len + 1, NONE);
        self.ending[0] = START;
        let (mut from, mut sweep_at) = (0, if keep_all { usize::MAX } else { MIN_SWEPT });
        loop {
            if self.nodes.len() >= sweep_at {
                self.sweep(from);
                sweep_at = MIN_SWEPT + 2 * self.nodes.len();
            }
            let mut skip = 1;
            if let Some(first @ (start, _, len)) = words.next_start(from) {
                let cheapest = self.arrive(from);
                self.unpruned = (self.arrivals.len() > 2).then_some(cheapest);
                self.start = start as u32;
                words.each(first, self)?;
                skip = select_unpredictable(start == from, len, 1);
            }
            let later = self.ending.get(from + skip..).unwrap_or_default();
            match later.iter().position(|&node| node != NONE) {
                Some(further) => from += skip + further,
                None => break,
            }
        }
        self.arrive(from);
        let (_, last) = self.rows.cheapest(0, &self.arrivals);
        self.rows.check().map(|()| last)
    }

    /// Gathers the nodes that end at byte `at`. Returns the total and the column of the cheapest.
    #[inline(always)]
    fn arrive(&mut self, at: usize) -> (i64, u16) {
        self.arrivals.clear();
        let (mut least, mut column) = (i64::MAX, 0);
        let mut node = self.ending[at];
        while let Some(&Node {
            total,
            sibling,
            right,
            ..
        }) = self.nodes.get(node as usize)
        {
            self.arrivals.push(Arrival { total, node, right });
            column = select_unpredictable(total < least, right, column);
            (node, least) = (sibling, least.min(total));
        }
        (least, column)
    }

    /// Drops the nodes that no path past byte `from` has, so that a long line takes memory for its
    /// best path and little else.
    #[cold]
    fn sweep(&mut self, from: usize) {
        let is_open = |node: &Node| node.end as usize >= from;
        let mut places = vec![NONE; self.nodes.len()];
        for (place, node) in self.nodes.iter().enumerate().rev() {
            if is_open(node) || places[place] != NONE {
                (places[place], places[node.before as usize]) = (START, START);
            }
        }
        let mut kept = 0;
        for place in 0..places.len() {
            if places[place] == NONE {
                continue;
            }
            let mut node = self.nodes[place];
            places[place] = kept;
            node.before = places[node.before as usize];
            if is_open(&node) {
                node.sibling = *places.get(node.sibling as usize).unwrap_or(&NONE);
                self.ending[node.end as usize] = kept;
            }
            self.nodes[kept as usize] = node;
            kept += 1;
        }
        self.nodes.truncate(kept as usize);
    }

    /// The words of the path that ends with `last`, backwards.
    #[inline]
    pub fn path(&self, last: u32) -> impl Iterator<Item = u32> {
        successors(Some(last), |&node| Some(self.nodes[node as usize].before))
            .take_while(|&node| node != START)
    }

    #[inline]
    pub fn piece(&self, node: u32, tables: &Tables) -> Piece {
        let node = &self.nodes[node as usize];
        Piece {
            start: node.start,
            end: node.end,
            features: node.features,
            left: node.left,
            known: node.features >= tables.known_from,
        }
    }

    /// Writes out a search that kept all its nodes.
    pub fn graph(&mut self, last: u32, tables: &Tables, graph: &mut Graph) -> Result<()> {
        graph.push(Piece::default(), 0.0, Vec::new());
        for place in 1..self.nodes.len() {
            let node = self.nodes[place];
            let (way_in, links) = self.links(node.before, node.left);
            let cost = (node.total - way_in) as f64;
            graph.push(self.piece(place as u32, tables), cost, links);
        }
        graph.push(Piece::default(), 0.0, self.links(last, 0).1);
        graph.prefer(self.path(last).map(|node| node as usize));
        self.rows.check()
    }

    /// The cost of the cheapest way to a word that may follow `before`, and all the links to it.
    fn links(&mut self, before: u32, left: u16) -> (i64, Vec<(usize, f64)>) {
        self.arrive(self.nodes[before as usize].end as usize);
        let (total, _) = self.rows.cheapest(left, &self.arrivals);
        let link = |one: &Arrival| (one.node as usize, self.rows.cost(one.right, left).into());
        (total, self.arrivals.iter().map(link).collect())
    }

    /// The entries are made last to first, since of equal ones MeCab takes the first.
    #[inline(always)]
    fn make(&mut self, end: usize, entries: &[StoredEntry], few: Option<&[Arrival]>) {
        let (rows, arrivals) = (&mut self.rows, few.unwrap_or(&self.arrivals));
        let (start, mut sibling) = (self.start, self.ending[end]);
        for entry in entries.iter().rev() {
            let entry = Entry::decode(entry);
            let (total, before) = rows.cheapest(entry.left, arrivals);
            let place = self.nodes.len() as u32;
            self.nodes.push(Node {
                total: total + i64::from(entry.cost),
                before,
                sibling,
                start,
                end: end as u32,
                features: entry.features,
                left: entry.left,
                right: entry.right,
            });
            sibling = place;
        }
        self.ending[end] = sibling;
    }
}

impl Sink for Viterbi<'_> {
    /// A few arrivals stay in registers, with no loop whose length could be mispredicted.
    #[inline(always)]
    fn take(&mut self, end: usize, entries: &[StoredEntry]) {
        if let Some(cheapest) = self.unpruned.take_if(|_| entries.len() > 1) {
            self.rows.drop_hopeless(&mut self.arrivals, cheapest);
        }
        match self.arrivals[..] {
            [a] => self.make(end, entries, Some(&[a])),
            [a, b] => self.make(end, entries, Some(&[a, b])),
            [a, b, c] => self.make(end, entries, Some(&[a, b, c])),
            _ => self.make(end, entries, None),
        }
    }

    #[inline(always)]
    fn repeat(&mut self, end: usize, count: usize) {
        let mut sibling = self.ending[end];
        for _ in 0..count {
            let place = self.nodes.len();
            self.nodes.push(Node {
                end: end as u32,
                sibling,
                ..self.nodes[place - count]
            });
            sibling = place as u32;
        }
        self.ending[end] = sibling;
    }
}
