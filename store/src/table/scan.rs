//! The matches at every position of a text.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::Table;
use super::kernel::{Job, Kernel, over_halves};
use super::matches::Answer;
use super::prefixes::Prefixes;
use super::round::Round;
use crate::error::Result;
use crate::file::bytes::array_at;
use crate::trie::LANES;
use crate::trie::bits::{low_bits, set_bits};

/// The bytes that start no character in UTF-8.
const CONTINUATIONS: Range<u8> = 0x80..0xC0;

/// Setting up a round costs more than it saves on a text of this many bytes, in a warm table.
const SHORT_TEXT: usize = 512;

impl<'a> Table<'a> {
    /// Finds every key at every character of `text`. Gives each byte offset at which there is a
    /// match, in order, with the matches there, longest first.
    ///
    /// Cost: at most one data page for each character. It does not allocate. On a long text or
    /// a cold file it is faster than a call of [`prefixes`](Self::prefixes) for each.
    ///
    /// ```
    /// let store = stemleaf_store::Store::from_keys(["東京", "東京都", "京都", "都"])?;
    /// let mut spans = Vec::new();
    /// for position in store.main_table().scan("東京都に") {
    ///     let (start, found) = position?;
    ///     spans.extend(found.map(|m| start..start + m.key_len()));
    /// }
    /// assert_eq!(spans, [0..9, 0..6, 3..9, 6..9]);
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    #[cfg_attr(not(small_code), inline(always))]
    pub fn scan<'t>(&self, text: &'t str) -> Scan<'a, 't> {
        self.scan_at(text.as_bytes(), true)
    }

    /// As [`scan`](Self::scan), at every byte of `text`.
    #[inline(always)]
    pub fn scan_bytes<'t>(&self, text: &'t [u8]) -> Scan<'a, 't> {
        self.scan_at(text, false)
    }

    #[inline(always)]
    fn scan_at<'t>(&self, text: &'t [u8], is_utf8: bool) -> Scan<'a, 't> {
        Scan {
            text,
            at: 0,
            is_utf8,
            table: *self,
            // A cold table gains from any round, since it waits for all its pages at once.
            singly_to: if text.len() <= SHORT_TEXT && self.is_warm() {
                text.len()
            } else {
                0
            },
            round: None,
            left: 0,
            counted: Mutex::default(),
        }
    }
}

/// The positions that [`Table::scan`] finds.
pub struct Scan<'a, 't> {
    text: &'t [u8],
    at: usize,
    /// Whether only the starts of characters are asked.
    is_utf8: bool,
    table: Table<'a>,
    /// The positions before this one are asked one by one.
    singly_to: usize,
    /// It is made when it is needed, since it is large.
    round: Option<Round<'t>>,
    /// Bit `n`: the round's answer `n` is still to give.
    left: u64,
    /// The position up to which [`pages`](Self::pages) has counted, and its count.
    counted: Mutex<(usize, usize)>,
}

impl Scan<'_, '_> {
    /// The sum of [`Prefixes::pages`] over the positions so far. The scan runs a little ahead of
    /// what it has given.
    pub fn pages(&self) -> usize {
        // Counting here, from where the last call stopped, keeps it out of the scan's loop.
        let (from, pages) = &mut *self.counted.lock().unwrap_or_else(PoisonError::into_inner);
        let unanswered = |at| Prefixes::new(self.table.open, &self.text[at..], Answer::NONE);
        let starts = (*from..self.at).filter(|&at| self.is_start(at));
        *pages += starts.map(|at| unanswered(at).pages()).sum::<usize>();
        *from = self.at;
        *pages
    }

    #[inline(always)]
    fn is_start(&self, at: usize) -> bool {
        !self.is_utf8 || !CONTINUATIONS.contains(&self.text[at])
    }

    /// Asks at the next positions, in a round.
    fn advance(&mut self) {
        let round = self.round.get_or_insert_with(Round::new);
        let (len, rest) = self.table.open.kernel.run(NextStarts {
            rest: &self.text[self.at..],
            is_utf8: self.is_utf8,
            texts: &mut round.texts,
        });
        let end = self.text.len() - rest;
        match round.answer(self.table, len) {
            Some(matched) => (self.left, self.at) = (matched, end),
            // A page is damaged. Asked singly, each position gets its own result.
            None => self.singly_to = end,
        }
    }
}

/// Fills `texts` with the next positions of `rest`.
struct NextStarts<'s, 't> {
    rest: &'t [u8],
    is_utf8: bool,
    texts: &'s mut [&'t [u8]; LANES],
}

impl Job for NextStarts<'_, '_> {
    /// How many there are, and the bytes that are left after them.
    type Output = (usize, usize);

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> (usize, usize) {
        let mut rest = self.rest;
        let mut len = 0;
        while !rest.is_empty() {
            let mut padded;
            let bytes = match array_at(rest, 0) {
                Some(bytes) => bytes,
                None => {
                    padded = [0; 64];
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            let mut starts = low_bits(rest.len());
            if self.is_utf8 {
                // A character starts at any byte below or above the continuation bytes.
                let below = |byte| over_halves(bytes, |half| kernel.at_most(half, byte - 1));
                starts &= below(CONTINUATIONS.start) | !below(CONTINUATIONS.end);
            }
            for start in set_bits(starts) {
                let text = &rest[start..];
                if len >= LANES {
                    return (len, text.len());
                }
                self.texts[len] = text;
                len += 1;
            }
            rest = rest.get(64..).unwrap_or_default();
        }
        (len, 0)
    }
}

impl<'a, 't> Iterator for Scan<'a, 't> {
    type Item = Result<(usize, Prefixes<'a, 't>)>;

    #[cfg_attr(not(small_code), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, answer) = loop {
            if self.left != 0 {
                let round = self.round.as_ref()?;
                let at = self.left.trailing_zeros() as usize % LANES;
                self.left &= self.left - 1;
                break (round.texts[at], round.answers[at]);
            } else if self.at < self.singly_to {
                let text = &self.text[self.at..];
                let is_start = self.is_start(self.at);
                self.at += 1;
                if is_start {
                    match self.table.answer(text) {
                        Ok(answer) if answer.has_match() => break (text, answer),
                        Ok(_) => {}
                        Err(error) => return Some(Err(error)),
                    }
                }
            } else if self.at < self.text.len() {
                self.advance();
            } else {
                return None;
            }
        };
        let found = Prefixes::new(self.table.open, text, answer);
        Some(Ok((self.text.len() - text.len(), found)))
    }
}

impl FusedIterator for Scan<'_, '_> {}

impl fmt::Debug for Scan<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").finish_non_exhaustive()
    }
}
