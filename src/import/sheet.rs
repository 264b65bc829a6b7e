//! Telling a list from a table that a spreadsheet saved, and reading the rows of such a table.
//!
//! Any line may be an honest key. So whatever the content alone decides gets a warning, and a line
//! is left out only of a list that is plainly a table.

use std::borrow::Cow;
use std::path::Path;

use super::cells::Splitter;
use super::heading::{Heading, NumberedLine, code_fence, may_be_header};
use super::lines::trim;
use super::list::{ListFormat, ListOptions};
use super::table_signs::{MIN_ROWS, TableSigns};
use crate::text::unpacked_extension;
use crate::wording::Term;
use crate::{Error, Result};

const PLAIN: Term<'_> = Term::Text("list_format", "plain");
const SKIP_NONE: Term<'_> = skip_lines(0);

/// Of two that most rows have the earlier wins, since values often hold commas.
const TABLES: [ListFormat; 3] = [ListFormat::Tabs, ListFormat::Semicolons, ListFormat::Commas];

/// A longer line, and those after it, say nothing of the list.
const MAX_JUDGED_BYTES: usize = 64 << 10;

/// How a list is to be read.
#[derive(Default)]
pub struct ListShape {
    /// How many of the first lines that are not blank hold no keys.
    pub heading: usize,
    /// `None` for a plain list.
    pub table: Option<Sheet>,
    pub warnings: Vec<(u64, String)>,
}

impl ListShape {
    /// Judges the list called `name` by its first `lines`, as far as the user has left that open.
    pub fn of(name: &str, lines: &[NumberedLine], options: ListOptions) -> Self {
        let asked = options.format;
        let skipped = options.skip_lines;
        let mut shape = Self::default();
        if asked == Some(ListFormat::Plain) {
            return shape;
        }
        // Cutting a huge line into cells, in every way, would take many times its size.
        let is_usual = |(_, text): &&NumberedLine| text.len() <= MAX_JUDGED_BYTES;
        let lines = &lines[..lines.iter().take_while(is_usual).count()];
        if skipped.is_none() {
            shape.warnings.extend(code_fence(lines));
        }
        // Whoever skips lines has dealt with any title, and with 0 denies a header too.
        let heading_in = |format: ListFormat| {
            Heading::find(lines, &mut format.splitter())
                .filter(|heading| skipped.is_none_or(|lines| lines > 0 && heading.is_header_alone))
        };
        let is_csv = unpacked_extension(Path::new(name)) == "csv";
        let seen = commonest(lines).filter(|_| !lines.is_empty());
        let declared = asked.or(is_csv.then_some(seen.unwrap_or(ListFormat::Commas)));
        let format = declared.or(seen).unwrap_or(ListFormat::Tabs);
        let heading = heading_in(format);
        let rows = &lines[heading.as_ref().map_or(0, |heading| heading.len)..];
        let names_keys = heading.as_ref().is_some_and(|it| it.key_column.is_some());
        let has_header = names_keys && may_have_header(lines, format);
        let is_quoted = are_all_quoted(rows, format);

        if declared.is_none() && !has_header && !is_quoted {
            shape.doubt(lines, heading_in(ListFormat::Tabs));
            return shape;
        }
        if declared.is_none() {
            let sign = if has_header {
                "a header names the columns"
            } else {
                "the first rows have every cell in quotes"
            };
            let message = format!(
                "{sign}, so the list is read as a table; {} confirms that, \
                 and {PLAIN} keeps the lines as they are",
                Term::Text("list_format", format.splitter().name())
            );
            let (first, _) = lines[0];
            shape.warnings.push((first, message));
        }
        if let Some(heading) = heading.as_ref().filter(|it| !it.is_header_alone) {
            // A header that names the columns is sure; what stands above it is not.
            let (kind, len) = match heading.key_column {
                Some(_) => ("a title", heading.len - 1),
                None => (heading.kind, heading.len),
            };
            let (last, _) = lines[len - 1];
            let message = format!(
                "this looks like {kind}, so it is left out with any lines above it; \
                 {} confirms that, and {SKIP_NONE} keeps them",
                skip_lines(last)
            );
            shape.warnings.push((last, message));
        }
        if heading.is_none() && skipped.is_none() && may_be_header(lines, &mut format.splitter()) {
            let (first, _) = lines[0];
            let message = format!(
                "this may be a header, but is stored as a row; {} leaves it out, \
                 and {SKIP_NONE} confirms it",
                skip_lines(first)
            );
            shape.warnings.push((first, message));
        }
        shape.heading = lines.len() - rows.len();
        let key_column = heading.and_then(|heading| heading.key_column);
        let header = key_column.map(|_| {
            let (_, text) = &lines[shape.heading - 1];
            trim(text).to_owned()
        });
        shape.table = Some(Sheet {
            format,
            splitter: format.splitter(),
            key_column: key_column.unwrap_or(0),
            header,
            must_be_quoted: declared.is_none() && !has_header,
        });
        shape
    }

