//! The morphs that can stand at each state of an automaton of [`Nearness`].
//!
//! Exact decomposition asks a table for the prefixes of the text at a position. Here a state of
//! the automaton takes the place of the position, and so one budget covers all the morphs of a
//! word. Many morphs lead to the same state, and each state is asked about only once.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use foldhash::HashMap;
use stemleaf_store::raw::{Edits, SharedSort, ValuesAt, Walk, letters};

use super::morphs::{KeyStart, MorphAutomaton};
use super::nearness::Nearness;
use crate::morph::lexicon::{Lexicon, Next, Record};
use crate::{FuzzyOptions, Result, Table, Values};

/// Pages read and morphs tried, after which a search gives up.
const MAX_WORK: usize = 2_000_000;

/// The Levenshtein automaton of `word`.
pub fn edits_of(word: &str, options: &FuzzyOptions) -> Edits {
    Edits::new(&Vec::from_iter(letters(word.as_bytes())), options, None)
}

/// The number of a node.
pub type NodeId = u32;
/// The node before the first letter.
pub const START: NodeId = 0;

/// A state, and bytes that the next morphs must start with and that the word does not show:
/// those that a prefix strips.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NodeKey<'d, S> {
    state: S,
    /// Never empty, since comparing empty slices is slow on some processors.
    hidden: Option<&'d [u8]>,
}

impl<'d, S> NodeKey<'d, S> {
    #[inline]
    fn new(state: S, hidden: &'d [u8]) -> Self {
        let hidden = Some(hidden).filter(|hidden| !hidden.is_empty());
        Self { state, hidden }
    }
}

#[derive(Clone, Copy)]
pub enum MorphSource {
    Stems,
    Affixes,
    /// Hunspell's `PFX` rules.
    Prefixes,
    /// The stems whose first letter a `COMPOUNDRULE` can start with, whatever may follow them.
    RuleStems,
}

struct LatticeNode<'d, S> {
    node_key: NodeKey<'d, S>,
    distance: Option<u8>,
    /// For each source that has been asked.
    edges: [Option<EdgeRun>; 4],
}

/// The numbers of the edges from one node into one table. Those that can end a word come first.
#[derive(Clone, Copy)]
struct EdgeRun {
    start: u32,
    finals_end: u32,
    end: u32,
}

/// A key of some table, and the node that it leads to.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The key's bytes in [`Lattice::texts`].
    text_start: u32,
    text_end: u32,
    pub to: NodeId,
    pub values: ValuesAt,
}

/// A reading of an edge.
#[derive(Clone, Copy)]
pub struct EdgeReading {
    pub edge: Edge,
    pub record: Record,
}

pub struct Lattice<'a, 'd, A: Nearness> {
    pub lexicon: &'a Lexicon<'d>,
    nearness: &'a A,
    tables: [Option<Table<'d>>; 4],
    /// The first bytes of [`MorphSource::RuleStems`], ascending.
    rule_starts: Vec<u8>,
    /// From where one suffix can end a word within reach, and from where two can.
    finish: [Option<A::Reach>; 2],
    walk: Walk<(A::State, usize)>,
    node_ids: HashMap<NodeKey<'d, A::State>, NodeId>,
    nodes: Vec<LatticeNode<'d, A::State>>,
    edges: Vec<Edge>,
    texts: Vec<u8>,
    /// A stack: whoever adds morphs takes them off again.
    pub morphs: Vec<EdgeReading>,
    work: usize,
}

impl<'a, 'd, A: Nearness> Lattice<'a, 'd, A> {
    pub fn new(lexicon: &'a Lexicon<'d>, prefixes: Option<Table<'d>>, nearness: &'a A) -> Self {
        let mut lattice = Self {
            lexicon,
            nearness,
            tables: [
                Some(lexicon.stems),
                lexicon.affixes,
                prefixes,
                Some(lexicon.stems),
            ],
            rule_starts: Vec::new(),
            finish: [None, None],
            walk: Walk::new((nearness.start(), 0)),
            node_ids: HashMap::with_capacity_and_hasher(100, Default::default()),
            nodes: Vec::with_capacity(100),
            edges: Vec::with_capacity(256),
            texts: Vec::with_capacity(1024),
            morphs: Vec::with_capacity(64),
            work: 0,
        };
        lattice.node_at(nearness.start(), &[]);
        lattice
    }

