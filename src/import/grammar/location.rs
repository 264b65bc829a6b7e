//! Where in a grammar's files something was written.

use std::fmt;
use std::rc::Rc;

use stemleaf_store::raw::Shown;

use crate::Error;

/// A file and a line.
#[derive(Clone, Debug)]
pub struct Location {
    pub file: Rc<str>,
    pub line: u64,
}

impl Location {
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.blame(Error::invalid(message))
    }

    pub fn blame(&self, error: Error) -> Error {
        error.in_source(&self.file, self.line)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}", self.file, self.line)
    }
}

/// The author's text in a message.
pub fn quoted(text: &str) -> Shown<'_> {
    Shown(text.as_bytes())
}
