//! Writing the [reversed](super::reversed) table.

use std::io::{Seek, Write};
use std::path::Path;

use super::reversed::{REVERSED, reverse};
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::{Encode, Sorter, TableEncoder, TableOptions};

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
        if let Some(sorter) = &mut self.sorter {
            sorter.push(&self.key, None)?;
        }
        Ok(())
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
