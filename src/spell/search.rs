//! Finding candidates: the cheap searches always, and the dear ones while nothing good is known.

use std::ops::ControlFlow::Continue;

use super::automaton::{ANY_EDIT, Budget, Moves, SlipAutomaton};
use super::candidates::Candidates;
use super::gatherer::{CountedWords, Gatherer};
use super::model::{Cost, TypedWord};
use super::phrases::Phrases;
use super::ranking::{Ranked, Ranking, try_each};
use super::stages::{Stage, WITH_COUNTS, WITHOUT_COUNTS, Words};
use super::typed::Typed;
use crate::Result;

/// The most that a `REP` costs which is more than the error model can follow, and one for the
/// whole word.
const LONG_REP: Cost = 45;
const WHOLE_WORD_REP: Cost = -20;
/// For each letter that a word has less than this, a search goes on as if its best suggestion cost
/// so much more.
const LONG_WORD: usize = 6;
const DOUBT_PER_LETTER: Cost = 12;
/// Two edits of any kind, or more that are likelier.
const PERSONAL_BUDGET: Budget = Budget::flat(2 * ANY_EDIT);
/// The most letters of an ending that is put in place of the typed one.
const ENDING_LETTERS: u8 = 6;

/// The moves of the automata, kept from word to word for their buffers.
#[derive(Default)]
pub struct MoveBuffers {
    forwards: Moves,
    backwards: Moves,
    /// For the word as the dictionary stores it, if that differs, or for a stem of it.
    other: Moves,
}

pub struct CandidateSearch<'s, 'd> {
    ranking: Ranking<'s, 'd>,
    typed: &'s Typed<'s>,
    gatherer: Gatherer<'s, 'd>,
}

impl<'s, 'd> CandidateSearch<'s, 'd> {
    pub fn new(ranking: Ranking<'s, 'd>, typed: &'s Typed<'s>, counted: CountedWords<'d>) -> Self {
        Self {
            gatherer: Gatherer::new(counted, ranking.prior, ranking.work),
            ranking,
            typed,
        }
    }

    pub fn run(mut self, phrases: &Phrases<'_>, moves: &mut MoveBuffers) -> Result<Vec<Ranked>> {
        moves.forwards.set_slips(&self.typed.described, false);
        if self.gatherer.counted.backwards.is_some() {
            moves.backwards.set_slips(&self.typed.described, true);
        }
        self.by_long_reps()?;
        self.personal(&moves.forwards)?;
        let stages = match self.gatherer.counted.forwards {
            Some(_) => WITH_COUNTS,
            None => WITHOUT_COUNTS,
        };
        for &(enough, stage) in stages {
            if self.slips_to_beat(stage) <= enough {
                continue;
            }
            match stage {
                Stage::Accents { slips, then } => {
                    self.by_slips(Budget::flat(0), moves)?;
                    if self.slips_to_beat(stage) <= slips && self.ranking.best_has_other_accents() {
                        self.by_slips(then, moves)?;
                        break;
                    }
                }
                Stage::Slips(budget) => self.by_slips(budget, moves)?,
                Stage::Halves { half, most } => self.by_halves(half, most, moves)?,
                Stage::Endings(words) => self.by_endings(words, &mut moves.other)?,
                Stage::Phrases => {
                    let has_any =
                        phrases.offer(&mut self.ranking, self.gatherer.counted.forwards)?;
                    // Several words cost more than one does, so they would never seem good enough.
                    if has_any && !self.ranking.typed_traits.is_one_word {
                        break;
                    }
                }
            }
        }
        Ok(self.ranking.finish())
    }

