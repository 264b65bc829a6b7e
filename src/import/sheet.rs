//! Telling a list from a table that a spreadsheet saved, and reading the rows of such a table.
//!
//! Any line may be an honest key. So whatever the content alone decides gets a warning, and a line
//! is left out only of a list that is plainly a table.

use std::borrow::Cow;
use std::path::Path;

use super::cells::Splitter;
use super::heading::{Heading, Line, code_fence};
use super::lines::trim;
use super::list::{ListFormat, ListOptions};
use super::table_signs::{MIN_ROWS, TableSigns};
use crate::text::unpacked_extension;
use crate::{Error, Result};

/// Of two that most rows have the earlier wins, since values often hold commas.
const TABLES: [ListFormat; 3] = [ListFormat::Tabs, ListFormat::Semicolons, ListFormat::Commas];

/// A longer line, and those after it, say nothing of the list.
const MAX_JUDGED_BYTES: usize = 64 << 10;

/// How a list is to be read.
#[derive(Default)]
pub struct Shape {
    /// How many of the first lines that are not blank hold no keys.
    pub heading: usize,
    /// `None` for a plain list.
    pub table: Option<Sheet>,
    pub warnings: Vec<(u64, String)>,
}

impl Shape {
    /// Judges the list called `name` by its first `lines`, as far as the user has left that open.
    pub fn of(name: &str, lines: &[Line], options: ListOptions) -> Self {
        let (asked, skipped) = (options.format, options.skip_lines);
        let mut shape = Self::default();
        if asked == Some(ListFormat::Plain) {
            return shape;
        }
        // Cutting a huge line into cells, in every way, would take many times its size.
        let usual = lines
            .iter()
            .take_while(|line| line.1.len() <= MAX_JUDGED_BYTES);
        let lines = &lines[..usual.count()];
        shape
            .warnings
            .extend(code_fence(lines).filter(|_| skipped.is_none()));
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
        // `export` prints keys in order, and its first may be `key` with the value `value`.
        let has_header = heading.as_ref().is_some_and(|it| it.key_column.is_some())
            && (format == ListFormat::Tabs || 2 * rows_with_cells(lines, format) >= lines.len())
            && !lines.is_sorted_by_key(|line| line.1.split('\t').next());
        let is_quoted = rows.len() >= MIN_ROWS
            && rows[0].1.contains('"')
            && rows.iter().all(|row| is_quoted(&row.1, format));

        if declared.is_none() && !has_header && !is_quoted {
            shape.doubt(lines, heading_in(ListFormat::Tabs));
            return shape;
        }
        if declared.is_none() {
            let sign = match has_header {
                true => "a header names the columns",
                false => "the first rows have every cell in quotes",
            };
            let message = format!(
                "{sign}, so the list is read as a table; --list-format {} confirms that, \
                 and --list-format plain keeps the lines as they are",
                format.splitter().name()
            );
            shape.warnings.push((lines[0].0, message));
        }
        if let Some(heading) = heading.as_ref().filter(|it| !it.is_header_alone) {
            // A header that names the columns is sure; what stands above it is not.
            let (kind, len) = match heading.key_column {
                Some(_) => ("a title", heading.len - 1),
                None => (heading.kind, heading.len),
            };
            let last = lines[len - 1].0;
            let message = format!(
                "this looks like {kind}, so it is left out with any lines above it; \
                 --skip-lines {last} confirms that, and --skip-lines 0 keeps them"
            );
            shape.warnings.push((last, message));
        }
        shape.heading = lines.len() - rows.len();
        let key_column = heading.and_then(|heading| heading.key_column);
        shape.table = Some(Sheet {
            format,
            splitter: format.splitter(),
            key_column: key_column.unwrap_or(0),
            header: key_column.map(|_| trim(&lines[shape.heading - 1].1).to_owned()),
            must_be_quoted: declared.is_none() && !has_header,
        });
        shape
    }

    /// Warns of the lines of a plain list that may not have been meant for keys.
    fn doubt(&mut self, lines: &[Line], heading: Option<Heading>) {
        if let Some(Heading { len, kind, .. }) = heading {
            let last = lines[len - 1].0;
            let message = format!(
                "this looks like {kind}, but is stored as a key with any lines above it; \
                 --skip-lines {last} leaves them out, and --skip-lines 0 confirms them"
            );
            self.warnings.push((last, message));
        }
        let mut signs = TableSigns::default();
        for (number, line) in lines {
            let (key, value) = trim(line).split_once('\t').unzip();
            signs.note(*number, key.unwrap_or(trim(line)), value.is_some());
        }
        self.warnings.extend(signs.commonest().map(|(line, sign)| {
            let message = format!(
                "the first keys {}, and are stored so; if this is a table, name it .csv or give \
                 --list-format {}, and if not, --list-format plain",
                sign.description, sign.format
            );
            (line, message)
        }));
    }
}

/// The separator that most rows have. Failing that, any; but a stray semicolon is no separator.
fn commonest(lines: &[Line]) -> Option<ListFormat> {
    let counts = TABLES.map(|format| (format, rows_with_cells(lines, format)));
    let most = counts.iter().find(|pair| 2 * pair.1 >= lines.len());
    let any = (counts.iter()).find(|pair| pair.0 != ListFormat::Semicolons && pair.1 > 0);
    let last_resort = counts.iter().find(|pair| pair.1 >= MIN_ROWS);
    most.or(any).or(last_resort).map(|pair| pair.0)
}

fn rows_with_cells(lines: &[Line], format: ListFormat) -> usize {
    let mut splitter = format.splitter();
    let has_cells = |line: &&Line| splitter.split(&line.1).is_ok_and(|cells| cells.len() > 1);
    lines.iter().filter(has_cells).count()
}

/// Whether the line has nothing outside quotes but separators.
fn is_quoted(line: &str, format: ListFormat) -> bool {
    let mark = format.splitter().mark();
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
                 --list-format plain if the quotes belong to the keys, or else --list-format {}",
                self.splitter.name()
            )));
        }
        let mut cells = self.splitter.split(line)?;
        let key = (self.key_column < cells.len()).then(|| cells.remove(self.key_column));
        Ok((key.unwrap_or_default(), cells.join("\t")))
    }
}
