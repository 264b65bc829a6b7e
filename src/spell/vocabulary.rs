//! The words that count as right: a dictionary's, and the user's own.

use crate::{Analyzer, Dictionary, Result};

/// A user's own words for a [`Speller`](crate::Speller), held in memory.
#[derive(Debug)]
pub struct PersonalDictionary {
    pub(crate) words: Dictionary,
    /// The main dictionary with the words that inflect or are forbidden, if there are any.
    pub(crate) amended: Option<Dictionary>,
}

pub struct Vocabulary<'d> {
    pub analyzer: Analyzer<'d>,
    pub personal: Option<Analyzer<'d>>,
}

impl Vocabulary<'_> {
    #[inline]
    pub fn check(&mut self, word: &str) -> Result<bool> {
        Ok(self.analyzer.check(word)? || is_personal(&mut self.personal, word)?)
    }

    /// Whether `text` is a word, or words with spaces between, that may be put forward.
    pub fn may_suggest(&mut self, text: &str) -> Result<bool> {
        if self.analyzer.may_suggest(text)? || is_personal(&mut self.personal, text)? {
            return Ok(true);
        }
        match text.split_once(' ') {
            Some((first, rest)) => Ok(self.may_suggest(first)? && self.may_suggest(rest)?),
            None => Ok(false),
        }
    }
}

#[inline]
pub fn is_personal(personal: &mut Option<Analyzer<'_>>, word: &str) -> Result<bool> {
    personal.as_mut().map_or(Ok(false), |list| list.check(word))
}
