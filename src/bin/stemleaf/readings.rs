//! The readings of a word or, if it is unknown, of the words that it may be a misspelling of.

use stemleaf::{Analysis, Analyzer, FuzzyOptions, Result};

pub struct Readings {
    pub analyses: Vec<Analysis>,
    /// If edits are allowed: for each reading, the word that it is of and that word's distance.
    pub meant: Vec<(String, u8)>,
    pub is_complete: bool,
}

impl Readings {
    pub fn exact(analyses: Vec<Analysis>, is_complete: bool) -> Self {
        Self {
            analyses,
            meant: Vec::new(),
            is_complete,
        }
    }

    pub fn of(analyzer: &mut Analyzer, word: &str, options: Option<FuzzyOptions>) -> Result<Self> {
        let mut all = Self::exact(analyzer.analyze(word)?, analyzer.was_complete());
        let Some(options) = options else {
            return Ok(all);
        };
        if !all.analyses.is_empty() || word.is_empty() {
            all.meant.resize(all.analyses.len(), (word.to_owned(), 0));
            return Ok(all);
        }
        let near = analyzer.near(word, options)?;
        all.is_complete &= near.complete;
        for neighbor in near.words {
            all.analyses.extend(analyzer.analyze(&neighbor.word)?);
            let is_full = all.analyses.len() > Analyzer::MAX_ANALYSES;
            all.is_complete &= analyzer.was_complete() && !is_full;
            all.analyses.truncate(Analyzer::MAX_ANALYSES);
            all.meant
                .resize(all.analyses.len(), (neighbor.word, neighbor.distance));
            if is_full {
                break;
            }
        }
        Ok(all)
    }
}
