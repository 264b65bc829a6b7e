//! Gelbukh's scan of front-coded records, for keys of any length on any processor.
//!
//! With `matched` bytes of the text matched so far, a record that shares more with the key before
//! it cannot match, and one that shares fewer sorts after the text. One compare over a chunk's
//! shared counts skips the first kind.

use super::Kernel;
use crate::table::chunk::Chunk;
use crate::table::key::low_bits;
use crate::table::page::{DataPage, Way};

/// Calls `found` with the length and the place of the value pointer of each key of the group
/// that is a prefix of `text`, shortest first. `None` means a malformed page.
#[inline(always)]
pub fn scan<K: Kernel>(
    kernel: K,
    page: &DataPage<'_>,
    way: &Way,
    text: &[u8],
    mut found: impl FnMut(usize, usize),
) -> Option<()> {
    let mut chunk = Chunk::at(page, way.chunk_at)?;
    let mut matched = way.matched.min(chunk.shared(page, 0)?);
    loop {
        let counts = &chunk.counts(page)?;
        let mut ahead = low_bits(chunk.records()) as u32;
        while let Some(most) = matched.checked_sub(chunk.base) {
            let worth_a_look = ahead & kernel.at_most(counts, most.min(255) as u8);
            if worth_a_look == 0 {
                break;
            }
            let record = worth_a_look.trailing_zeros() as usize;
            ahead &= !1 << record;
            if usize::from(counts[record]) < most {
                return Some(());
            }
            let (suffix, ends) = chunk.suffix(page, nth_bit(chunk.starts, record))?;
            let rest = text.get(matched..).unwrap_or_default();
            let same = rest.iter().zip(suffix).take_while(|(a, b)| a == b).count();
            matched += same;
            if same < suffix.len() {
                if rest.get(same) < suffix.get(same) {
                    return Some(());
                }
            } else if ends {
                found(matched, chunk.pointer_at(record));
            }
        }
        if !chunk.more {
            return Some(());
        }
        chunk = Chunk::at(page, chunk.end(page))?;
    }
}

/// The place of set bit number `n` of `bits`, which has that many.
#[inline(always)]
pub fn nth_bit(bits: u64, n: usize) -> usize {
    const ONES: u64 = 0x0101_0101_0101_0101;
    const HIGH: u64 = ONES << 7;
    // How many bytes of `sums`, which ascend, are at most `n`.
    let at_most = |sums: u64, n: u64| ((((n * ONES) | HIGH) - sums) & HIGH) >> 7;
    let rank = |sums, n| at_most(sums, n).wrapping_mul(ONES) >> 56;

    let pairs = bits - ((bits >> 1) & (0x55 * ONES));
    let nibbles = (pairs & (0x33 * ONES)) + ((pairs >> 2) & (0x33 * ONES));
    let sums = ((nibbles + (nibbles >> 4)) & (0x0F * ONES)).wrapping_mul(ONES);
    let shift = 8 * rank(sums, n as u64);
    let left = n as u64 - ((sums << 8) >> shift & 0xFF);
    // The same again within that byte, with its bits spread over the bytes of a word.
    let spread = ((bits >> shift & 0xFF) * ONES) & 0x8040_2010_0804_0201;
    let flags = ((spread + 0x7F * ONES) & HIGH) >> 7;
    (shift + rank(flags.wrapping_mul(ONES), left)) as usize
}
