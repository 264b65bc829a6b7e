//! How input is to be read.

use super::Encoding;

/// How a [`LineReader`](super::LineReader) takes its input.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub(super) encoding: Option<Encoding>,
    pub(super) fallback: Option<Encoding>,
    pub(super) raw: bool,
    pub(super) read_ahead: bool,
    pub(super) verbatim: bool,
}

impl ReadOptions {
    /// Detects the encoding, and never waits for more than a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the encoding in place of detection. A byte-order mark still wins.
    #[must_use]
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Sets the encoding for input that is not UTF-8, in place of a guess.
    pub(crate) fn fallback(self, fallback: Option<Encoding>) -> Self {
        Self { fallback, ..self }
    }

    /// Takes the input as bytes: nothing is unpacked or decoded, and only LF ends a line.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Keeps carriage returns and UTF-8's byte-order mark, for text that is to be written out
    /// again. Only LF then ends a line.
    #[must_use]
    pub fn verbatim(self, verbatim: bool) -> Self {
        Self { verbatim, ..self }
    }

    /// Lets the reader wait for more input than a line, so that a guess at the encoding has more
    /// to go on and does not depend on how a pipe cuts the input. Not for a co-process.
    #[must_use]
    pub fn read_ahead(self, read_ahead: bool) -> Self {
        Self { read_ahead, ..self }
    }
}
