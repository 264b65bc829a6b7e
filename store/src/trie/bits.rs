//! Bit tricks on words: as sets of up to 64 members, and as vectors of eight bytes.

/// A 1 in every byte.
pub const BYTE_ONES: u64 = 0x0101_0101_0101_0101;
/// The high bit of every byte.
pub const BYTE_HIGHS: u64 = BYTE_ONES << 7;

/// A word whose lowest `count` bits are set; all of them from 64 up.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}

/// The bits below bit `n`, for an `n` under 64. Unlike [`low_bits`] it needs no comparison.
#[inline(always)]
pub fn bits_below(n: usize) -> u64 {
    !(!0 << n)
}

/// The bits above bit `n`, for an `n` under 64. Shifting `!1` spares a shift by `n + 1`, which
/// could be one of the whole width.
#[inline(always)]
pub fn bits_above(n: usize) -> u64 {
    !1 << n
}

/// As [`bits_above`], for an `n` under 32.
#[inline(always)]
pub fn bits_above_32(n: usize) -> u32 {
    !1 << n
}

/// The word whose bit `n` is the `n`th of up to 64 `flags`.
#[inline(always)]
pub fn bit_set(flags: impl DoubleEndedIterator<Item = bool>) -> u64 {
    flags.rfold(0, |set, flag| set << 1 | u64::from(flag))
}

/// Sets the high bit of each byte that is not 0, and of no other. The low bits mean nothing.
///
/// Adding 127 to a byte's low seven bits carries into its high bit unless they are all 0, and never
/// into the next byte.
#[inline(always)]
pub fn flag_nonzero_bytes(word: u64) -> u64 {
    ((word & !BYTE_HIGHS) + !BYTE_HIGHS) | word
}

/// How many bytes two [heads](crate::file::bytes::head) share at their start. A head is big-endian,
/// so the first byte that differs holds the highest bit that does.
#[inline(always)]
pub fn shared_head_len(a: u64, b: u64) -> usize {
    (a ^ b).leading_zeros() as usize / 8
}

/// The bytes of a head without the zeros that pad it.
#[inline(always)]
pub fn unpadded_head_len(head: u64) -> usize {
    8 - head.trailing_zeros() as usize / 8
}

/// The first `len` bytes of a head, padded with zeros, for a `len` under 8.
#[inline(always)]
pub fn truncated_head(head: u64, len: usize) -> u64 {
    head & !(u64::MAX >> (8 * len))
}

/// The indices of the set bits, lowest first.
#[inline(always)]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (bits != 0).then(|| bits.trailing_zeros() as usize);
        // The borrow stops at the lowest set bit, so this clears just that one.
        bits &= bits.wrapping_sub(1);
        index
    })
}

/// The index of set bit number `n` of `bits`, counted from 0: *select*, without a branch or a
/// bit deposit. It finds the byte by a running count of the set bits, then the bit likewise.
#[cfg_attr(not(small_code), inline(always))]
pub fn select_bit(bits: u64, n: usize) -> usize {
    debug_assert!(n < bits.count_ones() as usize);
    let sums = running_sums(count_ones_by_byte(bits));
    let byte_at = 8 * count_bytes_at_most(sums, n as u64);
    // Moved up a byte, the sums count the set bits before each byte.
    let n_in_byte = n as u64 - ((sums << 8) >> byte_at & 0xFF);
    let sums = running_sums(bits_to_bytes(bits >> byte_at & 0xFF));
    (byte_at + count_bytes_at_most(sums, n_in_byte)) as usize
}

/// In each byte, how many bits of it are set: neighbours are added in twos, fours and eights.
#[inline(always)]
fn count_ones_by_byte(bits: u64) -> u64 {
    let pairs = bits - ((bits >> 1) & (0x55 * BYTE_ONES));
    let nibbles = (pairs & (0x33 * BYTE_ONES)) + ((pairs >> 2) & (0x33 * BYTE_ONES));
    (nibbles + (nibbles >> 4)) & (0x0F * BYTE_ONES)
}

/// In each byte, the sum of it and the lower ones, which must stay under 256. The product adds up
/// the word shifted by every number of bytes.
#[inline(always)]
fn running_sums(bytes: u64) -> u64 {
    bytes.wrapping_mul(BYTE_ONES)
}

/// How many of `bytes` are at most `n`, where all are under 128. Each is subtracted from `n` under
/// a set high bit, which stays unless the byte is greater.
#[inline(always)]
fn count_bytes_at_most(bytes: u64, n: u64) -> u64 {
    let flags = ((((n * BYTE_ONES) | BYTE_HIGHS) - bytes) & BYTE_HIGHS) >> 7;
    running_sums(flags) >> 56
}

/// Bit `n` of `byte` as byte `n`, 0 or 1. Copy `n` of the byte keeps only its bit `n`, and adding
/// 127 carries that into the copy's high bit.
#[inline(always)]
fn bits_to_bytes(byte: u64) -> u64 {
    let spread = (byte * BYTE_ONES) & 0x8040_2010_0804_0201;
    ((spread + !BYTE_HIGHS) & BYTE_HIGHS) >> 7
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn select_agrees_with_a_walk_over_the_set_bits() {
        let mut random = fastrand::Rng::with_seed(1);
        let words = std::iter::repeat_with(|| random.u64(..) & random.u64(..)).take(1000);
        for bits in words.chain([1, 1 << 63, !0]) {
            for (n, index) in set_bits(bits).enumerate() {
                assert_eq!(select_bit(bits, n), index);
            }
        }
    }
}
