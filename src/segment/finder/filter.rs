//! A Bloom filter of how keys start, which spares most prefix queries.
//!
//! It has each key of two characters, and the first three characters of each longer one. All that
//! start with the same two lie in one cache line. `docs/segmentation.md` gives the hashes.

use super::window::{Start, Tag};
use crate::Dictionary;
use crate::error::Result;
use crate::file::BlobView;

pub const LINE_BYTES: usize = 64;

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

    pub(super) fn lines(&self) -> Result<&'d [Line]> {
        Ok(self.blob.get(0, self.blob.len())?.as_chunks().0)
    }

    /// The line to [`probe`] for `start`. It is checked, but not yet in the cache.
    #[inline(always)]
    pub fn line(&self, start: &Start) -> Result<&'d Line> {
        let line = (self.blob).get(
            line_of(start.pair.hash(), self.lines) * LINE_BYTES,
            LINE_BYTES,
        )?;
        Ok(line.first_chunk().unwrap_or(&[0xFF; LINE_BYTES]))
    }
}

/// Whether the first two characters may be a key, and whether a key may start with all three.
#[inline(always)]
pub fn probe(line: &Line, start: &Start) -> [bool; 2] {
    let has = |third| {
        let (word, bits) = bits_of(hash_of(start.pair, third));
        u64::from_le_bytes(line.as_chunks().0[word]) & bits == bits
    };
    [has(Tag::EMPTY), has(start.third)]
}

/// All that decides where a start is entered: the high halves of its two hashes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hashed(pub u64);

impl Hashed {
    pub fn new(pair: Tag, third: Tag) -> Self {
        Self(hash_of(pair, third) >> 32 << 32 | pair.hash() >> 32)
    }

    pub fn enter(self, lines: &mut [Line]) {
        let line = &mut lines[line_of(self.0 << 32, lines.len() as u32)];
        let (word, bits) = bits_of(self.0);
        let word = &mut line.as_chunks_mut().0[word];
        *word = (u64::from_le_bytes(*word) | bits).to_le_bytes();
    }
}

#[inline(always)]
fn hash_of(pair: Tag, third: Tag) -> u64 {
    Tag(pair.hash() ^ third.0).hash()
}

#[inline(always)]
fn line_of(pair_hash: u64, lines: u32) -> usize {
    (((pair_hash >> 32) * u64::from(lines)) >> 32) as usize
}

/// One of a line's 64-bit words, and three bits of it.
#[inline(always)]
fn bits_of(hash: u64) -> (usize, u64) {
    let bit = |from: u32| 1 << (hash >> from & 63);
    ((hash >> 61) as usize, bit(55) | bit(49) | bit(43))
}
