//! Lists: the rows of a class, of a model or of the words, in the TOML file or in TSV files.

use std::borrow::Cow;

use super::document::Node;
use super::files::Files;
use super::location::Location;
use crate::import::heading::{self, SAMPLE_LINES};
use crate::import::table_signs::TableSigns;
use crate::{Error, Result};

/// A TOML table with `rows` and `files` of `N` columns, and keys that its rows share.
pub struct RowList<'d, const N: usize> {
    table: Node<'d>,
    columns: [&'static str; N],
}

impl<'d, const N: usize> RowList<'d, N> {
    pub fn new(table: &Node<'d>, columns: [&'static str; N], shared: &[&str]) -> Result<Self> {
        table.allow_keys(&[shared, &["rows", "files"]].concat())?;
        let table = table.clone();
        Ok(Self { table, columns })
    }

    /// The table's own value for a column, empty if it has none, and where that is written.
    pub fn shared(&self, column: &str) -> Result<(&'d str, Location)> {
        match self.table.get(column) {
            Some(node) => Ok((node.string()?, node.location)),
            None => Ok(("", self.table.location.clone())),
        }
    }

    /// The names in a row's `cell` or, if it has none, the table's, and where they are written.
    pub fn or_shared<'c>(
        &self,
        column: &str,
        cell: &'c str,
        row: &Location,
    ) -> Result<(&'c str, Location)>
    where
        'd: 'c,
    {
        if !cell.trim().is_empty() {
            return Ok((cell, row.clone()));
        }
        let (names, location) = self.shared(column)?;
        if names.trim().is_empty() {
            let number = self.columns.iter().take_while(|&&c| c != column).count() + 1;
            return Err(row.error(format!(
                "the row has no `{column}`; give it in column {number} (after a tab, in a TSV \
                 file), or for all rows as {column} = \"…\" under {}",
                self.table.location
            )));
        }
        Ok((names, location))
    }

    /// Hands each row to `take`, with empty cells for the columns that it leaves out.
    pub fn read(
        &self,
        files: &mut Files,
        mut take: impl FnMut(&Location, [&str; N]) -> Result<()>,
    ) -> Result<()> {
        if let Some(rows) = self.table.get("rows") {
            if rows.is_string() {
                let message = "`rows` is one string; write an array, as in [\"cat\", \"dog\"]";
                return Err(rows.location.error(message));
            }
            for row in rows.items()? {
                let mut cells = [""; N];
                for (column, item) in row.items()?.iter().enumerate() {
                    let cell = cells.get_mut(column);
                    *cell.ok_or_else(|| self.too_wide(&row.location))? = item.string()?;
                }
                if cells[0].contains('\t') {
                    let message = "the row holds a tab, as in a TSV file; write its cells as an \
                        array, as in [\"cat\", \"N\"]";
                    return Err(row.location.error(message));
                }
                take(&row.location, cells)?;
            }
        }
        let Some(names) = self.table.get("files") else {
            return Ok(());
        };
        for name in names.items()? {
            let (file, text) = files.list(name.string()?, &name.location)?;
            let file = file.into();
            self.read_tsv(&text, Location { file, line: 1 }, files, &mut take)?;
        }
        Ok(())
    }

    fn read_tsv(
        &self,
        text: &str,
        mut location: Location,
        files: &mut Files,
        take: &mut impl FnMut(&Location, [&str; N]) -> Result<()>,
    ) -> Result<()> {
        let rows = (1..).zip(text.lines()).filter(|(_, line)| {
            let row = line.trim_start_matches(['\u{feff}', ' ']);
            !row.starts_with('#') && !row.trim().is_empty()
        });
        let sample = rows.clone().take(SAMPLE_LINES);
        let sample: Vec<_> = sample.map(|(line, row)| (line, row.to_owned())).collect();
        let mut has_heading = false;
        let mut signs = TableSigns::default();
        let mut is_empty = true;
        for (index, (line, row)) in rows.enumerate() {
            location.line = line;
            let mut fields = row.split('\t').map(cell);
            let cells: [_; N] = std::array::from_fn(|_| fields.next().unwrap_or_default());
            if fields.any(|extra| !extra.is_empty()) {
                return Err(self.too_wide(&location));
            }
            let cells = cells.each_ref().map(|cell| cell.as_ref());
            // A heading comes again where files were joined.
            if (index < 3 || has_heading) && self.is_heading(&cells, &location)? {
                if index > 0 && !has_heading {
                    let message = "the heading is not the first row; put # before those above it";
                    return Err(location.error(message));
                }
                has_heading = true;
            } else {
                signs.note(line, cells[0], row.contains('\t'));
                take(&location, cells)?;
                is_empty = false;
            }
        }
        if is_empty {
            files.warn(
                &location,
                "the list has no rows; fill it, or take it out of `files`",
            );
        }
        let doubt = heading::doubts(&sample).filter(|_| !has_heading);
        for (line, message) in doubt.into_iter().chain(signs.warning()) {
            location.line = line;
            files.warn(&location, &message);
        }
        Ok(())
    }

    /// One cell is never a heading: `text` and `lemma` are words too.
    fn is_heading(&self, cells: &[&str; N], location: &Location) -> Result<bool> {
        let filled = || {
            cells
                .iter()
                .zip(self.columns)
                .filter(|(cell, _)| !cell.is_empty())
        };
        let is_name = |cell: &str| self.columns.iter().any(|c| c.eq_ignore_ascii_case(cell));
        if filled().count() < 2 || !filled().all(|(cell, _)| is_name(cell)) {
            return Ok(false);
        }
        if filled().all(|(cell, name)| cell.eq_ignore_ascii_case(name)) {
            Ok(true)
        } else {
            Err(location.error(format!(
                "the heading has the columns in another order; arrange them as {}",
                self.columns.join(", ")
            )))
        }
    }

    fn too_wide(&self, row: &Location) -> Error {
        row.error(format!(
            "the row has more than {N} cells; its columns are {}",
            self.columns.join(", ")
        ))
    }
}

/// A TSV field, trimmed, and without the quotes that a spreadsheet may put around it.
fn cell(field: &str) -> Cow<'_, str> {
    let field = field.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    match field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inside) => inside.replace("\"\"", "\"").into(),
        None => field.into(),
    }
}
