//! Candidates on their way from a search to the ranking.

use std::ops::Range;

use stemleaf_store::raw::Walk;

use super::model::Cost;
use super::phonetic::PhoneticAutomaton;
use super::prior::Prior;
use super::skeleton::SkeletonAutomaton;
use crate::{Count, Result, Table};

/// Words in one buffer, each with its prior if that came with it.
#[derive(Default)]
pub struct Candidates {
    text: String,
    words: Vec<(Range<usize>, Option<Cost>)>,
}

impl Candidates {
    /// The keys of `table` that `automaton` accepts.
    pub fn of_keys(table: Table<'_>, automaton: Option<PhoneticAutomaton>) -> Result<Self> {
        let mut found = Self::default();
        if let Some(automaton) = automaton {
            Walk::new(automaton.start())
                .finish(&table, &automaton, &mut |key, _, _| found.push(key, None))?;
        }
        Ok(found)
    }

    /// The words whose outlines `automaton` accepts, commonest first, since they tighten the
    /// ranking's bound the most.
    pub fn of_outlines(
        table: Table<'_>,
        automaton: Option<PhoneticAutomaton>,
        prior: &Prior<'_>,
    ) -> Result<Self> {
        let mut found = Self::default();
        let mut places = Vec::new();
        if let Some(automaton) = automaton {
            let automaton = SkeletonAutomaton::new(automaton.for_outlines());
            Walk::new(automaton.start())
                .finish(&table, &automaton, &mut |_, _, at| places.push(at))?;
        }
        for at in places {
            for value in table.values_at(at)? {
                let Count {
                    count,
                    features: word,
                } = Count::decode(&value);
                found.push(word, Some(prior.of_count(count)));
            }
        }
        found.words.sort_by_key(|&(_, prior)| prior);
        Ok(found)
    }

    pub fn push(&mut self, word: impl AsRef<[u8]>, prior: Option<Cost>) {
        if let Ok(word) = str::from_utf8(word.as_ref()) {
            let start = self.text.len();
            self.text.push_str(word);
            self.words.push((start..self.text.len(), prior));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Option<Cost>)> {
        self.words
            .iter()
            .map(|(span, prior)| (&self.text[span.clone()], *prior))
    }
}
