//! Reading the patterns back out of the automaton, whose steps alone are their tree.

use super::{Packed, unpack_nibbles};
use crate::hyphen::pattern::{MAX_LETTERS, Pattern, Visit};
use crate::{Error, Result};

impl Packed<'_> {
    pub fn find(&self, letters: &[char]) -> Result<Option<Pattern>> {
        let state = self.follow(letters);
        state.map(|state| self.pattern(state, letters)).transpose()
    }

    pub fn each<E: From<Error>>(&self, each: &mut Visit<E>) -> Result<(), E> {
        let mut nodes_left = self.nodes;
        self.each_below(self.root, &mut Vec::new(), &mut nodes_left, each)
    }

    fn each_below<E: From<Error>>(
        &self,
        base: usize,
        letters: &mut Vec<char>,
        nodes_left: &mut usize,
        each: &mut Visit<E>,
    ) -> Result<(), E> {
        for (label, &letter) in (1..).zip(&self.alphabet) {
            let state = self.slots.step(base, label);
            if state == 0 {
                continue;
            }
            if letters.len() == MAX_LETTERS || *nodes_left == 0 {
                return Err(self.malformed().into());
            }
            *nodes_left -= 1;
            letters.push(letter);
            each(letters, self.pattern(state, letters)?)?;
            self.each_below(self.slots.base(state), letters, nodes_left, each)?;
            letters.pop();
        }
        Ok(())
    }

    /// The slot of the last of the steps that spell `letters`.
    fn follow(&self, letters: &[char]) -> Option<u64> {
        let mut base = self.root;
        let mut state = None;
        for &letter in letters {
            state = Some(self.slots.step(base, self.label(letter))).filter(|&step| step != 0);
            base = self.slots.base(state?);
        }
        state
    }

    /// The output of `state`, without what was merged into it.
    fn pattern(&self, state: u64, letters: &[char]) -> Result<Pattern> {
        let mut pattern = self.output(state, letters.len())?;
        let mut shorter = (1..letters.len()).filter_map(|start| self.follow(&letters[start..]));
        if self.merged
            && let Some(shorter) = shorter.next()
        {
            pattern.unmerge(&self.output(shorter, letters.len())?);
        }
        Ok(pattern)
    }

    fn output(&self, state: u64, letters: usize) -> Result<Pattern> {
        let output = match self.short.get(self.slots.output(state)) {
            Some(&nibbles) => Some(Pattern::new(&unpack_nibbles(nibbles).to_le_bytes())),
            None => (self.long_output(state)).and_then(|stored| Pattern::decode(stored, letters)),
        };
        output.ok_or_else(|| self.malformed())
    }
}
