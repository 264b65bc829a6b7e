//! The morphs that can stand at each state of an automaton of edits.
//!
//! Exact decomposition asks a table for the prefixes of the text at a position. Here a state of
//! the automaton takes the place of the position, and so one budget covers all the morphs of a
//! word. Many morphs lead to the same state, and each state is asked about only once.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use foldhash::HashMap;

use super::morphs::{Morphs, Start};
use crate::fuzzy::{Edits, Finish, State};
use crate::morph::lexicon::{Lexicon, Next, Record};
use crate::table::steer::{ValuesAt, Walk};
use crate::{Result, Table, Values};

/// Pages read and morphs tried, after which a search gives up.
const MAX_WORK: usize = 2_000_000;

/// The number of a node.
pub type Spot = u32;

/// A state, and bytes that the next morphs must start with and that the word does not show:
/// those that a prefix strips.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place<'d> {
    state: State,
    /// Never empty, since comparing empty slices is slow on some processors.
    hidden: Option<&'d [u8]>,
}

impl<'d> Place<'d> {
    #[inline]
    fn new(state: State, hidden: &'d [u8]) -> Self {
        let hidden = Some(hidden).filter(|hidden| !hidden.is_empty());
        Self { state, hidden }
    }
}

#[derive(Clone, Copy)]
pub enum Source {
    Stems,
    Affixes,
    Prefixes,
    /// The stems that start with one of a few letters, whatever may follow them.
    FewStems,
}

struct Node<'d> {
    place: Place<'d>,
    distance: Option<u8>,
    /// For each source that has been asked: where its edges start, where those that can end the
    /// word end, and where all end.
    edges: [Option<[u32; 3]>; 4],
}

/// A key of some table, and the node that it leads to.
#[derive(Clone, Copy)]
pub struct Edge {
    text: (u32, u32),
    pub to: Spot,
    pub values: ValuesAt,
}

/// A reading of an edge.
#[derive(Clone, Copy)]
pub struct Morph {
    pub edge: Edge,
    pub record: Record,
}

pub struct Lattice<'a, 'd> {
    pub lexicon: &'a Lexicon<'d>,
    edits: &'a Edits,
    tables: [Option<Table<'d>>; 4],
    /// The first bytes of [`Source::FewStems`], ascending.
    few: Vec<u8>,
    finish: Option<Finish>,
    walk: Walk<(State, usize)>,
    spots: HashMap<Place<'d>, Spot>,
    nodes: Vec<Node<'d>>,
    edges: Vec<Edge>,
    texts: Vec<u8>,
    /// A stack: whoever adds morphs takes them off again.
    pub morphs: Vec<Morph>,
    work: usize,
}

impl<'a, 'd> Lattice<'a, 'd> {
    /// The node before the first letter.
    pub const START: Spot = 0;

    pub fn new(lexicon: &'a Lexicon<'d>, prefixes: Option<Table<'d>>, edits: &'a Edits) -> Self {
        let mut lattice = Self {
            lexicon,
            edits,
            tables: [
                Some(lexicon.stems),
                lexicon.affixes,
                prefixes,
                Some(lexicon.stems),
            ],
            few: Vec::new(),
            finish: None,
            walk: Walk::new((edits.start(), 0)),
            spots: HashMap::with_capacity_and_hasher(100, Default::default()),
            nodes: Vec::with_capacity(100),
            edges: Vec::with_capacity(256),
            texts: Vec::with_capacity(1024),
            morphs: Vec::with_capacity(64),
            work: 0,
        };
        lattice.spot(edits.start(), &[]);
        lattice
    }

    /// Sets the letters with which [`Source::FewStems`] start.
    pub fn set_few(&mut self, letters: &str) {
        self.few = Vec::from_iter(letters.char_indices().map(|(at, _)| letters.as_bytes()[at]));
        self.few.sort_unstable();
    }

    /// Leaves out of [`Source::Stems`] those that no two suffixes can make a word within `edits`.
    /// That is nearly all: any short key is near the start of a word.
    pub fn end_with_suffixes(&mut self, edits: u8) {
        let starts = self.edits.exact_starts();
        let cost = |state| {
            let spot = self.spot(state, &[]);
            self.nearest_ending(spot, 2)
        };
        let costs = Vec::from_iter(starts.map(cost));
        self.finish = Some(Finish::new(&costs, edits));
    }

    /// The least distance of a word that ends within `suffixes` affixes of `spot`.
    fn nearest_ending(&mut self, spot: Spot, suffixes: u8) -> Option<u8> {
        let mut least = self.distance(spot);
        for number in self.edges(spot, Source::Affixes, suffixes == 1) {
            let edge = self.edge(number);
            let distance = match suffixes > 1 && least != Some(0) && self.may_be_followed(&edge) {
                true => self.nearest_ending(edge.to, suffixes - 1),
                false => self.distance(edge.to),
            };
            least = least.into_iter().chain(distance).min();
        }
        least
    }

