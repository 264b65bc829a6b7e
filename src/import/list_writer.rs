//! Writing a list that reads back as it was.

use stemleaf_store::raw::Shown;

use super::lines::trim;
use crate::text::{self, MAX_LINE_BYTES};
use crate::wording::{BUILD, Term};
use crate::{Error, Result, View};

/// Writes the lines of a list in the [plain](crate::ListFormat::Plain) format, so that
/// [`Build::list`](crate::Build::list) reads them back as they were.
#[derive(Clone, Copy, Debug)]
pub struct ListWriter {
    escape: bool,
    raw: bool,
}

impl ListWriter {
    /// A writer for the keys and values of `view`. `escape` is as in
    /// [`ListOptions::escape`](crate::ListOptions::escape), and always holds for a morphology.
    pub fn new(view: &View<'_>, escape: bool) -> Self {
        Self {
            // A stem may be empty, which only an escape can show.
            escape: escape || !view.is_plain(),
            raw: !view.table().info().normalized,
        }
    }

    /// Appends the line that reads back as this key and value. If there is no
    /// such line, nothing is appended and the error says why.
    pub fn write(self, key: &[u8], value: Option<&[u8]>, out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let written = self.write_fields(key, value, out);
        let message = match written {
            Ok(()) if out.len() - start <= MAX_LINE_BYTES => {
                out.push(b'\n');
                return Ok(());
            }
            Ok(()) => format!(
                "a value of key {} is too long for a line of a list; read it with {}",
                Shown(key),
                Term::Operation("get")
            ),
            Err((field, cause)) => format!(
                "{field} {} {cause}, so it would not read back from a list; \
                 give {} to both {} and {BUILD}",
                Shown(key),
                Term::Option("escape"),
                Term::Operation("export")
            ),
        };
        out.truncate(start);
        Err(Error::invalid(message))
    }

    /// The error says which field cannot be written, and why.
    fn write_fields(
        self,
        key: &[u8],
        value: Option<&[u8]>,
        out: &mut Vec<u8>,
    ) -> Result<(), (&'static str, &'static str)> {
        // Only the first tab parts a line, so a value may hold more.
        if !self.escape && key.contains(&b'\t') {
            return Err(("the key", "holds a tab"));
        }
        self.write_field(key, out)
            .map_err(|cause| ("the key", cause))?;
        if let Some(value) = value {
            out.push(b'\t');
            self.write_field(value, out)
                .map_err(|cause| ("a value of key", cause))?;
        }
        Ok(())
    }
    fn write_field(self, field: &[u8], out: &mut Vec<u8>) -> Result<(), &'static str> {
        let start = out.len();
        if self.escape {
            text::escape(field, out);
            // Even from a raw table, so that the list reads back with or without `raw`.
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
