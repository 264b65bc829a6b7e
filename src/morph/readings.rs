//! The readings of a word or, if it is unknown, of the words that it may be a misspelling of.

use super::analysis::Analysis;
use super::analyzer::Analyzer;
use super::near::Neighbor;
use crate::{FuzzyOptions, Result};

/// What [`Analyzer::analyze_near`] finds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Readings {
    /// Those of the nearest words first.
    pub analyses: Vec<Analysis>,
    /// For each of the analyses, the word that it is of.
    pub meant: Vec<Neighbor>,
    /// False if one of the limits cut the search short.
    pub complete: bool,
}

impl Analyzer<'_> {
    /// The readings of `word` or, if it has none, of the words that are [near](Self::near) it.
    pub fn analyze_near(&mut self, word: &str, options: FuzzyOptions) -> Result<Readings> {
        let mut all = Readings {
            analyses: self.analyze(word)?,
            meant: Vec::new(),
            complete: self.was_complete(),
        };
        if !all.analyses.is_empty() || word.is_empty() {
            let (word, distance) = (word.to_owned(), 0);
            (all.meant).resize(all.analyses.len(), Neighbor { distance, word });
            return Ok(all);
        }
        let near = self.near(word, options)?;
        all.complete &= near.complete;
        for neighbor in near.words {
            all.analyses.extend(self.analyze(&neighbor.word)?);
            let is_full = all.analyses.len() > Self::MAX_ANALYSES;
            all.complete &= self.was_complete() && !is_full;
            all.analyses.truncate(Self::MAX_ANALYSES);
            all.meant.resize(all.analyses.len(), neighbor);
            if is_full {
                break;
            }
        }
        Ok(all)
    }
}
