//! The kernel for every target, a word at a time in safe code: the twin of the others.

use super::{Kernel, Vector};
use crate::trie::bits::{BYTE_HIGHS, BYTE_ONES, flag_nonzero_bytes};

#[derive(Clone, Copy)]
pub struct Portable;

/// One bit for each byte, from the high bits of the bytes that `flag` gives for each word.
#[inline(always)]
fn mask(bytes: &Vector, flag: impl Fn(u64) -> u64) -> u32 {
    // The product adds up eight shifts of the word, each of which brings one flag to the top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    bytes.as_chunks().0.iter().rfold(0, |mask, &word| {
        let flags = flag(u64::from_le_bytes(word)) & BYTE_HIGHS;
        mask << 8 | (flags.wrapping_mul(GATHER) >> 56) as u32
    })
}

impl Kernel for Portable {
    #[inline(always)]
    fn equal(self, bytes: &Vector, byte: u8) -> u32 {
        let wanted = u64::from(byte) * BYTE_ONES;
        !mask(bytes, |word| flag_nonzero_bytes(word ^ wanted))
    }

    #[inline(always)]
    fn at_most(self, bytes: &Vector, byte: u8) -> u32 {
        let most = u64::from(byte) * BYTE_ONES;
        mask(bytes, |word| {
            // The low bits are subtracted under a set high bit, which stays unless they borrow.
            // That decides only where the high bits are the same.
            let low_at_most = (most | BYTE_HIGHS) - (word & !BYTE_HIGHS);
            (most & !word) | (!(most ^ word) & low_at_most)
        })
    }
}

#[inline]
pub fn rank(words: &[u8], count: usize, wanted: u64) -> Option<usize> {
    let words = words.as_chunks().0.get(..count)?;
    Some(words.partition_point(|&word| u64::from_le_bytes(word) <= wanted))
}