    /// How cheap the slips in a word that `stage` finds would have to be for it to come first.
    fn slips_to_beat(&self, stage: Stage) -> Cost {
        // A short list of counts is not searched apart, so its words are among all.
        let is_for_all = matches!(
            stage,
            Stage::Accents { .. } | Stage::Slips(_) | Stage::Endings(Words::All)
        );
        let is_counted = self.gatherer.counted.forwards.is_none() || !is_for_all;
        // A short word has so many neighbours that a good one says little of what else there is.
        let missing_letters = LONG_WORD.saturating_sub(self.ranking.typed_traits.letters);
        self.ranking.slips_to_beat(is_counted) + DOUBT_PER_LETTER * missing_letters as Cost
    }

    fn gather(&mut self, words: Words, moves: &Moves, budget: Budget) -> Result<Candidates> {
        let analyzer = &mut self.ranking.vocabulary.analyzer;
        self.gatherer.gather(analyzer, words, moves, budget)
    }

    fn offer(&mut self, words: Words, moves: &Moves, budget: Budget) -> Result<()> {
        let found = self.gather(words, moves, budget)?;
        self.ranking.offer_all(&found)
    }

    fn by_slips(&mut self, budget: Budget, moves: &mut MoveBuffers) -> Result<()> {
        let Some(stored) = &self.typed.stored else {
            return self.offer(Words::All, &moves.forwards, budget);
        };
        moves.other.set_slips(stored, false);
        self.offer(Words::All, &moves.other, budget)
    }

    /// A search that is strict about the start of a word is quick. So the words with light slips
    /// in their first half are sought forwards, and those with light slips in the second backwards.
    fn by_halves(&mut self, half: u8, most: u8, moves: &MoveBuffers) -> Result<()> {
        let budget = |head, head_letters| Budget {
            initial: head,
            head,
            head_letters,
            ..Budget::flat(most)
        };
        // The two letters in the middle are in neither half, so that no swap counts against both.
        let letters = self.typed.described.spelled.written.len().saturating_sub(2);
        let first_half = letters / 2;
        if self.gatherer.counted.backwards.is_none() {
            let lenient = budget(half.max(ANY_EDIT), first_half + 1);
            return self.offer(Words::Counted, &moves.forwards, lenient);
        }
        self.offer(Words::Counted, &moves.forwards, budget(half, first_half))?;
        self.offer(
            Words::Counted,
            &moves.backwards,
            budget(half, letters - first_half),
        )
    }

    fn by_endings(&mut self, words: Words, moves: &mut Moves) -> Result<()> {
        let TypedWord { spelled, stems, .. } = &self.typed.described;
        for stem in stems {
            moves.set_completions(&spelled.bases[..stem.kept_letters()]);
            let mut found = self.gather(words, moves, Budget::flat(ENDING_LETTERS))?;
            for candidate in &mut found.list {
                // That was a number of letters, and no price.
                candidate.distance = ANY_EDIT;
            }
            self.ranking.offer_all(&found)?;
        }
        Ok(())
    }

    fn by_long_reps(&mut self) -> Result<()> {
        try_each(&self.typed.replaced, |replaced| {
            let text = &replaced.text;
            if replaced.is_whole {
                let traits = self.ranking.prior.vouched(text);
                self.ranking.offer(text, &[traits], Some(WHOLE_WORD_REP))?;
            } else if self.ranking.may_suggest(text)? {
                let words = text.split(' ').map(|word| self.ranking.traits(word));
                let words = words.collect::<Result<Vec<_>>>()?;
                self.ranking.offer(text, &words, Some(LONG_REP))?;
            }
            Ok(())
        })
    }

    fn personal(&mut self, moves: &Moves) -> Result<()> {
        let Ranking {
            vocabulary,
            prior,
            work,
            ..
        } = &mut self.ranking;
        let Some(personal) = &mut vocabulary.personal else {
            return Ok(());
        };
        let mut found = Candidates::default();
        let automaton = SlipAutomaton::new(moves, PERSONAL_BUDGET, work);
        work.with_at_most(work.left() / 4, || {
            personal
                .list
                .each_within(&automaton, &mut |word, distance, _| {
                    found.push(word, distance, prior.vouched(word));
                    Continue(())
                })
        })?;
        self.ranking.offer_all(&found)
    }
}