    /// Warns of the lines of a plain list that may not have been meant for keys.
    fn doubt(&mut self, lines: &[NumberedLine], heading: Option<Heading>) {
        if let Some(Heading { len, kind, .. }) = heading {
            let (last, _) = lines[len - 1];
            let message = format!(
                "this looks like {kind}, but is stored as a key with any lines above it; \
                 {} leaves them out, and {SKIP_NONE} confirms them",
                skip_lines(last)
            );
            self.warnings.push((last, message));
        }
        let mut signs = TableSigns::default();
        for (number, line) in lines {
            let (key, value) = trim(line).split_once('\t').unzip();
            signs.note(*number, key.unwrap_or(trim(line)), value.is_some());
        }
        if let Some((line, sign)) = signs.commonest() {
            let message = format!(
                "the first keys {}, and are stored so; {} {}, and if not, {PLAIN}",
                sign.description, sign.remedy, sign.option
            );
            self.warnings.push((line, message));
        }
    }
}

/// The separator that most rows have. Failing that, any; but a stray semicolon is no separator.
fn commonest(lines: &[NumberedLine]) -> Option<ListFormat> {
    let counts = TABLES.map(|format| (format, rows_with_cells(lines, format)));
    let most = counts.iter().find(|&&(_, rows)| 2 * rows >= lines.len());
    let any = counts
        .iter()
        .find(|&&(format, rows)| format != ListFormat::Semicolons && rows > 0);
    let last_resort = counts.iter().find(|&&(_, rows)| rows >= MIN_ROWS);
    most.or(any).or(last_resort).map(|&(format, _)| format)
}

fn rows_with_cells(lines: &[NumberedLine], format: ListFormat) -> usize {
    let mut splitter = format.splitter();
    let has_cells =
        |(_, text): &&NumberedLine| splitter.split(text).is_ok_and(|cells| cells.len() > 1);
    lines.iter().filter(has_cells).count()
}

/// Whether a line of `lines` that has the names of columns is to be believed a header.
fn may_have_header(lines: &[NumberedLine], format: ListFormat) -> bool {
    if format != ListFormat::Tabs && 2 * rows_with_cells(lines, format) < lines.len() {
        return false;
    }
    // An exported list has its keys in order, and its first may be `key` with the value `value`.
    !lines.is_sorted_by_key(|(_, text)| text.split('\t').next())
}

fn are_all_quoted(rows: &[NumberedLine], format: ListFormat) -> bool {
    if rows.len() < MIN_ROWS {
        return false;
    }
    // A row of nothing but separators has nothing outside quotes either.
    let (_, first) = &rows[0];
    first.contains('"') && rows.iter().all(|(_, text)| is_quoted(text, format))
}
/// Whether the line has nothing outside quotes but separators.
fn is_quoted(line: &str, format: ListFormat) -> bool {
    let mark = format.splitter().mark();
    // Every other piece between quotes lies outside them.
    let mut outside = line.split('"').step_by(2).flat_map(str::chars);
    line.matches('"').count().is_multiple_of(2) && outside.all(|c| c == mark || c == ' ')
}

pub struct Sheet {
    format: ListFormat,
    splitter: Splitter,
    key_column: usize,
    /// It may come again where files were joined.
    header: Option<String>,
    /// The quotes of the first rows are the only sign that this is a table.
    must_be_quoted: bool,
}

impl Sheet {
    /// The key of a row, and its other cells with tabs between them.
    pub fn row<'a>(&mut self, line: &'a str) -> Result<(Cow<'a, str>, String)> {
        if trim(line).is_empty() || self.header.as_deref() == Some(trim(line)) {
            return Ok(Default::default());
        }
        if self.must_be_quoted && !is_quoted(line, self.format) {
            return Err(Error::invalid(format!(
                "the first rows have every cell in quotes, but this one does not; give \
                 {PLAIN} if the quotes belong to the keys, or else {}",
                Term::Text("list_format", self.splitter.name())
            )));
        }
        let mut cells = self.splitter.split(line)?;
        let key = (self.key_column < cells.len()).then(|| cells.remove(self.key_column));
        Ok((key.unwrap_or_default(), cells.join("\t")))
    }
}

const fn skip_lines(count: u64) -> Term<'static> {
    Term::Number("skip_lines", count)
}
