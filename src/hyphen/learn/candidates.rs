//! The contexts that the search may choose, and those of each gap.

use stemleaf_store::raw::cancel;

use super::corpus::{Context, Corpus, Mark};
use crate::Result;

/// The most letters in a pattern that the search finds.
pub const LONGEST: u8 = 12;

pub struct Candidates {
    pub contexts: Vec<Context>,
    /// For each context, the first one with the same letters. They would share a pattern.
    pub patterns: Vec<u32>,
    /// Where each gap's part of `by_gap` starts.
    starts: Vec<usize>,
    by_gap: Vec<u32>,
}

impl Candidates {
    /// Leaves out a context if it occurs wherever it would with a letter less. So long strings
    /// cost nothing unless the list has words that only they tell apart.
    pub fn new(corpus: &Corpus, longest: u8) -> Result<Self> {
        let taught = |context| {
            let gaps = corpus.gaps(context);
            gaps.filter(|&gap| corpus.marks[gap] != Mark::Ignored)
        };
        let mut contexts = Vec::new();
        let mut patterns = Vec::new();
        let mut starts = vec![0; corpus.marks.len() + 1];
        // How often the string at each place occurs, at the last length and at this one.
        let mut shorter = vec![u32::MAX; corpus.marks.len()];
        let mut counts = shorter.clone();
        for len in 1..=longest {
            for string in corpus.strings(len) {
                cancel::tick()?;
                (corpus.gaps(string)).for_each(|position| counts[position] = string.count());
                let position = corpus.position(string);
                let needs_last = shorter[position] > string.count();
                let needs_first = shorter[position + 1] > string.count();
                let first = contexts.len() as u32;
                for dot in 0..=len {
                    if (needs_first || dot == 0) && (needs_last || dot == len) {
                        let mut is_taught = false;
                        for gap in taught(string.at(dot)) {
                            starts[gap] += 1;
                            is_taught = true;
                        }
                        if is_taught {
                            contexts.push(string.at(dot));
                            patterns.push(first);
                        }
                    }
                }
            }
            std::mem::swap(&mut shorter, &mut counts);
        }

        // A counting sort: `starts` goes from counts to ends here, and down to starts as it fills.
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut by_gap = vec![0; total];
        for (id, &context) in contexts.iter().enumerate() {
            cancel::tick()?;
            for gap in taught(context) {
                starts[gap] -= 1;
                by_gap[starts[gap]] = id as u32;
            }
        }
        Ok(Self {
            contexts,
            patterns,
            starts,
            by_gap,
        })
    }

    pub fn of_gap(&self, gap: usize) -> impl Iterator<Item = usize> {
        let ids = &self.by_gap[self.starts[gap]..self.starts[gap + 1]];
        ids.iter().map(|&id| id as usize)
    }
}
