//! The known words of a text.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use super::route::Word;
use super::weights::Weights;
use crate::error::Result;
use crate::segment::recent::Recent;
use crate::{Count, Match, Table};

/// Keys before this one start with a Latin letter, a digit or a sign of ASCII.
const AFTER_LATIN: &str = "\u{250}";
/// A table with this many such keys is meant to cut them, whatever else it has.
const MANY_KEYS: u64 = 5000;

pub struct Words<'d> {
    table: Table<'d>,
    pub weights: Weights,
    /// The table's language is written in Latin letters. In any other they are foreign words.
    pub is_latin: bool,
    lowered: String,
    recent: Recent<f64>,
}

impl<'d> Words<'d> {
    pub fn new(table: Table<'d>, weights: Weights) -> Result<Self> {
        let (mut cursor, mut wanted) =
            (table.cursor(), table.info().keys.div_ceil(2).min(MANY_KEYS));
        while wanted > 0
            && cursor
                .step()?
                .is_some_and(|entry| entry.key() < AFTER_LATIN.as_bytes())
        {
            wanted -= 1;
        }
        Ok(Self {
            table,
            weights,
            is_latin: wanted == 0,
            lowered: String::new(),
            recent: Recent::new(),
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
            // Of two lines for one word, the later counts.
            scan(user, text, words, |_, word| {
                let value = word.values()?.last().unwrap_or_default();
                Ok(self.weights.of(Count::decode(&value).count))
            })?;
        }
        let mut is_mixed = !words.is_empty();
        self.find_own(text, words)?;
        if self.is_latin && text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            let mut lowered = std::mem::take(&mut self.lowered);
            text.clone_into(&mut lowered);
            lowered.make_ascii_lowercase();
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
        if self.is_list() {
            return scan(self.table, text, words, |_, _| Ok(self.weights.of(1)));
        }
        self.recent.start(text);
        scan(self.table, text, words, |range, word| {
            self.recent.get(range).or_else(|vacancy| {
                let count = Count::decode(&word.first_value(&self.table)?).count;
                let weight = self.weights.of(count);
                vacancy.fill(weight);
                Ok(weight)
            })
        })
    }

    /// The first value of a word that was found.
    pub fn value(&self, word: &str) -> Result<Option<Cow<'d, [u8]>>> {
        let values = match self.table.get(word)? {
            None => self.table.get(word.to_ascii_lowercase())?,
            values => values,
        };
        Ok(values.and_then(|mut values| values.next()))
    }
}

#[inline(always)]
fn scan<'d>(
    table: Table<'d>,
    text: &str,
    words: &mut Vec<Word>,
    mut weigh: impl FnMut(Range<usize>, Match<'d, '_>) -> Result<f64>,
) -> Result<()> {
    // Borrowed, since a scan is large to move.
    for position in &mut table.scan(text) {
        let (start, found) = position?;
        for word in found {
            let end = start + word.key_len();
            if end > start {
                let weight = weigh(start..end, word)?;
                let (start, end) = (start as u32, end as u32);
                words.push(Word { start, end, weight });
            }
        }
    }
    Ok(())
}
