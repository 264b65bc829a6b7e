//! Candidates on their way from a search to the ranking.

use std::ops::Range;

use super::ear::Ear;
use super::model::Cost;
use super::prior::Prior;
use super::skeleton::SkeletonEar;
use crate::table::steer::Walk;
use crate::{Count, Result, Table};

/// Words in one buffer, each with its prior if that came with it.
#[derive(Default)]
pub struct Batch {
    text: String,
    words: Vec<(Range<usize>, Option<Cost>)>,
}

impl Batch {
    /// The keys of `table` that `ear` accepts.
    pub fn of_keys(table: Table<'_>, ear: Option<Ear>) -> Result<Self> {
        let mut found = Self::default();
        if let Some(ear) = ear {
            Walk::new(ear.start()).finish(&table, &ear, &mut |key, _, _| found.push(key, None))?;
        }
        Ok(found)
    }

    /// The words whose outlines `ear` accepts, commonest first, since they tighten the ranking's
    /// bound the most.
    pub fn of_outlines(table: Table<'_>, ear: Option<Ear>, prior: &Prior<'_>) -> Result<Self> {
        let (mut found, mut places) = (Self::default(), Vec::new());
        if let Some(ear) = ear.map(|ear| SkeletonEar::new(ear.for_outlines())) {
            Walk::new(ear.start()).finish(&table, &ear, &mut |_, _, at| places.push(at))?;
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
        found.words.sort_by_key(|word| word.1);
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
        (self.words.iter()).map(|(span, prior)| (&self.text[span.clone()], *prior))
    }
}
