//! The course of a run: learn without the held-out words, judge by them, then learn them too.

use super::Options;
use super::candidates::{Candidates, LONGEST};
use super::corpus::{Corpus, Digit, Mark};
use super::cover::Cover;
use super::report::Score;
use super::schedule::Schedule;
use super::search::LocalSearch;
use super::select::select;
use crate::Result;

/// The thresholds that are tried in turn. What mends three gaps is a rule in any list; what mends
/// fewer is one only if the list is regular, and the held-out words tell whether it is.
const THRESHOLDS: [u32; 3] = [3, 2, 1];
/// With fewer words held out, their verdict is chance, and patterns are learned for every hyphen.
const MIN_HELD_OUT: usize = 50;
/// What each further pattern must save, in missed hyphens over a list of as many unseen words.
const MIN_SAVING: f64 = 1.0;

/// The marks of a corpus, dealt into two.
pub struct Split {
    pub taught: Vec<Mark>,
    pub held_out: Vec<Mark>,
    pub held_out_words: usize,
}

pub struct Outcome {
    /// Learned from all the words.
    pub digits: Vec<Digit>,
    /// How the held-out words fared before they were taught.
    pub held_out: Option<Score>,
    pub threshold: Option<u32>,
}

pub struct Training<'a> {
    pub corpus: &'a Corpus,
    pub split: &'a Split,
    pub options: &'a Options,
    pub progress: &'a mut dyn FnMut(&'static str),
}

impl<'a> Training<'a> {
    pub fn follow(&mut self, schedule: &Schedule) -> Result<Outcome> {
        let mut held_out = None;
        if self.split.held_out_words > 0 {
            (self.progress)("learning without the held-out words");
            held_out =
                Some(self.score_held_out(select(self.corpus, &self.split.taught, schedule)?));
        }
        (self.progress)("learning from all the words");
        Ok(Outcome {
            digits: select(self.corpus, &self.corpus.marks, schedule)?,
            held_out,
            threshold: None,
        })
    }

    pub fn search(&mut self) -> Result<Outcome> {
        let corpus = self.corpus;
        let split = self.split;
        let options = self.options;
        let candidates = Candidates::new(corpus, LONGEST)?;
        let thresholds = match &options.threshold {
            Some(given) => std::slice::from_ref(given),
            None if split.held_out_words < MIN_HELD_OUT => &[1],
            None => &THRESHOLDS[..],
        };
        let limit = options.max_patterns.unwrap_or(usize::MAX);
        let mut threshold = thresholds[0] as f32;
        let mut held_out = None;

        (self.progress)("finding the broad patterns");
        let mut search = LocalSearch::start(
            corpus,
            &candidates,
            &split.taught,
            threshold,
            options.wrong_weight,
        )?;
        if split.held_out_words > 0 {
            (self.progress)("learning without the held-out words");
            let is_full = search.settle_within(&split.taught, threshold, limit)? > threshold;
            let mut best = (self.score_held_out(search.digits()), search.pattern_count());
            for &lower in if is_full { &[] } else { &thresholds[1..] } {
                (self.progress)("trying rarer patterns");
                let saved = search.save();
                search.settle(&split.taught, lower as f32)?;
                let tried = (self.score_held_out(search.digits()), search.pattern_count());
                if tried.1 > limit || self.cost(tried) > self.cost(best) {
                    search.restore(&saved);
                    break;
                }
                threshold = lower as f32;
                best = tried;
            }
            held_out = Some(best.0);
        }
        (self.progress)("learning from all the words");
        threshold = search.settle_within(&corpus.marks, threshold, limit)?;
        Ok(Outcome {
            digits: search.digits(),
            held_out,
            threshold: Some(threshold.round() as u32),
        })
    }

    fn score_held_out(&self, digits: Vec<Digit>) -> Score {
        Cover::new(self.corpus, &digits).score(&self.split.held_out)
    }

    /// Weighs a score on the held-out words against the number of patterns that it took.
    fn cost(&self, (score, patterns): (Score, usize)) -> f64 {
        let scale = self.corpus.words().count() as f64 / self.split.held_out_words as f64;
        let loss = score.missed as f64 + f64::from(self.options.wrong_weight) * score.wrong as f64;
        scale * loss + MIN_SAVING * patterns as f64
    }
}
