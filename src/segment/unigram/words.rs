//! The known words of a text.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::route::Word;
use super::weights::Weights;
use crate::error::Result;
use crate::segment::finder::{Filter, Finder, Value};
use crate::{Count, Table};

/// Keys before this one start with a Latin letter, a digit or a sign of ASCII.
const AFTER_LATIN: &str = "\u{250}";
/// A table with this many such keys is meant to cut them, whatever else it has.
const MANY_KEYS: u64 = 5000;

/// A word's weight.
impl Value for f64 {
    const NO_WORD: Self = f64::NEG_INFINITY;

    #[inline(always)]
    fn is_word(self) -> bool {
        self > Self::NO_WORD
    }
}

pub struct Words<'d> {
    finder: Finder<'d, f64>,
    pub weights: Weights,
    /// The table's language is written in Latin letters. In any other they are foreign words.
    pub is_latin: bool,
    lowered: String,
}

impl<'d> Words<'d> {
    pub fn new(table: Table<'d>, filter: Option<Filter<'d>>, weights: Weights) -> Result<Self> {
        let (mut cursor, mut wanted) =
            (table.cursor(), table.info().keys.div_ceil(2).min(MANY_KEYS));
        while wanted > 0
            && cursor
                .step()?
                .is_some_and(|entry| entry.key() < AFTER_LATIN.as_bytes())
        {
            wanted -= 1;
        }
        let mut finder = Finder::new(table, filter.filter(|_| wanted > 0));
        finder.whole_runs = wanted > 0;
        Ok(Self {
            finder,
            weights,
            is_latin: wanted == 0,
            lowered: String::new(),
        })
    }

    pub fn is_list(&self) -> bool {
        matches!(self.weights, Weights::List)
    }

    /// Fills `words` in the order of their starts, and then the longest first. A user's word
    /// replaces the table's, and a word as written replaces one with its capitals lowered.
    pub fn find(&mut self, text: &str, user: Option<Table>, words: &mut Vec<Word>) -> Result<()> {
        words.clear();
        if let Some(user) = user {
            self.find_users(text, user, words)?;
        }
        let mut is_mixed = !words.is_empty();
        self.find_own(text, words)?;
        if self.is_latin && text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            let mut lowered = std::mem::take(&mut self.lowered);
            text.clone_into(&mut lowered);
            lowered.make_ascii_lowercase();
            if let Some(user) = user {
                self.find_users(&lowered, user, words)?;
            }
            self.find_own(&lowered, words)?;
            (self.lowered, is_mixed) = (lowered, true);
        }
        if is_mixed {
            words.sort_by_key(|word| (word.start, Reverse(word.end)));
            words.dedup_by_key(|word| (word.start, word.end));
        }
        Ok(())
    }

    fn find_own(&mut self, text: &str, words: &mut Vec<Word>) -> Result<()> {
        let (table, weights, mut from) = (self.finder.table, self.weights, 0);
        while from < text.len() {
            from = self.finder.find(text, from, words, |word| match weights {
                Weights::List => Ok(weights.of(1)),
                _ => Ok(weights.of(Count::decode(&word.first_value(&table)?).count)),
            })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn find_users(&self, text: &str, user: Table, words: &mut Vec<Word>) -> Result<()> {
        for position in user.scan(text) {
            let (start, found) = position?;
            for word in found {
                // Of two lines for one word, the later counts.
                let value = word.values()?.last().unwrap_or_default();
                let weight = self.weights.of(Count::decode(&value).count);
                words.push(Word::new(start as u32, word.key_len(), weight));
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
