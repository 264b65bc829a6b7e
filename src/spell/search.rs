//! Finding candidates: the cheap searches always, and the dear ones while nothing good is known.

use super::batch::Batch;
use super::ear::{Ear, Slip};
use super::hints::Hints;
use super::model::Cost;
use super::personal::Personal;
use super::ranking::Ranking;
use super::splits::splits;
use super::stages::{Stage, WITH_COUNTS, WITHOUT_COUNTS};
use crate::text::{Casing, Shape};
use crate::{Counts, FuzzyOptions, Result, Table};

/// The most that the slips of a dictionary's replacement cost: for a piece, and for a whole word.
const HINTED: Cost = 55;
const HINTED_WORD: Cost = -20;
/// A list of counts with fewer words than this only ranks.
const MANY_COUNTS: u64 = 5_000;

/// How many stems are tried with the typed ending, and how many with its neighbours too.
const STEMS: usize = 24;
const STEMS_WITH_EDIT: usize = 4;
/// What a letter costs that a stem leaves to its ending, in choosing among stems.
const LETTER_LEFT: Cost = 12;

pub struct Search<'s, 'd> {
    ranking: Ranking<'s, 'd>,
    hints: &'s Hints<'d>,
    casing: Casing,
    typed: &'s str,
    lower: String,
}

impl<'s, 'd> Search<'s, 'd> {
    pub fn new(ranking: Ranking<'s, 'd>, hints: &'s Hints<'d>, typed: &'s str) -> Self {
        let (casing, mut lower) = (ranking.vocabulary.analyzer.casing(), String::new());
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
    pub fn run(mut self, joined: &Batch) -> Result<Vec<String>> {
        self.near_common(FuzzyOptions::new(1))?;
        self.hinted()?;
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
        let edits = FuzzyOptions::new;
        match stage {
            // Short words have too many neighbours at three edits for any to be likely.
            Stage::Common(3, _) if self.lower.chars().count() < 6 => Ok(()),
            Stage::Common(count, fixed) => self.near_common(edits(count).fixed(fixed)),
            Stage::All(1) if self.is_all_counted() => Ok(()),
            Stage::All(count) => self.near(edits(count)),
            Stage::OtherCases(count) => self.other_cases(count),
            Stage::Ear(slip) => self.by_ear(slip),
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
        for word in [&self.lower[..]]
            .into_iter()
            .chain((self.typed != self.lower).then_some(self.typed))
        {
            for found in table.fuzzy(word, options)? {
                if let Ok(word) = str::from_utf8(&found?.key) {
                    self.ranking.offer(word)?;
                }
            }
        }
        Ok(())
    }

    fn offer_all(&mut self, found: &Batch) -> Result<()> {
        (found.iter()).try_for_each(|(word, prior)| self.ranking.offer_at(word, prior, None))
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
        let (analyzer, mut found) = (&mut self.ranking.vocabulary.analyzer, Batch::default());
        analyzer.each_candidate(word, options, &mut |word, _| found.push(word, None))?;
        self.offer_all(&found)
    }

    fn hinted(&mut self) -> Result<()> {
        let mut replaced = self.hints.replaced(&self.lower)?;
        if self.typed != self.lower {
            replaced.extend(self.hints.replaced(self.typed)?);
        }
        for (text, is_whole) in replaced {
            if is_whole {
                let prior = self.ranking.prior.personal();
                self.ranking
                    .offer_at(&text, Some(prior), Some(HINTED_WORD))?;
            } else if self.ranking.prior.cost(&text, &text.to_lowercase())? + HINTED
                <= self.ranking.bound()
                && self.ranking.vocabulary.may_suggest(&text)?
            {
                self.ranking.offer_at(&text, None, Some(HINTED))?;
            }
        }
        Ok(())
    }

    fn personal(&mut self) -> Result<()> {
        let Some(Personal { list, .. }) = &mut self.ranking.vocabulary.personal else {
            return Ok(());
        };
        let mut found = Batch::of_keys(list.stems(), Ear::new(&self.lower, Slip::Any))?;
        for word in [self.typed, &self.lower] {
            list.each_candidate(word, FuzzyOptions::new(2), &mut |word, _| {
                found.push(word, None)
            })?;
        }
        let prior = Some(self.ranking.prior.personal());
        (found.iter()).try_for_each(|(word, _)| self.ranking.offer_at(word, prior, None))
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
    fn by_ear(&mut self, slip: Slip) -> Result<()> {
        let (ear, prior) = (Ear::new(&self.lower, slip), self.ranking.prior);
        self.ranking.is_by_ear = slip != Slip::Any;
        let found = match self.counted().and(prior.outlines) {
            Some(outlines) => Batch::of_outlines(outlines, ear, prior)?,
            None => Batch::of_keys(self.ranking.vocabulary.analyzer.stems(), ear)?,
        };
        self.offer_all(&found)?;
        self.ranking.is_by_ear = false;
        Ok(())
    }

    /// Stems that sound like a start of the word, with the rest of it as their ending.
    fn by_stems(&mut self) -> Result<()> {
        let analyzer = &self.ranking.vocabulary.analyzer;
        let ear = Ear::new(&self.lower, Slip::Silent);
        if analyzer.is_list() {
            let ear = ear.filter(|_| self.counted().is_some());
            let found = Batch::of_keys(analyzer.stems(), ear)?;
            return self.offer_all(&found);
        }
        let stems = Batch::of_keys(analyzer.stems(), ear.map(Ear::for_stems))?;
        let cuts: Vec<_> = (self.lower.char_indices().map(|(at, _)| at))
            .chain([self.lower.len()])
            .collect();
        let (mut fitting, mut lower) = (Vec::new(), String::new());
        for (stem, _) in stems.iter() {
            lower.clear();
            self.casing.push_lower(stem, &mut lower);
            let costs = self
                .ranking
                .models
                .ear
                .costs_of_starts(&lower, self.ranking.max_slips);
            let left = (0..cuts.len() as Cost)
                .rev()
                .map(|letters| letters * LETTER_LEFT);
            let costs = costs
                .into_iter()
                .flatten()
                .zip(left)
                .map(|(cost, left)| cost + left);
            fitting.extend(costs.zip(&cuts).min().map(|(cost, &cut)| (cost, stem, cut)));
        }
        fitting.sort_unstable();
        for (place, &(_, stem, cut)) in fitting.iter().take(STEMS).enumerate() {
            let word = [stem, &self.lower[cut..]].concat();
            match place < STEMS_WITH_EDIT {
                true => self.near_to(&word, FuzzyOptions::new(1).fixed(stem.chars().count()))?,
                false => self.ranking.offer(&word)?,
            }
        }
        Ok(())
    }
}
