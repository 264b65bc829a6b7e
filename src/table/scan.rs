//! The matches at every position of a text.

use std::fmt;
use std::iter::FusedIterator;

use super::Table;
use super::batch::{Round, WIDTH};
use super::prefixes::Prefixes;
use crate::error::Result;
use crate::file::bytes::array_at;

/// Bytes of text considered between two looks at whether the round is full.
const STRIDE: usize = 8;

impl<'a> Table<'a> {
    /// Finds every key at every character of `text`. Gives each byte offset at which there is a
    /// match, in order, with the matches there, longest first.
    ///
    /// Cost: at most one data page for each character. It does not allocate, and is faster than
    /// a call of [`prefixes`](Self::prefixes) for each.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["東京", "東京都", "京都", "都"])?;
    /// let mut spans = Vec::new();
    /// for position in dict.main_table().scan("東京都に") {
    ///     let (start, found) = position?;
    ///     spans.extend(found.map(|m| start..start + m.key_len()));
    /// }
    /// assert_eq!(spans, [0..9, 0..6, 3..9, 6..9]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn scan<'t>(&self, text: &'t str) -> Scan<'a, 't> {
        let mut scan = self.scan_bytes(text.as_bytes());
        // UTF-8's continuation bytes start no character.
        scan.starts[0x80..0xC0].fill(false);
        scan
    }

    /// As [`scan`](Self::scan), at every byte of `text`.
    pub fn scan_bytes<'t>(&self, text: &'t [u8]) -> Scan<'a, 't> {
        Scan {
            text,
            at: 0,
            starts: self.open.summary.first_bytes,
            round: Round::new(*self),
            left: 0,
            pages: 0,
        }
    }
}

/// The positions that [`Table::scan`] finds.
pub struct Scan<'a, 't> {
    text: &'t [u8],
    at: usize,
    /// The bytes at which a query is worth making.
    starts: [bool; 256],
    round: Round<'a, 't>,
    /// Bit `n`: the round's answer `n` is still to give.
    left: u64,
    pages: usize,
}

impl Scan<'_, '_> {
    /// The data pages read so far, one for each query made. The scan runs a little ahead of what
    /// it has given.
    pub fn pages(&self) -> usize {
        self.pages
    }

    /// Asks at the next positions. Choosing them takes no branch, which could not be predicted.
    fn advance(&mut self) {
        let mut starts = [0; 2 * WIDTH];
        let (mut at, mut len) = (self.at, 0);
        let mut consider = |at: usize, byte: u8, len: &mut usize| {
            starts[*len % (2 * WIDTH)] = at;
            *len += usize::from(self.starts[usize::from(byte)]);
        };
        while len < WIDTH && at < self.text.len() {
            if let Some(bytes) = array_at::<STRIDE>(self.text, at) {
                (0..STRIDE).for_each(|step| consider(at + step, bytes[step], &mut len));
                at += STRIDE;
            } else {
                consider(at, self.text[at], &mut len);
                at += 1;
            }
        }
        // A start too many is left for the next round.
        self.at = if len > WIDTH { starts[WIDTH] } else { at };
        let len = len.min(WIDTH);
        for (text, &start) in self.round.texts.iter_mut().zip(&starts[..len]) {
            *text = &self.text[start..];
        }
        self.pages += len;
        self.left = self.round.answer(len);
    }
}

impl<'a, 't> Iterator for Scan<'a, 't> {
    type Item = Result<(usize, Prefixes<'a, 't>)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            while self.left == 0 {
                if self.at == self.text.len() {
                    return None;
                }
                self.advance();
            }
            let at = self.left.trailing_zeros() as usize % WIDTH;
            self.left &= self.left - 1;
            let start = self.text.len() - self.round.texts[at].len();
            match self.round.result(at) {
                Ok(found) if self.round.failed && found.clone().next().is_none() => {}
                result => return Some(result.map(|found| (start, found))),
            }
        }
    }
}

impl FusedIterator for Scan<'_, '_> {}

impl fmt::Debug for Scan<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").finish_non_exhaustive()
    }
}
