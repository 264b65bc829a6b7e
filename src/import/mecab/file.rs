//! A source file, decoded as MeCab's compiler decodes it.
//!
//! The usual reader stops at the first invalid line. Published dictionaries have a few, which
//! MeCab passes over, so these files are decoded here.

use std::path::Path;

use encoding_rs::{EUC_JP, UTF_8};

use crate::text::{self, Encoding, ReadOptions, map_as_iconv, read_undecoded};
use crate::wording::ENCODING;
use crate::{Error, Result};

/// More invalid lines than one in this many show that the encoding is wrong.
pub const LINES_TO_AN_INVALID: usize = 20;

pub struct SourceFile {
    name: String,
    text: String,
    /// The encoding, if some bytes were not valid in it.
    invalid_in: Option<&'static str>,
}

impl SourceFile {
    /// The encoding is the first of: a byte-order mark's, `given`, UTF-8 if the file looks it,
    /// `declared`, and MeCab's default. Dictionaries are often converted and their `dicrc` not.
    pub fn read(path: &Path, given: Option<Encoding>, declared: Option<Encoding>) -> Result<Self> {
        // Line ends can be told in the bytes of the others.
        let wide = given.filter(|given| !given.inner().is_ascii_compatible());
        let file = read_undecoded(path, ReadOptions::new().encoding(wide))?;
        let encoding = match given {
            _ if file.is_unicode => UTF_8,
            Some(given) => given.inner(),
            None if looks_like_utf8(&file.bytes) => UTF_8,
            None => declared.map_or(EUC_JP, Encoding::inner),
        };
        let (text, has_invalid) = encoding.decode_without_bom_handling(&file.bytes);
        let text = String::from_utf8_lossy(&map_as_iconv(encoding, text.as_bytes())).into_owned();
        Ok(Self {
            name: path.display().to_string(),
            text,
            invalid_in: has_invalid.then(|| encoding.name()),
        })
    }

    /// The lines that are not blank, with their numbers.
    pub fn lines(&self) -> impl Iterator<Item = (u64, &str)> {
        let lines = (1..).zip(self.text.split('\n'));
        lines.filter(|(_, line)| !line.trim_ascii().is_empty())
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    pub fn first_decomposed_line(&self) -> Option<u64> {
        text::first_decomposed_line(&self.text)
    }

    pub fn is_invalid(&self, line: &str) -> bool {
        self.invalid_in.is_some() && line.contains(char::REPLACEMENT_CHARACTER)
    }

    /// Warns of a few invalid lines, and refuses many.
    pub fn check_encoding(&self, warnings: &mut Vec<String>) -> Result<()> {
        let Some(encoding) = self.invalid_in else {
            return Ok(());
        };
        let mut invalid = self.lines().filter(|(_, line)| self.is_invalid(line));
        let first = invalid.next().map_or(1, |(number, _)| number);
        let count = invalid.count() + 1;
        if count * LINES_TO_AN_INVALID > self.lines().count() {
            let cause = format!(
                "the line is not valid {encoding}; mend it, or name the right encoding with \
                 {ENCODING} or as config-charset in dicrc"
            );
            return Err(self.blame(first, Error::invalid(cause)));
        }
        let cause = format!("the row is not valid {encoding}, so it is left out");
        warnings.push(self.warning(first, count, &cause));
        Ok(())
    }

    pub fn blame(&self, line: u64, error: Error) -> Error {
        error.in_source(&self.name, line)
    }

    /// An error of the whole file.
    pub fn error(&self, cause: &str) -> Error {
        Error::invalid(format!("{}: {cause}", self.name))
    }

    /// A warning for `count` lines, of which it names the first.
    pub fn warning(&self, first: u64, count: usize, cause: &str) -> String {
        match count {
            1 => format!("{}, line {first}: {cause}", self.name),
            _ => format!(
                "{}, line {first} and {} more: {cause}",
                self.name,
                count - 1
            ),
        }
    }
}

/// In another encoding, invalid sequences are about as many as valid ones.
fn looks_like_utf8(bytes: &[u8]) -> bool {
    if simdutf8::basic::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes[..bytes.len().min(1 << 20)].utf8_chunks() {
        // Each character beyond ASCII has one such byte, its first.
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid > 10 * invalid
}
