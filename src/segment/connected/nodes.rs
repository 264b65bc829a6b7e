//! The lattice as the search holds it: words found by where they end, and a node for each reading
//! with the cheapest path to it.

use std::iter::successors;
use std::ops::Range;

use super::tables::Tables;
use crate::segment::token::Piece;

/// The node for the text's start, which has id 0 like its end.
const START: u32 = 0;
/// A word without readings, which ends each list of words.
const NO_WORD: u32 = 0;

/// A path's cost above the column of its last word, so that the least of several keeps both.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(i64);

impl Score {
    pub const MAX: Self = Self(i64::MAX);

    /// The longest text's total has 43 bits.
    #[inline(always)]
    pub fn new(total: i64, column: u16) -> Self {
        Self(total << 16 | i64::from(column))
    }

    #[inline(always)]
    pub fn total(self) -> i64 {
        self.0 >> 16
    }

    #[inline(always)]
    pub fn column(self) -> u16 {
        self.0 as u16
    }
}

/// The byte at which the word before ends, and the one after the spaces there.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub from: u32,
    pub start: u32,
}

/// A reading. It has no end, since the unknown words at one place share their nodes.
#[derive(Clone, Copy, Default)]
pub struct Node {
    /// That of the cheapest path up to and with this reading.
    pub score: Score,
    pub place: Place,
    /// The node before it on that path.
    pub before: u32,
    pub features: u32,
    pub left: u16,
}

impl Node {
    #[inline]
    pub fn piece(&self, end: u32, tables: &Tables) -> Piece {
        Piece {
            start: self.place.start,
            end,
            features: self.features,
            left: self.left,
            known: self.features >= tables.known_from,
        }
    }
}

/// What the inner loop reads of a path.
#[derive(Clone, Copy, Default)]
pub struct Arrival {
    pub score: Score,
    pub node: u32,
}

pub struct Word {
    pub nodes: Range<u32>,
    pub end: u32,
    /// The word added before it that has the same end.
    sibling: u32,
    /// The least score of its nodes and of its siblings'.
    least: Score,
}

#[derive(Default)]
pub struct Nodes {
    /// Those past `len` are room, left from an earlier text.
    pub all: Vec<Node>,
    pub len: usize,
    pub words: Vec<Word>,
    /// For each byte, the latest word that ends there.
    latest: Vec<u32>,
}

impl Nodes {
    /// Starts on a text of `len` bytes.
    pub fn start(&mut self, len: usize) {
        self.latest.clear();
        self.latest.resize(len + 1, NO_WORD);
        self.words.clear();
        self.words.push(Word {
            nodes: 0..0,
            end: 0,
            sibling: NO_WORD,
            least: Score::MAX,
        });
        self.len = 0;
        let (nodes, room) = self.take_room(1);
        room[0] = Node::default();
        self.add_word(0, nodes, Score::default());
    }

    /// Adds `count` nodes for the caller to fill.
    #[inline(always)]
    pub fn take_room(&mut self, count: usize) -> (Range<u32>, &mut [Node]) {
        let (first, end) = (self.len, self.len + count);
        if end > self.all.len() {
            self.grow(end);
        }
        self.len = end;
        (first as u32..end as u32, &mut self.all[first..end])
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.all.resize(len + 256, Node::default());
    }

    /// `least` is the least score of its `nodes`, of which it has one or more.
    #[inline(always)]
    pub fn add_word(&mut self, end: usize, nodes: Range<u32>, least: Score) {
        let sibling = std::mem::replace(&mut self.latest[end], self.words.len() as u32);
        self.words.push(Word {
            nodes,
            end: end as u32,
            sibling,
            least: least.min(self.words[sibling as usize].least),
        });
    }

    /// The first byte from `from` on at which a word ends.
    #[inline(always)]
    pub fn next_end(&self, from: usize) -> Option<usize> {
        let mut later = self.latest.get(from..)?.iter();
        Some(from + later.position(|&word| word != NO_WORD)?)
    }

    /// The least score of the paths that end at byte `at`.
    #[inline(always)]
    pub fn least_at(&self, at: usize) -> Score {
        self.words[self.latest[at] as usize].least
    }

    /// The words that end at byte `at` with their numbers, the latest first.
    #[inline(always)]
    pub fn ending_at(&self, at: usize) -> impl Iterator<Item = (usize, &Word)> {
        let mut next = self.latest[at];
        std::iter::from_fn(move || {
            let number = (next != NO_WORD).then_some(next as usize)?;
            next = self.words[number].sibling;
            Some((number, &self.words[number]))
        })
    }

    /// Drops what no path past byte `from` has, so that a long line takes memory for its best path
    /// and little else.
    #[cold]
    pub fn sweep(&mut self, from: usize) {
        const DROPPED: u32 = u32::MAX;
        let mut open = self.words.split_off(1);
        open.retain(|word| word.end as usize >= from);
        let mut moved_to = vec![DROPPED; self.len];
        for word in &open {
            moved_to[word.nodes.start as usize..word.nodes.end as usize].fill(0);
            self.latest[word.end as usize] = NO_WORD;
        }
        for node in (0..self.len).rev() {
            if moved_to[node] != DROPPED {
                moved_to[self.all[node].before as usize] = 0;
            }
        }
        self.len = 0;
        for node in 0..moved_to.len() {
            if moved_to[node] != DROPPED {
                moved_to[node] = self.len as u32;
                self.all[self.len] = Node {
                    before: moved_to[self.all[node].before as usize],
                    ..self.all[node]
                };
                self.len += 1;
            }
        }
        for word in open {
            let first = moved_to[word.nodes.start as usize];
            let nodes = first..first + word.nodes.len() as u32;
            self.add_word(word.end as usize, nodes, word.least);
        }
    }

    /// The nodes of the path to `last`, backwards, each with its word's end.
    #[inline]
    pub fn path_to(&self, last: &Node) -> impl Iterator<Item = (u32, u32)> {
        let before = |node: &Node| (node.before, node.place.from);
        successors(Some(before(last)), move |&(node, _)| {
            Some(before(&self.all[node as usize]))
        })
        .take_while(|&(node, _)| node != START)
    }
}
