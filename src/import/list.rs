//! Lists: on each line a key and, optionally, a tab and a value.

use super::cells::Splitter;
use super::lines::trim;
use super::list_rows::Rows;
use crate::error::Shown;
use crate::text::{self, LineReader, MAX_LINE_BYTES};
use crate::{Error, Result};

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
/// use stemleaf::import::list::ListFormat;
/// use stemleaf::text::{LineReader, ReadOptions};
///
/// let mut lines = LineReader::new(&b"con \tprep\r\n\r\nco"[..], "stems", ReadOptions::new());
/// let mut clean = Vec::new();
/// let format = ListFormat::new();
/// format.read(&mut lines, |key, value| format.write(key, value, &mut clean))?;
/// assert_eq!(clean, b"con\tprep\nco\n");
/// # Ok::<(), stemleaf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct ListFormat {
    pub(super) escaped: bool,
    raw: bool,
    pub(super) dialect: Option<Dialect>,
    pub(super) skip_lines: Option<u64>,
}

/// What parts the key of a line from its value.
///
/// In a table, which is any dialect but the plain one, cells may be quoted, a header may name the
/// column of the keys, and the other cells make the value with tabs between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The first tab. Quotes are characters like any other, and no line is a heading.
    Plain,
    /// A table with tabs.
    Tabs,
    /// A table with commas.
    Commas,
    /// A table with semicolons.
    Semicolons,
}

impl Dialect {
    pub(super) fn splitter(self) -> Splitter {
        match self {
            Self::Plain | Self::Tabs => Splitter::Tabs,
            Self::Commas => Splitter::csv(b','),
            Self::Semicolons => Splitter::csv(b';'),
        }
    }
}

impl ListFormat {
    /// A list of text in which a backslash is a character like any other.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fields hold the escapes of [`text::escape`], so any bytes can be listed.
    pub fn escaped(self, escaped: bool) -> Self {
        Self { escaped, ..self }
    }

    /// Lines are written for a [raw](text::ReadOptions::raw) reader. Reading follows its reader.
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Sets how lines are read, in place of detection. Lines are always written plain.
    pub fn dialect(self, dialect: Option<Dialect>) -> Self {
        Self { dialect, ..self }
    }

    /// Leaves out so many first lines, in place of a guess at a title. With 0, no line is a header.
    pub fn skip_lines(self, skip_lines: Option<u64>) -> Self {
        Self { skip_lines, ..self }
    }

    /// Hands each key and its value to `push`, in the order of the list.
    ///
    /// A bad line, and a key that `push` finds too long, give an
    /// [`InSource`](crate::ErrorKind::InSource) error.
    pub fn read(
        self,
        lines: &mut LineReader,
        mut push: impl FnMut(&[u8], Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        self.read_numbered(lines, |_, key, value| push(key, value))
    }

    /// The first line that lists `key`. It places a fault that shows only after sorting.
    pub fn line_of(self, lines: &mut LineReader, key: &[u8]) -> Result<Option<u64>> {
        let mut found = None;
        self.read_numbered(lines, |number, listed, _| {
            found = found.or((listed == key).then_some(number));
            Ok(())
        })?;
        Ok(found)
    }

    pub(crate) fn read_numbered(
        self,
        lines: &mut LineReader,
        push: impl FnMut(u64, &[u8], Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        Rows::new(self, lines.name(), push).read(lines)
    }

    /// Appends the line that [`read`](Self::read) turns into this key and value. If there is no
    /// such line, nothing is appended and the error says why.
    pub fn write(self, key: &[u8], value: Option<&[u8]>, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let mut written = match !self.escaped && key.contains(&b'\t') {
            true => Err("holds a tab"),
            false => self.write_field(key, out),
        }
        .map_err(|cause| ("the key", cause));
        if let (Ok(()), Some(value)) = (written, value) {
            out.push(b'\t');
            written = (self.write_field(value, out)).map_err(|cause| ("a value of key", cause));
        }
        let message = match written {
            Ok(()) if out.len() - start <= MAX_LINE_BYTES => {
                out.push(b'\n');
                return Ok(());
            }
            Ok(()) => format!(
                "a value of key {} is too long for a line of a list; read it with `get`",
                Shown(key)
            ),
            Err((field, cause)) => format!(
                "{field} {} {cause}, so it would not read back from a list; \
                 give --escape to both `export` and `build`",
                Shown(key)
            ),
        };
        out.truncate(start);
        Err(Error::invalid(message))
    }

    fn write_field(self, field: &[u8], out: &mut Vec<u8>) -> Result<(), &'static str> {
        let start = out.len();
        if self.escaped {
            text::escape(field, out);
            // Even from a raw table, so that the list reads back with or without --raw.
            if survives_as_text(&out[start..]).is_err() {
                out.truncate(start);
                text::escape_to_ascii(field, out);
            }
        } else if field.contains(&b'\n') {
            return Err("holds a line end");
        } else {
            if !self.raw {
                survives_as_text(field)?;
            }
            out.extend_from_slice(field);
        }
        Ok(())
    }
}

fn survives_as_text(field: &[u8]) -> Result<(), &'static str> {
    match str::from_utf8(field) {
        Err(_) => Err("is not UTF-8"),
        Ok("") => Err("is empty"),
        Ok(_) if field.iter().any(|byte| matches!(byte, b'\r' | 0)) => Err("holds CR or NUL"),
        Ok(text) if trim(text).len() < text.len() => Err("starts or ends with white space"),
        Ok(text) if !text::is_nfc(text) => Err("is not composed (NFC)"),
        Ok(_) => Ok(()),
    }
}
