//! The common start of two keys.

use crate::file::bytes::head;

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
