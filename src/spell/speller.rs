//! The corrector's public face.

use std::fmt;
use std::ops::Range;

use super::corrector::Corrector;
use super::personal::{PersonalChecker, PersonalDictionary};
use super::suggestions::Suggestions;
use super::vocabulary::Vocabulary;
use crate::{Analyzer, Dictionary, Error, Result};

/// Checks spelling and suggests corrections, with any kind of dictionary.
///
/// It borrows the dictionary and owns only buffers, so make one for each thread and reuse it.
///
/// ```
/// use stemleaf::{Dictionary, Speller};
///
/// let dict = Dictionary::from_keys(["knowledge", "noise", "receive", "relieve"])?;
/// let mut speller = Speller::new(&dict)?;
/// assert!(!speller.check("Recieve")?);
/// assert_eq!(speller.suggest("Recieve", 5)?, ["Receive", "Relieve"]);
/// assert_eq!(speller.suggest("nolij", 1)?, ["knowledge"]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Speller<'d> {
    dict: &'d Dictionary,
    vocabulary: Vocabulary<'d>,
    corrector: Corrector<'d>,
}

impl<'d> Speller<'d> {
    /// A longer word, in characters, gets no suggestions.
    pub const MAX_WORD_CHARS: usize = Analyzer::MAX_NEAR_CHARS;

    /// Cost: reads a few pages of the dictionary.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        Ok(Self {
            dict,
            vocabulary: Vocabulary {
                analyzer: Analyzer::new(dict)?,
                personal: None,
            },
            corrector: Corrector::new(dict)?,
        })
    }

    /// Accepts and suggests the words of `personal` too, which was
    /// [read](PersonalDictionary::read) for the same dictionary. A speller takes only one.
    pub fn with_personal(mut self, personal: &'d PersonalDictionary) -> Result<Self> {
        if self.vocabulary.personal.is_some() {
            let cause =
                "the speller has a personal dictionary already; read all the lists into one";
            return Err(Error::invalid(cause));
        }
        if personal.main != self.dict.store().fingerprint() {
            let cause =
                "the personal dictionary was read for another dictionary; read it for this one";
            return Err(Error::invalid(cause));
        }
        if let Some(amended) = &personal.amended {
            self = Self::new(amended)?;
        }
        self.vocabulary.personal = Some(PersonalChecker::new(personal, self.dict)?);
        Ok(self)
    }

    /// The analyser of the main dictionary, which knows no personal words.
    pub fn analyzer(&mut self) -> &mut Analyzer<'d> {
        &mut self.vocabulary.analyzer
    }

    /// Whether `word`, taken whole and untrimmed, is in either dictionary.
    #[inline]
    pub fn check(&mut self, word: &str) -> Result<bool> {
        self.vocabulary.check(word)
    }

    /// The byte ranges of the words of `text` that are in neither dictionary.
    pub fn misspellings<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Range<usize>>> + use<'a, 'd> {
        let Vocabulary { analyzer, personal } = &mut self.vocabulary;
        let mut phrases = None;
        let mut unless_personal = move |span: Result<Range<usize>>| {
            let span = span?;
            let is_personal = match personal {
                Some(personal) => personal.excuses(text, &span, &mut phrases)?,
                None => false,
            };
            Ok((!is_personal).then_some(span))
        };
        analyzer
            .misspellings(text)
            .filter_map(move |span| unless_personal(span).transpose())
    }

    /// Up to `limit` words that may have been meant by `word`, best first and in its letter case.
    /// `word` itself is never one of them, but even a word that is right gets some. Each passes
    /// [`check`](Self::check), or is words that do.
    ///
    /// Cost: a search within one edit, and wider ones only while nothing likely has been found.
    pub fn suggest(&mut self, word: &str, limit: usize) -> Result<Vec<String>> {
        let found = self.suggest_scored(word, limit)?;
        Ok(found.words.into_iter().map(|it| it.word).collect())
    }

    /// As [`suggest`](Self::suggest), with a score for each, and word of a search that was cut short.
    pub fn suggest_scored(&mut self, word: &str, limit: usize) -> Result<Suggestions> {
        if limit == 0 {
            return Ok(Suggestions::new(Vec::new(), true));
        }
        let found = self.corrector.suggest(&mut self.vocabulary, word)?;
        let mut found = Suggestions::merge([found]);
        found.words.truncate(limit);
        Ok(found)
    }
}

impl fmt::Debug for Speller<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Speller").finish_non_exhaustive()
    }
}
