//! Frequency lists: a word and its count on each line.
//!
//! The columns may be parted by tabs, spaces, commas or semicolons, and come in either order. A
//! title, a header, quotes and thousands separators are understood. Further columns are features.

mod guess;
mod layout;
mod number;
mod rows;
mod running;
mod tables;

use std::io::{Seek, Write};

pub(crate) use number::{in_digits, too_great, whole};
pub(crate) use rows::{each_row, each_row_after};
pub(crate) use running::WordTally;
use stemleaf_store::Writer;
use stemleaf_store::raw::Sink;
pub(crate) use tables::{encode, reversed_key};

use crate::{Result, TableOptions};

/// Writes the tables of the rows that `fill` gives. The counts of a repeated word add up, and its
/// first features stand.
pub(crate) fn write<W: Write + Seek>(
    options: TableOptions,
    writer: &mut Writer<W>,
    fill: impl FnOnce(&mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    let mut rows = writer.sorter(options);
    fill(&mut |word, value| rows.push(word, value))?;
    tables::write(rows, options.normalized(true), writer)
}
