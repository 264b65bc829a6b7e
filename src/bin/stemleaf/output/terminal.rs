//! Text laid out for a person.

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub const HEADING: Style = Style::new().bold();
pub const KEY: Style = AnsiColor::Green.on_default().bold();
pub const TAGS: Style = AnsiColor::Yellow.on_default();
pub const WRONG: Style = AnsiColor::Red.on_default().bold();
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
