//! How unlikely a word is before anything is known of what was typed.

use super::model::Cost;
use super::model::letters::base;
use super::outline::OUTLINES;
use crate::{Counts, Dictionary, Result, Table};

/// The cost of being `e` times rarer. People misspell rare words more often than common ones, so
/// it is under the 10 of a true probability.
const PER_NAT: f32 = 6.0;
/// Added to the cost of the rarest counted word, for one that has no count.
const UNCOUNTED: Cost = 10;
/// What every word costs if there are no counts: as much as one in fifty thousand.
const USUAL: Cost = (10.8 * PER_NAT) as Cost;

pub struct Prior<'d> {
    pub counts: Option<Counts<'d>>,
    /// The counted words by their [outlines](super::outline).
    pub outlines: Option<Table<'d>>,
    pub uncounted: Cost,
}

impl<'d> Prior<'d> {
    pub fn of(dict: &'d Dictionary) -> Result<Self> {
        let counts = Counts::of(dict)?.filter(|counts| counts.total() > 0);
        let uncounted = counts.map_or(USUAL, |counts| cost(&counts, counts.least()) + UNCOUNTED);
        let outlines = counts.and(dict.table(OUTLINES));
        Ok(Self {
            counts,
            outlines,
            uncounted,
        })
    }

    /// The cost of a word, given as the dictionary spells it and in small letters.
    pub fn cost(&self, word: &str, lower: &str) -> Result<Cost> {
        Ok(self.counted(word, lower)?.unwrap_or(self.uncounted))
    }

    /// Its cost, if it has a count.
    pub fn counted(&self, word: &str, lower: &str) -> Result<Option<Cost>> {
        let Some(counts) = &self.counts else {
            return Ok(None);
        };
        let count = match counts.get(word)? {
            None if word != lower => counts.get(lower)?,
            count => count,
        };
        // Many lists of counts leave accents off.
        let count = match count {
            None if !word.is_ascii() => counts.get(String::from_iter(word.chars().map(base)))?,
            count => count,
        };
        Ok(count.map(|count| cost(counts, count)))
    }

    pub fn of_count(&self, count: u64) -> Cost {
        self.counts.map_or(USUAL, |counts| cost(&counts, count))
    }

    /// By how much all costs are lower than in a language, because the list of counts is short.
    pub fn discount(&self) -> Cost {
        USUAL - self.personal()
    }

    /// The cost of a word of the user's own, which no list of counts does justice to.
    pub fn personal(&self) -> Cost {
        USUAL.min(self.uncounted)
    }
}

fn cost(counts: &Counts<'_>, count: u64) -> Cost {
    (PER_NAT * (counts.total() as f32 / count.max(1) as f32).ln()) as Cost
}
