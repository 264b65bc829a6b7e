//! Lists: on each line a key and, optionally, a tab and a value.

use super::cells::Splitter;

/// How the lines of a list stand for keys and values.
///
/// In a list of text, keys and values are trimmed and composed to NFC, empty rows are skipped, and
/// an empty value is no value. In a raw list every byte counts.
///
/// A list of text without escapes may also be a table that a spreadsheet saved. It is read as one
/// if its name ends in `.csv`, or with a warning if it has a header or quotes throughout. Lines
/// that merely look like a title or like CSV are kept, with a warning.
///
/// ```
/// use stemleaf::{Build, Input, ListFormat, ListOptions, TableOptions};
///
/// let dict = Build::new(TableOptions::new())
///     .list(Input::reader("stems", "Stems\ncon;preposition\n".as_bytes()))
///     .list_options(ListOptions::new().format(Some(ListFormat::Semicolons)).skip_lines(Some(1)))
///     .in_memory()?;
/// assert_eq!(dict.get("con")?.unwrap().len(), 1);
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct ListOptions {
    pub(super) escape: bool,
    pub(super) format: Option<ListFormat>,
    pub(crate) skip_lines: Option<u64>,
    /// A value is cells, so the tabs at its ends stay.
    pub(crate) has_cells: bool,
}

/// What parts the key of a line from its value.
///
/// In a table, which is any format but the plain one, cells may be quoted, a header may name the
/// column of the keys, and the other cells make the value with tabs between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListFormat {
    /// The first tab. Quotes are characters like any other, and no line is a heading.
    Plain,
    /// A table with tabs.
    Tabs,
    /// A table with commas.
    Commas,
    /// A table with semicolons.
    Semicolons,
}

impl ListFormat {
    pub(super) fn splitter(self) -> Splitter {
        match self {
            Self::Plain | Self::Tabs => Splitter::Tabs,
            Self::Commas => Splitter::csv(b','),
            Self::Semicolons => Splitter::csv(b';'),
        }
    }
}

impl ListOptions {
    /// A list of text in which a backslash is a character like any other.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fields hold the escapes `\t`, `\n`, `\r`, `\\`, `\xNN`, and `\&` for nothing, so any bytes
    /// can be listed.
    pub fn escape(self, escape: bool) -> Self {
        Self { escape, ..self }
    }

    /// Sets how lines are read, in place of detection.
    pub fn format(self, format: Option<ListFormat>) -> Self {
        Self { format, ..self }
    }

    /// Leaves out so many first lines, in place of a guess at a title. With 0, no line is a header.
    pub fn skip_lines(self, skip_lines: Option<u64>) -> Self {
        Self { skip_lines, ..self }
    }

    /// Whether these say how a line is cut, which a frequency list would tell for itself.
    pub(crate) fn fixes_format(self) -> bool {
        self.escape || self.format.is_some()
    }
}
