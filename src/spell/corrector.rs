//! One dictionary's engine for suggestions.

use std::ops::Range;

use super::automaton::MAX_LETTERS;
use super::gatherer::CountedWords;
use super::hints::{HINTS, Hints, REP};
use super::model::{ErrorModel, Keyboard};
use super::phrases::{Phrases, WrongPiece};
use super::prices::PRICES;
use super::prior::Prior;
use super::ranking::{Ranked, Ranking};
use super::search::{CandidateSearch, MoveBuffers};
use super::suggestions::Corrections;
use super::typed::Typed;
use super::vocabulary::Vocabulary;
use super::work::Work;
use crate::kind::{COUNTS, COUNTS_REVERSED};
use crate::text::as_seen;
use crate::{Analyzer, Dictionary, Result, Table};

pub struct Corrector<'d> {
    pub(super) hints: Hints<'d>,
    pub(super) prior: Prior<'d>,
    pub(super) model: ErrorModel,
    counted: CountedWords<'d>,
    moves: MoveBuffers,
}

impl<'d> Corrector<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        // Every search starts in these, so far storage can fetch them with the hints.
        for name in [HINTS, REP, COUNTS, COUNTS_REVERSED] {
            dict.table(name).inspect(Table::foresee_index);
        }
        let hints = Hints::of(dict)?;
        let keyboard = Keyboard::new(&hints.keyboard);
        let prior = Prior::of(dict, PRICES.prior)?;
        Ok(Self {
            model: ErrorModel::new(PRICES.slips, keyboard, hints.related.clone()),
            counted: CountedWords::of(dict, prior.counts),
            prior,
            moves: MoveBuffers::default(),
            hints,
        })
    }

    /// All that is worth suggesting for `word`, of a `vocabulary` that has the same dictionary.
    /// It knows of no limit, so none can change the order or a score.
    pub fn suggest<'v>(
        &mut self,
        vocabulary: &mut Vocabulary<'v>,
        word: &str,
    ) -> Result<Corrections>
    where
        'd: 'v,
    {
        let word = word.trim();
        if word.len() > Analyzer::MAX_WORD_BYTES {
            return Ok(Corrections::none(false));
        }
        let word = as_seen(word).replace(char::is_whitespace, " ");
        let word = word.trim();
        if word.is_empty() || word.chars().nth(Analyzer::MAX_NEAR_CHARS).is_some() {
            return Ok(Corrections::none(word.is_empty()));
        }
        let work = Work::new();
        let ranked = self.ranked(vocabulary, word, &work)?;
        let words = ranked.into_iter().map(|it| (it.text, it.cost)).collect();
        let complete = work.was_enough();
        Ok(Corrections { words, complete })
    }

    pub(super) fn ranked<'v>(
        &mut self,
        vocabulary: &mut Vocabulary<'v>,
        text: &str,
        work: &Work,
    ) -> Result<Vec<Ranked>>
    where
        'd: 'v,
    {
        let wrong = self.wrong_pieces(vocabulary, text, work)?;
        let phrases = Phrases::new(text, !self.hints.no_splits, wrong);
        let typed = Typed::new(
            text,
            &mut vocabulary.analyzer,
            &self.hints,
            self.prior.counts,
        )?;
        let mut spellings = typed.stored.iter().chain([&typed.described]);
        if spellings.any(|it| it.spelled.written.len() > MAX_LETTERS) {
            work.give_up();
            return Ok(Vec::new());
        }
        let alphabet = &self.hints.letters;
        let ranking = Ranking::new(
            vocabulary,
            &mut self.model,
            &self.prior,
            alphabet,
            work,
            &typed,
        );
        CandidateSearch::new(ranking, &typed, self.counted).run(&phrases, &mut self.moves)
    }

    /// Corrects each wrong piece of words that hyphens or spaces join.
    fn wrong_pieces<'v>(
        &mut self,
        vocabulary: &mut Vocabulary<'v>,
        text: &str,
        work: &Work,
    ) -> Result<Vec<WrongPiece>>
    where
        'd: 'v,
    {
        let mut spans = Vec::new();
        for span in Phrases::pieces(text) {
            if !vocabulary.check(&text[span.clone()])? {
                spans.push(span);
            }
        }
        // One share of the work is left for the whole text.
        let share = work.left() / (spans.len() + 1);
        let correct = |span: Range<usize>| {
            let piece = &text[span.clone()];
            let corrections = work.with_at_most(share, || self.ranked(vocabulary, piece, work))?;
            Ok(WrongPiece { span, corrections })
        };
        spans.into_iter().map(correct).collect()
    }
}
