//! Liang's rule over the whole list, kept up to date as digits come and go.

use std::cmp::Reverse;

use super::corpus::{Context, Corpus, Digit, Mark};
use super::report::Score;

/// How many digits of each level from 1 to 9 fall on a gap.
///
/// Seven bits are enough. A gap has 90 contexts of up to 12 letters, which is more than the search
/// takes, and a schedule never gives one level to a context and to a longer one around it.
#[derive(Clone, Copy, Default)]
pub struct Tally(u64);

impl Tally {
    const BITS: u32 = 7;

    /// The highest level, which is the one that counts.
    pub fn level(self) -> u8 {
        // Level `n` has the `n`th field from the bottom, so the highest set bit tells it.
        (u64::BITS - self.0.leading_zeros()).div_ceil(Self::BITS) as u8
    }

    /// With a digit changed from `old` to `new`, where 0 is no digit.
    pub fn changed(self, old: u8, new: u8) -> Self {
        // A 1 in the level's field. For level 0 it is shifted out, which spares a branch.
        let one = |level| (1 << (Self::BITS * u32::from(level))) >> Self::BITS;
        Self(self.0 + one(new) - one(old))
    }
}

/// The level at each gap of a corpus under some digits.
pub struct Cover<'a> {
    corpus: &'a Corpus,
    tallies: Vec<Tally>,
}

impl<'a> Cover<'a> {
    pub fn new(corpus: &'a Corpus, digits: &[Digit]) -> Self {
        let tallies = vec![Tally::default(); corpus.marks.len()];
        let mut cover = Self { corpus, tallies };
        digits.iter().for_each(|&digit| cover.add(digit));
        cover
    }

    pub fn add(&mut self, (context, level): Digit) {
        self.change(context, 0, level);
    }

    pub fn remove(&mut self, (context, level): Digit) {
        self.change(context, level, 0);
    }

    fn change(&mut self, context: Context, old: u8, new: u8) {
        for gap in self.corpus.gaps(context) {
            self.tallies[gap] = self.tallies[gap].changed(old, new);
        }
    }

    pub fn breaks(&self, gap: usize) -> bool {
        self.tallies[gap].level() % 2 == 1
    }

    pub fn is_wrong(&self, gap: usize) -> bool {
        self.corpus.marks[gap].is_wronged_by(self.tallies[gap].level())
    }

    pub fn score(&self, marks: &[Mark]) -> Score {
        let mut score = Score::default();
        for (gap, &mark) in marks.iter().enumerate() {
            let breaks = self.breaks(gap);
            score.found += u64::from(mark == Mark::Hyphen && breaks);
            score.missed += u64::from(mark == Mark::Hyphen && !breaks);
            score.wrong += u64::from(mark == Mark::Joined && breaks);
        }
        score
    }
}

/// Removes digits until each one that is left decides a break at one of the `taught` gaps.
pub fn prune(corpus: &Corpus, taught: &[Mark], digits: &mut Vec<Digit>) {
    let mut cover = Cover::new(corpus, digits);
    // Of two that do the same work, the commoner stays: it will serve more unseen words.
    digits.sort_by_key(|&(context, level)| (context.count(), Reverse(level), context));
    loop {
        let before = digits.len();
        digits.retain(|&(context, level)| {
            let decides = corpus.gaps(context).any(|gap| {
                let tally = cover.tallies[gap];
                let without = tally.changed(level, 0);
                taught[gap] != Mark::Ignored && tally.level() % 2 != without.level() % 2
            });
            if !decides {
                cover.remove((context, level));
            }
            decides
        });
        // A digit that only undid one just removed is idle now.
        if digits.len() == before {
            return;
        }
    }
}
