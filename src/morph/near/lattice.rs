//! The morphs that can stand at each state of an automaton of edits.
//!
//! Exact decomposition asks a table for the prefixes of the text at a position. Here a state of
//! the automaton takes the place of the position, and so one budget covers all the morphs of a
//! word. Many morphs lead to the same state, and each state is asked about only once.

use std::ops::ControlFlow::Continue;
use std::ops::Range;

use foldhash::HashMap;

use crate::fuzzy::{Edits, State};
use crate::morph::lexicon::{Lexicon, Next, Record};
use crate::table::steer::{Automaton, ValuesAt, Walk};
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
    hidden: &'d [u8],
}

/// Accepts every key that leaves the word within reach.
struct Morphs<'a, 'd> {
    edits: &'a Edits,
    hidden: &'d [u8],
}

impl Automaton for Morphs<'_, '_> {
    /// With the number of hidden bytes that have been read.
    type State = (State, usize);

    #[inline(always)]
    fn step(&self, &(ref state, read): &Self::State, byte: u8) -> Option<Self::State> {
        match self.hidden.get(read) {
            None => Some((self.edits.step(state, byte)?, read)),
            Some(&hidden) => (byte == hidden).then_some((*state, read + 1)),
        }
    }

    #[inline(always)]
    fn next_byte(&self, (state, read): &Self::State, from: u8) -> Option<u8> {
        match self.hidden.get(*read) {
            None => self.edits.next_byte(state, from),
            Some(&hidden) => (hidden >= from).then_some(hidden),
        }
    }

    #[inline(always)]
    fn accepts(&self, _: &Self::State) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
pub enum Source {
    Stems,
    Affixes,
    Prefixes,
}

struct Node<'d> {
    place: Place<'d>,
    distance: Option<u8>,
    /// For each source that has been asked: where its edges start, where those that can end the
    /// word end, and where all end.
    edges: [Option<[u32; 3]>; 3],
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
    tables: [Option<Table<'d>>; 3],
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
            tables: [Some(lexicon.stems), lexicon.affixes, prefixes],
            walk: Walk::new((edits.start(), 0)),
            spots: HashMap::with_capacity_and_hasher(100, Default::default()),
            nodes: Vec::with_capacity(100),
            edges: Vec::with_capacity(1024),
            texts: Vec::with_capacity(4096),
            morphs: Vec::with_capacity(64),
            work: 0,
        };
        lattice.spot(edits.start(), &[]);
        lattice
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
        self.nodes[spot as usize].place.hidden.len()
    }

    /// The values of `edge`, a prefix.
    pub fn prefix_values(&self, edge: &Edge) -> Result<Values<'d>> {
        let table = self.tables[Source::Prefixes as usize];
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
            Place { state, hidden },
        )
    }

    fn search(&mut self, spot: Spot, source: Source) -> [u32; 3] {
        let (start, edits) = (self.edges.len(), self.edits);
        let Place { state, hidden } = self.nodes[spot as usize].place;
        if let Some(table) = self.tables[source as usize].filter(|_| self.work < MAX_WORK) {
            self.walk.restart((state, 0));
            let morphs = Morphs { edits, hidden };
            let pages = self
                .walk
                .finish(&table, &morphs, &mut |key, &(state, read), values| {
                    let hidden = &hidden[read..];
                    let to = node_of(
                        &mut self.spots,
                        &mut self.nodes,
                        edits,
                        Place { state, hidden },
                    );
                    self.texts.extend_from_slice(key);
                    let text = (
                        (self.texts.len() - key.len()) as u32,
                        self.texts.len() as u32,
                    );
                    self.edges.push(Edge { text, to, values });
                });
            let pages = self.lexicon.heap.ok(pages).unwrap_or(0);
            if let Source::Stems = source {
                self.lexicon.count_pages(pages);
            }
            self.work += pages + self.edges.len() - start;
        }
        let mut ending = start;
        for at in start..self.edges.len() {
            if self.distance(self.edges[at].to).is_some() {
                self.edges.swap(ending, at);
                ending += 1;
            }
        }
        let found = [start, ending, self.edges.len()].map(|at| at as u32);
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
            .filter(|_| place.hidden.is_empty());
        nodes.push(Node {
            place,
            distance: measured.map(|(distance, _)| distance),
            edges: [None; 3],
        });
        nodes.len() as Spot - 1
    })
}
