//! What a corrector asks of an analyser.

use std::ops::Range;

use super::Analyzer;
use super::hunspell::Options;
use super::hunspell::marks::{COMPOUNDROOT, NOSUGGEST, SUBSTANDARD};
use super::morphology::Morphology;
use super::near::found::EachNear;
use super::near::nearness::Nearness;
use crate::text::Casing;
use crate::{Result, Table};

impl<'d> Analyzer<'d> {
    /// As [`check`](Self::check), less the words with `NOSUGGEST` or `SUBSTANDARD`.
    pub(crate) fn may_suggest(&mut self, word: &str) -> Result<bool> {
        self.check_without(NOSUGGEST | SUBSTANDARD, word)
    }

    /// Whether `word`, which is right, is so only as a compound of flagged parts.
    pub(crate) fn is_compound(&mut self, word: &str) -> Result<bool> {
        let hunspell = self.morphology.hunspell();
        if !hunspell.is_some_and(|hunspell| hunspell.rules.has(Options::HAS_COMPOUND_FLAGS)) {
            return Ok(false);
        }
        // The verdict on a compound has this mark, as an entry that is one has.
        Ok(!self.check_without(COMPOUNDROOT, word)?)
    }

    /// Gives the words that `nearness` accepts as they are [stored](Self::stored), and says whether
    /// no limit was met. Under Hunspell's rules, a few of them are not words.
    pub(crate) fn each_within(
        &mut self,
        nearness: &impl Nearness,
        each: &mut EachNear<'_>,
    ) -> Result<bool> {
        let is_complete =
            self.morphology
                .within(&self.lexicon, &mut self.scratch, nearness, each)?;
        self.lexicon.heap.check().map(|()| is_complete)
    }

    /// `word` as the tables would have it: [converted](Self::converted), and perhaps backwards.
    pub(crate) fn stored(&mut self, word: &str) -> String {
        match self.morphology.hunspell_mut() {
            Some(hunspell) => hunspell
                .checker(&self.lexicon, &mut self.scratch)
                .stored(word),
            None => word.to_owned(),
        }
    }

    /// A converted word as it is shown: after `OCONV`.
    pub(crate) fn shown(&mut self, converted: &str) -> String {
        match self.morphology.hunspell_mut() {
            Some(hunspell) => hunspell
                .checker(&self.lexicon, &mut self.scratch)
                .after_oconv(converted.into()),
            None => converted.to_owned(),
        }
    }

    /// Whether `text` is an affix of any stem. Under Hunspell's rules, that is a suffix.
    pub(crate) fn is_affix(&self, text: &str) -> Result<bool> {
        let values = self.lexicon.affixes.map(|table| table.get(text));
        Ok(values.transpose()?.flatten().is_some())
    }

    fn check_without(&mut self, marks: u32, word: &str) -> Result<bool> {
        self.refuse_marks(marks);
        let verdict = self.check(word);
        self.refuse_marks(0);
        verdict
    }

    fn refuse_marks(&mut self, marks: u32) {
        if let Some(hunspell) = self.morphology.hunspell_mut() {
            hunspell.refused_marks = marks;
        }
    }

    /// Each `BREAK` that may stand between two words and make one of them.
    pub(crate) fn inner_breaks(&self) -> Vec<String> {
        let hunspell = self.morphology.hunspell();
        let breaks = hunspell
            .into_iter()
            .flat_map(|hunspell| &hunspell.rules.breaks);
        let is_inner = |at: &&String| at.len() == 1 || !(at.starts_with('^') || at.ends_with('$'));
        breaks.filter(is_inner).cloned().collect()
    }

    /// The byte ranges of the known words of `text`.
    pub(crate) fn known_spans(&mut self, text: &str) -> Result<Vec<Range<usize>>> {
        let mut spans = Vec::new();
        for word in self.words(text) {
            let word = word?;
            if !word.analyses.is_empty() {
                spans.push(word.start..word.end);
            }
        }
        Ok(spans)
    }

    /// `WORDCHARS`. The words of other dictionaries may have an apostrophe inside.
    pub(crate) fn word_chars(&self) -> &str {
        let hunspell = self.morphology.hunspell();
        hunspell.map_or("’", |hunspell| &hunspell.rules.word_chars)
    }

    pub(crate) fn casing(&self) -> Casing {
        let hunspell = self.morphology.hunspell();
        hunspell.map_or(self.lexicon.casing, |hunspell| hunspell.casing)
    }

    /// Has a list follow the case rules of another dictionary.
    pub(crate) fn with_casing(mut self, casing: Casing) -> Self {
        self.lexicon.casing = casing;
        self
    }

    /// `word` after `ICONV` and without the characters of `IGNORE`.
    pub(crate) fn converted(&mut self, word: &str) -> String {
        let Some(hunspell) = self.morphology.hunspell_mut() else {
            return word.to_owned();
        };
        let mut checker = hunspell.checker(&self.lexicon, &mut self.scratch);
        checker.with_cleaned(word, |_, word| word.to_owned())
    }

    /// The table of stems or, for a list, of words.
    pub(crate) fn stems(&self) -> Table<'d> {
        self.lexicon.stems
    }

    pub(crate) fn is_list(&self) -> bool {
        matches!(self.morphology, Morphology::List(_))
    }
}
