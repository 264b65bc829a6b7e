//! The common start of two keys.

use crate::file::bytes::head;
use crate::trie::bits::shared_head_len;

/// How many bytes `a` and `b` share at their start.
#[inline]
pub fn shared_len(a: &[u8], b: &[u8]) -> usize {
    let len = a.len().min(b.len());
    let mut at = 0;
    while at < len {
        let head_a = head(a, at);
        let head_b = head(b, at);
        if head_a != head_b {
            // The zeros that pad the shorter key may agree with the other's bytes.
            return len.min(at + shared_head_len(head_a, head_b));
        }
        at += 8;
    }
    len
}
