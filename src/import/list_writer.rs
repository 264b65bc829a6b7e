//! Writing a list that reads back as it was.

use super::lines::trim;
use crate::error::Shown;
use crate::text::{self, MAX_LINE_BYTES};
use crate::{Error, Result};

/// Writes the lines of a list, always in the plain format.
#[derive(Clone, Copy, Debug)]
pub struct ListWriter {
    /// As in [`ListOptions::escape`](crate::ListOptions::escape).
    pub escape: bool,
    /// Whether the list will be read as bytes.
    pub raw: bool,
}

impl ListWriter {
    /// Appends the line that reads back as this key and value. If there is no
    /// such line, nothing is appended and the error says why.
    pub fn write(self, key: &[u8], value: Option<&[u8]>, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let mut written = match !self.escape && key.contains(&b'\t') {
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
        if self.escape {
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
