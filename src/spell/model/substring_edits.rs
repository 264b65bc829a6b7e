//! The edits that may span several letters: another spelling of a sound, a `REP`, and a swap.

use std::ops::Range;

use super::letters::is_vowel;
use super::sounds::{self, Likeness, Sounds};
use super::weights::{Cost, Weights};
use super::word::{Replacement, SpelledWord, TypedWord};

/// Typing the letters `from..to` of the typed word for some that were meant.
#[derive(Clone, Copy)]
pub struct SubstringEdit {
    pub from: usize,
    pub to: usize,
    pub cost: Cost,
}

/// What is worked out once for a typed word, and serves all its candidates.
#[derive(Default)]
pub struct SubstringEdits {
    /// The typed spellings, each with the number of letters up to its end.
    spellings: Vec<(usize, &'static Sounds)>,
    /// For each spelling that a candidate has had, by its id: where its edits are in `known`.
    ranges: Vec<Option<Range<u32>>>,
    known: Vec<SubstringEdit>,
    /// The typed letters that are one apart, and those that are two apart.
    pairs: [PairFilter; 2],
}

/// A set of ordered pairs of letters, told apart only by their five low bits. It may seem to hold
/// a pair that it lacks, and never the other way round.
#[derive(Default)]
struct PairFilter([u32; 32]);

impl PairFilter {
    fn insert(&mut self, first: char, second: char) {
        self.0[low_bits(first)] |= 1 << low_bits(second);
    }

    #[inline(always)]
    fn may_contain(&self, first: char, second: char) -> bool {
        self.0[low_bits(first)] >> low_bits(second) & 1 != 0
    }
}

impl SubstringEdits {
    pub fn start(&mut self, typed: &SpelledWord) {
        self.spellings.clear();
        self.ranges.clear();
        self.known.clear();
        for end in 1..=typed.bases.len() {
            let ending = sounds::ending_at(&typed.heard, end);
            self.spellings.extend(ending.map(|sounds| (end, sounds)));
        }
        self.pairs = Default::default();
        for (pairs, span) in self.pairs.iter_mut().zip(1..) {
            for run in typed.written.windows(span + 1) {
                pairs.insert(run[0], run[span]);
            }
        }
    }

    /// Gives each edit that ends after `end` letters of `meant`, with how many of them it spans.
    #[inline(always)]
    pub fn each_into(
        &mut self,
        typed: &TypedWord,
        meant: &SpelledWord,
        end: usize,
        weights: &Weights,
        mut each: impl FnMut(usize, SubstringEdit),
    ) {
        // Spellings are compared without their accents, so that of the last letter is charged here.
        let has_accent = meant.written[end - 1] != meant.heard[end - 1];
        for sounds in sounds::ending_at(&meant.heard, end) {
            let range = self.ranges.get(sounds.id).cloned().flatten();
            let range = range.unwrap_or_else(|| self.add(sounds, weights));
            for &edit in &self.known[range.start as usize..range.end as usize] {
                let lacks_accent =
                    has_accent && typed.spelled.written[edit.to - 1] != meant.written[end - 1];
                let cost = edit.cost + weights.missing_accent * Cost::from(lacks_accent);
                each(sounds.letters, SubstringEdit { cost, ..edit });
            }
        }
        let written = &meant.written[..end];
        for rep in &typed.replacements {
            if rep.meant.last() == written.last() && written.ends_with(&rep.meant) {
                let Replacement { from, to, .. } = *rep;
                let replaced = &typed.spelled.bases[from..to];
                let put_in = &meant.bases[end - rep.meant.len()..end];
                let cost = if replaced
                    .iter()
                    .chain(put_in)
                    .all(|&letter| is_vowel(letter))
                {
                    weights.rep_vowels
                } else if replaced.len() == 1 && put_in.len() == 1 {
                    weights.rep_letter
                } else {
                    weights.rep
                };
                let edit = SubstringEdit { from, to, cost };
                each(rep.meant.len(), edit);
            }
        }
        for (span, swap) in [(1, weights.swap), (2, weights.swap_around)] {
            // With too few letters before `end` the start wraps around, and `get` finds nothing.
            if let Some(run @ &[first, .., last]) =
                meant.written.get(end.wrapping_sub(span + 1)..end)
                && self.pairs[span - 1].may_contain(last, first)
                && first != last
            {
                for (from, own) in typed.spelled.written.windows(span + 1).enumerate() {
                    if [own[0], own[1], own[span]] == [last, run[span - 1], first] {
                        let cost = swap + if from == 0 { weights.first } else { 0 };
                        let to = from + span + 1;
                        each(span + 1, SubstringEdit { from, to, cost });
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
                } + if is_plain {
                    0
                } else {
                    weights.unusual_spelling
                };
                let from = to - typed.letters;
                self.known.push(SubstringEdit { from, to, cost });
            }
        }
        let range = start..self.known.len() as u32;
        self.ranges
            .resize(self.ranges.len().max(meant.id + 1), None);
        self.ranges[meant.id] = Some(range.clone());
        range
    }
}

fn low_bits(letter: char) -> usize {
    letter as usize % 32
}
