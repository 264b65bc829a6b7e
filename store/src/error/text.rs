//! Why a text could not be read.

use std::{fmt, io};

use super::Encoding;

/// The longest line that is read, in bytes of UTF-8 without the line end: 64 MiB.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// The most that a file may hold once it is unpacked. The largest Hunspell dictionary that Debian
/// has is a fiftieth of it.
pub const MAX_FILE_BYTES: usize = 1 << 30;

/// A fault in a text input, with the input's name and the line.
#[derive(Debug)]
pub struct TextError {
    name: String,
    line: Option<u64>,
    kind: TextErrorKind,
}

impl TextError {
    #[doc(hidden)]
    pub fn new(name: &str, line: Option<u64>, kind: TextErrorKind) -> Self {
        let name = name.to_owned();
        Self { name, line, kind }
    }

    /// The name and the cause, if the system would not give the input at all.
    pub(crate) fn into_unopened(self) -> Result<(String, io::Error), Self> {
        match self.kind {
            TextErrorKind::Io(cause) if self.line.is_none() => Ok((self.name, cause)),
            _ => Err(self),
        }
    }

    /// What messages call the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line at fault, counted from 1, unless the fault is the whole input's.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What went wrong.
    pub fn kind(&self) -> &TextErrorKind {
        &self.kind
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.name, self.kind),
            None => write!(f, "{}: {}", self.name, self.kind),
        }
    }
}

impl std::error::Error for TextError {}

/// The cause of a [`TextError`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TextErrorKind {
    /// The input could not be opened or read.
    #[error("cannot read it: {0}; check the path and its permissions")]
    Io(io::Error),
    /// Compressed input is cut short or damaged.
    #[error("the gzip data is cut short or damaged ({0}); get a whole copy of the file")]
    Gzip(io::Error),
    /// The first bytes show a format that is not read.
    #[error("this is {0}; save or unpack it as plain text in UTF-8")]
    Foreign(&'static str),
    /// A line is longer than the limit that the message gives.
    #[error(
        "the line is longer than the limit of {} MiB; break it into shorter lines",
        MAX_LINE_BYTES >> 20
    )]
    LineTooLong,
    /// A file of a format that is read whole is over 1 GiB once it is unpacked.
    #[error(
        "the file is larger than the limit of {} GiB; split it",
        MAX_FILE_BYTES >> 30
    )]
    FileTooLarge,
    /// A line is not valid in the encoding that was declared, marked or guessed.
    #[error("the line is not valid {0}; mend it, or name the right encoding")]
    Malformed(Encoding),
    /// A line is not UTF-8, although other lines are.
    #[error(
        "the line is not valid UTF-8, although other lines are; \
         mend it, or name the encoding"
    )]
    MixedEncodings,
    /// No encoding goes by this name.
    #[error("no encoding has this name; try utf-8, utf-16le, windows-1252, koi8-r or euc-jp")]
    UnknownEncoding,
}
