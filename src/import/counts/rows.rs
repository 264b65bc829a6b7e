//! Reading a list's rows, once its first lines have shown their layout.

use stemleaf_store::raw::Sink;

use super::guess::guess;
use super::layout::RowLayout;
use super::number::{too_great, whole};
use super::tables::encode;
use crate::import::heading::{NumberedLine, SAMPLE_LINES};
use crate::import::lines::{each_line, trim};
use crate::text::LineReader;
use crate::{Error, Result, TableOptions};

/// How many bytes at most the layout is told from.
const SAMPLE_BYTES: usize = 1 << 20;

const NO_COUNT: &str = "the line has no count, so it is taken for a heading";
const ABOVE_HEADER: &str = "the line has a count, but is left out with all else above the header; \
    if it is a row, move the header to the top";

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
    let mut rows = CountsReader {
        name: lines.name().to_owned(),
        options,
        sample: Vec::new(),
        layout: None,
        header: None,
        heading_warning: None,
        totals_line: None,
        sink,
        total: 0,
    };
    each_line(lines, |number, line| {
        if number <= skipped {
            Ok(())
        } else {
            rows.line(number, line)
        }
    })?;
    rows.settle()?;
    if let Some((number, message)) = rows.heading_warning {
        lines.warn(number, message);
    }
    if let Some(number) = rows.totals_line {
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

/// `#` may be a word, or start one, so a comment has no count after that sign or after a tab.
fn is_comment(line: &str) -> bool {
    trim(line).strip_prefix("# ").is_some_and(|text| {
        let second_cell = text.split('\t').nth(1).map(trim);
        !trim(text).starts_with(|c: char| c.is_ascii_digit())
            && second_cell.and_then(whole).is_none()
    })
}

struct CountsReader<'s, 'f> {
    name: String,
    options: TableOptions,
    /// The lines that wait for the layout.
    sample: Vec<NumberedLine>,
    layout: Option<RowLayout>,
    /// It may come again where files were joined.
    header: Option<String>,
    /// A line above the rows that might have been meant for one, and the warning of it.
    heading_warning: Option<(u64, &'static str)>,
    /// A spreadsheet's row of totals.
    totals_line: Option<u64>,
    sink: &'s mut Sink<'f>,
    total: u64,
}

impl CountsReader<'_, '_> {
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
        let (heading, rows) = sample.split_at(guess.heading_lines);
        self.header = heading.last().map(|(_, text)| trim(text).to_owned());
        self.heading_warning = if guess.has_header {
            let is_row = |(_, text): &&NumberedLine| guess.layout.row(text).is_ok();
            let row = heading.iter().find(is_row);
            row.map(|&(number, _)| (number, ABOVE_HEADER))
        } else {
            heading.first().map(|&(number, _)| (number, NO_COUNT))
        };
        self.layout = Some(guess.layout);
        for (number, text) in rows {
            self.row(*number, text)?;
        }
        Ok(())
    }

    fn row(&mut self, number: u64, line: &str) -> Result<()> {
        let is_header = self.header.as_deref() == Some(trim(line));
        let is_empty_row = line.chars().all(|c| c.is_whitespace() || ",;".contains(c));
        if is_header || is_empty_row {
            return Ok(());
        }
        let Some(layout) = &mut self.layout else {
            return Ok(());
        };
        let here = |error: Error| error.in_source(&self.name, number);
        let row = layout.row(line).map_err(here)?;
        if row.count == self.total && matches!(&*row.word, "Total" | "TOTAL" | "Sum") {
            self.totals_line = Some(number);
            return Ok(());
        }
        self.options.check_key(row.word.as_bytes()).map_err(here)?;
        let total = self.total.checked_add(row.count);
        self.total = total.ok_or_else(|| here(too_great()))?;
        let value = encode(row.count, row.features.as_bytes());
        (self.sink)(row.word.as_bytes(), Some(&value))
    }
}