    /// Sets the letters with which [`MorphSource::RuleStems`] start.
    pub fn set_rule_starts(&mut self, letters: &str) {
        self.rule_starts =
            Vec::from_iter(letters.char_indices().map(|(at, _)| letters.as_bytes()[at]));
        self.rule_starts.shared_sort();
    }

    /// Leaves out of [`MorphSource::Stems`] those that no two suffixes can make a word within
    /// reach. That is nearly all: any short key is near the start of a word.
    pub fn end_with_suffixes(&mut self) {
        let starts = self.nearness.ending_starts();
        let starts = Vec::from_iter(starts.map(|state| self.node_at(state, &[])));
        for suffixes in 1..=2 {
            let costs = Vec::from_iter(
                starts
                    .iter()
                    .map(|&node| self.nearest_ending(node, suffixes)),
            );
            self.finish[usize::from(suffixes) - 1] = Some(self.nearness.reach(&costs));
        }
    }

    /// Whether a word may end within one suffix of `node`, for all that is known.
    #[inline]
    pub fn may_end_after_suffix(&self, node: NodeId) -> bool {
        let NodeKey { state, hidden } = &self.nodes[node as usize].node_key;
        hidden.is_some()
            || self.finish[0]
                .as_ref()
                .is_none_or(|it| self.nearness.may_follow(it, state))
    }

    /// The least distance of a word that ends within `suffixes` affixes of `node`.
    fn nearest_ending(&mut self, node: NodeId, suffixes: u8) -> Option<u8> {
        let mut least = self.distance(node);
        for number in self.edges(node, MorphSource::Affixes, suffixes == 1) {
            let edge = self.edge(number);
            let distance = if suffixes > 1
                && least != Some(0)
                && self.may_end_after_suffix(edge.to)
                && self.may_be_followed(&edge)
            {
                self.nearest_ending(edge.to, suffixes - 1)
            } else {
                self.distance(edge.to)
            };
            least = least.into_iter().chain(distance).min();
        }
        least
    }

    /// Whether an affix may come after some reading of `edge`, an affix.
    fn may_be_followed(&self, edge: &Edge) -> bool {
        let lexicon = self.lexicon;
        let found = lexicon.offsets(self.values(MorphSource::Affixes, edge), |offset| {
            lexicon.affixes_in(offset, lexicon.heap.list(offset), |record| {
                if record.next.has(Next::AFFIXES) {
                    Break(())
                } else {
                    Continue(())
                }
            })
        });
        found.is_break()
    }

    /// Counts work done, and says whether the search may go on.
    #[inline]
    pub fn spend(&mut self, work: usize) -> bool {
        self.work += work;
        self.nearness.spend(work) && self.work < MAX_WORK
    }

    /// The distance of a word that ends at `node`, if it is within reach.
    #[inline]
    pub fn distance(&self, node: NodeId) -> Option<u8> {
        self.nodes[node as usize].distance
    }

    pub fn priority(&self, node: NodeId) -> u16 {
        self.nearness
            .priority(&self.nodes[node as usize].node_key.state)
    }

    /// The node at which the next morphs must first spell `hidden`.
    pub fn hiding(&mut self, node: NodeId, hidden: &'d [u8]) -> NodeId {
        self.node_at(self.nodes[node as usize].node_key.state, hidden)
    }

    #[inline]
    pub fn hidden_len(&self, node: NodeId) -> usize {
        self.nodes[node as usize]
            .node_key
            .hidden
            .map_or(0, <[u8]>::len)
    }

    pub fn values(&self, source: MorphSource, edge: &Edge) -> Result<Values<'d>> {
        let table = self.tables[source as usize];
        table.map_or(Ok(Values::default()), |table| table.values_at(edge.values))
    }

    #[inline]
    pub fn edge(&self, number: usize) -> Edge {
        self.edges[number]
    }

    #[inline]
    pub fn text(&self, edge: &Edge) -> &[u8] {
        &self.texts[edge.text_start as usize..edge.text_end as usize]
    }

    /// The numbers of the edges from `node`: all, or only those that can be `last` in the word.
    #[inline]
    pub fn edges(&mut self, node: NodeId, source: MorphSource, last: bool) -> Range<usize> {
        let known = self.nodes[node as usize].edges[source as usize];
        let run = known.unwrap_or_else(|| self.search(node, source));
        let end = if last { run.finals_end } else { run.end };
        run.start as usize..end as usize
    }

