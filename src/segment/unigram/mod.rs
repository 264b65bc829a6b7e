//! Words that are weighed without regard to their neighbours: by their counts, or all alike.

mod cases;
mod route;
mod survey;
mod weights;
mod words;

use std::borrow::Cow;

use cases::case_changes_at;
use route::{Route, UnknownRules};
use words::UnigramWords;

use super::finder::Filter;
use super::lattice::Graph;
use super::token::{RawToken, TokenSource};
use super::user::UserDictionary;
use crate::morph::keys_in_capitals;
use crate::text::{Casing, Normalized, Normalizer, Text, Units, is_nfc, kind_of, nfc};
use crate::{Count, Counts, Dictionary, Result};

pub struct Unigram<'d> {
    pub user: Option<&'d UserDictionary>,
    words: UnigramWords<'d>,
    rules: UnknownRules,
    /// The keys are composed, so the text has to be.
    composes: bool,
    normalizer: Normalizer,
    route: Route,
}

impl<'d> Unigram<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let counts = Counts::of(dict)?;
        let table = counts.as_ref().map_or(dict.main_table(), Counts::table);
        let words = UnigramWords::new(table, Filter::of(dict), counts.map(|it| it.total()))?;
        Ok(Self {
            user: None,
            rules: UnknownRules {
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

    pub fn segment(&mut self, text: &str, tokens: &mut Vec<RawToken>) -> Result<()> {
        // Text is nearly always composed already, and the search sees whether it may not be.
        let met_unusual = self.search(text, tokens)?;
        if met_unusual {
            self.with_composed(text, |model, composed, other| {
                if other != text {
                    model.search(other, tokens)?;
                    tokens
                        .iter_mut()
                        .for_each(|raw| move_to_input(raw, composed));
                    tokens.retain(|raw| raw.start_byte < raw.end_byte);
                }
                Ok(())
            })?;
        }
        if met_unusual || !self.rules.whole_runs {
            self.join_unknown(text, tokens);
        }
        Ok(())
    }

    pub fn graph(&mut self, text: &str, graph: &mut Graph) -> Result<()> {
        self.with_composed(text, |model, composed, text| {
            let mut best = Vec::new();
            model.search(text, &mut best)?;
            model.route.graph(text, model.rules, best, graph);
            graph
                .nodes
                .iter_mut()
                .for_each(|node| move_to_input(&mut node.raw, composed));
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
        let composed = if self.composes {
            normalizer.normalize(Text::Str(text))
        } else {
            Normalized::unchanged(Text::Str(text))
        };
        let done = work(
            self,
            &composed,
            composed.text().as_str().unwrap_or_default(),
        );
        self.normalizer = normalizer;
        done
    }

    /// Replaces `tokens` with the best path. Returns [`Units::met_unusual`].
    fn search(&mut self, text: &str, tokens: &mut Vec<RawToken>) -> Result<bool> {
        let user = self.user.map(|user| user.words.main_table());
        self.words.find(text, user, &mut self.route.words)?;
        let mut units = Units::new(self.rules.whole_runs);
        tokens.clear();
        self.route.search(text, self.rules, &mut units, tokens)?;
        Ok(units.met_unusual)
    }

    /// A count with which `word` beats any other cut of itself.
    pub fn winning_count(&mut self, word: &str) -> Result<u64> {
        let mut graph = Graph::default();
        self.graph(word, &mut graph)?;
        let best = graph.nodes.last().map_or(0.0, |end| end.total);
        Ok(self.words.weights.count_above(-best))
    }

    /// The features of `word`, if the table or the user has it: the columns after its count, or
    /// its first value in a list.
    pub fn features(&self, word: &str) -> Result<Option<String>> {
        let key = self.key(word);
        if let Some(features) = self.features_of_key(&key)? {
            return Ok(Some(features));
        }
        let mut lowered = String::new();
        Casing::default().push_lower(&key, &mut lowered);
        if let Some(features) = self.features_of_key(&lowered)? {
            return Ok(Some(features));
        }
        let users = self.user.map(|user| user.words.main_table());
        for table in users.into_iter().chain([self.words.table()]) {
            let keys = keys_in_capitals(&table, Casing::ANY_LANGUAGE, &key)?;
            if let Some((key, _)) = keys.iter().find(|(_, len)| *len == key.len()) {
                return self.features_of_key(key);
            }
        }
        Ok(None)
    }

    /// As [`features`](Self::features), for exactly this key.
    pub fn features_of_key(&self, key: &str) -> Result<Option<String>> {
        let users = match self.user {
            Some(user) => user.words.get(key)?,
            None => None,
        };
        let (value, has_count) = match users.and_then(Iterator::last) {
            Some(value) => (Some(value), true),
            None => (self.words.value(key)?, !self.words.is_list()),
        };
        Ok(value.map(|value| {
            let features = if has_count {
                Count::decode(&value).features
            } else {
                &value
            };
            String::from_utf8_lossy(features).into()
        }))
    }

    /// `word` as the table has it.
    pub fn key<'a>(&self, word: &'a str) -> Cow<'a, str> {
        if self.composes && !is_nfc(word) {
            nfc(word.chars()).into_iter().collect()
        } else {
            word.into()
        }
    }
}

impl TokenSource for Unigram<'_> {
    /// Makes one word of unknown letters in a row, unless each is a word in its script or their
    /// case changes.
    fn join_unknown(&self, text: &str, tokens: &mut Vec<RawToken>) {
        let kind = |raw: &RawToken| {
            let first = text[raw.start_byte as usize..].chars().next()?;
            (!is_ideograph(first) && first.is_alphanumeric()).then(|| kind_of(first))
        };
        tokens.dedup_by(|next, last| {
            let touch = !next.known & !last.known & (last.end_byte == next.start_byte);
            let joins = touch
                && kind(next).is_some_and(|next| Some(next) == kind(last))
                && !case_changes_at(text, next.start_byte as usize);
            last.end_byte = if joins { next.end_byte } else { last.end_byte };
            joins
        });
    }

    fn push_features(&self, raw: &RawToken, surface: &str, out: &mut String) -> Result<()> {
        if raw.known
            && let Some(features) = self.features(surface)?
        {
            out.push_str(&features);
        }
        Ok(())
    }
}

fn move_to_input(raw: &mut RawToken, composed: &Normalized) {
    raw.start_byte = composed.input_offset(raw.start_byte as usize) as u32;
    raw.end_byte = composed.input_offset(raw.end_byte as usize) as u32;
}

fn is_ideograph(c: char) -> bool {
    matches!(c, '\u{3005}'..='\u{3007}' | '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..)
}
