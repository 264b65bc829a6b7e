//! Sorted DNA 24-mers as a stream, and queries whose answers are known from it.

pub const KEY_LEN: usize = 24;

/// A key as a number: two bits for each letter, so both sort alike.
pub type Code = u64;

/// A key and the letters that follow it in a query.
pub type Query = [u8; KEY_LEN + 8];

/// The same `count` ascending codes at every call. Their gaps are exponential, like those between
/// uniform draws that have been sorted.
pub fn codes(count: usize) -> impl Iterator<Item = Code> {
    // The hundredth to spare is ten standard deviations of the sum of a million gaps.
    let mean_gap = 0.99 * (1u64 << (2 * KEY_LEN)) as f64 / count as f64;
    let mut random = fastrand::Rng::with_seed(24);
    let mut code = 0;
    (0..count).map(move |_| {
        // No gap is under two, so the code after a key is never a key.
        code += 2 + (-mean_gap * (1.0 - random.f64()).ln()) as Code;
        code
    })
}

/// The lowest `N` letters of a code.
pub fn letters<const N: usize>(code: Code) -> [u8; N] {
    std::array::from_fn(|place| b"ACGT"[(code >> (2 * (N - 1 - place))) as usize & 3])
}

/// Queries spread evenly over the keys and shuffled: `wanted` that start with a key, and as many
/// that start with the 24-mer after one, and so have no match.
pub fn hits_and_misses(count: usize, wanted: usize) -> (Vec<Query>, Vec<Query>) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut sample: Vec<_> = codes(count).step_by(count / wanted).collect();
    random.shuffle(&mut sample);
    let mut query = |code: Code| letters(code << 16 | Code::from(random.u16(..)));
    sample
        .iter()
        .map(|&code| (query(code), query(code + 1)))
        .unzip()
}
