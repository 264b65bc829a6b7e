//! Aligned columns on a terminal.

use anstyle::Style;
use anyhow::Result;
use unicode_width::UnicodeWidthStr;

use super::Output;
use super::terminal::{FAINT, visible};

/// Rows of cells. They are aligned a few screens at a time, so that a long listing streams.
#[derive(Default)]
pub struct Grid {
    rows: Vec<Vec<Cell>>,
    widths: Vec<usize>,
}

/// Runs of text, each in its own style.
#[derive(Default)]
pub struct Cell {
    runs: Vec<(Style, String)>,
    flush_right: bool,
}

impl Cell {
    /// A user's bytes, with their control characters made visible.
    pub fn new(style: Style, text: impl AsRef<[u8]>) -> Self {
        Self::default().and(style, text)
    }

    /// As [`new`](Self::new), but an empty text shows as nothing, and not as the empty key.
    pub fn unless_empty(style: Style, text: &str) -> Self {
        match text {
            "" => Self::default(),
            _ => Self::new(style, text),
        }
    }

    pub fn and(mut self, style: Style, text: impl AsRef<[u8]>) -> Self {
        self.runs.push((style, visible(text.as_ref())));
        self
    }

    pub fn flush_right(mut self) -> Self {
        self.flush_right = true;
        self
    }

    fn width(&self) -> usize {
        self.runs.iter().map(|(_, text)| text.width()).sum()
    }
}

impl Grid {
    const ROWS_AT_A_TIME: usize = 500;
    /// The spaces before each column.
    const GUTTER: usize = 2;
    /// A wider cell pushes the rest of its own row aside, and not the whole column.
    const MAX_WIDTH: usize = 40;

    pub fn add(&mut self, row: impl IntoIterator<Item = Cell>, out: &mut Output) -> Result<()> {
        let mut row = Vec::from_iter(row);
        self.widths.resize(self.widths.len().max(row.len()), 0);
        for (width, cell) in self.widths.iter_mut().zip(&row) {
            // A column only grows, and never beyond the limit, as `clamp` needs.
            *width = cell.width().clamp(*width, Self::MAX_WIDTH);
        }
        while row.pop_if(|cell| cell.runs.is_empty()).is_some() {}
        self.rows.push(row);
        if self.rows.len() == Self::ROWS_AT_A_TIME {
            self.print(out)?;
        }
        Ok(())
    }

    /// Prints the rows that are waiting. A column that is empty in all rows takes no room.
    pub fn print(&mut self, out: &mut Output) -> Result<()> {
        for row in self.rows.drain(..) {
            // A cell's padding is written only with the next cell, so no line ends in it.
            let mut owed_spaces = 0;
            for (cell, &width) in row.iter().zip(&self.widths) {
                let spare = width.saturating_sub(cell.width());
                let before = if cell.flush_right { spare } else { 0 };
                if width > 0 || !cell.runs.is_empty() {
                    write!(out, "{:1$}", "", owed_spaces + Self::GUTTER + before);
                    owed_spaces = spare - before;
                }
                for (style, text) in &cell.runs {
                    out.paint(*style, text);
                }
            }
            out.push("\n");
            out.spill()?;
        }
        Ok(())
    }

    /// Prints the rows that are waiting, and under them a remark that is in no column.
    pub fn note(&mut self, note: &str, out: &mut Output) -> Result<()> {
        self.print(out)?;
        out.paint(FAINT, format_args!("  {}", visible(note.as_bytes())));
        out.push("\n");
        out.spill()
    }

    /// Adds a row for each value of a key, or one for a key that has none.
    pub fn add_key(
        &mut self,
        start: Option<usize>,
        key: Cell,
        values: impl Iterator<Item = impl AsRef<[u8]>>,
        out: &mut Output,
    ) -> Result<()> {
        // The start and the key are taken by the first row, and blank in the others.
        let mut start = start.map(|at| Cell::new(FAINT, at.to_string()).flush_right());
        let mut key = Some(key);
        for value in each_or_none(values) {
            let value = value.map(|value| Cell::new(Style::new(), value));
            self.add(
                [start.take(), key.take(), value].map(Option::unwrap_or_default),
                out,
            )?;
        }
        Ok(())
    }
}

/// Each value, or one `None` if there is none: a key takes a row either way.
pub fn each_or_none<T>(mut values: impl Iterator<Item = T>) -> impl Iterator<Item = Option<T>> {
    std::iter::once(values.next()).chain(values.map(Some))
}
