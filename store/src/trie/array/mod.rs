//! The walk of a text through a packed array: that of the packed layout, or a paged table's top.
//!
//! A node has a *base*, and its transition on a byte is the slot so many slots after that, if the
//! slot has the byte as its label. No node has base 0, so every step from there fails.

mod lockstep;

pub use lockstep::{LANES, Lockstep};

use super::{Lengths, SHORT};

/// What a slot says. The fields are all as wide, so that a vector can hold those of many slots.
#[derive(Clone, Copy)]
pub struct Transition {
    pub label: u32,
    /// 1 if a key ends with it, or 0.
    pub is_key: u32,
    /// Not 0 if it leads out of the array. `is_key` and `base` then mean nothing.
    pub is_exit: u32,
    pub base: u32,
}

/// How a walk ends.
#[derive(Clone, Copy)]
pub enum Stop {
    /// It has found all matches.
    Done,
    /// At the exit in this position.
    Exit(u32),
    /// It has gone deeper than one window of lengths, or the array is malformed.
    Undecided,
}

/// An array whose bytes have all been checked.
pub trait PackedArray: Copy {
    /// The root's base, and the match of the empty key if there is one.
    fn root(self) -> (u32, Lengths);

    /// Where the transition on `byte` would be. It is never 0 for an exit.
    fn position(self, base: u32, byte: u32) -> u32;

    /// The slot in this position, for [`decode`](Self::decode).
    fn load(self, position: u32) -> Option<[u32; 2]>;

    fn decode(slot: [u32; 2]) -> Transition;

    /// The slot that would be the transition on `byte`, and its position. It is that transition
    /// only if its label is `byte`. `None` if it lies outside the array.
    #[cfg_attr(not(small_code), inline(always))]
    fn probe(self, base: u32, byte: u8) -> Option<(u32, Transition)> {
        let position = self.position(base, byte.into());
        Some((position, Self::decode(self.load(position)?)))
    }

    /// The matches of `text`. Their end is the depth of the last node.
    #[inline(always)]
    fn walk(self, text: &[u8]) -> (Lengths, Stop) {
        let (base, lengths) = self.root();
        self.walk_on(base, lengths, text)
    }

    /// Goes on from the node at `base`, which is where `lengths` end.
    #[cfg_attr(not(small_code), inline(always))]
    fn walk_on(self, mut base: u32, mut lengths: Lengths, text: &[u8]) -> (Lengths, Stop) {
        for &byte in text.iter().take(SHORT).skip(lengths.end()) {
            let Some((position, step)) = self.probe(base, byte) else {
                return (lengths, Stop::Undecided);
            };
            if step.label != u32::from(byte) {
                return (lengths, Stop::Done);
            }
            if step.is_exit != 0 {
                return (lengths, Stop::Exit(position));
            }
            lengths.advance(1, step.is_key != 0);
            base = step.base;
        }
        let stop = if text.len() > SHORT {
            Stop::Undecided
        } else {
            Stop::Done
        };
        (lengths, stop)
    }
}