    /// Whether an affix may come after some reading of `edge`, an affix.
    fn may_be_followed(&self, edge: &Edge) -> bool {
        let lexicon = self.lexicon;
        let found = lexicon.offsets(self.values(Source::Affixes, edge), |offset| {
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
        self.work < MAX_WORK
    }

    /// The distance of a word that ends at `spot`, if it is within reach.
    #[inline]
    pub fn distance(&self, spot: Spot) -> Option<u8> {
        self.nodes[spot as usize].distance
    }

    /// The node at which the next morphs must first spell `hidden`.
    pub fn hiding(&mut self, spot: Spot, hidden: &'d [u8]) -> Spot {
        self.spot(self.nodes[spot as usize].place.state, hidden)
    }

    #[inline]
    pub fn hidden_len(&self, spot: Spot) -> usize {
        self.nodes[spot as usize]
            .place
            .hidden
            .map_or(0, <[u8]>::len)
    }

    pub fn values(&self, source: Source, edge: &Edge) -> Result<Values<'d>> {
        let table = self.tables[source as usize];
        table.map_or(Ok(Values::default()), |table| table.values_at(edge.values))
    }

    #[inline]
    pub fn edge(&self, number: usize) -> Edge {
        self.edges[number]
    }

    #[inline]
    pub fn text(&self, edge: &Edge) -> &[u8] {
        &self.texts[edge.text.0 as usize..edge.text.1 as usize]
    }

    /// The numbers of the edges from `spot`: all, or only those that can be `last` in the word.
    #[inline]
    pub fn edges(&mut self, spot: Spot, source: Source, last: bool) -> Range<usize> {
        let known = self.nodes[spot as usize].edges[source as usize];
        let [start, ending, end] = known.unwrap_or_else(|| self.search(spot, source));
        let end = if last { ending } else { end };
        start as usize..end as usize
    }

    /// Pushes the readings of `edge`, a stem, whose classes `next` allows.
    #[inline]
    pub fn push_stems(&mut self, edge: Edge, next: Next) {
        let (lexicon, heap) = (self.lexicon, &self.lexicon.heap);
        let classes = next.classes(heap);
        let _ = lexicon.offsets::<()>(lexicon.stems.values_at(edge.values), |offset| {
            let record = Record::at(heap, offset);
            if classes.contains(record.class) {
                self.morphs.push(Morph { edge, record });
            }
            Continue(())
        });
    }

    /// Pushes the affixes at `spot` whose classes `next` allows, or only those that can be `last`.
    #[inline]
    pub fn push_affixes(&mut self, spot: Spot, next: Next, last: bool) {
        let lexicon = self.lexicon;
        let Some(table) = lexicon.affixes.filter(|_| next.has(Next::AFFIXES)) else {
            return;
        };
        for number in self.edges(spot, Source::Affixes, last) {
            let (edge, classes) = (self.edge(number), next.classes(&lexicon.heap));
            self.work += 1;
            let _ = lexicon.offsets::<()>(table.values_at(edge.values), |offset| {
                lexicon.affixes_in(offset, classes, |record| {
                    self.morphs.push(Morph { edge, record });
                    Continue(())
                })
            });
        }
    }

    #[inline]
    fn spot(&mut self, state: State, hidden: &'d [u8]) -> Spot {
        node_of(
            &mut self.spots,
            &mut self.nodes,
            self.edits,
            Place::new(state, hidden),
        )
    }

    fn search(&mut self, spot: Spot, source: Source) -> [u32; 3] {
        let (first, edits) = (self.edges.len(), self.edits);
        let Place { state, hidden } = self.nodes[spot as usize].place;
        if let Some(table) = self.tables[source as usize].filter(|_| self.work < MAX_WORK) {
            self.walk.restart((state, 0));
            let hidden = hidden.unwrap_or_default();
            let start = match source {
                Source::FewStems if hidden.is_empty() => Start::OneOf(&self.few),
                _ => Start::Hidden(hidden),
            };
            let finish = self
                .finish
                .as_ref()
                .filter(|_| matches!(source, Source::Stems));
            let visit = &mut |key: &[u8], &(state, read): &(State, usize), values| {
                let place = Place::new(state, hidden.get(read..).unwrap_or_default());
                let to = node_of(&mut self.spots, &mut self.nodes, edits, place);
                let from = self.texts.len() as u32;
                self.texts.extend_from_slice(key);
                let text = (from, self.texts.len() as u32);
                self.edges.push(Edge { text, to, values });
            };
            let pages = self
                .walk
                .finish(&table, &Morphs::new(edits, start, finish), visit);
            let pages = self.lexicon.heap.ok(pages).unwrap_or(0);
            if let Source::Stems | Source::FewStems = source {
                self.lexicon.count_pages(pages);
            }
            self.work += pages + self.edges.len() - first;
        }
        let mut ending = first;
        for at in first..self.edges.len() {
            if self.distance(self.edges[at].to).is_some() {
                self.edges.swap(ending, at);
                ending += 1;
            }
        }
        let found = [first, ending, self.edges.len()].map(|at| at as u32);
        self.nodes[spot as usize].edges[source as usize] = Some(found);
        found
    }
}

#[inline]
fn node_of<'d>(
    spots: &mut HashMap<Place<'d>, Spot>,
    nodes: &mut Vec<Node<'d>>,
    edits: &Edits,
    place: Place<'d>,
) -> Spot {
    *spots.entry(place).or_insert_with(|| {
        let measured = edits
            .measure(&place.state)
            .filter(|_| place.hidden.is_none());
        nodes.push(Node {
            place,
            distance: measured.map(|(distance, _)| distance),
            edges: [None; 4],
        });
        nodes.len() as Spot - 1
    })
}
