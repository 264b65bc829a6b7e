//! Choosing patterns without a schedule: a local search over all levels at once.
//!
//! It lowers `missed hyphens + weight × wrong hyphens + price × patterns`. A sweep offers each
//! wrong gap the best digit that would mend it and pay its price. Then it takes out each digit in
//! turn and mends what that spoils in the same way, so a digit stays only if nothing better can
//! do its work. PATGEN never goes back on a choice, and that is most of the difference.

use stemleaf_store::raw::cancel;

use super::candidates::{Candidates, LONGEST};
use super::corpus::{Corpus, Digit, Mark};
use super::cover::prune;
use super::gains::{Gains, LEVELS};
use super::narrow::narrow;
use crate::Result;

/// More would overflow the gains of the longest list.
pub const MAX_WRONG_WEIGHT: u8 = 30;

/// A pattern's price is this much of the threshold, so that one which reaches it pays.
const PRICE: f32 = 0.8;
/// The rest are shares of that price. A further digit in a pattern takes no room, but is one more
/// thing that may be true of the taught words alone.
const FURTHER_DIGIT: f32 = 0.7;
/// For each letter of a pattern that forbids: a short one also guards words that were not taught.
const FORBIDDING_LETTER: f32 = 0.08;
/// Chance decides between offers that are closer than this, which leads off plateaus.
const NOISE: f32 = 0.2;

/// How many sweeps each weight gets. Three times as many find only some 0.2% more hyphens.
const SWEEPS: usize = 3;

/// Taking out a digit costs as much as its letters are common, and the commonest seldom lose
/// their place. Past this count, they are tried in proportionally fewer sweeps.
const COMMON: u32 = 100;

pub struct LocalSearch<'a> {
    gains: Gains<'a>,
    random: fastrand::Rng,
    wrong_weight: u8,
    price: f32,
    highest_level: u8,
}

/// The digits of a search at some moment.
pub struct SavedLevels(Vec<u8>);

impl<'a> LocalSearch<'a> {
    /// Finds the patterns that mend far more than `threshold` gaps, the broadest first.
    pub fn start(
        corpus: &'a Corpus,
        candidates: &'a Candidates,
        taught: &'a [Mark],
        threshold: f32,
        wrong_weight: u8,
    ) -> Result<Self> {
        let mut search = Self {
            gains: Gains::new(corpus, candidates),
            random: fastrand::Rng::with_seed(0),
            wrong_weight,
            price: 0.0,
            highest_level: 2,
        };
        search.gains.recount(taught, wrong_weight.into())?;
        let hyphens = taught.iter().filter(|&&mark| mark == Mark::Hyphen).count();
        // A higher start spends the lower levels on a few patterns, and ends no better.
        let mut broad = (hyphens as f32).sqrt() / 8.0;
        while broad > threshold {
            search.sweep(broad, 1)?;
            // Levels open one by one, which leaves room above the broad patterns for exceptions.
            search.highest_level = (search.highest_level + 1).min(LEVELS as u8);
            broad *= 0.7;
        }
        search.highest_level = LEVELS as u8;
        Ok(search)
    }

    /// Goes on until the patterns are those that mend `threshold` of the `taught` gaps.
    pub fn settle(&mut self, taught: &'a [Mark], threshold: f32) -> Result<()> {
        // While a wrong hyphen is cheap, a broad pattern can come in ahead of its exceptions. In
        // the end, a single one pays for the longest pattern, so none is left in a taught word.
        let dearest = PRICE * threshold * (1.0 + FORBIDDING_LETTER * f32::from(LONGEST) + NOISE);
        let strict = (dearest.ceil() as u8).clamp(self.wrong_weight, MAX_WRONG_WEIGHT);
        let mut weight = self.wrong_weight;
        loop {
            self.gains.recount(taught, weight.into())?;
            self.sweep(threshold, SWEEPS)?;
            if weight == strict {
                break;
            }
            weight = strict.min(weight + weight.div_ceil(3));
        }
        while self.mend_all()? {}
        Ok(())
    }

