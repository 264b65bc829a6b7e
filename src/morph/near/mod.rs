//! Approximate decomposition: the words of a lexicon that lie within a few edits of a given one.
//!
//! The [`lattice`] has the morphs that keep a word within reach. A grammar joins them as its
//! classes say. Hunspell joins them loosely, and its checker has the last word.

pub mod found;
pub mod lattice;
mod morphs;
pub mod nearness;
mod readings;

use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;

use super::Analyzer;
use super::analysis::Analysis;
use crate::text::{Casing, retyped};
use crate::{FuzzyOptions, Result};

/// A word of the language that is near another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbor {
    /// The fewest edits between the two.
    pub distance: u8,
    /// The word, as the dictionary spells it.
    pub word: String,
    /// Its readings, from [`Analyzer::analyze_near`]. [`Analyzer::near`] leaves them out.
    pub analyses: Vec<Analysis>,
}

/// What [`Analyzer::near`] and [`Analyzer::analyze_near`] find.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbors {
    /// Nearest first, and then in the order of their bytes.
    pub words: Vec<Neighbor>,
    /// False if one of the limits cut the search short.
    pub complete: bool,
}

impl Analyzer<'_> {
    /// A longer word, in characters, has no neighbours.
    pub const MAX_NEAR_CHARS: usize = 100;
    /// A search for neighbours stops at this many.
    pub const MAX_NEIGHBORS: usize = 50_000;

    /// The words of the language within a few edits of `word`, itself included. One budget covers
    /// stem, affixes and the parts of a compound, so the words need be in no list.
    ///
    /// The distance is the least from any case that `word` may stand for: `Teh` is one edit from
    /// `the`, but `paris` is one from `Paris`.
    ///
    /// Cost: the pages that may hold a stem within reach, for each state in which one may start.
    ///
    /// ```
    /// use stemleaf::{Analyzer, Dictionary, FuzzyOptions};
    ///
    /// let dict = Dictionary::bundled("es")?;
    /// let near = Analyzer::new(&dict)?.near("hablábamso", FuzzyOptions::new(1))?;
    /// assert_eq!(near.words[0].word, "hablábamos");
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn near(&mut self, word: &str, options: FuzzyOptions) -> Result<Neighbors> {
        options.check()?;
        if word.len() > Self::MAX_WORD_BYTES {
            return Ok(Neighbors::default());
        }
        // Each spelling costs a search, so only the likely ones are tried.
        let casing = Casing {
            turkic: self.casing().turkic,
            ..Casing::default()
        };
        let mut spellings = Vec::new();
        for typed in retyped(word, self.is_decomposed())
            .iter()
            .map(String::as_str)
            .chain([word])
        {
            let _ = casing.each_case(typed, casing.shape(typed), |case| {
                spellings.push(case.to_owned());
                Continue(())
            });
        }
        let mut words = Vec::new();
        let mut complete = true;
        for spelling in &spellings {
            complete &= self.each_candidate(spelling, options, &mut |word, distance| {
                let word = word.to_owned();
                words.push(Neighbor {
                    distance,
                    word,
                    analyses: Vec::new(),
                });
            })?;
        }
        words.sort_unstable_by(|a, b| (a.distance, &a.word).cmp(&(b.distance, &b.word)));
        let mut seen = HashSet::default();
        // Sorted so, the first of equal words has the least distance.
        words.retain(|near| seen.insert(near.word.clone()) && self.knows(&near.word));
        self.lexicon.heap.check()?;
        Ok(Neighbors { words, complete })
    }

    /// Gives each word near `word` once, in no order, and says whether no limit was met. Case
    /// counts as an edit. Under Hunspell's rules, a few of them are not words.
    fn each_candidate(
        &mut self,
        word: &str,
        options: FuzzyOptions,
        each: &mut dyn FnMut(&str, u8),
    ) -> Result<bool> {
        let options = options.prefix(false).max_pages(usize::MAX);
        options.check()?;
        if word.chars().nth(Self::MAX_NEAR_CHARS).is_some() {
            return Ok(false);
        }
        let mut seen = HashSet::<Box<str>>::default();
        let each_once = &mut |word: &str, distance, _| {
            if seen.insert(word.into()) {
                each(word, distance);
            }
            if seen.len() < Self::MAX_NEIGHBORS {
                Continue(())
            } else {
                Break(())
            }
        };
        let is_complete =
            self.morphology
                .near(&self.lexicon, &mut self.scratch, word, options, each_once)?;
        self.lexicon.heap.check().map(|()| is_complete)
    }
}
