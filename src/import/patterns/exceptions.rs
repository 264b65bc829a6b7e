//! A user's own list of hyphenated words.

use crate::import::lines::{each_line, is_padding};
use crate::{Error, Exceptions, Input, Notice, Result};

impl Exceptions {
    /// Reads words such as `ta-ble`, parted by spaces or lines, within TeX's `\hyphenation{…}` or
    /// not. `%` and `#` start a comment. `tell` hears of warnings.
    pub fn read<'a>(list: impl Into<Input<'a>>, tell: impl FnMut(Notice)) -> Result<Self> {
        let mut exceptions = Self::new();
        list.into().read_lines(tell, |lines| {
            each_line(lines, |_, line| exceptions.insert_line(line))
        })?;
        Ok(exceptions)
    }

    fn insert_line(&mut self, line: &str) -> Result<()> {
        let line = line.split(['%', '#']).next().unwrap_or(line);
        let words = line.split(|c| is_padding(c) || c == '{' || c == '}');
        let mut words = words.filter(|word| !matches!(*word, "" | "\\hyphenation" | "\\endinput"));
        words.try_for_each(|word| match word.contains(['\\', ',', ';']) {
            true => Err(Error::invalid(
                "this is more than words such as ta-ble; part them by spaces or lines",
            )),
            false => self.insert(word),
        })
    }
}
