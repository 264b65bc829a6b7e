//! The readings of a word or, if it is unknown, of the words that it may be a misspelling of.

use super::analyzer::Analyzer;
use super::near::{Neighbor, Neighbors};
use crate::{FuzzyOptions, Result};

impl Analyzer<'_> {
    /// `word` with its readings or, if it has none, the words that are [near](Self::near) it with
    /// theirs.
    pub fn analyze_near(&mut self, word: &str, options: FuzzyOptions) -> Result<Neighbors> {
        let own = self.analyze(word)?;
        let (mut words, mut complete) = (Vec::new(), self.was_complete());
        if !own.is_empty() {
            let (word, distance) = (word.to_owned(), 0);
            words.push(Neighbor {
                distance,
                word,
                analyses: own,
            });
        } else if !word.is_empty() {
            let (near, mut room) = (self.near(word, options)?, Self::MAX_ANALYSES);
            complete &= near.complete;
            for neighbor in near.words {
                let mut analyses = self.analyze(&neighbor.word)?;
                let is_full = analyses.len() > room;
                complete &= self.was_complete() && !is_full;
                analyses.truncate(room);
                room -= analyses.len();
                words.extend((!analyses.is_empty()).then_some(Neighbor {
                    analyses,
                    ..neighbor
                }));
                if is_full {
                    break;
                }
            }
        }
        Ok(Neighbors { words, complete })
    }
}
