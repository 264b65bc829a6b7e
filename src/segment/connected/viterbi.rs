//! The cheapest path through the candidates, found from left to right.

use super::arrivals::{Arrival, Rows};
use super::candidates::{Candidates, Sink};
use super::matrix::{Connections, Margins};
use super::nodes::{Node, Nodes};
use super::tables::{Entry, StoredEntry, Tables};
use crate::error::Result;
use crate::segment::lattice::Graph;
use crate::segment::token::Piece;

/// Nodes are not swept while they are fewer, which is so in any ordinary sentence.
const MIN_SWEPT: usize = 1 << 15;

pub struct Viterbi<'d> {
    rows: Rows<'d>,
    pub nodes: Nodes<'d>,
    /// The nodes that end at the current position, latest first: on a tie MeCab takes that one.
    arrivals: Vec<Arrival>,
    /// Where the words after them start.
    start: u32,
    /// The readings of the unknown words there, whatever their end.
    unknown: Vec<Node>,
}

impl<'d> Viterbi<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        Self {
            rows: Rows::new(connections),
            nodes: Nodes::new(connections),
            arrivals: Vec::new(),
            start: 0,
            unknown: Vec::new(),
        }
    }

    /// Returns the last node of the best path over a text of `len` bytes.
    pub fn search(&mut self, words: &mut Candidates, len: usize, keep_all: bool) -> Result<u32> {
        // An earlier search may have failed for another reason, and left its error.
        let _ = self.rows.check();
        self.nodes.start(len, keep_all);
        let (mut from, mut sweep_at) = (0, if keep_all { usize::MAX } else { MIN_SWEPT });
        loop {
            if self.nodes.all.len() >= sweep_at {
                self.nodes.sweep(from);
                sweep_at = MIN_SWEPT + 2 * self.nodes.all.len();
            }
            self.arrive(from, self.nodes.margins_at(from));
            let mut skip = 1;
            if let Some(first @ (start, _, len)) = words.next_start(from) {
                self.start = start as u32;
                words.each(first, self)?;
                skip = if start == from { len } else { 1 };
            }
            match self.nodes.next_end(from + skip) {
                Some(end) => from = end,
                None => break,
            }
        }
        let (_, last) = self.rows.cheapest(0, &self.arrivals);
        self.rows.check().map(|()| last)
    }

    /// Gathers the nodes that end at byte `at` and are not hopeless.
    #[inline(always)]
    fn arrive(&mut self, at: usize, margins: Margins) {
        self.arrivals.clear();
        for (node, &Node { total, right, .. }) in self.nodes.ending_at(at) {
            let len = self.arrivals.len() + usize::from(margins.allow(total, right));
            self.arrivals.push(Arrival { total, node, right });
            self.arrivals.truncate(len);
        }
    }

    #[inline]
    pub fn piece(&self, node: u32, tables: &Tables) -> Piece {
        let node = &self.nodes.all[node as usize];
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
        for place in 1..self.nodes.all.len() {
            let node = self.nodes.all[place];
            let (way_in, links) = self.links(node.before, node.left);
            let cost = (node.total - way_in) as f64;
            graph.push(self.piece(place as u32, tables), cost, links);
        }
        graph.push(Piece::default(), 0.0, self.links(last, 0).1);
        graph.prefer(self.nodes.path(last).map(|node| node as usize));
        self.rows.check()
    }

    /// The cost of the cheapest way to a word that may follow `before`, and all the links to it.
    fn links(&mut self, before: u32, left: u16) -> (i64, Vec<(usize, f64)>) {
        self.arrive(self.nodes.all[before as usize].end as usize, Margins::NONE);
        let (total, _) = self.rows.cheapest(left, &self.arrivals);
        let link = |one: &Arrival| (one.node as usize, self.rows.cost(one.right, left).into());
        (total, self.arrivals.iter().map(link).collect())
    }

    #[inline(always)]
    fn add(&mut self, end: usize, entries: &[StoredEntry], few: Option<&[Arrival]>) {
        let arrivals = few.unwrap_or(&self.arrivals);
        (self.nodes).add(end, readings(entries, self.start, &mut self.rows, arrivals));
    }
}

/// Last to first, since of equal entries MeCab takes the first.
#[inline(always)]
fn readings(
    entries: &[StoredEntry],
    start: u32,
    rows: &mut Rows,
    arrivals: &[Arrival],
) -> impl Iterator<Item = Node> {
    let mut entries = entries.iter();
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let entry = Entry::decode(entries.next_back()?);
            let (total, before) = rows.cheapest(entry.left, arrivals);
            Some(Node {
                total: total + i64::from(entry.cost),
                before,
                start,
                features: entry.features,
                left: entry.left,
                right: entry.right,
                ..Node::default()
            })
        },
    )
}

impl Sink for Viterbi<'_> {
    /// A few arrivals stay in registers, with no loop whose length could be mispredicted.
    #[inline(always)]
    fn take(&mut self, end: usize, entries: &[StoredEntry]) {
        match self.arrivals[..] {
            [a] => self.add(end, entries, Some(&[a])),
            [a, b] => self.add(end, entries, Some(&[a, b])),
            _ => self.add(end, entries, None),
        }
    }

    #[inline(always)]
    fn start_unknown(&mut self, entries: &[StoredEntry]) {
        self.unknown.clear();
        let (mut least, mut column) = (i64::MAX, 0);
        for node in readings(entries, self.start, &mut self.rows, &self.arrivals) {
            column = std::hint::select_unpredictable(node.total < least, node.right, column);
            least = least.min(node.total);
            self.unknown.push(node);
        }
        if entries.len() > 1 {
            let (margins, mut kept) = (self.nodes.margins_of(least, column), 0);
            for place in 0..self.unknown.len() {
                let node = self.unknown[place];
                self.unknown[kept] = node;
                kept += usize::from(margins.allow(node.total, node.right));
            }
            self.unknown.truncate(kept);
        }
    }

    #[inline(always)]
    fn take_unknown(&mut self, end: usize) {
        self.nodes.add(end, self.unknown.iter().copied());
    }
}
