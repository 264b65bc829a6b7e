//! Words as sets of places.

/// A 1 in every byte.
pub const BYTE_ONES: u64 = 0x0101_0101_0101_0101;
/// The high bit of every byte.
pub const BYTE_HIGHS: u64 = BYTE_ONES << 7;

/// A word whose lowest `count` bits are set; all of them from 64 up.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}

/// The places of the set bits, lowest first.
#[inline(always)]
pub fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// The place of set bit number `n` of `bits`, which has that many.
#[inline(always)]
pub fn nth_bit(bits: u64, n: usize) -> usize {
    const ONES: u64 = BYTE_ONES;
    // How many bytes of `sums`, which ascend, are at most `n`.
    let at_most = |sums: u64, n: u64| ((((n * ONES) | BYTE_HIGHS) - sums) & BYTE_HIGHS) >> 7;
    let rank = |sums, n| at_most(sums, n).wrapping_mul(ONES) >> 56;

    let pairs = bits - ((bits >> 1) & (0x55 * ONES));
    let nibbles = (pairs & (0x33 * ONES)) + ((pairs >> 2) & (0x33 * ONES));
    let sums = ((nibbles + (nibbles >> 4)) & (0x0F * ONES)).wrapping_mul(ONES);
    let shift = 8 * rank(sums, n as u64);
    let left = n as u64 - ((sums << 8) >> shift & 0xFF);
    // The same again within that byte, with its bits spread over the bytes of a word.
    let spread = ((bits >> shift & 0xFF) * ONES) & 0x8040_2010_0804_0201;
    let flags = ((spread + 0x7F * ONES) & BYTE_HIGHS) >> 7;
    (shift + rank(flags.wrapping_mul(ONES), left)) as usize
}
