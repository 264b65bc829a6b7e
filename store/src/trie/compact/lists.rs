//! From an automaton to a string of units, with every closed repeat replaced by a one-way pointer.
//!
//! A *spine* starts at some list and goes to each letter's sibling or, from the last letter, down.
//! The subtries that it passes are closed, so a spine is a plain string of symbols: equal ends of
//! spines are the repeats that a one-way pointer replaces, and equal middles are those for a
//! two-way pointer. The units stand here spine after spine, and each spine after the unit that
//! owns it; in the file, a spine stands directly behind its owner.

use indexmap::IndexSet;

use super::unit::{Head, Role};
use crate::cancel;
use crate::error::Result;
use crate::trie::graph::{END, Graph};

/// A state becomes a fork if it has this many transitions and so many keys go on from it. Queries
/// come to few such states, and often; the rest are too many to spend an address on each letter.
const FORK_DEGREE: usize = if cfg!(test) { 3 } else { 4 };
const FORK_KEYS: u32 = 64;

pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PieceKind {
    Unit,
    /// A transition of the fork before it.
    Branch,
    /// Replaced by the run before it.
    Gone,
}

#[derive(Clone, Copy)]
pub struct SpinePiece {
    pub head: Head,
    pub kind: PieceKind,
    /// Whether the spine that starts at `to` is stored behind this piece.
    pub owns: bool,
    pub starts_spine: bool,
    /// The piece that starts the subtrie, the tail or the run. `NONE` also for the subtrie of a
    /// last letter that simply follows.
    pub to: u32,
    /// The keys in a letter's subtrie, or those before a branch.
    pub keys: u32,
}

/// A list from some letter on, or a whole state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SiblingList {
    Letter {
        label: u8,
        is_final: bool,
        target: u32,
        rest: u32,
    },
    Fork(u32),
}

struct Spines<'g> {
    graph: &'g Graph,
    lists: Vec<SiblingList>,
    /// Each state's list, and each list's first piece once it has one.
    list_of: Vec<u32>,
    piece_of: Vec<u32>,
    pieces: Vec<SpinePiece>,
}

/// The root's spine comes first.
pub fn pieces(graph: &Graph) -> Result<Vec<SpinePiece>> {
    let (lists, list_of) = distinct_lists(graph)?;
    let mut spines = Spines {
        graph,
        piece_of: vec![NONE; lists.len()],
        lists,
        list_of,
        pieces: Vec::new(),
    };
    if graph.root != END {
        spines.add(spines.list_of[graph.root as usize]);
    }
    // Until a piece's turn comes, its `to` is a list. The first to want a list gets to own it.
    let mut at = 0;
    while let Some(&piece) = spines.pieces.get(at) {
        cancel::tick()?;
        if piece.to != NONE {
            if spines.piece_of[piece.to as usize] == NONE {
                spines.add(piece.to);
                let head = piece.head;
                spines.pieces[at].head =
                    Head::letter(Role::Inline, head.label(), head.is_final(), true);
                spines.pieces[at].owns = true;
            }
            spines.pieces[at].to = spines.piece_of[piece.to as usize];
        }
        at += 1;
    }
    Ok(spines.pieces)
}

fn distinct_lists(graph: &Graph) -> Result<(Vec<SiblingList>, Vec<u32>)> {
    let mut lists = IndexSet::<_, foldhash::fast::RandomState>::default();
    let list_of = graph.states().map(|state| {
        cancel::tick()?;
        let mut intern = |list| lists.insert_full(list).0 as u32;
        let arcs = graph.arcs(state);
        if arcs.len() >= FORK_DEGREE && graph.keys_from(state) >= FORK_KEYS {
            return Ok(intern(SiblingList::Fork(state)));
        }
        Ok(arcs.iter().rfold(NONE, |rest, arc| {
            intern(SiblingList::Letter {
                label: arc.label,
                is_final: arc.is_final,
                target: arc.target,
                rest,
            })
        }))
    });
    let list_of = list_of.collect::<Result<_>>()?;
    Ok((lists.into_iter().collect(), list_of))
}

impl Spines<'_> {
    /// Adds the spine that starts at `list`, as far as it is new.
    fn add(&mut self, mut list: u32) {
        let start = self.pieces.len();
        while list != NONE {
            if !self.is_placed(list) {
                self.piece_of[list as usize] = self.pieces.len() as u32;
            }
            list = self.add_first(list);
        }
        self.pieces[start].starts_spine = true;
    }

    /// Adds the first letter of `list`, and gives the list with which the spine goes on.
    fn add_first(&mut self, list: u32) -> u32 {
        let (label, is_final, target, rest) = match self.lists[list as usize] {
            SiblingList::Letter {
                label,
                is_final,
                target,
                rest,
            } => (label, is_final, target, rest),
            SiblingList::Fork(state) => {
                self.add_fork(state);
                return NONE;
            }
        };
        let below = self.list_of[target as usize];
        let keys = self.graph.keys_from(target);
        let head = |role| Head::letter(role, label, is_final, rest != NONE);
        if below == NONE {
            self.push(head(Role::Leaf), PieceKind::Unit, NONE, 0);
        } else if rest != NONE || self.is_placed(below) {
            self.push(head(Role::Link), PieceKind::Unit, below, keys);
        } else {
            self.push(head(Role::Inline), PieceKind::Unit, NONE, keys);
            return below;
        }
        // A last letter costs no more than a pointer to it, and is quicker to reach.
        let is_last = |list: u32| {
            matches!(
                self.lists[list as usize],
                SiblingList::Letter { rest: NONE, .. }
            )
        };
        if rest != NONE && self.is_placed(rest) && !is_last(rest) {
            self.push(Head::new(Role::Tail, 0), PieceKind::Unit, rest, 0);
            return NONE;
        }
        rest
    }

    fn add_fork(&mut self, state: u32) {
        let arcs = self.graph.arcs(state);
        let mut before = 0;
        let quarters = arcs.iter().fold(0, |all, arc| all | 1 << (arc.label / 64));
        self.push(Head::new(Role::Fork, quarters), PieceKind::Unit, NONE, 0);
        for arc in arcs {
            let head = Head::letter(Role::Link, arc.label, arc.is_final, true);
            self.push(
                head,
                PieceKind::Branch,
                self.list_of[arc.target as usize],
                before,
            );
            before += self.graph.keys_through(arc);
        }
    }

    fn is_placed(&self, list: u32) -> bool {
        self.piece_of[list as usize] != NONE
    }

    fn push(&mut self, head: Head, kind: PieceKind, to: u32, keys: u32) {
        self.pieces.push(SpinePiece {
            head,
            kind,
            owns: false,
            starts_spine: false,
            to,
            keys,
        });
    }
}
