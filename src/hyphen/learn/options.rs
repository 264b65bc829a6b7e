//! What a caller may choose.

use super::search::MAX_WRONG_WEIGHT;
use super::{Schedule, TEX_MINIMA};
use crate::{Error, Result};

/// How to learn. The defaults suit any list.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) minima: (usize, usize),
    pub(super) hold_out: u8,
    pub(super) wrong_weight: u8,
    pub(super) threshold: Option<u32>,
    pub(super) max_patterns: Option<usize>,
    pub(super) schedule: Option<Schedule>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            minima: TEX_MINIMA,
            hold_out: 10,
            wrong_weight: 4,
            threshold: None,
            max_patterns: None,
            schedule: None,
        }
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the fewest letters before a hyphen, 2 by default. Nothing is learned about gaps nearer
    /// to the edge, so the patterns must not be used with fewer.
    pub fn left(mut self, letters: usize) -> Self {
        self.minima.0 = letters;
        self
    }

    /// Likewise after a hyphen, 3 by default.
    pub fn right(mut self, letters: usize) -> Self {
        self.minima.1 = letters;
        self
    }

    /// Sets the percentage of words that are held out at first, up to 50 and 10 by default.
    pub fn hold_out(mut self, percent: u8) -> Self {
        self.hold_out = percent;
        self
    }

    /// Sets how many missed hyphens are as bad as a wrong one, from 1 to 30 and 4 by default. With
    /// less, the patterns find more hyphens, and put more wrong ones into words outside the list.
    pub fn wrong_weight(mut self, weight: u8) -> Self {
        self.wrong_weight = weight;
        self
    }

    /// Sets how many missed hyphens a pattern must mend to be kept; with 1, hardly a word is left
    /// as an exception. By default the held-out words choose from 3, 2 and 1, and it is 1 if there
    /// are fewer than 50 of them.
    pub fn threshold(mut self, hyphens: Option<u32>) -> Self {
        self.threshold = hyphens;
        self
    }

    /// Raises the threshold if need be, until there are at most so many patterns.
    pub fn max_patterns(mut self, count: Option<usize>) -> Self {
        self.max_patterns = count;
        self
    }

    /// Chooses patterns as PATGEN does with this schedule, in place of the search. The weight,
    /// the threshold and the most patterns, which steer the search, then have no effect.
    pub fn schedule(mut self, schedule: Option<Schedule>) -> Self {
        self.schedule = schedule;
        self
    }

    pub(super) fn check(&self) -> Result<()> {
        let fault = if self.minima.0 == 0 || self.minima.1 == 0 {
            "a hyphen needs a letter on each side; make the minima at least 1"
        } else if self.hold_out > 50 {
            "too few words would be left to learn from; hold out at most 50 percent"
        } else if self.threshold == Some(0) || self.max_patterns == Some(0) {
            "make the threshold and the most patterns at least 1"
        } else if !(1..=MAX_WRONG_WEIGHT).contains(&self.wrong_weight) {
            "give a wrong hyphen a weight from 1 to 30"
        } else {
            return Ok(());
        };
        Err(Error::invalid(fault))
    }
}
