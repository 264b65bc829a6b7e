//! The known words of a text.

use std::borrow::Cow;
use std::cmp::Reverse;

use stemleaf_store::raw::{SharedSort, cancel};

use super::cases::{Folding, changes_within};
use super::route::WeightedWord;
use super::survey::{has_unusual_case, is_mostly_latin};
use super::weights::Weights;
use crate::morph::keys_in_capitals;
use crate::segment::finder::{Filter, Finder, WordValue};
use crate::text::Casing;
use crate::{Count, Result, Table};

/// A word's weight.
impl WordValue for f64 {
    const NO_WORD: Self = f64::NEG_INFINITY;

    #[inline(always)]
    fn is_word(self) -> bool {
        self > Self::NO_WORD
    }
}

pub struct UnigramWords<'d> {
    finder: Finder<'d, f64>,
    pub weights: Weights,
    /// The table's language is written in Latin letters. In any other they are foreign words.
    pub is_latin: bool,
    folding: Folding,
    lowered: String,
}

impl<'d> UnigramWords<'d> {
    /// `total` is that of the table's counts, if it has any.
    pub fn new(table: Table<'d>, filter: Option<Filter<'d>>, total: Option<u64>) -> Result<Self> {
        let is_latin = is_mostly_latin(table, total)?;
        let mut finder = Finder::new(table, filter.filter(|_| !is_latin));
        finder.whole_runs = !is_latin;
        Ok(Self {
            finder,
            weights: total.map_or(Weights::List, Weights::of_counts),
            is_latin,
            folding: Folding {
                folds_latin: is_latin,
                has_unusual_case: has_unusual_case(table)?,
            },
            lowered: String::new(),
        })
    }

    pub fn table(&self) -> Table<'d> {
        self.finder.table
    }

    pub fn is_list(&self) -> bool {
        matches!(self.weights, Weights::List)
    }

    /// Fills `words` in the order of their starts, and then the longest first. A user's word
    /// replaces the table's, and a word as written replaces one with its capitals lowered.
    pub fn find(
        &mut self,
        text: &str,
        user: Option<Table>,
        words: &mut Vec<WeightedWord>,
    ) -> Result<()> {
        words.clear();
        if let Some(user) = user {
            self.find_users(text, user, words)?;
        }
        let mut is_mixed = !words.is_empty();
        self.find_own(text, words)?;
        if self.folding.applies_to(text) {
            is_mixed |= self.find_folded(text, user, words)?;
        }
        if is_mixed {
            words.shared_sort_by_key(|word| (word.start_byte, Reverse(word.end_byte)));
            words.dedup_by_key(|word| (word.start_byte, word.end_byte));
        }
        Ok(())
    }

    /// Adds the words for which the capitals of `text` stand, and says whether it has any.
    #[inline(never)]
    fn find_folded(
        &mut self,
        text: &str,
        user: Option<Table>,
        words: &mut Vec<WeightedWord>,
    ) -> Result<bool> {
        if !self.folding.lower(text, &mut self.lowered) {
            return Ok(false);
        }
        let as_written = words.len();
        let lowered = std::mem::take(&mut self.lowered);
        if let Some(user) = user {
            self.find_users(&lowered, user, words)?;
        }
        self.find_own(&lowered, words)?;
        self.lowered = lowered;
        for start in self.folding.doubtful_starts(text) {
            cancel::tick()?;
            self.find_in_capitals(text, start, user, words)?;
        }
        for word in &mut words[as_written..] {
            cancel::tick()?;
            word.value =
                match changes_within(text, word.start_byte as usize..word.end_byte as usize) {
                    Some(changes) => word.value - changes as f64 * self.weights.case_change(),
                    None => f64::NO_WORD,
                };
        }
        Ok(true)
    }

    /// Adds the words at byte `start`, in whatever case the tables have them.
    fn find_in_capitals(
        &self,
        text: &str,
        start: usize,
        user: Option<Table>,
        words: &mut Vec<WeightedWord>,
    ) -> Result<()> {
        let users = user.map(|table| (table, true));
        for (table, has_counts) in users.into_iter().chain([(self.table(), !self.is_list())]) {
            for (key, len) in keys_in_capitals(&table, Casing::ANY_LANGUAGE, &text[start..])? {
                let value = table.get(key)?.and_then(Iterator::last).unwrap_or_default();
                let count = if has_counts {
                    Count::decode(&value).count
                } else {
                    1
                };
                words.push(WeightedWord::new(start as u32, len, self.weights.of(count)));
            }
        }
        Ok(())
    }

    fn find_own(&mut self, text: &str, words: &mut Vec<WeightedWord>) -> Result<()> {
        let table = self.finder.table;
        let weights = self.weights;
        self.finder.foresee(text)?;
        let mut from = 0;
        while from < text.len() {
            cancel::tick()?;
            from = self.finder.find(text, from, words, |word| match weights {
                Weights::List => Ok(weights.of(1)),
                _ => Ok(weights.of(Count::decode(&word.first_value(&table)?).count)),
            })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn find_users(&self, text: &str, user: Table, words: &mut Vec<WeightedWord>) -> Result<()> {
        for position in user.scan(text) {
            cancel::tick()?;
            let (start, found) = position?;
            for word in found {
                // Of two lines for one word, the later counts.
                let value = word.values()?.last().unwrap_or_default();
                let weight = self.weights.of(Count::decode(&value).count);
                words.push(WeightedWord::new(start as u32, word.key_len(), weight));
            }
        }
        Ok(())
    }

    /// The first value of `word`, if it is a key.
    pub fn value(&self, word: &str) -> Result<Option<Cow<'d, [u8]>>> {
        let values = self.finder.table.get(word)?;
        Ok(values.map(|mut values| values.next().unwrap_or_default()))
    }
}
