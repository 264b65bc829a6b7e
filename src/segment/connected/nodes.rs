//! The words of a lattice, each with the cheapest path to it, found by where they end.

use std::hint::select_unpredictable;
use std::iter::successors;

use super::matrix::{Connections, Margins};

/// The node for the text's start, which has id 0 like its end.
const START: u32 = 0;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub struct Node {
    /// The cost of the cheapest path up to and with this word.
    pub total: i64,
    /// The word before it on that path.
    pub before: u32,
    /// The word added before it that has the same end.
    pub sibling: u32,
    pub start: u32,
    pub end: u32,
    pub features: u32,
    pub left: u16,
    pub right: u16,
}

/// Two of the nodes that end at a byte.
#[derive(Clone, Copy)]
struct Ending {
    latest: u32,
    cheapest: u32,
}

pub struct Nodes<'d> {
    connections: Connections<'d>,
    pub all: Vec<Node>,
    ending: Vec<Ending>,
    /// Whether nodes that cannot be on the best path are kept too.
    keeps_all: bool,
}

impl<'d> Nodes<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        Self {
            connections,
            all: Vec::new(),
            ending: Vec::new(),
            keeps_all: false,
        }
    }

    /// Starts on a text of `len` bytes.
    pub fn start(&mut self, len: usize, keeps_all: bool) {
        let both = |node| Ending {
            latest: node,
            cheapest: node,
        };
        self.all.clear();
        self.all.push(Node {
            sibling: NONE,
            ..Node::default()
        });
        self.ending.clear();
        self.ending.resize(len + 1, both(NONE));
        (self.ending[0], self.keeps_all) = (both(START), keeps_all);
    }

    /// The first byte from `from` on at which a node ends.
    #[inline(always)]
    pub fn next_end(&self, from: usize) -> Option<usize> {
        let mut later = self.ending.get(from..)?.iter();
        Some(from + later.position(|ending| ending.latest != NONE)?)
    }

    /// The nodes that end at byte `at`, the latest first.
    #[inline(always)]
    pub fn ending_at(&self, at: usize) -> impl Iterator<Item = (u32, &Node)> {
        let mut next = self.ending[at].latest;
        std::iter::from_fn(move || {
            let (place, node) = (next, self.all.get(next as usize)?);
            next = node.sibling;
            Some((place, node))
        })
    }

    /// Tells which paths are hopeless beside the cheapest that ends at byte `at` so far.
    #[inline(always)]
    pub fn margins_at(&self, at: usize) -> Margins<'d> {
        match self.all.get(self.ending[at].cheapest as usize) {
            Some(cheapest) => self.margins_of(cheapest.total, cheapest.right),
            None => Margins::NONE,
        }
    }

    #[inline(always)]
    pub fn margins_of(&self, total: i64, column: u16) -> Margins<'d> {
        match self.keeps_all {
            true => Margins::NONE,
            false => self.connections.margins(total, column),
        }
    }

    /// Adds those of `nodes` that are not hopeless, without a branch on that.
    #[inline(always)]
    pub fn add(&mut self, end: usize, nodes: impl Iterator<Item = Node>) {
        let (
            margins,
            Ending {
                mut latest,
                mut cheapest,
            },
        ) = (self.margins_at(end), self.ending[end]);
        let mut least = margins.total;
        for node in nodes {
            let (place, is_kept) = (self.all.len(), margins.allow(node.total, node.right));
            self.all.push(Node {
                end: end as u32,
                sibling: latest,
                ..node
            });
            self.all.truncate(place + usize::from(is_kept));
            latest = select_unpredictable(is_kept, place as u32, latest);
            cheapest = select_unpredictable(node.total < least, place as u32, cheapest);
            least = least.min(node.total);
        }
        self.ending[end] = Ending { latest, cheapest };
    }

    /// Drops the nodes that no path past byte `from` has, so that a long line takes memory for its
    /// best path and little else.
    #[cold]
    pub fn sweep(&mut self, from: usize) {
        let is_open = |node: &Node| node.end as usize >= from;
        let mut places = vec![NONE; self.all.len()];
        for (place, node) in self.all.iter().enumerate().rev() {
            if is_open(node) || places[place] != NONE {
                (places[place], places[node.before as usize]) = (START, START);
            }
        }
        let mut kept = 0;
        for place in 0..places.len() {
            if places[place] == NONE {
                continue;
            }
            let mut node = self.all[place];
            places[place] = kept;
            node.before = places[node.before as usize];
            if is_open(&node) {
                node.sibling = *places.get(node.sibling as usize).unwrap_or(&NONE);
                let ending = &mut self.ending[node.end as usize];
                ending.latest = kept;
                if ending.cheapest as usize == place {
                    ending.cheapest = kept;
                }
            }
            self.all[kept as usize] = node;
            kept += 1;
        }
        self.all.truncate(kept as usize);
    }

    /// The words of the path that ends with `last`, backwards.
    #[inline]
    pub fn path(&self, last: u32) -> impl Iterator<Item = u32> {
        successors(Some(last), |&node| Some(self.all[node as usize].before))
            .take_while(|&node| node != START)
    }
}
