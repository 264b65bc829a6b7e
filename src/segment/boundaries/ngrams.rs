//! The n-grams and the treebank's words, with their weights for the gaps around them.
//!
//! A key's value is the byte offset, as a u32, of its record in a blob of 16-bit fields:
//!
//! ```text
//! bit n - 1 is set if its first n units are a word | a weight for each gap from REACH_BACK before it
//! ```
//!
//! The weights are the sums for all the keys that it starts with, so of the keys at one unit only
//! the longest is read.

use prefetch_index::prefetch_index;
use stemleaf_store::raw::bytes::u32_at;
use stemleaf_store::raw::{BlobView, cancel};

use super::units::UnitText;
use crate::segment::finder::{Filter, Finder, WordMatch, WordValue};
use crate::{Dictionary, Result};

pub const NGRAMS: &str = "boundary ngrams";
pub const RECORDS: &str = "boundary records";
pub const FILTER: &str = "boundary starts";

/// An n-gram counts for a gap if all of it lies within so many units of that.
pub const WINDOW: usize = 3;
/// A key's first weight is for the gap so many units before its start.
pub const REACH_BACK: usize = WINDOW - 1;

/// Every key has at least so many weights, which is enough for the window and for most words.
pub const USUAL_WEIGHTS: usize = 8;

/// How many weights a key of so many units has, so as to reach the gap at its end.
#[inline]
pub fn weight_count(units: usize) -> usize {
    USUAL_WEIGHTS.max(REACH_BACK + units + 1)
}

#[derive(Clone, Copy)]
struct RecordOffset(u32);

impl WordValue for RecordOffset {
    const NO_WORD: Self = Self(u32::MAX);

    #[inline(always)]
    fn is_word(self) -> bool {
        self.0 != Self::NO_WORD.0
    }
}

/// The bytes of the record of a key of so many units.
#[inline]
fn record_len(units: usize) -> usize {
    2 * (1 + weight_count(units))
}

pub struct Ngrams<'d> {
    finder: Finder<'d, RecordOffset>,
    records: BlobView<'d>,
    keys: Vec<WordMatch<RecordOffset>>,
    /// The unit and the record of each longest key.
    longest: Vec<(usize, &'d [[u8; 2]])>,
}

impl<'d> Ngrams<'d> {
    pub fn of(dict: &'d Dictionary, whole_runs: bool) -> Option<Self> {
        let mut finder = Finder::new(dict.table(NGRAMS)?, Filter::named(FILTER, dict));
        finder.whole_runs = whole_runs;
        Some(Self {
            finder,
            records: dict.blob(RECORDS)?,
            keys: Vec::new(),
            longest: Vec::new(),
        })
    }

    /// Asks far storage for the record of the longest key at each character.
    #[cold]
    fn foresee_records(&self, text: &str) -> Result<()> {
        let table = self.finder.table;
        for position in table.scan(text) {
            cancel::tick()?;
            if let Some(key) = position?.1.next()
                && let Some(at) = u32_at(&key.first_value(&table)?, 0)
            {
                // A key has no more units than bytes.
                (self.records).foresee(at as usize, record_len(key.key_len()));
            }
        }
        Ok(())
    }

    /// Calls `each` with every unit at which a key starts, the mask of its words, and its weights.
    #[inline]
    pub fn each_start(
        &mut self,
        text: &str,
        units: &UnitText,
        mut each: impl FnMut(usize, u16, &[[u8; 2]]),
    ) -> Result<()> {
        let table = self.finder.table;
        if self.finder.foresee(text)? {
            self.foresee_records(text)?;
        }
        let mut from = 0;
        let mut last_start = None;
        while from < text.len() {
            cancel::tick()?;
            self.keys.clear();
            self.longest.clear();
            from = self.finder.find(text, from, &mut self.keys, |key| {
                let offset = u32_at(&key.first_value(&table)?, 0);
                Ok(offset.map_or(RecordOffset::NO_WORD, RecordOffset))
            })?;
            // The keys at one place come longest first. One that ends within a unit is not there.
            for key in &self.keys {
                if let Some(start) = units.unit_at(key.start_byte as usize)
                    && last_start != Some(start)
                    && let Some(end) = units.unit_at(key.end_byte as usize)
                {
                    last_start = Some(start);
                    let len = record_len(end - start);
                    let fields = self.records.get(key.value.0 as usize, len)?.as_chunks().0;
                    prefetch_index(fields, 0);
                    self.longest.push((start, fields));
                }
            }
            for &(start, fields) in &self.longest {
                each(start, u16::from_le_bytes(fields[0]), &fields[1..]);
            }
        }
        Ok(())
    }
}
