//! The slips that may span several letters: another spelling of a sound, and a swap.

use std::ops::Range;

use super::sounds::{self, Likeness, Sounds};
use super::weights::{Cost, Weights};
use super::word::Word;

/// Typing the letters `from..to` of the typed word for some that were meant.
#[derive(Clone, Copy)]
pub struct Leap {
    pub from: usize,
    pub to: usize,
    pub cost: Cost,
}

/// What is worked out once for a typed word, and serves all its candidates.
#[derive(Default)]
pub struct Leaps {
    /// The typed spellings, each with the place where it ends.
    spellings: Vec<(usize, &'static Sounds)>,
    /// For each spelling that a candidate has had, by its id: where its leaps are in `known`.
    places: Vec<Option<Range<u32>>>,
    known: Vec<Leap>,
    /// A filter of the typed letters that are one apart, and of those that are two apart.
    pairs: [[u32; 32]; 2],
}

impl Leaps {
    pub fn start(&mut self, typed: &Word) {
        self.spellings.clear();
        self.places.clear();
        self.known.clear();
        for end in 1..=typed.bases.len() {
            let ending = sounds::ending_at(&typed.bases, end);
            self.spellings.extend(ending.map(|sounds| (end, sounds)));
        }
        self.pairs = Default::default();
        for (pairs, span) in self.pairs.iter_mut().zip(1..) {
            for run in typed.written.windows(span + 1) {
                pairs[low_bits(run[0])] |= 1 << low_bits(run[span]);
            }
        }
    }

    /// Gives each leap that ends after `end` letters of `meant`, with how many of them it spans.
    #[inline(always)]
    pub fn each_into(
        &mut self,
        [typed, meant]: [&Word; 2],
        end: usize,
        weights: &Weights,
        mut each: impl FnMut(usize, Leap),
    ) {
        for sounds in sounds::ending_at(&meant.bases, end) {
            let place = self.places.get(sounds.id).cloned().flatten();
            let place = place.unwrap_or_else(|| self.add(sounds, weights));
            for &leap in &self.known[place.start as usize..place.end as usize] {
                each(sounds.letters, leap);
            }
        }
        for (span, swap) in [(1, weights.swap), (2, weights.swap_around)] {
            if let Some(run @ &[first, .., last]) =
                meant.written.get(end.wrapping_sub(span + 1)..end)
                && self.pairs[span - 1][low_bits(last)] >> low_bits(first) & 1 != 0
                && first != last
            {
                for (from, own) in typed.written.windows(span + 1).enumerate() {
                    if [own[0], own[1], own[span]] == [last, run[span - 1], first] {
                        let cost = swap + if from == 0 { weights.first } else { 0 };
                        let to = from + span + 1;
                        each(span + 1, Leap { from, to, cost });
                    }
                }
            }
        }
    }

    #[cold]
    fn add(&mut self, meant: &Sounds, weights: &Weights) -> Range<u32> {
        let start = self.known.len() as u32;
        for &(to, typed) in &self.spellings {
            if let Some((likeness, is_plain)) = typed.likeness(meant) {
                let cost = match likeness {
                    Likeness::Consonant => weights.same_consonant,
                    Likeness::Vowel => weights.same_vowel,
                    Likeness::Kindred => weights.kindred_sound,
                } + if is_plain { 0 } else { weights.ornate };
                let from = to - typed.letters;
                self.known.push(Leap { from, to, cost });
            }
        }
        let place = start..self.known.len() as u32;
        (self.places).resize(self.places.len().max(meant.id + 1), None);
        self.places[meant.id] = Some(place.clone());
        place
    }
}

fn low_bits(letter: char) -> usize {
    letter as usize % 32
}
