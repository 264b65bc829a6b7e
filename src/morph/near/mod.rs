//! Approximate decomposition: the words of a lexicon that lie within a few edits of a given one.
//!
//! The [`lattice`] has the morphs that keep a word within reach. [`classes`] joins them as a
//! grammar says; under flag rules, `flags::near` joins them loosely and the judge has the last word.

mod classes;
pub mod lattice;
mod morphs;

use std::ops::ControlFlow::Continue;

use foldhash::HashSet;

use super::Analyzer;
use super::analysis::Analysis;
use super::plain::each_case;
use crate::error::Result;
use crate::fuzzy::{Edits, Fuzzy, FuzzyOptions, letters};
use crate::text::{Casing, retyped};
use lattice::Lattice;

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
        let mut spellings = Vec::new();
        for typed in retyped(word, self.is_decomposed())
            .iter()
            .map(String::as_str)
            .chain([word])
        {
            let _ = each_case(typed, Casing::default().shape(typed), |case| {
                spellings.push(case.to_owned());
                Continue(())
            });
        }
        let (mut words, mut complete) = (Vec::new(), true);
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
        words.retain(|near| seen.insert(near.word.clone()) && self.knows(&near.word));
        self.lexicon.heap.check()?;
        Ok(Neighbors { words, complete })
    }

    /// Gives each word near `word` once, in no order, and says whether no limit was met. Case
    /// counts as an edit. Under flag rules, a few of them are not words.
    pub(crate) fn each_candidate(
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
        let lexicon = &self.lexicon;
        let finished = if let Some(flags) = &mut self.flags {
            let mut judge = flags.judge(lexicon, &mut self.scratch);
            judge.near(word, options, each)
        } else if lexicon.is_list() {
            let mut found = Found::new(each);
            let mut keys = Fuzzy::new(lexicon.stems, lexicon.reversed, word.as_bytes(), options)?;
            while let Some(key) = keys.next().filter(|_| !found.is_full()).transpose()? {
                found.offer(&key.key, key.distance);
            }
            lexicon.count_pages(keys.pages());
            !found.is_full()
        } else {
            let (edits, mut found) = (edits_of(word, &options), Found::new(each));
            let mut lattice = Lattice::new(lexicon, None, &edits);
            classes::search(&mut lattice, &mut found);
            lattice.spend(0) && !found.is_full()
        };
        lexicon.heap.check().map(|()| finished)
    }
}

pub fn edits_of(word: &str, options: &FuzzyOptions) -> Edits {
    Edits::new(&Vec::from_iter(letters(word.as_bytes())), options, None)
}

/// Passes on the distinct words that a search finds.
pub struct Found<'f> {
    seen: HashSet<Box<[u8]>>,
    each: &'f mut dyn FnMut(&str, u8),
}

impl<'f> Found<'f> {
    pub fn new(each: &'f mut dyn FnMut(&str, u8)) -> Self {
        let seen = HashSet::default();
        Self { seen, each }
    }

    pub fn offer(&mut self, word: &[u8], distance: u8) {
        if !self.is_full()
            && self.seen.insert(word.into())
            && !word.is_empty()
            && let Ok(word) = str::from_utf8(word)
        {
            (self.each)(word, distance);
        }
    }

    pub fn is_full(&self) -> bool {
        self.seen.len() >= Analyzer::MAX_NEIGHBORS
    }
}
