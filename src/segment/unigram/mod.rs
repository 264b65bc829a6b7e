//! Words that are weighed without regard to their neighbours: by their counts, or all alike.

mod route;
pub mod units;
mod weights;
mod words;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::finder::Filter;
use super::lattice::Graph;
use super::token::{Origin, Piece};
use super::user::UserDictionary;
use crate::error::Result;
use crate::text::{Normalized, Normalizer, Text, is_nfc};
use crate::{Count, Counts, Dictionary};
use route::{Route, Rules};
use units::{Units, kind_of};
use weights::Weights;
use words::Words;

pub struct Unigram<'d> {
    pub user: Option<&'d UserDictionary>,
    words: Words<'d>,
    rules: Rules,
    /// The keys are composed, so the text has to be.
    composes: bool,
    normalizer: Normalizer,
    route: Route,
}

impl<'d> Unigram<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let (table, weights) = match Counts::of(dict)? {
            Some(counts) => (counts.table(), Weights::of_counts(counts.total())),
            None => (dict.main_table(), Weights::List),
        };
        let words = Words::new(table, Filter::of(dict), weights)?;
        Ok(Self {
            user: None,
            rules: Rules {
                whole_runs: !words.is_latin,
                always_unknown: words.is_latin || words.is_list(),
                unknown: words.weights.unknown(),
            },
            words,
            composes: table.info().normalized,
            normalizer: Normalizer::new(),
            route: Route::default(),
        })
    }

    pub fn segment(&mut self, text: &str, pieces: &mut Vec<Piece>) -> Result<()> {
        // Text is nearly always composed already, and the search sees whether it may not be.
        let met_others = self.search(text, pieces)?;
        if met_others {
            self.with_composed(text, |model, composed, other| {
                if other != text {
                    model.search(other, pieces)?;
                    pieces
                        .iter_mut()
                        .for_each(|piece| move_to_input(piece, composed));
                    pieces.retain(|piece| piece.start < piece.end);
                }
                Ok(())
            })?;
        }
        if met_others || !self.rules.whole_runs {
            self.join_unknown(text, pieces);
        }
        Ok(())
    }

    pub fn graph(&mut self, text: &str, graph: &mut Graph) -> Result<()> {
        self.with_composed(text, |model, composed, text| {
            let mut best = Vec::new();
            model.search(text, &mut best)?;
            model.route.graph(text, model.rules, best, graph);
            (graph.nodes.iter_mut()).for_each(|node| move_to_input(&mut node.piece, composed));
            Ok(())
        })
    }

    /// Gives `work` the text as the table would have it.
    fn with_composed(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Self, &Normalized, &str) -> Result<()>,
    ) -> Result<()> {
        let mut normalizer = std::mem::take(&mut self.normalizer);
        let composed = match self.composes {
            true => normalizer.normalize(Text::Str(text)),
            false => Normalized::unchanged(Text::Str(text)),
        };
        let done = work(
            self,
            &composed,
            composed.text().as_str().unwrap_or_default(),
        );
        self.normalizer = normalizer;
        done
    }

    /// Replaces `pieces` with the best path. Returns [`Units::met_others`].
    fn search(&mut self, text: &str, pieces: &mut Vec<Piece>) -> Result<bool> {
        let user = self.user.map(|user| user.words.main_table());
        self.words.find(text, user, &mut self.route.words)?;
        let mut units = Units::new(self.rules.whole_runs);
        pieces.clear();
        self.route.search(text, self.rules, &mut units, pieces);
        Ok(units.met_others)
    }

    /// A count with which `word` beats any other cut of itself.
    pub fn winning_count(&mut self, word: &str) -> Result<u64> {
        let mut graph = Graph::default();
        self.graph(word, &mut graph)?;
        let best = graph.nodes.last().map_or(0.0, |end| end.total);
        Ok(self.words.weights.count_above(-best))
    }

    /// The user's value for `key`, or else the table's, and whether it starts with a count.
    fn value(&self, key: &str) -> Result<Option<(Cow<'d, [u8]>, bool)>> {
        let users = self.user.map(|user| user.words.get(key)).transpose()?;
        Ok(match users.flatten().and_then(Iterator::last) {
            Some(value) => Some((value, true)),
            None => (self.words.value(key)?).map(|value| (value, !self.words.is_list())),
        })
    }

    /// `word` as the table has it.
    pub fn key<'a>(&self, word: &'a str) -> Cow<'a, str> {
        match self.composes && !is_nfc(word) {
            true => word.nfc().collect(),
            false => word.into(),
        }
    }
}

impl Origin for Unigram<'_> {
    /// Makes one word of unknown letters in a row, unless each is a word in its script.
    fn join_unknown(&self, text: &str, pieces: &mut Vec<Piece>) {
        let kind = |piece: &Piece| {
            let first = text[piece.start as usize..].chars().next()?;
            (!is_ideograph(first) && first.is_alphanumeric()).then(|| kind_of(first))
        };
        pieces.dedup_by(|next, last| {
            let touch = !next.known & !last.known & (last.end == next.start);
            let joins = touch && kind(next).is_some_and(|next| Some(next) == kind(last));
            last.end = if joins { next.end } else { last.end };
            joins
        });
    }

    /// The columns after a word's count, or its first value in a list.
    fn push_features(&self, piece: &Piece, surface: &str, out: &mut String) -> Result<()> {
        if !piece.known {
            return Ok(());
        }
        let key = self.key(surface);
        let found = match self.value(&key)? {
            None => self.value(&key.to_ascii_lowercase())?,
            found => found,
        };
        let (value, is_count) = found.unwrap_or_default();
        let features = if is_count {
            Count::decode(&value).features
        } else {
            &value
        };
        out.push_str(&String::from_utf8_lossy(features));
        Ok(())
    }
}

fn move_to_input(piece: &mut Piece, composed: &Normalized) {
    piece.start = composed.input_offset(piece.start as usize) as u32;
    piece.end = composed.input_offset(piece.end as usize) as u32;
}

fn is_ideograph(c: char) -> bool {
    matches!(c, '\u{3005}'..='\u{3007}' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..)
}
