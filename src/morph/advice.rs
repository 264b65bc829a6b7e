//! What a corrector asks of an analyser.

use std::ops::Range;

use super::Analyzer;
use super::flags::Options;
use super::flags::marks::{NO_SUGGEST, SUBSTANDARD, TWO_PARTS};
use crate::text::Casing;
use crate::{Result, Table};

impl<'d> Analyzer<'d> {
    /// As [`check`](Self::check), less the words that the dictionary accepts and does not advise.
    pub(crate) fn may_suggest(&mut self, word: &str) -> Result<bool> {
        self.check_without(NO_SUGGEST | SUBSTANDARD, word)
    }

    /// Whether `word`, which is right, is so only as a compound of flagged parts.
    pub(crate) fn is_compound(&mut self, word: &str) -> Result<bool> {
        if !(self.flags.as_ref()).is_some_and(|flags| flags.rules.has(Options::COMPOUNDS)) {
            return Ok(false);
        }
        Ok(!self.check_without(TWO_PARTS, word)?)
    }

    fn check_without(&mut self, marks: u32, word: &str) -> Result<bool> {
        self.shun(marks);
        let verdict = self.check(word);
        self.shun(0);
        verdict
    }

    fn shun(&mut self, marks: u32) {
        if let Some(flags) = &mut self.flags {
            flags.shunned = marks;
        }
    }

    /// What may stand between two words and make one of them.
    pub(crate) fn inner_breaks(&self) -> Vec<String> {
        let breaks = self.flags.iter().flat_map(|flags| &flags.rules.breaks);
        let is_inner = |at: &&String| at.len() == 1 || !(at.starts_with('^') || at.ends_with('$'));
        breaks.filter(is_inner).cloned().collect()
    }

    /// The byte ranges of the known words of `text`.
    pub(crate) fn known_spans(&mut self, text: &str) -> Result<Vec<Range<usize>>> {
        let mut spans = Vec::new();
        for word in self.words(text) {
            let word = word?;
            spans.extend((!word.analyses.is_empty()).then_some(word.start..word.end));
        }
        Ok(spans)
    }

    pub(crate) fn casing(&self) -> Casing {
        (self.flags.as_ref()).map_or(Casing::default(), |flags| flags.casing)
    }

    /// The table of stems or, for a list, of words.
    pub(crate) fn stems(&self) -> Table<'d> {
        self.lexicon.stems
    }

    pub(crate) fn is_list(&self) -> bool {
        self.lexicon.is_list()
    }
}
