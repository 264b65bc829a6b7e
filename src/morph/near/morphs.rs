//! The automaton that finds one morph of a word.

use stemleaf_store::raw::Automaton;

use super::nearness::Nearness;

/// Accepts the keys that leave the word within reach.
pub struct MorphAutomaton<'a, A: Nearness> {
    nearness: &'a A,
    start: KeyStart<'a>,
    /// The bytes that `start` is about.
    guarded: usize,
    /// What the rest of the word can make up for, if that is known.
    finish: Option<&'a A::Reach>,
}

/// How the keys must start.
#[derive(Clone, Copy)]
pub enum KeyStart<'a> {
    /// With these bytes, if any, which the word does not show: those that a prefix strips.
    Hidden(&'a [u8]),
    /// With one of these ascending bytes.
    OneOf(&'a [u8]),
}

impl<'a, A: Nearness> MorphAutomaton<'a, A> {
    pub fn new(nearness: &'a A, start: KeyStart<'a>, finish: Option<&'a A::Reach>) -> Self {
        let guarded = match start {
            KeyStart::Hidden(hidden) => hidden.len(),
            KeyStart::OneOf(_) => 1,
        };
        Self {
            nearness,
            start,
            guarded,
            finish,
        }
    }

    /// The ascending bytes that may come after `read` guarded ones.
    fn allowed(&self, read: usize) -> &[u8] {
        match self.start {
            KeyStart::Hidden(hidden) => &hidden[read..=read],
            KeyStart::OneOf(bytes) => bytes,
        }
    }

    #[inline(never)]
    fn step_guarded(&self, state: &A::State, read: usize, byte: u8) -> Option<A::State> {
        if !self.allowed(read).contains(&byte) {
            return None;
        }
        match self.start {
            // The word does not show a hidden byte, so it costs no edit.
            KeyStart::Hidden(_) => Some(*state),
            KeyStart::OneOf(_) => self.nearness.step(state, byte),
        }
    }
}

impl<A: Nearness> Automaton for MorphAutomaton<'_, A> {
    /// With the number of guarded bytes that have been read.
    type State = (A::State, usize);

    #[inline(always)]
    fn step(&self, &(ref state, read): &Self::State, byte: u8) -> Option<Self::State> {
        if read < self.guarded {
            return Some((self.step_guarded(state, read, byte)?, read + 1));
        }
        Some((self.nearness.step(state, byte)?, read))
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn next_byte(&self, &(ref state, read): &Self::State, from: u8) -> Option<u8> {
        if read < self.guarded {
            return self
                .allowed(read)
                .iter()
                .copied()
                .find(|&byte| byte >= from);
        }
        self.nearness.next_byte(state, from)
    }

    #[inline(always)]
    fn accepts(&self, &(ref state, read): &Self::State) -> bool {
        read < self.guarded
            || self
                .finish
                .is_none_or(|finish| self.nearness.may_follow(finish, state))
    }

    fn uncounted(&self, steps: impl FnOnce()) {
        self.nearness.uncounted(steps);
    }
}
