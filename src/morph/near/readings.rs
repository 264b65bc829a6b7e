//! The readings of a word or, if it is unknown, of the words that it may be a misspelling of.

use super::{Neighbor, Neighbors};
use crate::morph::Analyzer;
use crate::{FuzzyOptions, Result};

impl Analyzer<'_> {
    /// `word` with its readings or, if it has none, the words that are [near](Self::near) it with
    /// theirs.
    pub fn analyze_near(&mut self, word: &str, options: FuzzyOptions) -> Result<Neighbors> {
        let own = self.analyze(word)?;
        let mut words = Vec::new();
        let mut complete = self.was_complete();
        if !own.is_empty() {
            words.push(Neighbor {
                distance: 0,
                word: word.to_owned(),
                analyses: own,
            });
        } else if !word.is_empty() {
            let near = self.near(word, options)?;
            let mut room = Self::MAX_ANALYSES;
            complete &= near.complete;
            for neighbor in near.words {
                let mut analyses = self.analyze(&neighbor.word)?;
                let is_full = analyses.len() > room;
                complete &= self.was_complete() && !is_full;
                analyses.truncate(room);
                room -= analyses.len();
                if !analyses.is_empty() {
                    words.push(Neighbor {
                        analyses,
                        ..neighbor
                    });
                }
                if is_full {
                    break;
                }
            }
        }
        Ok(Neighbors { words, complete })
    }
}
