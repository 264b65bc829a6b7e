//! The known words of a text.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::route::Word;
use super::weights::Weights;
use crate::error::Result;
use crate::{Count, Table};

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
            scan::<true>(user, text, &mut self.weights, words)?;
        }
        let mut is_mixed = !words.is_empty();
        scan::<false>(self.table, text, &mut self.weights, words)?;
        if self.is_latin && text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            text.clone_into(&mut self.lowered);
            self.lowered.make_ascii_lowercase();
            scan::<false>(self.table, &self.lowered, &mut self.weights, words)?;
            is_mixed = true;
        }
        if is_mixed {
            words.sort_by_key(|word| (word.start, Reverse(word.end)));
            words.dedup_by_key(|word| (word.start, word.end));
            words.retain(|word| word.weight.is_finite());
        }
        Ok(())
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

#[inline]
fn scan<const USER: bool>(
    table: Table,
    text: &str,
    weights: &mut Weights,
    words: &mut Vec<Word>,
) -> Result<()> {
    for position in table.scan(text) {
        let (start, found) = position?;
        for word in found.filter(|word| word.key_len() > 0) {
            let count = match weights {
                // Of two lines for one word, the later counts.
                _ if USER => Count::decode(&word.values()?.last().unwrap_or_default()).count,
                Weights::List => 1,
                Weights::Counts { .. } => Count::decode(&word.first_value(&table)?).count,
            };
            // A user's count of 0 has to displace the table's word before it is dropped.
            let struck_out = USER.then_some(f64::NEG_INFINITY);
            if let Some(weight) = weights.of(count).or(struck_out) {
                let (start, end) = (start as u32, (start + word.key_len()) as u32);
                words.push(Word { start, end, weight });
            }
        }
    }
    Ok(())
}
