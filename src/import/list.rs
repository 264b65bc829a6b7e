//! Lists: on each line a key and, optionally, a tab and a value.

use super::table_signs::TableSigns;
use crate::error::Shown;
use crate::text::{self, LineReader, MAX_LINE_BYTES, Normalizer, Text};
use crate::{Error, ErrorKind, Result};

/// How the lines of a list stand for keys and values.
///
/// In a list of text, keys and values are trimmed and composed to NFC, empty rows are skipped, and
/// an empty value is no value. In a raw list every byte counts.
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
    escaped: bool,
    raw: bool,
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

    /// Hands each key and its value to `push`, in the order of the list.
    ///
    /// A bad line, and a key that `push` finds too long, give an [`ErrorKind::InSource`].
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
        mut push: impl FnMut(u64, &[u8], Option<&[u8]>) -> Result<()>,
    ) -> Result<()> {
        let name = lines.name().to_owned();
        let (mut normalizer, mut key_bytes, mut value_bytes) = (Normalizer::new(), vec![], vec![]);
        let (mut first_odd_key, mut table_signs) = (None, TableSigns::default());
        while let Some(block) = lines.next_block()? {
            let text = normalizer.normalize(block.text).text();
            let has_nul = text.as_str().is_some_and(|text| text.contains('\0'));
            for (number, line) in (block.first_line..).zip(text.lines()) {
                let here = |error: Error| error.in_source(&name, number);
                if has_nul && line.as_bytes().contains(&0) {
                    return Err(here(Error::invalid(HOLDS_NUL)));
                }
                let Some((mut key, mut value)) = fields(line).map_err(here)? else {
                    continue;
                };
                if line.as_str().is_some() {
                    table_signs.note(number, key, value.is_some());
                }
                if self.escaped {
                    key = unescape(key, &mut key_bytes).map_err(here)?;
                    let unescaped = value.map(|value| unescape(value, &mut value_bytes));
                    value = unescaped.transpose().map_err(here)?;
                    if line.as_str().is_some() && !str::from_utf8(key).is_ok_and(text::is_nfc) {
                        first_odd_key.get_or_insert(number);
                    }
                }
                push(number, key, value).map_err(|error| match error.kind() {
                    ErrorKind::KeyTooLong { .. } => here(error),
                    _ => error,
                })?;
            }
        }
        if let Some((number, message)) = table_signs.warning() {
            lines.warn(number, &message);
        }
        if let Some(number) = first_odd_key {
            let message = "the key is not composed text, so only a query with --raw finds it";
            lines.warn(number, message);
        }
        Ok(())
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

const HOLDS_NUL: &str = "the line holds a NUL byte, so this is not plain text; \
    use --encoding if it is UTF-16, or --raw for keys that are bytes";

type Fields<'a> = (&'a [u8], Option<&'a [u8]>);

/// The key and value of a line; `None` for an empty row.
#[inline]
fn fields(line: Text<'_>) -> Result<Option<Fields<'_>>> {
    let (key, value) = (line.split_once(b'\t')).map_or((line, None), |(k, v)| (k, Some(v)));
    let Text::Str(key) = key else {
        return Ok(Some((key.as_bytes(), value.map(Text::as_bytes))));
    };
    let value = value.and_then(Text::as_str).map(trim);
    match (trim(key), value.filter(|value| !value.is_empty())) {
        ("", None) => Ok(None),
        ("", Some(value)) => Err(Error::invalid(format!(
            "there is no key before the tab and the value {}; \
             remove the tab, or use --raw to keep an empty or blank key",
            Shown(value.as_bytes())
        ))),
        (key, value) => Ok(Some((key.as_bytes(), value.map(str::as_bytes)))),
    }
}

/// Strips white space, and the byte-order marks that joining files leaves at the start of a line.
#[inline]
fn trim(field: &str) -> &str {
    field.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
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

fn unescape<'a>(field: &[u8], bytes: &'a mut Vec<u8>) -> Result<&'a [u8]> {
    match text::unescape(field, bytes) {
        Ok(()) => Ok(bytes),
        Err(at) => Err(Error::invalid(format!(
            r"{} follows a backslash but is none of the escapes \t \n \r \\ \xNN \&; write a backslash as \\",
            Shown(&field[at + 1..field.len().min(at + 4)])
        ))),
    }
}
