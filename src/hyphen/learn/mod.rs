//! Learning hyphenation patterns from hyphenated words: the job of Liang's PATGEN.
//!
//! ```
//! use stemleaf::learn::{Options, Words};
//!
//! let mut words = Words::new();
//! for word in ["ca-sa", "co-sa", "me-sa", "pa-so", "pas-ta", "cos-ta"] {
//!     words.push(word)?;
//! }
//! let learned = words.learn(&Options::new().left(2).right(2))?;
//! assert_eq!((learned.score.found, learned.score.wrong), (6, 0));
//! assert!(learned.patterns.len() < 6 && learned.exceptions.is_empty());
//! # Ok::<(), stemleaf::Error>(())
//! ```
//!
//! [`Words::push_list`] reads the words from a file.

mod candidates;
mod corpus;
mod cover;
mod gains;
mod narrow;
mod options;
mod report;
mod schedule;
mod search;
mod select;
mod training;
mod words;

use corpus::{Corpus, Digit, Mark};
use cover::Cover;
pub use options::Options;
pub use report::{Learned, Level, Score};
pub use schedule::Schedule;
use training::{Split, Training};
pub use words::Words;

use crate::{Error, Result};

const TEX_MINIMA: (usize, usize) = (2, 3);

impl Words {
    /// Finds patterns that give these words their hyphens. The same words and options always give
    /// the same patterns.
    ///
    /// Cost: time and memory about in proportion to the letters, of which each takes some 220
    /// bytes, or 45 with a schedule.
    pub fn learn(&self, options: &Options) -> Result<Learned> {
        self.learn_with_progress(options, |_| ())
    }

    /// As [`learn`](Self::learn), and tells `progress` in a few words of each step that begins.
    pub fn learn_with_progress(
        &self,
        options: &Options,
        mut progress: impl FnMut(&'static str),
    ) -> Result<Learned> {
        options.check()?;
        progress("sorting the words");
        let longest = options
            .schedule
            .as_ref()
            .map_or(candidates::LONGEST, Schedule::longest);
        let words = || self.hyphenated.values().map(|word| &**word);
        let corpus = &Corpus::new(words(), options.minima, longest)?;
        if !corpus.marks.contains(&Mark::Hyphen) {
            let (left, right) = options.minima;
            return Err(Error::invalid(format!(
                "no word has a hyphen with {left} letters before it and {right} after; \
                 give words such as hy-phen-ation, or smaller minima"
            )));
        }

        let split = &self.split(corpus, options.hold_out);
        let progress = &mut progress;
        let mut training = Training {
            corpus,
            split,
            options,
            progress,
        };
        let outcome = match &options.schedule {
            Some(schedule) => training.follow(schedule),
            None => training.search(),
        }?;

        let (levels, cover) = level_by_level(corpus, &outcome.digits);
        let exceptions = words().zip(corpus.words()).filter_map(|(word, mut gaps)| {
            gaps.any(|gap| cover.is_wrong(gap)).then(|| word.to_owned())
        });
        Ok(Learned {
            patterns: report::spell(corpus, &outcome.digits),
            exceptions: exceptions.collect(),
            score: cover.score(&corpus.marks),
            levels,
            held_out_words: split.held_out_words,
            held_out: outcome.held_out,
            threshold: outcome.threshold,
            minima: options.minima,
        })
    }

    /// A word's own letters decide its side, so it stays there as the list is edited.
    fn split(&self, corpus: &Corpus, percent: u8) -> Split {
        let mut split = Split {
            taught: corpus.marks.clone(),
            held_out: vec![Mark::Ignored; corpus.marks.len()],
            held_out_words: 0,
        };
        for (letters, gaps) in self.hyphenated.keys().zip(corpus.words()) {
            if crc32c::crc32c(letters.as_bytes()) % 100 < percent.into() {
                split.held_out[gaps.clone()].swap_with_slice(&mut split.taught[gaps]);
                split.held_out_words += 1;
            }
        }
        split
    }
}

/// Applies the digits in the order of their levels, and scores the words after each level.
fn level_by_level<'a>(corpus: &'a Corpus, digits: &[Digit]) -> (Vec<Level>, Cover<'a>) {
    let mut cover = Cover::new(corpus, &[]);
    let highest = digits.iter().map(|&(_, level)| level).max().unwrap_or(0);
    let levels = (1..=highest).map(|level| {
        let mut strings = Vec::new();
        for &digit in digits.iter().filter(|digit| digit.1 == level) {
            cover.add(digit);
            strings.push(digit.0.at(0));
        }
        strings.sort_unstable();
        strings.dedup();
        Level {
            patterns: strings.len(),
            score: cover.score(&corpus.marks),
        }
    });
    (levels.collect(), cover)
}
