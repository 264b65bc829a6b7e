//! Many texts through the array at once.
//!
//! A single query ends on a branch that cannot be predicted, and waits for each slot before it
//! can ask for the next. Here every text takes a fixed number of steps, in vain if it has failed,
//! and those that survive go into another round. Nothing in a round branches on a text, so the
//! processor works on several at a time.

use std::hint::select_unpredictable;

use super::{BASE_SHIFT, FINAL_SHIFT};
use crate::file::bytes::array_at;
use crate::trie::SHORT;

/// Steps in a round. Most queries in prose take no more.
const STRIDE: usize = 4;

/// Adds each text's matches to its `lengths`. If this gives `true`, some text has come near
/// [`SHORT`] bytes and its matches are not complete. There are at most 64 texts.
#[inline]
pub fn race<const N: usize>(
    slots: &[[u8; 4]],
    root: u32,
    texts: &[&[u8]],
    lengths: &mut [u64; N],
) -> bool {
    let (mut bases, mut alive) = ([0; N], 0u64);
    for (at, text) in texts.iter().take(N).enumerate() {
        let (base, found) = stride(slots, root, text);
        bases[at] = base;
        lengths[at] |= found;
        alive |= u64::from(base != 0) << at;
    }
    for depth in (STRIDE..=SHORT - STRIDE).step_by(STRIDE) {
        let mut left = std::mem::take(&mut alive);
        while left != 0 {
            let at = left.trailing_zeros() as usize % N;
            left &= left - 1;
            let (base, found) = stride(slots, bases[at], &texts[at][depth..]);
            bases[at] = base;
            lengths[at] |= found << depth;
            alive |= u64::from(base != 0) << at;
        }
        if alive == 0 {
            return false;
        }
    }
    true
}

/// The base after the first [`STRIDE`] bytes of `text`, and the lengths of the keys among them.
#[inline(always)]
fn stride(slots: &[[u8; 4]], base: u32, text: &[u8]) -> (u32, u64) {
    match array_at::<STRIDE>(text, 0) {
        Some(bytes) => steps(slots, base, bytes),
        None => (0, steps(slots, base, text).1),
    }
}

/// A step that fails leads to base 0, where every step fails.
#[inline(always)]
fn steps(slots: &[[u8; 4]], mut base: u32, bytes: &[u8]) -> (u32, u64) {
    let mut found = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        let slot = slots.get(base as usize + usize::from(byte));
        let slot = slot.map_or(0, |&slot| u32::from_le_bytes(slot));
        let slot = select_unpredictable(slot as u8 == byte, slot, 0);
        found |= (slot & 1 << FINAL_SHIFT) << at;
        base = slot >> BASE_SHIFT;
    }
    (base, (found >> (FINAL_SHIFT - 1)).into())
}
