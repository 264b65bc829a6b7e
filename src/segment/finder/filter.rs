//! A Bloom filter of how keys start, which spares most prefix queries.
//!
//! It has each key of two characters, and the first three characters of each longer one. All that
//! start with the same two lie in one cache line. The blob is nothing but such lines:
//!
//! ```text
//! h = hash(first two characters)       its high half picks the line
//! g = hash(h ^ third character)        bits 63 to 61 pick one of the line's eight u64s, and the
//!                                      next three runs of six bits pick three bits of it
//! ```
//!
//! A key of two characters has [`Tag::EMPTY`] as its third.

use stemleaf_store::raw::BlobView;

use super::window::{LeadingChars, Tag};
use crate::{Dictionary, Result};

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
        Self::named(Self::BLOB, dict)
    }

    /// That of another table than the words'.
    pub fn named(name: &str, dict: &'d Dictionary) -> Option<Self> {
        let blob = dict.blob(name)?;
        let lines = (blob.len() / LINE_BYTES) as u32;
        Some(Self { blob, lines })
    }

    pub(super) fn lines(&self) -> Result<&'d [Line]> {
        Ok(self.blob.get(0, self.blob.len())?.as_chunks().0)
    }

    /// The line to [`probe`] for `start`. It is checked, but not yet in the cache.
    #[inline(always)]
    pub fn line(&self, start: &LeadingChars) -> Result<&'d Line> {
        let line = self.blob.get(
            line_of(start.pair.hash(), self.lines) * LINE_BYTES,
            LINE_BYTES,
        )?;
        Ok(line.first_chunk().unwrap_or(&[0xFF; LINE_BYTES]))
    }
}

/// Whether the first two characters may be a key, and whether a key may start with all three.
#[inline(always)]
pub fn probe(line: &Line, start: &LeadingChars) -> [bool; 2] {
    let has = |third| {
        let (word, bits) = bits_of(hash_of(start.pair, third));
        u64::from_le_bytes(line.as_chunks().0[word]) & bits == bits
    };
    [has(Tag::EMPTY), has(start.third)]
}

/// All that decides where a start is entered: the high halves of its two hashes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct HashedStart(pub u64);

impl HashedStart {
    pub fn new(pair: Tag, third: Tag) -> Self {
        const HIGH_HALF: u64 = !0 << 32;
        Self(hash_of(pair, third) & HIGH_HALF | pair.hash() >> 32)
    }

    pub fn enter(self, lines: &mut [Line]) {
        // Both `line_of` and `bits_of` look only at the high half of what they are given.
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

/// Scales the hash's high half to the number of lines, which spares a division.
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
