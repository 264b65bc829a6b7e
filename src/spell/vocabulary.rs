//! The words that count as right: a dictionary's, and the user's own.

use super::personal::{Ask, Personal};
use crate::{Analyzer, Result};

pub struct Vocabulary<'d> {
    pub analyzer: Analyzer<'d>,
    pub personal: Option<Personal<'d>>,
}

impl<'d> Vocabulary<'d> {
    #[inline]
    pub fn check(&mut self, word: &str) -> Result<bool> {
        Ok(self.analyzer.check(word)? || self.is_personal(word, Analyzer::check)?)
    }

    #[inline]
    fn is_personal(&mut self, word: &str, ask: Ask<'d>) -> Result<bool> {
        (self.personal.as_mut()).map_or(Ok(false), |personal| personal.accepts(word, ask))
    }

    /// Whether `text` is a word, or words with spaces between, that may be put forward.
    pub fn may_suggest(&mut self, text: &str) -> Result<bool> {
        if self.analyzer.may_suggest(text)? || self.is_personal(text, Analyzer::may_suggest)? {
            return Ok(true);
        }
        match text.split_once(' ') {
            Some((first, rest)) => Ok(self.may_suggest(first)? && self.may_suggest(rest)?),
            None => Ok(false),
        }
    }
}
