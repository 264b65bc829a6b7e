//! A word that has been cut from a text, before it is analysed.

use std::ops::Range;

pub struct Span {
    pub bytes: Range<usize>,
    /// Whether the dictionary has it.
    pub known: bool,
}

impl Span {
    #[inline]
    pub fn known(bytes: Range<usize>) -> Self {
        Self { bytes, known: true }
    }

    #[inline]
    pub fn unknown(bytes: Range<usize>) -> Self {
        Self {
            bytes,
            known: false,
        }
    }

    /// The same word in a text that has `offset` more bytes before it.
    pub fn shifted(self, offset: usize) -> Self {
        Self {
            bytes: self.bytes.start + offset..self.bytes.end + offset,
            ..self
        }
    }
}
