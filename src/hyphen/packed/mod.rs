//! Levien's automaton, which is Aho and Corasick's over the patterns, packed into one array as
//! Liang packs a trie.
//!
//! A state is the longest start of a pattern that the letters so far end with. A letter leads to
//! the next state, or else it is tried again at the state's *failure link*: its longest proper
//! suffix that is a state. The step's *output* has the levels of all that ends at the letter, so a
//! word is read once.
//!
//! ```text
//! header    | label bits: u8 | output bits: u8 | base bits: u8 | 0: u8
//!           | nodes: u32 | root: u32 | short outputs: u32 | outputs: u32 | slots: u32
//! outputs   | u32 each
//! slots     | label | linked: 1 bit | output | base      without padding, lowest bits first
//! patterns  | each behind a varint of its length
//! ```
//!
//! A state is its *base*: its step on `label` is slot `base + label`, if that slot has the label.
//! Labels count the alphabet from 1. Slot `base + 0` of a *linked* state holds its failure link.
//! Most links lead to a state of at most [`IMPLIED_DEPTH`] letters, and are not stored: the reader
//! follows the last one, two and three letters from the root anyway, and takes the longest of those
//! states that has a step.
//!
//! A *short* output has the levels of the last [`WINDOW`] gaps in its nibbles. Any other is the
//! offset of a [stored](super::pattern) pattern.

mod build;
mod slots;
mod walk;

use std::hint::select_unpredictable;

pub use build::build;
use slots::{SlotShape, Slots};
use stemleaf_store::raw::BlobView;
use stemleaf_store::raw::bytes::Fields;

use super::gaps::{Gaps, WINDOW};
use super::pattern::MAX_LETTERS;
use super::settings::Settings;
use crate::{Error, Result};

/// A failure link to a state of up to this many letters is not stored.
const IMPLIED_DEPTH: usize = 3;

/// The label of the slot that holds a failure link.
const FAILURE_LABEL: usize = 0;

/// Letters below this one find their labels by index, which covers the alphabets of Europe, of
/// India and of Ethiopia.
const INDEXED_LETTERS: usize = 0x2100;

pub struct Packed<'d> {
    blob: BlobView<'d>,
    merged: bool,
    alphabet: Vec<char>,
    labels: Vec<u16>,
    /// How many starts of patterns there are.
    nodes: usize,
    root: usize,
    /// The short outputs, and the others.
    short: &'d [[u8; 4]],
    long: &'d [[u8; 4]],
    slots: Slots<'d>,
    patterns: &'d [u8],
}

impl<'d> Packed<'d> {
    /// Cost: one pass over the blob for its checksums, the first time.
    pub fn new(blob: BlobView<'d>, settings: &Settings) -> Result<Self> {
        let mut fields = Fields(blob.get(0, blob.len())?);
        let alphabet = settings.alphabet.clone();
        let indexed = alphabet.iter().map(|&letter| letter as usize + 1);
        let indexed = indexed.filter(|&len| len <= INDEXED_LETTERS).max();
        let mut labels = vec![alphabet.len() as u16 + 1; indexed.unwrap_or(0)];
        for (label, &letter) in (1..).zip(&alphabet) {
            if let Some(entry) = labels.get_mut(letter as usize) {
                *entry = label;
            }
        }
        let read = || {
            let [label, output, base, _] = fields.array()?;
            let shape = SlotShape::new(label, output, base)?;
            let [nodes, root, short, outputs, slots] = [(); 5].map(|()| fields.u32());
            let outputs = fields.bytes((outputs? as usize).checked_mul(4)?)?;
            let (short, long) = outputs.as_chunks().0.split_at_checked(short? as usize)?;
            Some(Self {
                blob,
                merged: settings.merged,
                alphabet,
                labels,
                nodes: nodes? as usize,
                root: root? as usize,
                short,
                long,
                slots: Slots::new(shape, fields.bytes(shape.byte_len(slots?)?)?),
                patterns: fields.0,
            })
        };
        read().ok_or_else(|| blob.malformed(0))
    }

    /// A letter that no pattern has gets a label that no slot has.
    #[inline(always)]
    fn label(&self, letter: char) -> usize {
        match self.labels.get(letter as usize) {
            Some(&label) => label.into(),
            None => self.search_label(letter),
        }
    }

    #[cold]
    fn search_label(&self, letter: char) -> usize {
        let found = self.alphabet.binary_search(&letter);
        found.unwrap_or(self.alphabet.len()) + 1
    }

