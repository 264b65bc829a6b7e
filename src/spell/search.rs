//! Finding candidates: the cheap searches always, and the dear ones while nothing good is known.

use super::candidates::Candidates;
use super::hints::{Hints, Replaced};
use super::model::Cost;
use super::personal::PersonalChecker;
use super::phonetic::{PhoneticAutomaton, Tolerance};
use super::ranking::Ranking;
use super::splits::splits;
use super::stages::{Stage, WITH_COUNTS, WITHOUT_COUNTS};
use crate::text::{Casing, Shape};
use crate::{Counts, FuzzyOptions, Result, Table};

/// The most that a `REP` costs: for a piece, and for a whole word.
const REP_COST: Cost = 55;
const REP_WORD_COST: Cost = -20;
/// A list of counts with fewer words than this only ranks.
const MANY_COUNTS: u64 = 5_000;

/// How many stems are tried with the typed ending, and how many with its neighbours too.
const STEMS: usize = 24;
const STEMS_WITH_EDIT: usize = 4;
/// What a letter costs that a stem leaves to its ending, in choosing among stems.
const LETTER_LEFT: Cost = 12;

pub struct CandidateSearch<'s, 'd> {
    ranking: Ranking<'s, 'd>,
    hints: &'s Hints<'d>,
    casing: Casing,
    typed: &'s str,
    lower: String,
}

impl<'s, 'd> CandidateSearch<'s, 'd> {
    pub fn new(ranking: Ranking<'s, 'd>, hints: &'s Hints<'d>, typed: &'s str) -> Self {
        let casing = ranking.vocabulary.analyzer.casing();
        let mut lower = String::new();
        casing.push_lower(typed, &mut lower);
        Self {
            ranking,
            hints,
            casing,
            typed,
            lower,
        }
    }

    /// `joined` are candidates from elsewhere, with their priors.
    pub fn run(mut self, joined: &Candidates) -> Result<Vec<(String, Cost)>> {
        self.near_common(FuzzyOptions::new(1))?;
        self.by_rep()?;
        self.personal()?;
        self.splits()?;
        self.offer_all(joined)?;
        let stages = match self.counted() {
            Some(_) => WITH_COUNTS,
            None => WITHOUT_COUNTS,
        };
        for &(enough, stage) in stages {
            if self.ranking.best() + self.ranking.prior.discount() <= enough {
                break;
            }
            self.widen(stage)?;
        }
        Ok(self.ranking.finish())
    }

    fn widen(&mut self, stage: Stage) -> Result<()> {
        match stage {
            // Short words have too many neighbours at three edits for any to be likely.
            Stage::Common { edits: 3, .. } if self.lower.chars().count() < 6 => Ok(()),
            Stage::Common { edits, fixed } => {
                self.near_common(FuzzyOptions::new(edits).fixed(fixed))
            }
            // The search that every word starts with has found these.
            Stage::All(1) if self.is_all_counted() => Ok(()),
            Stage::All(edits) => self.near(FuzzyOptions::new(edits)),
            Stage::OtherCases(edits) => self.other_cases(edits),
            Stage::Phonetic(tolerance) => self.sounding_alike(tolerance),
            Stage::Stems => self.by_stems(),
        }
    }

