//! A Bloom filter of how keys start, which spares most prefix queries.
//!
//! It has each key of two characters, and the first three characters of each longer one. All that
//! start with the same two lie in one cache line. `docs/segmentation.md` gives the hashes.

use super::window::{Padded, Start, Tag};
use crate::Dictionary;
use crate::error::Result;
use crate::file::BlobView;

const LINE_BYTES: usize = 64;
/// With so many, about one probe in 40 is wrongly passed.
const STARTS_IN_LINE: usize = 48;

pub type Line = [u8; LINE_BYTES];

#[derive(Clone, Copy)]
pub struct Filter<'d> {
    blob: BlobView<'d>,
    lines: u32,
}

impl<'d> Filter<'d> {
    pub const BLOB: &'static str = "segment starts";

    pub fn of(dict: &'d Dictionary) -> Option<Self> {
        let blob = dict.blob(Self::BLOB)?;
        let lines = (blob.len() / LINE_BYTES) as u32;
        Some(Self { blob, lines })
    }

    /// The line to [`probe`] for `start`. It is checked, but not yet in the cache.
    #[inline(always)]
    pub fn line(&self, start: &Start) -> Result<&'d Line> {
        let line = (self.blob).get(line_of(start.pair, self.lines) * LINE_BYTES, LINE_BYTES)?;
        Ok(line.first_chunk().unwrap_or(&[0xFF; LINE_BYTES]))
    }
}

/// Whether the first two characters may be a key, and whether a key may start with all three.
#[inline(always)]
pub fn probe(line: &Line, start: &Start) -> [bool; 2] {
    let has = |third| {
        let (word, bits) = bits_of(start.pair, third);
        u64::from_le_bytes(line.as_chunks().0[word]) & bits == bits
    };
    [has(Tag::EMPTY), has(start.third)]
}

#[derive(Default)]
pub struct FilterBuilder {
    /// The first two characters, and the third.
    starts: Vec<(Tag, Tag)>,
    padded: Padded,
}

impl FilterBuilder {
    /// Takes the keys in order. One that is not UTF-8 is in no text.
    pub fn push(&mut self, key: &[u8]) {
        let key = str::from_utf8(key).unwrap_or_default();
        self.padded.set(key);
        let start = self.padded.window(0).start();
        let start = match key.len().checked_sub(start.pair_len.into()) {
            None => return,
            Some(0) => (start.pair, Tag::EMPTY),
            Some(_) => (start.pair, start.third),
        };
        if self.starts.last() != Some(&start) {
            self.starts.push(start);
        }
    }

    pub fn finish(self) -> Vec<u8> {
        let count = self.starts.len() / STARTS_IN_LINE + 1;
        let mut lines = vec![[0_u64; LINE_BYTES / 8]; count];
        for (pair, third) in self.starts {
            let (word, bits) = bits_of(pair, third);
            lines[line_of(pair, count as u32)][word] |= bits;
        }
        let words = lines.into_iter().flatten();
        words.flat_map(u64::to_le_bytes).collect()
    }
}

#[inline(always)]
fn line_of(pair: Tag, lines: u32) -> usize {
    (((pair.hash() >> 32) * u64::from(lines)) >> 32) as usize
}

/// One of a line's 64-bit words, and three bits of it.
#[inline(always)]
fn bits_of(pair: Tag, third: Tag) -> (usize, u64) {
    let hash = Tag(pair.hash() ^ third.0).hash();
    let bit = |from: u32| 1 << (hash >> from & 63);
    ((hash >> 61) as usize, bit(55) | bit(49) | bit(43))
}
