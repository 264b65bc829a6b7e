//! The kernel for every target, in safe code: the twin that the others are tested against.

use super::Kernel;
use crate::table::chunk::MAX_RECORDS;

#[derive(Clone, Copy)]
pub struct Portable;

impl Kernel for Portable {}

#[inline]
pub fn rank(words: &[u8], count: usize, wanted: u64) -> Option<usize> {
    let words = words.as_chunks().0.get(..count)?;
    Some(words.partition_point(|&word| u64::from_le_bytes(word) <= wanted))
}

#[inline(always)]
pub fn at_most(counts: &[u8; MAX_RECORDS], most: u8) -> u32 {
    // The compiler vectorises the compares; a multiplication gathers eight flags into a byte.
    let flags = counts.map(|count| u8::from(count <= most));
    let gather = |word| (u64::from_le_bytes(word).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    let words = flags.as_chunks().0.iter();
    words.rfold(0, |bits, &word| bits << 8 | gather(word))
}