    /// The counted words, if they are enough to stand for the language.
    fn counted(&self) -> Option<Table<'d>> {
        let table = self.ranking.prior.counts.map(|counts| counts.table());
        table.filter(|table| table.info().keys >= MANY_COUNTS)
    }

    /// Whether the counted words are the whole dictionary.
    fn is_all_counted(&self) -> bool {
        let analyzer = &self.ranking.vocabulary.analyzer;
        analyzer.is_list() && analyzer.stems().name() == Counts::TABLE
    }

    /// As [`near`](Self::near), among the counted words if there are many: a list is quicker to
    /// search than a morphology. If they are all the words, the analyser has their reversed table.
    fn near_common(&mut self, options: FuzzyOptions) -> Result<()> {
        let Some(table) = self.counted().filter(|_| !self.is_all_counted()) else {
            return self.near(options);
        };
        let other_case = (self.typed != self.lower).then_some(self.typed);
        for word in [&self.lower[..]].into_iter().chain(other_case) {
            for found in table.fuzzy(word, options)? {
                if let Ok(word) = str::from_utf8(&found?.key) {
                    self.ranking.offer(word)?;
                }
            }
        }
        Ok(())
    }

    fn offer_all(&mut self, found: &Candidates) -> Result<()> {
        for (word, prior) in found.iter() {
            self.ranking.offer_at(word, prior, None)?;
        }
        Ok(())
    }

    /// The words within some edits, of the word in small letters and as it was typed.
    fn near(&mut self, options: FuzzyOptions) -> Result<()> {
        self.near_to(&self.lower.clone(), options)?;
        if self.typed != self.lower {
            self.near_to(self.typed, options)?;
        }
        Ok(())
    }

    /// Names, nouns and abbreviations whose capitals were not typed so.
    fn other_cases(&mut self, edits: u8) -> Result<()> {
        let mut title = String::new();
        self.casing.push_title(self.typed, &mut title);
        let upper: String = self.typed.chars().map(|c| self.casing.upper(c)).collect();
        if self.casing.shape(self.typed) != Shape::Title {
            self.near_to(&title, FuzzyOptions::new(edits).fixed(1))?;
        }
        self.near_to(&upper, FuzzyOptions::new(0))
    }

    fn near_to(&mut self, word: &str, options: FuzzyOptions) -> Result<()> {
        let analyzer = &mut self.ranking.vocabulary.analyzer;
        let mut found = Candidates::default();
        analyzer.each_candidate(word, options, &mut |word, _| found.push(word, None))?;
        self.offer_all(&found)
    }

    fn by_rep(&mut self) -> Result<()> {
        let mut replaced = self.hints.replaced(&self.lower)?;
        if self.typed != self.lower {
            replaced.extend(self.hints.replaced(self.typed)?);
        }
        for Replaced { text, is_whole } in replaced {
            if is_whole {
                let prior = self.ranking.prior.personal();
                self.ranking
                    .offer_at(&text, Some(prior), Some(REP_WORD_COST))?;
                continue;
            }
            let prior = self.ranking.prior.cost(&text, &text.to_lowercase())?;
            if prior + REP_COST <= self.ranking.bound()
                && self.ranking.vocabulary.may_suggest(&text)?
            {
                self.ranking.offer_at(&text, None, Some(REP_COST))?;
            }
        }
        Ok(())
    }

    fn personal(&mut self) -> Result<()> {
        let Some(PersonalChecker { list, .. }) = &mut self.ranking.vocabulary.personal else {
            return Ok(());
        };
        let mut found = Candidates::of_keys(
            list.stems(),
            PhoneticAutomaton::new(&self.lower, Tolerance::Any),
        )?;
        for word in [self.typed, &self.lower] {
            list.each_candidate(word, FuzzyOptions::new(2), &mut |word, _| {
                found.push(word, None)
            })?;
        }
        let prior = Some(self.ranking.prior.personal());
        for (word, _) in found.iter() {
            self.ranking.offer_at(word, prior, None)?;
        }
        Ok(())
    }

    fn splits(&mut self) -> Result<()> {
        if self.hints.no_splits {
            return Ok(());
        }
        let word = match self.casing.shape(self.typed) {
            Shape::Mixed => self.typed,
            _ => &self.lower,
        };
        let firsts = self.counted().filter(|_| word == self.lower);
        let found = splits(word, firsts, self.ranking.vocabulary, self.ranking.prior)?;
        self.offer_all(&found)
    }

    /// The whole words that sound alike: the counted ones, or else the main table's.
    fn sounding_alike(&mut self, tolerance: Tolerance) -> Result<()> {
        let automaton = PhoneticAutomaton::new(&self.lower, tolerance);
        let prior = self.ranking.prior;
        self.ranking.is_phonetic_only = tolerance != Tolerance::Any;
        let found = match self.counted().and(prior.outlines) {
            Some(outlines) => Candidates::of_outlines(outlines, automaton, prior)?,
            None => Candidates::of_keys(self.ranking.vocabulary.analyzer.stems(), automaton)?,
        };
        self.offer_all(&found)?;
        self.ranking.is_phonetic_only = false;
        Ok(())
    }

    /// Stems that sound like a start of the word, with the rest of it as their ending.
    fn by_stems(&mut self) -> Result<()> {
        let analyzer = &self.ranking.vocabulary.analyzer;
        let automaton = PhoneticAutomaton::new(&self.lower, Tolerance::Silent);
        if analyzer.is_list() {
            let automaton = automaton.filter(|_| self.counted().is_some());
            let found = Candidates::of_keys(analyzer.stems(), automaton)?;
            return self.offer_all(&found);
        }
        let stems = Candidates::of_keys(
            analyzer.stems(),
            automaton.map(PhoneticAutomaton::for_stems),
        )?;
        // The error model counts in letters. This has the byte after each number of them.
        let letter_starts = self.lower.char_indices().map(|(at, _)| at);
        let cuts: Vec<_> = letter_starts.chain([self.lower.len()]).collect();
        let mut fitting = Vec::new();
        let mut lower = String::new();
        for (stem, _) in stems.iter() {
            lower.clear();
            self.casing.push_lower(stem, &mut lower);
            let model = &mut self.ranking.models.phonetic;
            let Some(costs) = model.costs_of_starts(&lower, self.ranking.max_edit_cost) else {
                continue;
            };
            let letters_left = (0..cuts.len() as Cost).rev();
            let costs = costs.iter().zip(letters_left);
            let costs = costs.map(|(cost, left)| cost + left * LETTER_LEFT);
            if let Some((cost, &cut)) = costs.zip(&cuts).min() {
                fitting.push((cost, stem, cut));
            }
        }
        fitting.sort_unstable();
        for (rank, &(_, stem, cut)) in fitting.iter().take(STEMS).enumerate() {
            let word = [stem, &self.lower[cut..]].concat();
            if rank < STEMS_WITH_EDIT {
                self.near_to(&word, FuzzyOptions::new(1).fixed(stem.chars().count()))?
            } else {
                self.ranking.offer(&word)?
            }
        }
        Ok(())
    }
}
