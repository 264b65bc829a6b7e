//! The contexts that the search may choose, and those of each gap.

use super::corpus::{Context, Corpus, Mark};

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
    pub fn new(corpus: &Corpus, longest: u8) -> Self {
        let taught = |context| {
            let gaps = corpus.gaps(context);
            gaps.filter(|&gap| corpus.marks[gap] != Mark::Ignored)
        };
        let (mut contexts, mut patterns) = (Vec::new(), Vec::new());
        let mut starts = vec![0; corpus.marks.len() + 1];
        // How often the string at each place occurs, at the last length and at this one.
        let mut shorter = vec![u32::MAX; corpus.marks.len()];
        let mut counts = shorter.clone();
        for len in 1..=longest {
            for string in corpus.strings(len) {
                (corpus.gaps(string)).for_each(|place| counts[place] = string.count());
                let place = corpus.place(string);
                let needs_last = shorter[place] > string.count();
                let needs_first = shorter[place + 1] > string.count();
                let first = contexts.len() as u32;
                for dot in 0..=len {
                    if (needs_first || dot == 0) && (needs_last || dot == len) {
                        let gaps = taught(string.at(dot)).inspect(|&gap| starts[gap] += 1);
                        if gaps.fold(false, |_, _| true) {
                            contexts.push(string.at(dot));
                            patterns.push(first);
                        }
                    }
                }
            }
            std::mem::swap(&mut shorter, &mut counts);
        }

        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut by_gap = vec![0; total];
        for (id, &context) in contexts.iter().enumerate() {
            for gap in taught(context) {
                starts[gap] -= 1;
                by_gap[starts[gap]] = id as u32;
            }
        }
        Self {
            contexts,
            patterns,
            starts,
            by_gap,
        }
    }

    pub fn of_gap(&self, gap: usize) -> impl Iterator<Item = usize> {
        let ids = &self.by_gap[self.starts[gap]..self.starts[gap + 1]];
        ids.iter().map(|&id| id as usize)
    }
}