    /// Pushes the readings of `edge`, a stem, whose classes `next` allows.
    #[inline]
    pub fn push_stems(&mut self, edge: Edge, next: Next) {
        let lexicon = self.lexicon;
        let heap = &self.lexicon.heap;
        let classes = next.classes(heap);
        let _ = lexicon.offsets::<()>(lexicon.stems.values_at(edge.values), |offset| {
            let record = Record::at(heap, offset);
            if classes.contains(record.class) {
                self.morphs.push(EdgeReading { edge, record });
            }
            Continue(())
        });
    }

    /// Pushes the affixes at `node` whose classes `next` allows, or only those that can be `last`.
    #[inline]
    pub fn push_affixes(&mut self, node: NodeId, next: Next, last: bool) {
        let lexicon = self.lexicon;
        let Some(table) = lexicon.affixes.filter(|_| next.has(Next::AFFIXES)) else {
            return;
        };
        for number in self.edges(node, MorphSource::Affixes, last) {
            let edge = self.edge(number);
            let classes = next.classes(&lexicon.heap);
            self.spend(1);
            let _ = lexicon.offsets::<()>(table.values_at(edge.values), |offset| {
                lexicon.affixes_in(offset, classes, |record| {
                    self.morphs.push(EdgeReading { edge, record });
                    Continue(())
                })
            });
        }
    }

    #[inline]
    fn node_at(&mut self, state: A::State, hidden: &'d [u8]) -> NodeId {
        node_of(
            &mut self.node_ids,
            &mut self.nodes,
            self.nearness,
            NodeKey::new(state, hidden),
        )
    }

    /// Intersects a table with the automaton from `node` on, and adds an edge for each key.
    fn search(&mut self, node: NodeId, source: MorphSource) -> EdgeRun {
        let first = self.edges.len();
        let nearness = self.nearness;
        let NodeKey { state, hidden } = self.nodes[node as usize].node_key;
        if self.spend(0)
            && let Some(table) = self.tables[source as usize]
        {
            let state = match source {
                MorphSource::Stems => nearness.before_stem(&state),
                _ => state,
            };
            self.walk.restart((state, 0));
            let hidden = hidden.unwrap_or_default();
            let start = match source {
                MorphSource::RuleStems if hidden.is_empty() => KeyStart::OneOf(&self.rule_starts),
                _ => KeyStart::Hidden(hidden),
            };
            let finish = match source {
                MorphSource::Stems => self.finish[1].as_ref(),
                _ => None,
            };
            let visit = &mut |key: &[u8], &(state, read): &(A::State, usize), values| {
                let state = nearness.after_morph(&state);
                let node_key = NodeKey::new(state, hidden.get(read..).unwrap_or_default());
                let to = node_of(&mut self.node_ids, &mut self.nodes, nearness, node_key);
                let text_start = self.texts.len() as u32;
                self.texts.extend_from_slice(key);
                let text_end = self.texts.len() as u32;
                self.edges.push(Edge {
                    text_start,
                    text_end,
                    to,
                    values,
                });
            };
            let pages =
                self.walk
                    .finish(&table, &MorphAutomaton::new(nearness, start, finish), visit);
            let pages = self.lexicon.heap.ok(pages).unwrap_or(0);
            if let MorphSource::Stems | MorphSource::RuleStems = source {
                self.lexicon.count_pages(pages);
            }
            self.spend(pages + self.edges.len() - first);
        }
        let mut finals_end = first;
        for at in first..self.edges.len() {
            if self.distance(self.edges[at].to).is_some() {
                self.edges.swap(finals_end, at);
                finals_end += 1;
            }
        }
        let found = EdgeRun {
            start: first as u32,
            finals_end: finals_end as u32,
            end: self.edges.len() as u32,
        };
        self.nodes[node as usize].edges[source as usize] = Some(found);
        found
    }
}

#[inline]
fn node_of<'d, A: Nearness>(
    node_ids: &mut HashMap<NodeKey<'d, A::State>, NodeId>,
    nodes: &mut Vec<LatticeNode<'d, A::State>>,
    nearness: &A,
    node_key: NodeKey<'d, A::State>,
) -> NodeId {
    *node_ids.entry(node_key).or_insert_with(|| {
        // No word ends while hidden bytes are still due.
        let distance = nearness.distance(&node_key.state);
        nodes.push(LatticeNode {
            node_key,
            distance: distance.filter(|_| node_key.hidden.is_none()),
            edges: [None; 4],
        });
        nodes.len() as NodeId - 1
    })
}
