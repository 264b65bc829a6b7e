//! MeCab's model: each word has a cost, and each pair of neighbours a *connection cost*, which the
//! [`matrix`] gives by the right context id of the first and the left context id of the second.
//!
//! [`tables`] reads what [`write`] stores, [`known`] and [`unknown`] find the words at a position,
//! and [`viterbi`] the cheapest path through them. Only that path's [`features`] are ever read.

mod features;
mod foresight;
mod graph;
mod guess;
mod known;
mod matrix;
mod nodes;
mod rows;
mod tables;
mod unknown;
mod user;
mod viterbi;
mod write;

use foresight::UnreadFeatures;
pub use guess::EntryGuesser;
use known::KnownWords;
pub use matrix::{Matrix, MatrixSize};
use nodes::ViterbiNode;
pub use tables::Tables;
use user::UserWords;
use viterbi::Viterbi;
pub use write::{Category, CategorySet, Characters, Source};

pub use super::entry::{Entry, Row};
use super::entry::{USER, user_reading_index};
use super::lattice::Graph;
use super::token::{RawToken, TokenSource};
use super::user::UserDictionary;
use crate::Result;

pub struct MecabModel<'d> {
    pub tables: Tables<'d>,
    pub user: Option<&'d UserDictionary>,
    viterbi: Viterbi<'d>,
    known: KnownWords<'d>,
    unread: UnreadFeatures,
}

impl<'d> MecabModel<'d> {
    pub fn new(tables: Tables<'d>) -> Self {
        Self {
            viterbi: Viterbi::new(tables.connections),
            known: KnownWords::new(&tables),
            tables,
            user: None,
            unread: UnreadFeatures::default(),
        }
    }

    pub fn segment(&mut self, text: &str, tokens: &mut Vec<RawToken>) -> Result<()> {
        let is_cold = self.foresee(text)?;
        let last = self.search(text, false)?;
        self.push_path(&last, tokens);
        self.unread.set(if is_cold { tokens } else { &[] });
        Ok(())
    }

    /// Asks far storage for the pages of all positions, and then for the rows of all their words.
    /// Says whether it has.
    #[inline]
    fn foresee(&mut self, text: &str) -> Result<bool> {
        let is_cold = self.known.finder.foresee(text)?;
        if is_cold {
            foresight::foresee_rows(&self.tables, text)?;
        }
        Ok(is_cold)
    }

    #[inline]
    fn push_path(&self, last: &ViterbiNode, tokens: &mut Vec<RawToken>) {
        let nodes = &self.viterbi.nodes;
        for (node, end) in nodes.path_to(last) {
            tokens.push(nodes.all[node as usize].raw_token(end, &self.tables));
        }
        tokens.reverse();
    }

    pub fn graph(&mut self, text: &str, graph: &mut Graph) -> Result<()> {
        self.foresee(text)?;
        let last = self.search(text, true)?;
        graph::write(&self.viterbi.nodes, &last, &self.tables, graph)
    }

    fn search(&mut self, text: &str, keep_all: bool) -> Result<ViterbiNode> {
        // Where a user's word may have to yield to a longer one, the text is first cut without it.
        let mut plain_cut = Vec::new();
        if let Some(user) = self.user.filter(|user| user.some_yield)
            && user.words.main_table().scan(text).next().is_some()
        {
            let last = self
                .viterbi
                .search(text, &self.tables, &mut self.known, None, false)?;
            self.push_path(&last, &mut plain_cut);
        }
        let user = self.user.map(|dictionary| UserWords {
            dictionary,
            main: self.tables.words,
            plain_cut: &plain_cut,
        });
        self.viterbi
            .search(text, &self.tables, &mut self.known, user, keep_all)
    }

    /// The readings of `word`, as its source has them.
    pub fn rows(&self, word: &str) -> Result<Vec<String>> {
        let row = |entry: Entry| {
            let right = self.tables.connections.right_id(entry.right)?;
            let mut row = format!("{},{right},{},", entry.left, entry.cost);
            self.tables
                .features
                .push(entry.left, entry.features, word, &mut row)?;
            Ok(row)
        };
        let entries = self.tables.entries_of(word)?;
        let entries = entries.as_chunks().0.iter();
        entries.map(Entry::decode).map(row).collect()
    }
}

impl TokenSource for MecabModel<'_> {
    /// No two entries have their features at the same place.
    fn entry(&self, raw: &RawToken, surface: &str) -> Result<Entry> {
        let find = |entries: &[u8]| {
            let mut entries = entries.as_chunks().0.iter().map(Entry::decode);
            entries.find(|entry| entry.features == raw.features)
        };
        let found = match self.user {
            Some(user) if raw.features & USER != 0 => {
                let mut values = user.words.get(surface)?.into_iter().flatten();
                values.find_map(|value| find(&value))
            }
            _ if raw.known => find(&self.tables.entries_of(surface)?),
            _ => (self.tables.class_at(surface.as_bytes(), 0))
                .and_then(|(class, _)| find(class.entries.as_flattened())),
        };
        Ok(found.unwrap_or_default())
    }

    fn push_features(&self, raw: &RawToken, surface: &str, out: &mut String) -> Result<()> {
        let users = self.user.map_or(&[][..], |user| &user.readings);
        if let Some(reading) = users.get(user_reading_index(raw.features)) {
            out.push_str(&reading.features);
            return Ok(());
        }
        self.unread.foresee(&self.tables.features)?;
        self.tables
            .features
            .push(raw.left, raw.features, surface, out)
    }
}
