//! The cells of a line, between tabs or as a spreadsheet saves CSV.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::lines::trim;
use crate::{Error, Result};

/// As many columns as a spreadsheet has. A cell takes far more memory than its separator.
pub const MAX_CELLS: usize = 16_384;

pub enum Splitter {
    /// A quote has no power over a tab, since `"` is a form in many lexicons.
    Tabs,
    Csv(u8, Box<csv_core::Reader>),
}

impl Splitter {
    /// Tabs if the line has one. Tags may hold commas and semicolons, so of those the first wins.
    pub fn for_line(line: &str) -> Self {
        let mut outside_quotes = line.split('"').step_by(2).flat_map(str::bytes);
        match outside_quotes.find(|byte| matches!(byte, b',' | b';')) {
            Some(mark) if !line.contains('\t') => Self::csv(mark),
            _ => Self::Tabs,
        }
    }

    pub fn csv(mark: u8) -> Self {
        Self::Csv(mark, ReaderBuilder::new().delimiter(mark).build().into())
    }

    pub fn mark(&self) -> char {
        match self {
            Self::Tabs => '\t',
            Self::Csv(mark, _) => char::from(*mark),
        }
    }

    /// What stands between cells, for messages.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Tabs => "tabs",
            Self::Csv(b',', _) => "commas",
            Self::Csv(..) => "semicolons",
        }
    }

    /// The cells, trimmed and unquoted, without the empty ones at the end.
    pub fn split<'a>(&mut self, line: &'a str) -> Result<Vec<Cow<'a, str>>> {
        let mut cells = match self {
            Self::Tabs => line.split('\t').take(MAX_CELLS + 1).map(unquoted).collect(),
            Self::Csv(mark, reader) => csv_cells(reader, *mark, line)?,
        };
        check_width(cells.len())?;
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(cells)
    }
}

/// Notices a cell with a line break, which a spreadsheet saves in quotes and over several lines.
#[derive(Default)]
pub struct BrokenCells {
    /// The latest line with a tab-separated cell whose quote does not close.
    opened: Option<u64>,
    first: Option<u64>,
}

impl BrokenCells {
    /// A quote that opens further above is likelier a key of its own.
    const MAX_LINES: u64 = 20;

    pub fn note(&mut self, number: u64, line: &str) {
        let is_unpaired = |cell: &str| cell.len() > 1 && cell.matches('"').count() % 2 == 1;
        // The cell is the last of the line that opens it, and the first of the one that closes it.
        let first = trim(line.split_once('\t').map_or(line, |(first, _)| first));
        let last = trim(line.rsplit_once('\t').map_or(line, |(_, last)| last));
        if let Some(opened) = self.opened
            && number - opened <= Self::MAX_LINES
            && is_unpaired(first)
            && first.ends_with('"')
        {
            self.first.get_or_insert(opened);
        }
        if is_unpaired(last) && last.starts_with('"') {
            self.opened = Some(number);
        }
    }

    pub fn warning(&self) -> Option<(u64, String)> {
        let message = "a cell in quotes goes on in a later line, and each line is read as a row of \
            its own; remove the line break from the cell";
        Some((self.first?, message.into()))
    }
}

pub fn check_width(cells: usize) -> Result<()> {
    if cells > MAX_CELLS {
        Err(Error::invalid(
            "the row has over 16,384 cells; put each entry on a line of its own",
        ))
    } else {
        Ok(())
    }
}

/// Takes off quotes only where a spreadsheet could have put them: those inside are doubled.
pub fn unquoted(cell: &str) -> Cow<'_, str> {
    let cell = trim(cell);
    match cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inside) if !inside.split("\"\"").any(|run| run.contains('"')) => {
            trim(inside).replace("\"\"", "\"").into()
        }
        _ => cell.into(),
    }
}

fn csv_cells(
    reader: &mut csv_core::Reader,
    mark: u8,
    line: &str,
) -> Result<Vec<Cow<'static, str>>> {
    let line = [trim(line), "\n"].concat();
    let mut rest = line.as_bytes();
    let mut cell = vec![0; line.len() + 1];
    let mut cells = Vec::new();
    loop {
        let (ReadFieldResult::Field { record_end }, read, len) = reader.read_field(rest, &mut cell)
        else {
            reader.reset();
            return Err(Error::invalid(
                "a quote opens a cell and the line does not close it; \
                 write a quote inside quotes as \"\", and keep each row on one line",
            ));
        };
        let text = String::from_utf8_lossy(&cell[..len]);
        cells.push(trim(&text).to_owned().into());
        if record_end || cells.len() > MAX_CELLS {
            reader.reset();
            return Ok(cells);
        }
        rest = &rest[read..];
        // People type a space after a comma, which would make the quotes of the next cell its own.
        if is_quoted(without_spaces(rest), mark) {
            rest = without_spaces(rest);
        }
    }
}

/// Whether the first cell of `rest` is wholly in quotes.
fn is_quoted(rest: &[u8], mark: u8) -> bool {
    let Some(inside) = rest.strip_prefix(b"\"") else {
        return false;
    };
    // Every other run lies outside the quotes, and an empty one is a doubled quote.
    let mut outside = inside.split(|&byte| byte == b'"').skip(1).step_by(2);
    let after = outside.find(|run| !run.is_empty()).unwrap_or_default();
    let next = without_spaces(after).first();
    next.is_some_and(|&next| next == mark || next == b'\n')
}

fn without_spaces(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.iter().take_while(|&&byte| byte == b' ').count()..]
}