    pub fn levels(&self, letters: &[char], gaps: &mut Gaps) -> Result<()> {
        gaps.prepare(letters.len());
        let slots = self.slots;
        // The slot that led to the state, and the bases of the last 0, 1, 2… letters.
        let mut state = 0;
        let mut suffix_bases = [0; IMPLIED_DEPTH + 1];
        suffix_bases[0] = self.root;
        let mut window = 0;
        for (at, &letter) in letters.iter().enumerate() {
            let label = self.label(letter);
            // Which of these steps exist is as good as random, so none of it is left to a branch.
            let steps = suffix_bases.map(|base| slots.step(base, label));
            let mut step = slots.step(slots.base(state), label);
            if slots.has_failure_link(state) & (step == 0) {
                step = self.follow_failure_links(state, label)?;
            }
            state = prefer_longer(steps.into_iter().fold(0, prefer_longer), step);
            for (suffix_base, step) in suffix_bases[1..].iter_mut().zip(steps) {
                *suffix_base = slots.base(step);
            }

            // A byte for each of the last gaps, the latest highest: a new gap comes in as 0.
            window >>= 8;
            match self.short.get(slots.output(state)) {
                Some(&nibbles) => window = max_by_byte(window, unpack_nibbles(nibbles)),
                None => window = self.raise_long(state, at, window, gaps)?,
            }
            *gaps.window(at) = window.to_le_bytes();
        }
        Ok(())
    }

    /// Follows the stored failure links of `state` until one has a step on `label`. 0 if none has.
    #[inline(never)]
    fn follow_failure_links(&self, mut state: u64, label: usize) -> Result<u64> {
        // Each link leads to a shorter state, so only links that loop take more turns.
        for _ in 0..MAX_LETTERS {
            state = self.slots.get(self.slots.base(state) + FAILURE_LABEL);
            let step = self.slots.step(self.slots.base(state), label);
            if step != 0 || !self.slots.has_failure_link(state) {
                return Ok(step);
            }
        }
        Err(self.malformed())
    }

    #[inline(never)]
    fn raise_long(&self, state: u64, at: usize, window: u64, gaps: &mut Gaps) -> Result<u64> {
        *gaps.window(at) = window.to_le_bytes();
        let stored = self.long_output(state);
        (stored.and_then(|stored| gaps.raise(at + 1, stored))).ok_or_else(|| self.malformed())?;
        Ok(u64::from_le_bytes(*gaps.window(at)))
    }

    fn long_output(&self, state: u64) -> Option<&'d [u8]> {
        let index = self.slots.output(state).checked_sub(self.short.len())?;
        let offset = u32::from_le_bytes(*self.long.get(index)?);
        Fields(self.patterns.get(offset as usize..)?).counted()
    }

    #[cold]
    fn malformed(&self) -> Error {
        self.blob.malformed(0)
    }
}

/// The step from the longer of two states, if it has one.
#[inline(always)]
fn prefer_longer(from_shorter: u64, step: u64) -> u64 {
    select_unpredictable(step == 0, from_shorter, step)
}

const LOW_NIBBLES: u64 = u64::from_le_bytes([0x0F; WINDOW]);

/// A byte for each nibble: first the low ones, and then the high ones.
#[inline(always)]
fn unpack_nibbles(nibbles: [u8; 4]) -> u64 {
    let nibbles = u64::from(u32::from_le_bytes(nibbles));
    // The shift takes the high nibble of byte `n` to the low nibble of byte `n + 4`.
    (nibbles | nibbles << 28) & LOW_NIBBLES
}

/// The inverse of [`unpack_nibbles`].
fn pack_nibbles(levels: [u8; WINDOW]) -> [u8; 4] {
    std::array::from_fn(|at| levels[at] | levels[at + 4] << 4)
}

/// The greater of each pair of bytes, all of which are below 16.
#[inline(always)]
fn max_by_byte(a: u64, b: u64) -> u64 {
    const SIXTEENS: u64 = u64::from_le_bytes([0x10; WINDOW]);
    debug_assert_eq!((a | b) & !LOW_NIBBLES, 0);
    // Each byte is `16 + a - b`, which borrows from no other. It keeps its 16 if `a >= b`.
    let excess = (a | SIXTEENS) - b;
    let a_wins = excess & SIXTEENS;
    // 16 less 1 is a mask of the low nibble, so `b` gains `a - b` in just those bytes.
    b + (excess & (a_wins - (a_wins >> 4)))
}
