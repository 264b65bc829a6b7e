//! The words that count as right: a dictionary's, and the user's own.

use super::personal::{CheckFn, PersonalChecker};
use crate::{Analyzer, Result};

pub struct Vocabulary<'d> {
    pub analyzer: Analyzer<'d>,
    pub personal: Option<PersonalChecker<'d>>,
}

impl<'d> Vocabulary<'d> {
    #[inline]
    pub fn check(&mut self, word: &str) -> Result<bool> {
        Ok(self.analyzer.check(word)? || self.is_personal(word, Analyzer::check)?)
    }

    #[inline]
    fn is_personal(&mut self, word: &str, ask: CheckFn<'d>) -> Result<bool> {
        match &mut self.personal {
            Some(personal) => personal.accepts(word, ask),
            None => Ok(false),
        }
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
