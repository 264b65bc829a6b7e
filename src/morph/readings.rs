//! The readings of a word or, if it is unknown, of the words that it may be a misspelling of.

use super::analysis::Analysis;
use super::analyzer::Analyzer;
use super::near::Neighbor;
use crate::{FuzzyOptions, Result};

/// What [`Analyzer::analyze_near`] finds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Readings {
    /// Each word with its analyses, the nearest first.
    pub words: Vec<(Neighbor, Vec<Analysis>)>,
    /// False if one of the limits cut the search short.
    pub complete: bool,
}

impl Analyzer<'_> {
    /// The readings of `word` or, if it has none, of the words that are [near](Self::near) it.
    pub fn analyze_near(&mut self, word: &str, options: FuzzyOptions) -> Result<Readings> {
        let own = self.analyze(word)?;
        let (mut words, mut complete) = (Vec::new(), self.was_complete());
        if !own.is_empty() {
            let (word, distance) = (word.to_owned(), 0);
            words.push((Neighbor { distance, word }, own));
        } else if !word.is_empty() {
            let (near, mut room) = (self.near(word, options)?, Self::MAX_ANALYSES);
            complete &= near.complete;
            for neighbor in near.words {
                let mut analyses = self.analyze(&neighbor.word)?;
                let is_full = analyses.len() > room;
                complete &= self.was_complete() && !is_full;
                analyses.truncate(room);
                room -= analyses.len();
                words.extend((!analyses.is_empty()).then_some((neighbor, analyses)));
                if is_full {
                    break;
                }
            }
        }
        Ok(Readings { words, complete })
    }
}
