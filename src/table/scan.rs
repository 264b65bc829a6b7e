//! The matches at every position of a text.

use std::fmt;
use std::iter::FusedIterator;

use super::Table;
use super::batch::{Round, WIDTH};
use super::byte_set::ByteSet;
use super::kernel::{Job, Kernel};
use super::key::low_bits;
use super::prefixes::Prefixes;
use crate::error::Result;
use crate::file::bytes::array_at;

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
    #[inline]
    pub fn scan<'t>(&self, text: &'t str) -> Scan<'a, 't> {
        let starts = self.open.summary.first_bytes.without_continuations();
        self.scan_at(starts, text.as_bytes())
    }

    /// As [`scan`](Self::scan), at every byte of `text`.
    #[inline]
    pub fn scan_bytes<'t>(&self, text: &'t [u8]) -> Scan<'a, 't> {
        self.scan_at(self.open.summary.first_bytes, text)
    }

    #[inline(always)]
    fn scan_at<'t>(&self, starts: ByteSet, text: &'t [u8]) -> Scan<'a, 't> {
        Scan {
            text,
            at: 0,
            starts,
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
    starts: ByteSet,
    round: Round<'a, 't>,
    /// Bit `n`: the round's answer `n` is still to give.
    left: u64,
    pages: usize,
}

impl Scan<'_, '_> {
    /// The data pages read so far, one for each query made. The scan runs a little ahead of what
    /// it has given. In a trie layout a query reads several, and this asks again to count them.
    pub fn pages(&self) -> usize {
        let Some(trie) = self.round.table.trie() else {
            return self.pages;
        };
        let asked = (0..self.at).filter(|&at| self.starts.contains(self.text[at]));
        asked
            .map(|at| super::tries::pages(trie, &self.text[at..]))
            .sum()
    }

    /// Asks at the next positions.
    fn advance(&mut self) {
        let len = self.round.table.open.kernel.run(NextStarts(self));
        self.pages += len;
        self.left = if len > 0 { self.round.answer(len) } else { 0 };
    }
}

/// Fills the round with the next positions that are worth a query, and counts them.
struct NextStarts<'s, 'a, 't>(&'s mut Scan<'a, 't>);

impl Job for NextStarts<'_, '_, '_> {
    type Output = usize;

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> usize {
        let (scan, mut len) = (self.0, 0);
        let mut rest = &scan.text[scan.at..];
        while !rest.is_empty() {
            let mut starts = match array_at(rest, 0) {
                Some(bytes) => kernel.members(&scan.starts, bytes),
                None => {
                    let mut padded = [0; 64];
                    padded[..rest.len()].copy_from_slice(rest);
                    kernel.members(&scan.starts, &padded) & low_bits(rest.len())
                }
            };
            while starts != 0 {
                let text = &rest[starts.trailing_zeros() as usize..];
                if len >= WIDTH {
                    scan.at = scan.text.len() - text.len();
                    return len;
                }
                scan.round.texts[len] = text;
                (len, starts) = (len + 1, starts & (starts - 1));
            }
            rest = rest.get(64..).unwrap_or_default();
        }
        scan.at = scan.text.len();
        len
    }
}

impl<'a, 't> Iterator for Scan<'a, 't> {
    type Item = Result<(usize, Prefixes<'a, 't>)>;

    #[inline(always)]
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