    /// As [`settle`](Self::settle), but raises the threshold until there are at most `limit`
    /// patterns, and returns it.
    pub fn settle_within(
        &mut self,
        taught: &'a [Mark],
        threshold: f32,
        limit: usize,
    ) -> Result<f32> {
        let mut raised = threshold;
        self.settle(taught, raised)?;
        while self.gains.pattern_count() > limit {
            // The count falls more slowly than the threshold rises, so this seldom overshoots.
            let excess = self.gains.pattern_count() as f32 / limit as f32;
            raised = (raised * excess.min(4.0)).max(raised + 1.0);
            self.settle(taught, raised)?;
        }
        // Patterns that mend equally many go all at once. As many as fit come back.
        while self.price > PRICE * threshold && self.gains.pattern_count() < limit {
            self.price = (PRICE * self.price).max(PRICE * threshold);
            for gap in 0..self.gains.gap_count() {
                cancel::tick()?;
                if self.gains.pattern_count() < limit {
                    self.mend(gap);
                }
            }
        }
        Ok(raised)
    }

    pub fn save(&self) -> SavedLevels {
        SavedLevels(self.gains.levels().to_vec())
    }

    pub fn restore(&mut self, saved: &SavedLevels) {
        for (id, &level) in saved.0.iter().enumerate() {
            if self.gains.levels()[id] != level {
                self.gains.set(id, level, |_| ());
            }
        }
    }

    /// The digits as they are to be written.
    pub fn digits(&self) -> Vec<Digit> {
        let corpus = self.gains.corpus;
        let taught = self.gains.taught;
        let mut digits = self.gains.digits();
        prune(corpus, taught, &mut digits);
        narrow(corpus, taught, &mut digits);
        prune(corpus, taught, &mut digits);
        digits
    }

    pub fn pattern_count(&self) -> usize {
        self.gains.pattern_count()
    }

    fn sweep(&mut self, threshold: f32, times: usize) -> Result<()> {
        self.price = PRICE * threshold;
        let mut spoiled = Vec::new();
        for _ in 0..times {
            self.mend_all()?;
            let mut chosen: Vec<_> = self.gains.chosen().collect();
            self.random.shuffle(&mut chosen);
            for id in chosen {
                let count = self.gains.candidates.contexts[id].count();
                if self.random.u32(..count) < COMMON {
                    cancel::check()?;
                    self.gains.set(id, 0, |gap| spoiled.push(gap));
                    self.random.shuffle(&mut spoiled);
                    for gap in spoiled.drain(..) {
                        self.mend(gap);
                    }
                }
            }
        }
        Ok(())
    }

    /// Says whether any gap was mended.
    fn mend_all(&mut self) -> Result<bool> {
        let mut any = false;
        for gap in 0..self.gains.gap_count() {
            cancel::tick()?;
            any |= self.mend(gap);
        }
        Ok(any)
    }

    /// If the gap is wrong, sets the digit that mends it with the most profit, if any has one.
    fn mend(&mut self, gap: usize) -> bool {
        let Some(now) = self.gains.wrong_level(gap) else {
            return false;
        };
        let mut best = None;
        let mut best_profit = 0.0;
        for id in self.gains.candidates.of_gap(gap) {
            // Only a higher level of the other parity changes whether the gap breaks.
            for level in (now + 1..=self.highest_level).step_by(2) {
                let gain = self.gains.gain(id, level) as f32;
                if gain > best_profit {
                    let price = self.price_of(id, level) + NOISE * self.random.f32();
                    let profit = gain - self.price * price;
                    if profit > best_profit {
                        best = Some((id, level));
                        best_profit = profit;
                    }
                }
            }
        }
        let Some((id, level)) = best else {
            return false;
        };
        self.gains.set(id, level, |_| ());
        true
    }

    /// As a share of a pattern's price.
    fn price_of(&self, id: usize, level: u8) -> f32 {
        if self.gains.has_digit(id) {
            return 0.0;
        }
        let digit = if self.gains.has_pattern(id) {
            FURTHER_DIGIT
        } else {
            1.0
        };
        match level % 2 {
            0 => digit + FORBIDDING_LETTER * f32::from(self.gains.candidates.contexts[id].len),
            _ => digit,
        }
    }
}
