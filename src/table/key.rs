//! Keys as integers, and their common starts.

use crate::file::bytes::array_at;

/// The eight bytes of `text` from `at` as a big-endian number, with zeros past the text's end.
/// Such numbers sort as the texts do, save that different texts may tie.
#[inline(always)]
pub fn head(text: &[u8], at: usize) -> u64 {
    match array_at(text, at) {
        Some(&bytes) => u64::from_be_bytes(bytes),
        None => short_head(text.get(at..).unwrap_or_default()),
    }
}

/// For under eight bytes. Overlapping loads avoid a loop whose length could not be predicted.
#[inline]
fn short_head(text: &[u8]) -> u64 {
    let len = text.len();
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        u64::from(u32::from_be_bytes(first)) << 32
            | u64::from(u32::from_be_bytes(last)) << (64 - 8 * len)
    } else if len > 0 {
        let place = |at: usize| u64::from(text[at]) << (56 - 8 * at);
        place(0) | place(len / 2) | place(len - 1)
    } else {
        0
    }
}

/// How many bytes `a` and `b` share at their start.
#[inline]
pub fn shared_len(a: &[u8], b: &[u8]) -> usize {
    let (len, mut at) = (a.len().min(b.len()), 0);
    while at < len {
        let differ = head(a, at) ^ head(b, at);
        if differ != 0 {
            return len.min(at + differ.leading_zeros() as usize / 8);
        }
        at += 8;
    }
    len
}

/// A word whose lowest `count` bits are set; all of them from 64 up.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}
