//! A user's own list of hyphenated words.

use crate::import::lines::{each_line, is_padding};
use crate::import::warnings::Warnings;
use crate::{Error, Exceptions, Hyphenator, Input, Notice, Result};

const QUOTES: [(char, char); 6] = [
    ('"', '"'),
    ('\'', '\''),
    ('“', '”'),
    ('„', '“'),
    ('«', '»'),
    ('‘', '’'),
];

impl Exceptions {
    /// Reads words such as `ta-ble`, parted by spaces or lines, in quotes or not, and within TeX's
    /// `\hyphenation{…}` or not. `%` and `#` start a comment. `tell` hears of warnings, as for a
    /// word that no text will have.
    pub fn read<'a>(list: impl Into<Input<'a>>, tell: impl FnMut(Notice)) -> Result<Self> {
        let mut exceptions = Self::new();
        list.into().read_lines(tell, |lines| {
            let mut warnings = Warnings::new(lines.name().into());
            each_line(lines, |number, line| {
                exceptions.insert_line(line, |cause| warnings.add(number, cause))
            })?;
            lines.warn_of_all(warnings.into_messages());
            Ok(())
        })?;
        Ok(exceptions)
    }

    fn insert_line(&mut self, line: &str, mut warn: impl FnMut(&str)) -> Result<()> {
        let line = line.split(['%', '#']).next().unwrap_or(line);
        let words = line.split(|c| is_padding(c) || c == '{' || c == '}');
        for word in words.filter(|word| !matches!(*word, "" | "\\hyphenation" | "\\endinput")) {
            if word.contains(['\\', ',', ';']) {
                return Err(Error::invalid(
                    "this is more than words such as ta-ble; part them by spaces or lines",
                ));
            }
            let word = unquoted(word);
            if self.replace(word)? {
                warn("an earlier line gives the word other breaks, which are not used; remove it");
            }
            let letters = Self::marked(word).replace('-', "");
            if Hyphenator::words(&letters).next() != Some(0..letters.len()) {
                warn(
                    "the word has a sign that ends a word in running text, so it is not found \
                     there; mark its breaks with -, as in ta-ble",
                );
            }
        }
        Ok(())
    }
}

fn unquoted(word: &str) -> &str {
    let inside = |&(open, close): &(char, char)| word.strip_prefix(open)?.strip_suffix(close);
    QUOTES.iter().find_map(inside).unwrap_or(word)
}
