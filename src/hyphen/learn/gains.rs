//! The search's books: the level of each context, and what any other level there would gain.
//!
//! A gap's level bears only on the contexts of that gap. So a change costs a few additions for
//! each gap that it moves, and the worth of any candidate is read off without counting.

use stemleaf_store::raw::cancel;

use super::candidates::Candidates;
use super::corpus::{Corpus, Digit, Mark};
use super::cover::Tally;
use crate::Result;

/// Even, so that there is a level to forbid any wrong hyphen.
pub const LEVELS: usize = 8;

/// For each level from 1, by how much a digit would lower the loss: the missed hyphens plus the
/// wrong ones times their weight.
type Gain = [i32; LEVELS];

pub struct Gains<'a> {
    pub corpus: &'a Corpus,
    pub candidates: &'a Candidates,
    pub taught: &'a [Mark],
    tallies: Vec<Tally>,
    /// For each context, its digit or 0.
    levels: Vec<u8>,
    /// For the first context of each pattern, how many digits the pattern has.
    digit_counts: Vec<u8>,
    pattern_count: usize,
    gains: Vec<Gain>,
    /// The share of one gap in the gain of its contexts, by its mark and level.
    shares: [[Gain; LEVELS + 1]; 3],
}

impl<'a> Gains<'a> {
    /// Starts without digits. Nothing gains until [`recount`](Self::recount) is called.
    pub fn new(corpus: &'a Corpus, candidates: &'a Candidates) -> Self {
        let count = candidates.contexts.len();
        Self {
            corpus,
            candidates,
            taught: &corpus.marks,
            tallies: vec![Tally::default(); corpus.marks.len()],
            levels: vec![0; count],
            digit_counts: vec![0; count],
            pattern_count: 0,
            gains: vec![Gain::default(); count],
            shares: Default::default(),
        }
    }

    /// Counts the gains afresh, over the `taught` gaps, with a wrong hyphen as bad as
    /// `wrong_weight` missed ones.
    pub fn recount(&mut self, taught: &'a [Mark], wrong_weight: i32) -> Result<()> {
        self.taught = taught;
        for (mark, weight) in [(Mark::Hyphen, 1), (Mark::Joined, wrong_weight)] {
            let loss = |level| weight * i32::from(mark.is_wronged_by(level));
            for (now, share) in (0..).zip(&mut self.shares[mark as usize]) {
                // The highest level wins, so a digit under the gap's present level gains nothing.
                *share = std::array::from_fn(|at| loss(now) - loss(now.max(at as u8 + 1)));
            }
        }
        // A byte for each gap stays in the cache where the tallies would not.
        let states = taught.iter().zip(&self.tallies);
        let states = states.map(|(&mark, tally)| mark as u8 * (LEVELS as u8 + 1) + tally.level());
        let states = states.collect::<Vec<_>>();
        let shares = self.shares.as_flattened();
        for (gain, &context) in self.gains.iter_mut().zip(&self.candidates.contexts) {
            cancel::tick()?;
            let gaps = self.corpus.gaps(context);
            *gain = gaps.fold(Gain::default(), |gain, gap| {
                sum(gain, shares[usize::from(states[gap])])
            });
        }
        Ok(())
    }

    /// Gives a context a level, or none with 0, and calls `spoiled` with each gap that goes wrong.
    pub fn set(&mut self, id: usize, level: u8, mut spoiled: impl FnMut(usize)) {
        let old = std::mem::replace(&mut self.levels[id], level);
        let digits = &mut self.digit_counts[self.candidates.patterns[id] as usize];
        self.pattern_count -= usize::from(*digits > 0);
        *digits = *digits + u8::from(level > 0) - u8::from(old > 0);
        self.pattern_count += usize::from(*digits > 0);
        for gap in self.corpus.gaps(self.candidates.contexts[id]) {
            let mark = self.taught[gap];
            let tally = self.tallies[gap];
            self.tallies[gap] = tally.changed(old, level);
            let before = tally.level();
            let after = self.tallies[gap].level();
            if before == after || mark == Mark::Ignored {
                continue;
            }
            let share = |level| self.shares[mark as usize][usize::from(level)];
            let change = sum(share(after), share(before).map(|share| -share));
            for other in self.candidates.of_gap(gap) {
                self.gains[other] = sum(self.gains[other], change);
            }
            if mark.is_wronged_by(after) && !mark.is_wronged_by(before) {
                spoiled(gap);
            }
        }
    }

    pub fn gain(&self, id: usize, level: u8) -> i32 {
        self.gains[id][usize::from(level) - 1]
    }

    /// The level of a gap that goes against the list.
    pub fn wrong_level(&self, gap: usize) -> Option<u8> {
        Some(self.tallies[gap].level()).filter(|&level| self.taught[gap].is_wronged_by(level))
    }

    pub fn has_digit(&self, id: usize) -> bool {
        self.levels[id] > 0
    }

    /// Whether the context's letters are those of a pattern.
    pub fn has_pattern(&self, id: usize) -> bool {
        self.digit_counts[self.candidates.patterns[id] as usize] > 0
    }

    pub fn gap_count(&self) -> usize {
        self.tallies.len()
    }

    pub fn pattern_count(&self) -> usize {
        self.pattern_count
    }

    /// The digit of each context, or 0.
    pub fn levels(&self) -> &[u8] {
        &self.levels
    }

    /// The contexts that have a digit.
    pub fn chosen(&self) -> impl Iterator<Item = usize> {
        (0..self.levels.len()).filter(|&id| self.has_digit(id))
    }

    pub fn digits(&self) -> Vec<Digit> {
        let digit = |id: usize| (self.candidates.contexts[id], self.levels[id]);
        self.chosen().map(digit).collect()
    }
}

fn sum(a: Gain, b: Gain) -> Gain {
    std::array::from_fn(|at| a[at] + b[at])
}
