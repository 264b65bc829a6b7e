//! The candidate words of a text and the links between them, for those who ask why.

use std::fmt;

use super::token::{RawToken, Token, TokenSource};

/// A lattice as a model writes it. The first node is the text's start and the last its end.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<GraphNode>,
}

#[derive(Default)]
pub struct GraphNode {
    pub raw: RawToken,
    pub cost: f64,
    /// From earlier nodes; at least one, except for the start.
    pub links: Vec<(usize, f64)>,
    /// The cost of the cheapest path up to and with this node.
    pub total: f64,
    /// The node before this one on that path.
    pub before: usize,
    pub best: bool,
}

impl Graph {
    /// Adds a node with its links, each an earlier node and the cost of following that.
    pub fn push(&mut self, raw: RawToken, cost: f64, links: Vec<(usize, f64)>) {
        let totals = links
            .iter()
            .map(|&(from, cost)| (self.nodes[from].total + cost, from));
        let (total, before) = totals
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();
        self.nodes.push(GraphNode {
            raw,
            cost,
            links,
            total: total + cost,
            before,
            best: false,
        });
    }

    /// Says which of the cheapest paths the model takes, from the last word to the first.
    pub fn prefer(&mut self, backwards: impl Iterator<Item = usize>) {
        let mut after = self.nodes.len() - 1;
        for node in backwards.chain([0]) {
            self.nodes[after].before = node;
            self.nodes[node].best = true;
            after = node;
        }
    }
}

/// The candidate words over a text, from [`Segmenter::lattice`](crate::Segmenter::lattice).
///
/// A path costs the sum of its words and links. With a MeCab dictionary the costs are its own.
/// With counts a word costs `ln(total / count)`, and with a list 1, or far more if it is unknown;
/// their links are free.
pub struct Lattice<'s, 't> {
    text: &'t str,
    pub(super) model: &'s dyn TokenSource,
    pub(super) nodes: Vec<GraphNode>,
}

/// A word that a text may have at some place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Candidate<'s, 't> {
    /// The word.
    pub token: Token<'s, 't>,
    /// Its own cost.
    pub cost: f64,
    /// The cost of the cheapest path from the text's start to the word's end.
    pub total: f64,
    /// Whether the best cut has it.
    pub best: bool,
}

/// A way from one of a lattice's [candidates](Lattice::candidates) to the next.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Link {
    /// The first one's place among the candidates; `None` is the text's start.
    pub from: Option<usize>,
    /// The second one's; `None` is the text's end.
    pub to: Option<usize>,
    /// The cost of the one after the other.
    pub cost: f64,
    /// Whether the best cut takes it.
    pub best: bool,
}

impl<'s, 't> Lattice<'s, 't> {
    pub(super) fn new(text: &'t str, model: &'s dyn TokenSource, Graph { nodes }: Graph) -> Self {
        Self { text, model, nodes }
    }

    /// The words that some path from the text's start reaches, from left to right.
    pub fn candidates(&self) -> impl ExactSizeIterator<Item = Candidate<'s, 't>> {
        (1..self.end()).map(|at| self.candidate(at))
    }

    pub(super) fn candidate(&self, at: usize) -> Candidate<'s, 't> {
        let node = &self.nodes[at];
        Candidate {
            token: self.token(node.raw),
            cost: node.cost,
            total: node.total,
            best: node.best,
        }
    }

    pub(crate) fn best_cost(&self) -> f64 {
        self.nodes[self.end()].total
    }

    /// Every pair of candidates of which the second may follow the first.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        self.nodes.iter().enumerate().flat_map(move |(to, node)| {
            let is_end = to == self.end();
            node.links.iter().map(move |&(from, cost)| Link {
                from: from.checked_sub(1),
                to: (!is_end).then(|| to - 1),
                cost,
                best: (node.best || is_end) && node.before == from,
            })
        })
    }

    pub(super) fn end(&self) -> usize {
        self.nodes.len() - 1
    }

    pub(super) fn text(&self) -> &'t str {
        self.text
    }

    pub(super) fn token(&self, raw: RawToken) -> Token<'s, 't> {
        let text = self.text;
        let model = self.model;
        Token { text, raw, model }
    }
}

impl fmt::Debug for Lattice<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.candidates()).finish()
    }
}
