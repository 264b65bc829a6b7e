//! Borrowed text and its lines.

use std::ops::Range;

/// Borrowed text that remembers whether it is known to be UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text<'a> {
    /// Characters.
    Str(&'a str),
    /// Bytes with no meaning as characters: raw input.
    Bytes(&'a [u8]),
}

impl<'a> Text<'a> {
    /// Characters if `bytes` are UTF-8, and bytes otherwise.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        simdutf8::basic::from_utf8(bytes).map_or(Self::Bytes(bytes), Self::Str)
    }

    /// The bytes of either kind.
    #[inline]
    pub fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The characters, unless this is raw input.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        match self {
            Self::Str(text) => Some(text),
            Self::Bytes(_) => None,
        }
    }

    /// The lines, without their line feeds. The last line needs none.
    pub fn lines(self) -> impl Iterator<Item = Text<'a>> {
        let len = self.as_bytes().len();
        let mut ends = memchr::memchr_iter(b'\n', self.as_bytes());
        let mut start = 0;
        std::iter::from_fn(move || {
            let line = (start < len).then(|| start..ends.next().unwrap_or(len))?;
            start = line.end + 1;
            Some(self.slice(line))
        })
    }

    /// Cuts the text into runs of whole lines, each but the last of more than `bytes` bytes.
    pub fn runs_of_lines(mut self, bytes: usize) -> impl Iterator<Item = Text<'a>> {
        std::iter::from_fn(move || {
            let len = self.as_bytes().len();
            let beyond = self.as_bytes().get(bytes..).unwrap_or_default();
            let end = memchr::memchr(b'\n', beyond).map_or(len, |at| bytes + at + 1);
            let run = self.slice(0..end);
            self = self.slice(end..len);
            (end > 0).then_some(run)
        })
    }

    /// The text before and after the first `separator`, which must be ASCII.
    #[inline]
    pub(crate) fn split_once(self, separator: u8) -> Option<(Self, Self)> {
        debug_assert!(separator.is_ascii());
        let bytes = self.as_bytes();
        let at = bytes.iter().position(|&byte| byte == separator)?;
        Some((self.slice(0..at), self.slice(at + 1..bytes.len())))
    }

    #[inline]
    fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Str(text) => Self::Str(&text[range]),
            Self::Bytes(bytes) => Self::Bytes(&bytes[range]),
        }
    }
}

impl AsRef<[u8]> for Text<'_> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

/// Whole lines from a [`LineReader`](super::LineReader).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Block<'a> {
    /// The number of the first line, counted from 1.
    pub first_line: u64,
    /// The lines, each ended by a line feed but perhaps the input's last. It is [`Text::Bytes`]
    /// only in raw mode.
    pub text: Text<'a>,
}

impl<'a> Block<'a> {
    /// Each line with its number.
    pub fn lines(self) -> impl Iterator<Item = (u64, Text<'a>)> {
        (self.first_line..).zip(self.text.lines())
    }
}
