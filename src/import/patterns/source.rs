//! A file of patterns as text, and its format.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use stemleaf_store::raw::Shown;

use crate::import::lines::trim;
use crate::import::warnings::Warnings;
use crate::text::{Encoding, LineReader, ReadOptions};
use crate::{Error, Result};

/// Some twenty times the largest file that Debian has.
pub const MAX_BYTES: usize = 32 << 20;

pub struct PatternFile {
    pub path: PathBuf,
    pub text: String,
    /// Whether the first line names an encoding.
    pub is_libhyphen: bool,
    pub warnings: Warnings,
}

impl PatternFile {
    pub fn embedded(text: &str) -> Self {
        Self::new(Path::new("bundled patterns"), text.into())
    }

    fn new(path: &Path, text: String) -> Self {
        Self {
            path: path.into(),
            is_libhyphen: declared_encoding(&text).is_some(),
            text,
            warnings: Warnings::new(path.display().to_string()),
        }
    }

    pub fn open(path: &Path, asked: Option<Encoding>) -> Result<Self> {
        let mut bytes = Vec::new();
        // One byte more than the limit shows a file that is over it.
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Error::from(error).in_file(Some(path)))?;
        if bytes.len() > MAX_BYTES {
            return Err(too_large(path));
        }
        // A file that was saved again as Unicode still declares its old code page, so the
        // declaration counts only for bytes that are no Unicode.
        let (mut text, mut read) = decode(&bytes, path, asked);
        // The reader warns when it has to guess a code page.
        let is_unicode = read.as_ref().is_ok_and(Vec::is_empty);
        let code_page = declared_encoding(&text).filter(|it| it.inner() != encoding_rs::UTF_8);
        if asked.is_none() && !is_unicode && code_page.is_some() {
            (text, read) = decode(&bytes, path, code_page);
        }
        let mut source = Self::new(path, text);
        source.warnings.extend(read?);
        if let Some(at) = source.text.find('\0') {
            let line = source.text[..at].matches('\n').count() as u64 + 1;
            return Err(source.error(line, "this is not plain text; name a file of patterns"));
        }
        if !source.is_libhyphen && path.extension().is_some_and(|it| it == "dic") {
            let first = Shown(source.text.lines().next().unwrap_or("").as_bytes());
            let cause = format!(
                "{first} is no known encoding; a libhyphen file starts with one, such as UTF-8"
            );
            return Err(source.error(1, cause));
        }
        Ok(source)
    }

    pub fn error(&self, line: u64, cause: impl Into<String>) -> Error {
        self.blame(line, Error::invalid(cause))
    }

    pub fn blame(&self, line: u64, error: Error) -> Error {
        error.in_source(&self.path.display().to_string(), line)
    }
}

/// The text up to any fault, and the reader's warnings or the fault.
fn decode(bytes: &[u8], path: &Path, encoding: Option<Encoding>) -> (String, Result<Vec<String>>) {
    let options = ReadOptions::new().encoding(encoding).read_ahead(true);
    let mut lines = LineReader::new(bytes, path.display().to_string(), options);
    let mut text = String::new();
    let mut read = || {
        while let Some(block) = lines.next_block()? {
            text.extend(block.text.as_str());
            if text.len() > MAX_BYTES {
                return Err(too_large(path));
            }
        }
        Ok(lines.take_warnings())
    };
    let read = read();
    (text, read)
}

fn too_large(path: &Path) -> Error {
    Error::invalid("it is over 32 MiB, which no patterns are; name another file")
        .in_file(Some(path))
}

/// The encoding on the first line that is not blank.
fn declared_encoding(text: &str) -> Option<Encoding> {
    let name = trim(text).lines().next()?.trim_end();
    // `l1` and `big5` name encodings, but are far likelier to be patterns.
    let is_pattern = name.len() < 5 && name != "utf8" && !name.contains(char::is_uppercase);
    name.parse().ok().filter(|_| !is_pattern)
}
