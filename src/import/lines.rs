//! The lines of a source that is text in rows.

use crate::text::{LineReader, Normalizer};
use crate::wording::ENCODING;
use crate::{Error, Result};

/// The message for a line with a NUL byte.
pub fn holds_nul() -> String {
    format!("the line holds a NUL byte, so this is not plain text; use {ENCODING} if it is UTF-16")
}

/// Calls `each` with every line that is not blank, composed, and its number. An error is blamed on
/// that line, unless it names one already.
pub fn each_line(
    lines: &mut LineReader,
    mut each: impl FnMut(u64, &str) -> Result<()>,
) -> Result<()> {
    let name = lines.name().to_owned();
    let mut normalizer = Normalizer::new();
    while let Some(block) = lines.next_block()? {
        let text = normalizer.normalize(block.text).text();
        for (number, line) in (block.first_line..).zip(text.lines()) {
            let taken = match line.as_str().filter(|line| !line.contains('\0')) {
                None => Err(Error::invalid(holds_nul())),
                Some(line) if trim(line).is_empty() => Ok(()),
                Some(line) => each(number, line),
            };
            taken.map_err(|error| error.on_line(&name, number))?;
        }
    }
    Ok(())
}

/// Whether `c` is white space, or a byte-order mark that was left by joining files.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_padding)
}
