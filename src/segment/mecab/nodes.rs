//! The lattice as the search holds it: words found by where they end, and a node for each reading
//! with the cheapest path to it.

use std::iter::successors;
use std::ops::Range;

use super::tables::Tables;
use crate::segment::token::RawToken;

/// The node for the text's start, which has id 0 like its end.
const START: u32 = 0;
/// A word without readings, which ends each list of words.
const NO_WORD: u32 = 0;

/// A path's total cost in the high 48 bits, and the column of its last word in the low 16. Scores
/// compare by their totals first, so one `min` finds the cheapest path and its column.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(i64);

impl Score {
    pub const MAX: Self = Self(i64::MAX);

    /// The longest text's total has 43 bits.
    #[inline(always)]
    pub fn new(total: i64, column: u16) -> Self {
        debug_assert_eq!(total << 16 >> 16, total);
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

/// Where a word starts. The two offsets differ by the spaces that MeCab skips before it.
#[derive(Clone, Copy, Default)]
pub struct WordStart {
    pub previous_end_byte: u32,
    pub start_byte: u32,
}

/// A reading. It has no end, since the unknown words at one place share their nodes.
#[derive(Clone, Copy, Default)]
pub struct ViterbiNode {
    /// That of the cheapest path up to and with this reading.
    pub score: Score,
    pub word_start: WordStart,
    /// The node before it on that path.
    pub before: u32,
    pub features: u32,
    pub left: u16,
}

impl ViterbiNode {
    #[inline]
    pub fn raw_token(&self, end_byte: u32, tables: &Tables) -> RawToken {
        RawToken {
            start_byte: self.word_start.start_byte,
            end_byte,
            features: self.features,
            left: self.left,
            known: self.features >= tables.known_features_at,
        }
    }
}

/// What the inner loop reads of a path.
#[derive(Clone, Copy, Default)]
pub struct Predecessor {
    pub score: Score,
    pub node: u32,
}

pub struct LatticeWord {
    pub nodes: Range<u32>,
    pub end_byte: u32,
    /// The word added before it that has the same end.
    previous_with_end: u32,
    /// The least score of its nodes and of those of the earlier words with the same end.
    least: Score,
}

#[derive(Default)]
pub struct Nodes {
    /// Those past `len` are room, left from an earlier text.
    pub all: Vec<ViterbiNode>,
    pub len: usize,
    pub words: Vec<LatticeWord>,
    /// For each byte, the latest word that ends there.
    latest: Vec<u32>,
}

impl Nodes {
    /// Starts on a text of `len` bytes.
    pub fn start(&mut self, len: usize) {
        self.latest.clear();
        self.latest.resize(len + 1, NO_WORD);
        self.words.clear();
        self.words.push(LatticeWord {
            nodes: 0..0,
            end_byte: 0,
            previous_with_end: NO_WORD,
            least: Score::MAX,
        });
        self.len = 0;
        let (nodes, room) = self.take_room(1);
        room[0] = ViterbiNode::default();
        self.add_word(0, nodes, Score::default());
    }

    /// Adds `count` nodes for the caller to fill.
    #[inline(always)]
    pub fn take_room(&mut self, count: usize) -> (Range<u32>, &mut [ViterbiNode]) {
        let first = self.len;
        let end = self.len + count;
        if end > self.all.len() {
            self.grow(end);
        }
        self.len = end;
        (first as u32..end as u32, &mut self.all[first..end])
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.all.resize(len + 256, ViterbiNode::default());
    }

    /// `least` is the least score of its `nodes`, of which it has one or more.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn add_word(&mut self, end: usize, nodes: Range<u32>, least: Score) {
        debug_assert!(!nodes.is_empty());
        let previous_with_end = std::mem::replace(&mut self.latest[end], self.words.len() as u32);
        self.words.push(LatticeWord {
            nodes,
            end_byte: end as u32,
            previous_with_end,
            least: least.min(self.words[previous_with_end as usize].least),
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
    pub fn ending_at(&self, at: usize) -> impl Iterator<Item = (usize, &LatticeWord)> {
        let mut next = self.latest[at];
        std::iter::from_fn(move || {
            let number = (next != NO_WORD).then_some(next as usize)?;
            next = self.words[number].previous_with_end;
            Some((number, &self.words[number]))
        })
    }

    /// Drops what no path past byte `from` has, so that a long line takes memory for its best path
    /// and little else.
    #[cold]
    pub fn sweep(&mut self, from: usize) {
        const DROPPED: u32 = u32::MAX;
        let mut open = self.words.split_off(1);
        open.retain(|word| word.end_byte as usize >= from);
        let mut moved_to = vec![DROPPED; self.len];
        for word in &open {
            moved_to[word.nodes.start as usize..word.nodes.end as usize].fill(0);
            self.latest[word.end_byte as usize] = NO_WORD;
        }
        // A node comes after the one before it on its path, so one pass backwards marks all that
        // the open words lead back to. The next pass, forwards, finds that one moved already.
        for node in (0..self.len).rev() {
            if moved_to[node] != DROPPED {
                moved_to[self.all[node].before as usize] = 0;
            }
        }
        self.len = 0;
        for node in 0..moved_to.len() {
            if moved_to[node] != DROPPED {
                moved_to[node] = self.len as u32;
                self.all[self.len] = ViterbiNode {
                    before: moved_to[self.all[node].before as usize],
                    ..self.all[node]
                };
                self.len += 1;
            }
        }
        for word in open {
            let first = moved_to[word.nodes.start as usize];
            let nodes = first..first + word.nodes.len() as u32;
            self.add_word(word.end_byte as usize, nodes, word.least);
        }
    }

    /// The nodes of the path to `last`, backwards, each with its word's end.
    #[inline]
    pub fn path_to(&self, last: &ViterbiNode) -> impl Iterator<Item = (u32, u32)> {
        let before = |node: &ViterbiNode| (node.before, node.word_start.previous_end_byte);
        successors(Some(before(last)), move |&(node, _)| {
            Some(before(&self.all[node as usize]))
        })
        .take_while(|&(node, _)| node != START)
    }
}
