//! The one place that chooses among the three morphologies.

use std::ops::ControlFlow;

use super::analysis::{Analysis, Form};
use super::decompose::Scratch;
use super::grammar;
use super::hunspell::Hunspell;
use super::lexicon::{Lexicon, Root};
use super::list::WordList;
use super::near::found::{EachNear, Found};
use super::near::lattice::edits_of;
use super::near::nearness::Nearness;
use crate::text::Tokenizer;
use crate::{Dictionary, FuzzyOptions, Kind, Result};

/// The rules that say which words a [`Lexicon`] has. Its methods take a word exactly as typed.
#[expect(
    clippy::large_enum_variant,
    reason = "an analyser has one, and asks it for every word"
)]
pub enum Morphology<'d> {
    List(WordList<'d>),
    Grammar,
    Hunspell(Hunspell<'d>),
}

impl<'d> Morphology<'d> {
    pub fn new(dict: &'d Dictionary, lexicon: &Lexicon<'d>) -> Result<Self> {
        if dict.kind() != Kind::Morphology {
            return Ok(Self::List(WordList::new(dict)));
        }
        Ok(Hunspell::new(dict, lexicon)?.map_or(Self::Grammar, Self::Hunspell))
    }

    /// For what only Hunspell's dictionaries can say, such as which words are not to be suggested.
    #[inline]
    pub fn hunspell(&self) -> Option<&Hunspell<'d>> {
        match self {
            Self::Hunspell(hunspell) => Some(hunspell),
            Self::List(_) | Self::Grammar => None,
        }
    }

    pub fn hunspell_mut(&mut self) -> Option<&mut Hunspell<'d>> {
        match self {
            Self::Hunspell(hunspell) => Some(hunspell),
            Self::List(_) | Self::Grammar => None,
        }
    }

    pub fn tokenizer(&self) -> Tokenizer {
        match self {
            Self::List(_) | Self::Grammar => Tokenizer::with_signs(""),
            Self::Hunspell(hunspell) => Tokenizer::with_word_chars(&hunspell.rules.word_chars),
        }
    }

    /// Whether a word may take several tokens, as `a través de` does.
    #[inline]
    pub fn has_phrases(&self, lexicon: &Lexicon<'_>) -> bool {
        match self {
            // A list's builder does not look at its keys, so any list may have some.
            Self::List(_) => true,
            Self::Grammar => lexicon.root.flags & Root::PHRASES != 0,
            Self::Hunspell(_) => false,
        }
    }

    #[inline]
    pub fn knows(&mut self, lexicon: &Lexicon<'d>, scratch: &mut Scratch, word: &str) -> bool {
        match self {
            Self::List(list) => list.knows(lexicon, word),
            Self::Grammar => grammar::knows(lexicon, scratch, word),
            Self::Hunspell(hunspell) => hunspell.checker(lexicon, scratch).knows(word),
        }
    }

    /// Calls `each` with the length of every start of `text` that is a word, once or more.
    pub fn each_end(
        &self,
        lexicon: &Lexicon<'d>,
        scratch: &mut Scratch,
        text: &[u8],
        each: impl FnMut(usize),
    ) {
        match self {
            Self::List(list) => list.each_end(lexicon, text, each),
            Self::Grammar => grammar::each_end(lexicon, scratch, text, each),
            // It is asked for phrases and for text without spaces, and Hunspell has neither.
            Self::Hunspell(_) => {}
        }
    }

    /// Gives the readings of `word`, some of which may be equal.
    pub fn analyze(
        &mut self,
        lexicon: &Lexicon<'d>,
        scratch: &mut Scratch,
        word: &str,
        each: &mut dyn FnMut(Analysis) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match self {
            Self::List(list) => list.analyze(lexicon, word, each),
            Self::Grammar => grammar::analyze(lexicon, scratch, word, each),
            Self::Hunspell(hunspell) => {
                let analyses = hunspell.checker(lexicon, scratch).analyze(word);
                analyses.into_iter().try_for_each(each)
            }
        }
    }

    /// Gives the forms of `lemma` that have one stem, some of which may be equal.
    pub fn inflect(
        &mut self,
        lexicon: &Lexicon<'d>,
        scratch: &mut Scratch,
        lemma: &str,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match self {
            Self::List(list) => list.inflect(lexicon, lemma, each),
            Self::Grammar => grammar::inflect(lexicon, lemma, each),
            Self::Hunspell(hunspell) => hunspell.checker(lexicon, scratch).inflect(lemma, each),
        }
    }

    /// Gives the words within some edits of `word`, and says whether no limit was met.
    pub fn near(
        &mut self,
        lexicon: &Lexicon<'d>,
        scratch: &mut Scratch,
        word: &str,
        options: FuzzyOptions,
        each: &mut EachNear<'_>,
    ) -> Result<bool> {
        Ok(match self {
            Self::List(list) => list.near(lexicon, word, options, &mut Found::new(each))?,
            Self::Grammar => {
                grammar::near(lexicon, &edits_of(word, &options), &mut Found::new(each))
            }
            Self::Hunspell(hunspell) => {
                hunspell.checker(lexicon, scratch).near(word, options, each)
            }
        })
    }

    /// As [`near`](Self::near), for the words that `nearness` accepts as they are stored.
    pub fn within(
        &mut self,
        lexicon: &Lexicon<'d>,
        scratch: &mut Scratch,
        nearness: &impl Nearness,
        each: &mut EachNear<'_>,
    ) -> Result<bool> {
        Ok(match self {
            Self::List(list) => list.within(lexicon, nearness, &mut Found::new(each))?,
            Self::Grammar => grammar::near(lexicon, nearness, &mut Found::new(each)),
            Self::Hunspell(hunspell) => hunspell.checker(lexicon, scratch).within(nearness, each),
        })
    }
}
