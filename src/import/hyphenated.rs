//! Lists of hyphenated words, from which patterns are learned.

use stemleaf_store::raw::Shown;

use super::cells::unquoted;
use super::lines::{each_line, is_padding};
use crate::learn::Words;
use crate::text::LineReader;
use crate::{Input, Notice, Result};

/// How many words that contradict earlier ones are named.
const MAX_NAMED: usize = 5;

impl Words {
    /// Adds the words of a list. `tell` hears of warnings and of progress.
    ///
    /// Each line is one word, such as `hy-phen-ation`. Lines that start with `%` or `#` are
    /// comments.
    ///
    /// ```
    /// let list = stemleaf::Input::reader("words", "Ta-ble\nrec-ord\nre-cord\n".as_bytes());
    /// let mut words = stemleaf::learn::Words::new();
    /// words.push_list(list, drop)?;
    /// assert_eq!(words.len(), 2);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn push_list<'a>(
        &mut self,
        list: impl Into<Input<'a>>,
        mut tell: impl FnMut(Notice),
    ) -> Result<()> {
        let warnings = list
            .into()
            .read_lines(&mut tell, |lines| read(lines, self))?;
        warnings.into_iter().map(Notice::warning).for_each(tell);
        Ok(())
    }
}

/// Returns the warnings.
fn read(lines: &mut LineReader, words: &mut Words) -> Result<Vec<String>> {
    let name = lines.name().to_owned();
    let mut warnings = Vec::new();
    let mut conflicts = 0;
    each_line(lines, |number, line| {
        // A spreadsheet pads its rows with the separators of empty columns.
        let word = unquoted(line.trim_matches(|c| is_padding(c) || c == ',' || c == ';'));
        if word.is_empty() || word.starts_with(['%', '#']) {
            return Ok(());
        }
        let agrees = words.push(&word)?;
        if agrees {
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
    Ok(warnings)
}
