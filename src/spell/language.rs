//! One of a speller's dictionaries, with the user's words that are laid over it.

use std::ops::Range;

use super::corrector::Corrector;
use super::personal::{PersonalChecker, PersonalDictionary};
use super::suggestions::Corrections;
use super::vocabulary::Vocabulary;
use crate::{Analyzer, Dictionary, Error, Result};

pub struct Language<'d> {
    dict: &'d Dictionary,
    pub vocabulary: Vocabulary<'d>,
    corrector: Corrector<'d>,
    has_personal: bool,
    /// The personal words and the added ones in one, since the last suggestion.
    own_words: Option<PersonalDictionary>,
    /// How to suggest. Added words take a builder of tables, so it is a pointer: a program that
    /// adds none is linked without that.
    suggest: fn(&mut Self, &str) -> Result<Corrections>,
}

impl<'d> Language<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        Ok(Self {
            dict,
            vocabulary: Vocabulary {
                analyzer: Analyzer::new(dict)?,
                personal: None,
            },
            corrector: Corrector::new(dict)?,
            has_personal: false,
            own_words: None,
            suggest: |it, word| it.corrector.suggest(&mut it.vocabulary, word),
        })
    }

    pub fn set_personal(&mut self, personal: &'d PersonalDictionary) -> Result<()> {
        if self.has_personal {
            let cause =
                "the speller has a personal dictionary already; read all the lists into one";
            return Err(Error::invalid(cause));
        }
        if personal.main != self.dict.store().fingerprint() {
            let cause =
                "the personal dictionary was read for another dictionary; read it for this one";
            return Err(Error::invalid(cause));
        }
        let earlier = self.vocabulary.personal.take();
        if let Some(amended) = &personal.amended {
            *self = Self {
                suggest: self.suggest,
                ..Self::new(amended)?
            };
        }
        let mut checker = PersonalChecker::new(personal, self.dict)?;
        checker.added = earlier.map(|it| it.added).unwrap_or_default();
        self.vocabulary.personal = Some(checker);
        self.has_personal = true;
        self.own_words = None;
        Ok(())
    }

    pub fn add_word(&mut self, word: &str) -> Result<()> {
        let checker = match &mut self.vocabulary.personal {
            Some(checker) => checker,
            slot => slot.insert(PersonalChecker::new(
                PersonalDictionary::empty(),
                self.dict,
            )?),
        };
        if checker.add(word)? {
            self.suggest = Self::suggest_with_added;
            self.own_words = None;
        }
        Ok(())
    }

    #[inline]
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

    pub fn suggest(&mut self, word: &str) -> Result<Corrections> {
        (self.suggest)(self, word)
    }

    fn suggest_with_added(&mut self, word: &str) -> Result<Corrections> {
        let checker = self.vocabulary.personal.as_ref();
        let Some(checker) = checker.filter(|it| !it.added.written().is_empty()) else {
            return self.corrector.suggest(&mut self.vocabulary, word);
        };
        // The search walks tables, and what borrows the new ones cannot be kept beside them.
        let own_words = match &mut self.own_words {
            Some(own_words) => own_words,
            slot => slot.insert(checker.with_added(self.dict)?),
        };
        let mut vocabulary = Vocabulary {
            analyzer: Analyzer::new(self.dict)?,
            personal: Some(PersonalChecker::new(own_words, self.dict)?),
        };
        self.corrector.suggest(&mut vocabulary, word)
    }
}
