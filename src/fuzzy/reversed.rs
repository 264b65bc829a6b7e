//! The table of the main table's keys spelled backwards.

use std::io::{Seek, Write};
use std::path::Path;

use super::letters::letters;
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::{Encode, Sorter, TableEncoder, TableOptions};

pub const REVERSED: &str = "reversed";

/// Appends the letters of `key` from the last to the first.
pub fn push_reversed(key: &[u8], out: &mut Vec<u8>) {
    let mut end = out.len() + key.len();
    out.resize(end, 0);
    for letter in letters(key) {
        out[end - letter.len()..end].copy_from_slice(letter);
        end -= letter.len();
    }
}

/// Makes `out` the reversed `key`, and says whether that reads back.
pub fn reverse(key: &[u8], out: &mut Vec<u8>) -> bool {
    out.clear();
    push_reversed(key, out);
    // Where a key is not UTF-8, two broken letters may join into one.
    key.is_ascii() || letters(out).count() == letters(key).count()
}

/// Gathers keys in any order, and writes their reversed table.
pub struct Reverser {
    /// `None` after a key that cannot be read back: there is then no table.
    sorter: Option<Sorter>,
    key: Vec<u8>,
    options: TableOptions,
}

impl Reverser {
    /// `None` unless the main table's `options` ask for one. What outgrows half their memory is
    /// sorted in temporary files beside `output`.
    pub fn new(options: TableOptions, output: Option<&Path>) -> Option<Self> {
        options.fuzzy.then(|| Self {
            sorter: Some(Sorter::beside(output, options.memory / 2)),
            key: Vec::new(),
            // Backwards, an accent may come before its letter.
            options: options.normalized(false).topless(true),
        })
    }

    pub fn push(&mut self, key: &[u8]) -> Result<()> {
        if !reverse(key, &mut self.key) {
            self.sorter = None;
        }
        (self.sorter.as_mut()).map_or(Ok(()), |sorter| sorter.push(&self.key, None))
    }

    pub fn write<W: Write + Seek>(self, file: &mut FileWriter<W>) -> Result<()> {
        let Some(sorter) = self.sorter else {
            return Ok(());
        };
        let mut encoder = TableEncoder::begin(file, REVERSED, self.options)?;
        sorter.finish(&mut |key, _| encoder.push(file, key, None))?;
        encoder.finish(file)
    }
}
