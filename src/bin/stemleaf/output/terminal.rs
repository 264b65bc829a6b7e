//! Text laid out for a person.

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Output;

pub const HEADING: Style = Style::new().bold();
pub const KEY: Style = AnsiColor::Green.on_default().bold();
pub const FAINT: Style = Style::new().dimmed();

/// A user's bytes with their control characters made visible.
pub fn visible(bytes: &[u8]) -> String {
    let mut text = Vec::new();
    stemleaf::text::escape(bytes, &mut text);
    String::from_utf8(text).expect("escaped text is UTF-8")
}

/// Cuts `text` to `columns` terminal columns, with an ellipsis if anything is lost.
pub fn clipped(mut text: String, columns: usize) -> String {
    if text.width() > columns {
        let mut used = 0;
        let end = text.find(|c: char| {
            used += c.width().unwrap_or(0);
            used >= columns
        });
        text.truncate(end.unwrap_or(text.len()));
        text.push('…');
    }
    text
}

/// The spaces that fill `text` out to `columns` terminal columns.
pub fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(text.width()))
}

/// A count with its noun: `1 page`, `4,096 pages`.
pub fn counted(count: u64, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", indicatif::HumanCount(count))
}

/// Keys and their values in columns. Rows are aligned a few screens at a time, so that a long
/// listing streams.
#[derive(Default)]
pub struct Columns {
    rows: Vec<Row>,
    start_width: usize,
    key_width: usize,
}

struct Row {
    start: String,
    key: String,
    value: Option<String>,
    found: bool,
}

impl Columns {
    const ROWS_AT_A_TIME: usize = 500;
    /// A longer key pushes its own value aside, and not the whole column.
    const MAX_KEY_WIDTH: usize = 40;

    /// Adds a row for each value, or one for a key that has none.
    pub fn add(
        &mut self,
        start: Option<usize>,
        key: &[u8],
        values: stemleaf::Values,
        out: &mut Output,
    ) -> Result<()> {
        let (mut start, mut key) = (start.map(|at| at.to_string()), Some(visible(key)));
        for value in super::each_or_none(values) {
            self.rows.push(Row {
                start: start.take().unwrap_or_default(),
                key: key.take().unwrap_or_default(),
                value: value.map(|value| visible(&value)),
                found: true,
            });
            if self.rows.len() >= Self::ROWS_AT_A_TIME {
                self.print(out)?;
            }
        }
        Ok(())
    }

    /// Adds a row that says that `query` is no key.
    pub fn add_missing(&mut self, query: &[u8]) {
        self.rows.push(Row {
            start: String::new(),
            key: visible(query),
            value: Some("(not found)".into()),
            found: false,
        });
    }

    /// Prints the rows that are waiting.
    pub fn print(&mut self, out: &mut Output) -> Result<()> {
        for row in &self.rows {
            self.start_width = self.start_width.max(row.start.len());
            self.key_width = self.key_width.max(row.key.width().min(Self::MAX_KEY_WIDTH));
        }
        for Row {
            start,
            key,
            value,
            found,
        } in self.rows.drain(..)
        {
            out.push("  ");
            if self.start_width > 0 {
                out.paint(FAINT, format_args!("{start:>0$}  ", self.start_width));
            }
            out.paint(if found { KEY } else { FAINT }, &key);
            if let Some(value) = value {
                write!(out, "{}  {value}", padding(&key, self.key_width));
            }
            out.push("\n");
            out.spill()?;
        }
        Ok(())
    }
}
