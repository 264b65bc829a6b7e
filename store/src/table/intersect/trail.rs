//! The start of a key that an automaton has survived, with its state after each byte.

use super::Automaton;

/// Pages are told apart by the first few bytes of their keys, so a longer look ahead is wasted.
const MAX_STRAIGHT: usize = 16;

#[derive(Clone)]
pub struct Trail<S> {
    key: Vec<u8>,
    /// One more than `key` has bytes.
    states: Vec<S>,
}

impl<S: Copy> Trail<S> {
    pub fn new(start: S) -> Self {
        let key = Vec::with_capacity(32);
        let mut states = Vec::with_capacity(32);
        states.push(start);
        Self { key, states }
    }

    pub fn restart(&mut self, start: S) {
        self.cut(0);
        self.states[0] = start;
    }

    #[inline(always)]
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn state(&self) -> &S {
        &self.states[self.states.len() - 1]
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn cut(&mut self, len: usize) {
        self.key.truncate(len);
        self.states.truncate(len + 1);
        debug_assert_eq!(self.states.len(), self.key.len() + 1);
    }

    /// Adds `byte`, if the automaton survives it.
    #[cfg_attr(not(small_code), inline(always))]
    fn push(&mut self, automaton: &impl Automaton<State = S>, byte: u8) -> bool {
        let Some(state) = automaton.step(self.state(), byte) else {
            return false;
        };
        self.key.push(byte);
        self.states.push(state);
        true
    }

    /// Adds as many of `bytes` as the automaton survives, and says whether that was all.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn extend(&mut self, automaton: &impl Automaton<State = S>, bytes: &[u8]) -> bool {
        for &byte in bytes {
            if !self.push(automaton, byte) {
                return false;
            }
        }
        true
    }

    /// Puts `bytes` in place of all after the first `kept`, as [`extend`](Self::extend) would.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn follow(
        &mut self,
        automaton: &impl Automaton<State = S>,
        kept: usize,
        bytes: &[u8],
    ) -> bool {
        let own = self.key.get(kept..).unwrap_or_default();
        let same = own.iter().zip(bytes).take_while(|(a, b)| a == b).count();
        self.cut(kept + same);
        self.extend(automaton, &bytes[same..])
    }

    /// Moves to the least surviving text that is not before `text`, if there is one.
    pub fn seek(&mut self, automaton: &impl Automaton<State = S>, text: &[u8]) -> bool {
        self.follow(automaton, 0, text) || self.pass(automaton, text[self.key.len()], 0)
    }

    /// Moves to the least surviving text after all that go on from here with `byte`, if there is
    /// one that keeps the first `kept` bytes.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn pass(
        &mut self,
        automaton: &impl Automaton<State = S>,
        mut byte: u8,
        kept: usize,
    ) -> bool {
        loop {
            let from = byte.checked_add(1);
            match from.and_then(|from| automaton.next_byte(self.state(), from)) {
                Some(next) if self.push(automaton, next) => return true,
                Some(next) => byte = next,
                None if self.key.len() <= kept => return false,
                None => {
                    byte = self.key[self.key.len() - 1];
                    self.cut(self.key.len() - 1);
                }
            }
        }
    }

    /// Goes on towards the least accepted text. With no edits left, this spells the rest of the
    /// query, and so the search of a subtree becomes an exact lookup.
    pub fn go_straight(&mut self, automaton: &impl Automaton<State = S>) {
        for _ in 0..MAX_STRAIGHT {
            let next = automaton.next_byte(self.state(), 0);
            let next = next.filter(|&byte| byte > 0 && !automaton.accepts(self.state()));
            if !next.is_some_and(|byte| self.push(automaton, byte)) {
                break;
            }
        }
    }
}
