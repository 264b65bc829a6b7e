//! Two ways to read a trie's blob: plainly, or checking and counting each block.

use std::cell::Cell;

use super::bits::bits_below;
use crate::error::Error;
use crate::file::bytes::u64_at;
use crate::file::{BLOCK, Blob, BlobView};

/// Every read takes this many bytes, and so many zeros end a blob.
pub const WORD: usize = 8;

/// Where reading failed. Why is kept apart, so that no loop carries an error along.
#[derive(Clone, Copy)]
pub struct Fault(pub usize);

pub type ReadResult<T> = Result<T, Fault>;

pub trait Bytes: Copy {
    /// The eight bytes from `at` on.
    fn word(self, at: usize) -> ReadResult<u64>;

    /// A number of up to seven bytes.
    #[inline(always)]
    fn number(self, at: usize, len: usize) -> ReadResult<u64> {
        Ok(low_bytes(self.word(at)?, len))
    }
}

/// The lowest `len` bytes of `word`, for a `len` under 8.
#[inline(always)]
pub fn low_bytes(word: u64, len: usize) -> u64 {
    debug_assert!(len < 8);
    // The modulus shows the compiler that the shift is within the word.
    word & bits_below(8 * (len % 8))
}

/// Appends the lowest `len` bytes of `number`.
#[inline]
pub fn put_number(out: &mut Vec<u8>, number: u64, len: usize) {
    out.extend_from_slice(&number.to_le_bytes()[..len]);
}

impl Bytes for &[u8] {
    #[cfg_attr(not(small_code), inline(always))]
    fn word(self, at: usize) -> ReadResult<u64> {
        u64_at(self, at).ok_or(Fault(at))
    }
}

#[derive(Clone, Copy)]
pub struct CheckedBytes<'a> {
    view: BlobView<'a>,
    meter: Option<&'a BlockMeter>,
    /// Takes the cause of a [`Fault`], unless that is nonsense in the bytes.
    failure: &'a Cell<Option<Error>>,
}

impl<'a> CheckedBytes<'a> {
    #[inline]
    pub fn new(
        blob: &'a Blob,
        meter: Option<&'a BlockMeter>,
        failure: &'a Cell<Option<Error>>,
    ) -> Self {
        let view = blob.view();
        Self {
            view,
            meter,
            failure,
        }
    }
}

impl Bytes for CheckedBytes<'_> {
    #[cfg_attr(not(small_code), inline(always))]
    fn word(self, at: usize) -> ReadResult<u64> {
        if self.meter.is_some_and(|meter| !meter.admits(at / BLOCK)) {
            return Err(Fault(at));
        }
        match self.view.get(at, WORD) {
            Ok(bytes) => bytes.word(0),
            Err(error) => {
                self.failure.set(Some(error));
                Err(Fault(at))
            }
        }
    }
}

/// Counts the blocks that reads start in, and fails those past a limit.
pub struct BlockMeter {
    seen: Box<[Cell<bool>]>,
    count: Cell<usize>,
    pub limit: usize,
    has_refused: Cell<bool>,
}

impl BlockMeter {
    pub fn new(blob: &Blob) -> Self {
        Self {
            seen: vec![Cell::new(false); blob.len().div_ceil(BLOCK)].into(),
            count: Cell::new(0),
            limit: usize::MAX,
            has_refused: Cell::new(false),
        }
    }

    pub fn count(&self) -> usize {
        self.count.get()
    }

    /// Whether a read has failed for the limit's sake.
    pub fn has_refused(&self) -> bool {
        self.has_refused.get()
    }

    #[inline(always)]
    fn admits(&self, block: usize) -> bool {
        let Some(seen) = self.seen.get(block).filter(|seen| !seen.get()) else {
            return true;
        };
        let has_room = self.count() < self.limit;
        seen.set(has_room);
        self.count.set(self.count() + usize::from(has_room));
        self.has_refused.set(!has_room);
        has_room
    }
}
