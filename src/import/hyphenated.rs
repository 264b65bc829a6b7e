//! Lists of hyphenated words, from which patterns are [learned](crate::learn).
//!
//! Each line is one word, such as `hy-phen-ation`. Lines that start with `%` or `#` are comments.
//!
//! ```
//! use stemleaf::text::{LineReader, ReadOptions};
//! use stemleaf::{import, learn};
//!
//! let list = "Ta-ble\nrec-ord\nre-cord\n".as_bytes();
//! let mut words = learn::Words::new();
//! let mut lines = LineReader::new(list, "words.txt", ReadOptions::new());
//! let warnings = import::hyphenated::read(&mut lines, &mut words)?;
//! assert_eq!(words.len(), 2);
//! assert!(warnings[0].starts_with("words.txt, line 3"));
//! # Ok::<(), stemleaf::Error>(())
//! ```

use super::cells::unquoted;
use super::lines::{each_line, is_padding};
use crate::Result;
use crate::error::Shown;
use crate::learn::Words;
use crate::text::LineReader;

/// How many words that contradict earlier ones are named.
const MAX_NAMED: usize = 5;

/// Adds the words of a list to `words`, and returns what the user should be told.
pub fn read(lines: &mut LineReader, words: &mut Words) -> Result<Vec<String>> {
    let (name, mut warnings, mut conflicts) = (lines.name().to_owned(), Vec::new(), 0);
    each_line(lines, |number, line| {
        // A spreadsheet pads its rows with the separators of empty columns.
        let word = unquoted(line.trim_matches(|c| is_padding(c) || c == ',' || c == ';'));
        if word.is_empty() || word.starts_with(['%', '#']) || words.push(&word)? {
            return Ok(());
        }
        conflicts += 1;
        if conflicts <= MAX_NAMED {
            warnings.push(format!(
                "{name}, line {number}: {} came before with other hyphens, \
                 so only those that both have are learned",
                Shown(word.as_bytes())
            ));
        }
        Ok(())
    })?;
    if conflicts > MAX_NAMED {
        warnings.push(format!(
            "{name}: {conflicts} lines in all give a word other hyphens"
        ));
    }
    Ok([lines.take_warnings(), warnings].concat())
}
