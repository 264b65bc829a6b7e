//! Frequency lists: a word and its count on each line.
//!
//! The columns may be parted by tabs, spaces, commas or semicolons, and come in either order. A
//! title, a header, quotes and thousands separators are understood. Further columns are features.

mod guess;
mod layout;
mod number;
mod tables;

use std::io::{Seek, Write};

use super::heading::{Line, SAMPLE_LINES};
use super::lines::{each_line, trim};
use crate::error::Shown;
use crate::table::Sink;
use crate::text::LineReader;
use crate::{Error, Result, TableOptions, Writer};
use guess::guess;
use layout::Layout;
pub(crate) use number::whole;
pub(crate) use tables::{encode, outline_of};

/// How many bytes at most the layout is told from.
const SAMPLE_BYTES: usize = 1 << 20;

const NO_COUNT: &str = "the line has no count, so it is taken for a heading";
const ABOVE_HEADER: &str = "the line has a count, but is left out with all else above the header; \
    if it is a row, move the header to the top";

/// Writes the tables of the rows that `fill` gives, whose counts add up to less than 2^64. The
/// counts of a repeated word add up, and its first features stand.
pub(crate) fn write<W: Write + Seek>(
    options: TableOptions,
    writer: &mut Writer<W>,
    fill: impl FnOnce(&mut Sink<'_>) -> Result<()>,
) -> Result<()> {
    let [mut rows, outlines] = [(); 2].map(|()| writer.sorter(options));
    fill(&mut |word, value| rows.push(word, value))?;
    tables::write(rows, outlines, options.normalized(true), writer)
}

/// Gives each row's word to `sink`, with its count and features as they are stored.
pub(crate) fn each_row(
    lines: &mut LineReader,
    options: TableOptions,
    sink: &mut Sink<'_>,
) -> Result<()> {
    each_row_after(0, lines, options, sink)
}

/// As [`each_row`], without the first `skipped` lines.
pub(crate) fn each_row_after(
    skipped: u64,
    lines: &mut LineReader,
    options: TableOptions,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let mut rows = Rows {
        name: lines.name().to_owned(),
        options,
        sample: Vec::new(),
        layout: None,
        header: None,
        skipped: None,
        summed: None,
        sink,
        total: 0,
    };
    each_line(lines, |number, line| match number <= skipped {
        true => Ok(()),
        false => rows.line(number, line),
    })?;
    rows.settle()?;
    if let Some((number, message)) = rows.skipped {
        lines.warn(number, message);
    }
    if let Some(number) = rows.summed {
        lines.warn(
            number,
            "the row is the sum of those above it, and is left out",
        );
    }
    if rows.total == 0 {
        lines.warn(1, "the list counts no word");
    }
    Ok(())
}

/// Reads a count in digits, which a tab and features may follow.
pub(crate) fn in_digits<'v>(word: &[u8], value: Option<&'v [u8]>) -> Result<(u64, &'v [u8])> {
    let mut cells = value.unwrap_or_default().splitn(2, |&byte| byte == b'\t');
    let count = (cells.next()).and_then(|cell| whole(str::from_utf8(cell).ok()?));
    let count = count.ok_or_else(|| {
        let word = Shown(word);
        Error::invalid(format!(
            "{word} lacks a count; write a whole number after a tab"
        ))
    })?;
    Ok((count, cells.next().unwrap_or_default()))
}

pub(crate) fn too_great() -> Error {
    Error::invalid("the counts add up to 2^64 or more; scale them down")
}

/// `#` may be a word, or start one, so a comment has no count after that sign or after a tab.
fn is_comment(line: &str) -> bool {
    trim(line).strip_prefix("# ").is_some_and(|text| {
        let second_cell = text.split('\t').nth(1).map(trim);
        !trim(text).starts_with(|c: char| c.is_ascii_digit())
            && second_cell.and_then(whole).is_none()
    })
}

struct Rows<'s, 'f> {
    name: String,
    options: TableOptions,
    /// The lines that wait for the layout.
    sample: Vec<Line>,
    layout: Option<Layout>,
    /// It may come again where files were joined.
    header: Option<String>,
    /// A line above the rows that might have been meant for one, and the warning of it.
    skipped: Option<(u64, &'static str)>,
    /// A spreadsheet's row of totals.
    summed: Option<u64>,
    sink: &'s mut Sink<'f>,
    total: u64,
}

impl Rows<'_, '_> {
    fn line(&mut self, number: u64, line: &str) -> Result<()> {
        if is_comment(line) {
            return Ok(());
        }
        if self.layout.is_some() {
            return self.row(number, line);
        }
        self.sample.push((number, line.to_owned()));
        if self.sample.len() == SAMPLE_LINES || line.len() > SAMPLE_BYTES / SAMPLE_LINES {
            self.settle()?;
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<()> {
        let sample = std::mem::take(&mut self.sample);
        if sample.is_empty() {
            return Ok(());
        }
        let mut guess =
            guess(&sample).map_err(|(line, error)| error.in_source(&self.name, line))?;
        let (heading, rows) = sample.split_at(guess.heading);
        self.header = heading.last().map(|line| trim(&line.1).to_owned());
        self.skipped = match guess.has_header {
            true => (heading
                .iter()
                .find(|line| guess.layout.row(&line.1).is_ok()))
            .map(|line| (line.0, ABOVE_HEADER)),
            false => heading.first().map(|line| (line.0, NO_COUNT)),
        };
        self.layout = Some(guess.layout);
        rows.iter().try_for_each(|line| self.row(line.0, &line.1))
    }

    fn row(&mut self, number: u64, line: &str) -> Result<()> {
        let is_header = self.header.as_deref() == Some(trim(line));
        let is_empty_row = line.chars().all(|c| c.is_whitespace() || ",;".contains(c));
        let Some(layout) = self.layout.as_mut().filter(|_| !is_header && !is_empty_row) else {
            return Ok(());
        };
        let here = |error: Error| error.in_source(&self.name, number);
        let row = layout.row(line).map_err(here)?;
        if row.count == self.total && matches!(&*row.word, "Total" | "TOTAL" | "Sum") {
            self.summed = Some(number);
            return Ok(());
        }
        self.options.check_key(row.word.as_bytes()).map_err(here)?;
        self.total = (self.total.checked_add(row.count)).ok_or_else(|| here(too_great()))?;
        let value = encode(row.count, row.features.as_bytes());
        (self.sink)(row.word.as_bytes(), Some(&value))
    }
}
