//! The corrector's public face.

use std::fmt;
use std::ops::Range;

use super::candidates::Candidates;
use super::hints::Hints;
use super::model::{ErrorModel, Keyboard, PHONETIC, TYPING};
use super::personal::{PersonalChecker, PersonalDictionary};
use super::prior::Prior;
use super::ranking::{ErrorModels, Ranking};
use super::search::CandidateSearch;
use super::vocabulary::Vocabulary;
use crate::text::as_seen;
use crate::{Analyzer, Dictionary, Error, Result};

/// How many corrections of one piece of a longer expression are weighed.
const MAX_PIECES: usize = 10;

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
    hints: Hints<'d>,
    prior: Prior<'d>,
    models: ErrorModels,
}

impl<'d> Speller<'d> {
    /// A longer word, in characters, gets no suggestions.
    pub const MAX_WORD_CHARS: usize = Analyzer::MAX_NEAR_CHARS;

    /// Cost: reads a few pages of the dictionary.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let hints = Hints::of(dict)?;
        let keyboard = Keyboard::new(&hints.keyboard);
        let model = |weights| ErrorModel::new(weights, keyboard.clone(), hints.related.clone());
        Ok(Self {
            dict,
            vocabulary: Vocabulary {
                analyzer: Analyzer::new(dict)?,
                personal: None,
            },
            models: ErrorModels {
                typing: model(TYPING),
                phonetic: model(PHONETIC),
            },
            prior: Prior::of(dict)?,
            hints,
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
        let word = word.trim();
        if limit == 0 || word.is_empty() || word.len() > Analyzer::MAX_WORD_BYTES {
            return Ok(Vec::new());
        }
        let word = as_seen(word);
        if word.chars().nth(Self::MAX_WORD_CHARS).is_some() {
            return Ok(Vec::new());
        }
        let joined = self.by_pieces(&word)?;
        self.search(&word, limit, &joined)
    }

    fn search(&mut self, word: &str, limit: usize, joined: &Candidates) -> Result<Vec<String>> {
        let vocabulary = &mut self.vocabulary;
        let letters = &self.hints.letters;
        let ranking = Ranking::new(
            vocabulary,
            &mut self.models,
            &self.prior,
            letters,
            word,
            limit,
        );
        CandidateSearch::new(ranking, &self.hints, word).run(joined)
    }

    /// Corrects the one wrong piece of words that hyphens or spaces join.
    fn by_pieces(&mut self, word: &str) -> Result<Candidates> {
        let mut start = 0;
        let mut wrong = Vec::new();
        for piece in word.split(['-', ' ']) {
            if (1..word.len()).contains(&piece.len()) && !self.check(piece)? {
                wrong.push(start..start + piece.len());
            }
            start += piece.len() + 1;
        }
        let mut found = Candidates::default();
        if let [span] = &wrong[..] {
            for piece in self.search(&word[span.clone()], MAX_PIECES, &Candidates::default())? {
                let text = [&word[..span.start], &piece, &word[span.end..]].concat();
                found.push(text, Some(self.prior.cost(&piece, &piece.to_lowercase())?));
            }
        }
        Ok(found)
    }
}

impl fmt::Debug for Speller<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Speller").finish_non_exhaustive()
    }
}
