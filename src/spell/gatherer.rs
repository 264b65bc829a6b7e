//! Walking the dictionary's tables with an automaton, for the words that are new to a search.

use std::hash::BuildHasher;
use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;
use stemleaf_store::raw::Walk;

use super::automaton::{Budget, Moves, SlipAutomaton};
use super::candidates::Candidates;
use super::prior::Prior;
use super::stages::Words;
use super::work::Work;
use crate::kind::COUNTS_REVERSED;
use crate::morph::{Makeup, Nearness};
use crate::{Analyzer, Count, Counts, Dictionary, Result, Table};

/// A list of counts with fewer words than this only ranks.
const MANY_COUNTS: u64 = 5_000;

/// The tables of the counted words, if those are enough to stand for the language.
#[derive(Clone, Copy)]
pub struct CountedWords<'d> {
    pub forwards: Option<Table<'d>>,
    /// Release 0.1 did not write it.
    pub backwards: Option<Table<'d>>,
}

impl<'d> CountedWords<'d> {
    pub fn of(dict: &'d Dictionary, counts: Option<Counts<'d>>) -> Self {
        let table = counts.map(|counts| counts.table());
        let forwards = table.filter(|table| table.info().keys >= MANY_COUNTS);
        Self {
            forwards,
            backwards: forwards.and(dict.table(COUNTS_REVERSED)),
        }
    }
}

pub struct Gatherer<'s, 'd> {
    pub counted: CountedWords<'d>,
    prior: &'s Prior<'d>,
    work: &'s Work,
    /// What has been found, and how. A wider search finds it all again.
    seen: HashSet<u64>,
}

impl<'s, 'd> Gatherer<'s, 'd> {
    pub fn new(counted: CountedWords<'d>, prior: &'s Prior<'d>, work: &'s Work) -> Self {
        Self {
            counted,
            prior,
            work,
            seen: HashSet::with_capacity_and_hasher(128, Default::default()),
        }
    }

    /// Those of `words` that `moves` reach within `budget`. Only counted words can be read backwards.
    pub fn gather(
        &mut self,
        analyzer: &mut Analyzer<'d>,
        words: Words,
        moves: &Moves,
        budget: Budget,
    ) -> Result<Candidates> {
        let is_all_counted = analyzer.is_list() && analyzer.stems().name() == Counts::TABLE;
        let table = if moves.is_backwards {
            self.counted.backwards
        } else {
            self.counted.forwards
        };
        let work = self.work;
        let automaton = SlipAutomaton::new(moves, budget, work);
        // Some work is kept for weighing what is found, and for the stages to come.
        work.with_at_most(work.left() / 2, || match table {
            Some(table) if words == Words::Counted || is_all_counted => {
                self.of_counts(table, &automaton, moves.is_backwards)
            }
            _ => self.of_morphology(analyzer, &automaton),
        })
    }

    fn of_counts(
        &mut self,
        table: Table<'_>,
        automaton: &SlipAutomaton<'_>,
        is_backwards: bool,
    ) -> Result<Candidates> {
        let mut found = Candidates::default();
        let mut failure = Ok(());
        let mut forwards = String::new();
        let mut walk = Walk::new(automaton.start());
        walk.finish(&table, automaton, &mut |key, state, at| {
            let (Ok(mut word), Some(distance)) = (str::from_utf8(key), automaton.distance(state))
            else {
                return;
            };
            if is_backwards {
                forwards.clear();
                forwards.extend(word.chars().rev());
                word = &forwards;
            }
            if self.is_new(word, None) {
                self.work.spend(Work::CANDIDATE);
                match table.values_at(at) {
                    Ok(mut values) => {
                        let count = Count::decode(&values.next().unwrap_or_default()).count;
                        found.push(word, distance, self.prior.counted(word, count));
                    }
                    Err(error) => failure = Err(error),
                }
            }
        })?;
        failure.map(|()| found)
    }

    fn of_morphology(
        &mut self,
        analyzer: &mut Analyzer<'d>,
        automaton: &SlipAutomaton<'_>,
    ) -> Result<Candidates> {
        let casing = analyzer.casing();
        let mut found = Candidates::default();
        let mut lower = String::new();
        let mut failure = Ok(());
        let is_complete = analyzer.each_within(automaton, &mut |word, distance, makeup| {
            if self.is_new(word, Some(makeup)) {
                lower.clear();
                casing.push_lower(word, &mut lower);
                match self.prior.traits(word, &lower, Some(makeup)) {
                    Ok(traits) => found.push(word, distance, traits),
                    Err(error) => failure = Err(error),
                }
            }
            let may_go_on = self
                .work
                .spend(Work::CANDIDATE + Work::CANDIDATE_BYTE * word.len());
            if may_go_on { Continue(()) } else { Break(()) }
        })?;
        if !is_complete {
            self.work.give_up();
        }
        failure.map(|()| found)
    }

    /// Keeps only a hash, which spares a copy of each word. The seed is fixed so that answers repeat.
    fn is_new(&mut self, word: &str, makeup: Option<Makeup>) -> bool {
        let hash = foldhash::quality::FixedState::default().hash_one((word, makeup));
        self.seen.insert(hash)
    }
}
