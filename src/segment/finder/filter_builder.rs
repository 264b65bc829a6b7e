//! Making a [`Filter`], or adding keys to one.

use stemleaf_store::raw::Sorter;

use super::filter::{Filter, HashedStart, LINE_BYTES, Line};
use super::window::{Padded, Tag};
use crate::Result;

/// With so many, a quarter of the bits are set, and about one probe in 40 is wrongly passed.
const STARTS_IN_LINE: usize = 48;
/// An old filter takes further keys up to this many set bits in a line: some 60 starts.
const MAX_BITS_IN_LINE: u64 = 152;
const BITS_OF_START: u64 = 3;

const BATCH_BYTES: usize = 4096;

pub struct FilterBuilder {
    destination: Destination,
    last: Option<HashedStart>,
    padded: Padded,
}

enum Destination {
    New(Starts),
    Old(Vec<Line>),
}

/// A filter's size depends on the number of its starts, so they wait for the last one.
struct Starts {
    count: usize,
    batch: Vec<u8>,
    /// Full batches, as values of the empty key. It puts them in files if they outgrow its memory.
    batches: Sorter,
}

impl FilterBuilder {
    /// `sorter` is empty, and will hold 8 bytes for each distinct start.
    pub fn new(sorter: Sorter) -> Self {
        Self::of(Destination::New(Starts {
            count: 0,
            batch: Vec::new(),
            batches: sorter,
        }))
    }

    /// Goes on with `old`, if it has room for so many `further` keys. It then still passes the keys
    /// that were removed, which costs a query each and changes no answer.
    pub fn after(old: Filter<'_>, further: u64) -> Result<Option<Self>> {
        let lines = old.lines()?;
        let words = lines.as_flattened().as_chunks().0.iter();
        let set = words.map(|&word| u64::from(u64::from_le_bytes(word).count_ones()));
        let bits = set.sum::<u64>() + BITS_OF_START * further;
        let has_room = bits < MAX_BITS_IN_LINE * lines.len() as u64;
        Ok(has_room.then(|| Self::of(Destination::Old(lines.to_vec()))))
    }

    fn of(destination: Destination) -> Self {
        Self {
            destination,
            last: None,
            padded: Padded::default(),
        }
    }

    /// Takes the keys in order. One that is not UTF-8 is in no text.
    pub fn push(&mut self, key: &[u8]) -> Result<()> {
        let key = str::from_utf8(key).unwrap_or_default();
        self.padded.set(key);
        let start = self.padded.window(0).start();
        let hashed = match key.len().checked_sub(start.pair_byte_len.into()) {
            None => return Ok(()),
            Some(0) => HashedStart::new(start.pair, Tag::EMPTY),
            Some(_) => HashedStart::new(start.pair, start.third),
        };
        match &mut self.destination {
            _ if self.last.replace(hashed) == Some(hashed) => {}
            Destination::New(starts) => starts.push(hashed)?,
            Destination::Old(lines) => hashed.enter(lines),
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        let lines = match self.destination {
            Destination::New(starts) => starts.into_lines()?,
            Destination::Old(lines) => lines,
        };
        Ok(lines.into_flattened())
    }
}

impl Starts {
    fn push(&mut self, start: HashedStart) -> Result<()> {
        self.count += 1;
        self.batch.extend(start.0.to_le_bytes());
        if self.batch.len() == BATCH_BYTES {
            self.batches.push(&[], Some(&self.batch))?;
            self.batch.clear();
        }
        Ok(())
    }

    fn into_lines(mut self) -> Result<Vec<Line>> {
        let mut lines = vec![[0; LINE_BYTES]; self.count / STARTS_IN_LINE + 1];
        self.batches.push(&[], Some(&self.batch))?;
        self.batches.finish(&mut |_, batch| {
            for &start in batch.unwrap_or_default().as_chunks().0 {
                HashedStart(u64::from_le_bytes(start)).enter(&mut lines);
            }
            Ok(())
        })?;
        Ok(lines)
    }
}
