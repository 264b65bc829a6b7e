//! MeCab's model: each word has a cost, and so has each pair of neighbours.
//!
//! [`tables`] reads what [`write`] stores, [`known`] and [`unknown`] find the words at a position,
//! and [`viterbi`] the cheapest path through them. Only that path's [`features`] are ever read.

mod features;
mod graph;
mod guess;
mod known;
mod matrix;
mod nodes;
mod rows;
mod tables;
mod unknown;
mod viterbi;
mod write;

pub use guess::Guesser;
pub use matrix::Matrix;
pub use tables::{Entry, Tables};
pub use write::{Category, Characters, Row, Source};

use super::lattice::Graph;
use super::token::{Origin, Piece};
use super::user::UserDictionary;
use crate::error::Result;
use known::Known;
use nodes::Node;
use viterbi::Viterbi;

/// Set in an entry's `features` if the rest is a place in the user dictionary's.
pub const USER: u32 = 1 << 31;

pub struct Connected<'d> {
    pub tables: Tables<'d>,
    pub user: Option<&'d UserDictionary>,
    viterbi: Viterbi<'d>,
    known: Known<'d>,
}

impl<'d> Connected<'d> {
    pub fn new(tables: Tables<'d>) -> Self {
        Self {
            viterbi: Viterbi::new(tables.connections),
            known: Known::new(&tables),
            tables,
            user: None,
        }
    }

    pub fn segment(&mut self, text: &str, pieces: &mut Vec<Piece>) -> Result<()> {
        let (last, nodes) = (self.search(text, false)?, &self.viterbi.nodes);
        for (node, end) in nodes.path_to(&last) {
            pieces.push(nodes.all[node as usize].piece(end, &self.tables));
        }
        pieces.reverse();
        Ok(())
    }

    pub fn graph(&mut self, text: &str, graph: &mut Graph) -> Result<()> {
        let last = self.search(text, true)?;
        graph::write(&self.viterbi.nodes, &last, &self.tables, graph)
    }

    fn search(&mut self, text: &str, keep_all: bool) -> Result<Node> {
        let user = self.user.map(|user| user.words.main_table());
        (self.viterbi).search(text, &self.tables, &mut self.known, user, keep_all)
    }

    /// The readings of `word`, as its source has them.
    pub fn rows(&self, word: &str) -> Result<Vec<String>> {
        let row = |entry: Entry| {
            let right = self.tables.connections.right_id(entry.right)?;
            let mut row = format!("{},{right},{},", entry.left, entry.cost);
            (self.tables.features).push(entry.left, entry.features, word, &mut row)?;
            Ok(row)
        };
        let entries = self.tables.entries_of(word)?;
        let entries = entries.as_chunks().0.iter();
        entries.map(Entry::decode).map(row).collect()
    }
}

impl Origin for Connected<'_> {
    /// No two entries have their features at the same place.
    fn entry(&self, piece: &Piece, surface: &str) -> Result<Entry> {
        let find = |entries: &[u8]| {
            let mut entries = entries.as_chunks().0.iter().map(Entry::decode);
            entries.find(|entry| entry.features == piece.features)
        };
        let found = match self.user {
            Some(user) if piece.features & USER != 0 => {
                let mut values = user.words.get(surface)?.into_iter().flatten();
                values.find_map(|value| find(&value))
            }
            _ if piece.known => find(&self.tables.entries_of(surface)?),
            _ => (self.tables.class_at(surface.as_bytes(), 0))
                .and_then(|(class, _)| find(class.entries.as_flattened())),
        };
        Ok(found.unwrap_or_default())
    }

    fn push_features(&self, piece: &Piece, surface: &str, out: &mut String) -> Result<()> {
        let users = self.user.map_or(&[][..], |user| &user.features);
        if let Some(features) = users.get((piece.features ^ USER) as usize) {
            out.push_str(features);
            return Ok(());
        }
        (self.tables.features).push(piece.left, piece.features, surface, out)
    }
}
