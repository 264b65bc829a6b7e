//! What reading a letter of a candidate may do at each position of the typed word.
//!
//! The prices are rough, in whole nats. They only have to keep the right word within a small
//! budget, and the [error model](crate::spell::model) then prices it exactly.

use super::lanes::Lanes;
use super::slots::{SIGN, SLOTS, Slot, slot_of, vowel_slots};
use crate::spell::model::letters::{is_sign, is_vowel};
use crate::spell::model::{Likeness, TypedWord, sounds};

/// The credit of an alignment without a slip. Each slip takes its price off, and 0 is no alignment.
pub const FULL: u8 = 31;

/// Any letter left out, put in or changed costs at most this.
pub const ANY_EDIT: u8 = 6;
const OMITTED_CONSONANT: u8 = 4;
const OMITTED_VOWEL: u8 = 3;
const OTHER_VOWEL: u8 = 4;
const EXTRA_VOWEL: u8 = 5;
/// An `e`, an `h` or a sign, which are often not heard, left out or put in.
const SILENT: u8 = 2;
const EXTRA_SILENT: u8 = 3;
const WRITTEN_SINGLE: u8 = 1;
const WRITTEN_DOUBLE: u8 = 2;
pub const SWAP: u8 = 4;
pub const SAME_SOUND: u8 = 2;
/// A kindred sound, or an unusual spelling of the same.
const LIKE_SOUND: u8 = 4;
const REP: u8 = 3;
/// What an edit of several letters pays at its first, and at each but its last. It pays the rest
/// of its price at that one, if there is any.
pub const BEGUN: u8 = 2;
pub const GOING_ON: u8 = 1;

/// Two letters in a row of some edit of several.
#[derive(Clone, Copy, Default)]
pub struct Sequel {
    /// Where the edit leads if it ends with these.
    pub ends: Lanes,
    pub goes_on: bool,
}

/// The moves from one position. Lane `n` has the credit that is left, of [`FULL`], `n` letters on.
#[derive(Clone)]
pub struct Position {
    /// By putting letters in, without reading.
    pub skips: Lanes,
    /// By reading a letter, and then skipping.
    pub reads: [Lanes; SLOTS],
    /// For each price, the letters that can be read for that much. The last has all dearer ones.
    pub affordable: [u64; ANY_EDIT as usize + 1],
    /// The first letters of the edits of several that start here.
    pub begins: u64,
    /// For a letter of such an edit, those that may follow it.
    pub followers: [u64; SLOTS],
}

#[derive(Default)]
pub struct Moves {
    /// One more than the typed word has letters.
    pub positions: Vec<Position>,
    /// Words are read from their end, and positions count from there.
    pub is_backwards: bool,
    /// For each pair of slots, where its run of `sequels` starts: one for each position. It holds
    /// only for the pairs in `has_sequels`, which is all that a new word has to clear.
    sequel_starts: Vec<u32>,
    has_sequels: Vec<u64>,
    sequels: Vec<Sequel>,
}

impl Moves {
    /// Allows every kind of slip in `typed`.
    pub fn set_slips(&mut self, typed: &TypedWord, is_backwards: bool) {
        self.is_backwards = is_backwards;
        let letters = &typed.spelled.bases;
        let insertion = |at: usize| match letters[at] {
            letter if at > 0 && letters[at - 1] == letter => WRITTEN_DOUBLE,
            letter if is_sign(letter) || matches!(letter, 'e' | 'h') => EXTRA_SILENT,
            letter if is_vowel(letter) => EXTRA_VOWEL,
            _ => ANY_EDIT,
        };
        self.reset(letters.len(), insertion);
        for at in 0..=letters.len() {
            let mut any = self.ends(at, 0, OMITTED_CONSONANT);
            if at < letters.len() {
                any = any.max(self.ends(at, 1, ANY_EDIT));
            }
            self.positions[at].reads.fill(any);
            self.positions[at].affordable[usize::from(OMITTED_CONSONANT)] = u64::MAX;
        }
        let vowels = vowel_slots(letters);
        for at in 0..=letters.len() {
            for &vowel in &vowels {
                self.add_letter(at, 0, vowel, OMITTED_VOWEL);
                if letters.get(at).copied().is_some_and(is_vowel) {
                    self.add_letter(at, 1, vowel, OTHER_VOWEL);
                }
            }
            for silent in [slot_of('e'), slot_of('h'), SIGN] {
                self.add_letter(at, 0, silent, SILENT);
            }
        }
        for (at, &letter) in letters.iter().enumerate() {
            self.add_letter(at, 1, slot_of(letter), 0);
            self.add_letter(at + 1, 0, slot_of(letter), WRITTEN_SINGLE);
            if let [first, second, ref rest @ ..] = letters[at..] {
                self.add(at, 2, &[second, first], SWAP);
                if let [third, ..] = *rest {
                    self.add(at, 3, &[third, second, first], ANY_EDIT);
                }
            }
        }
        self.add_sounds(&typed.spelled.heard);
        for rep in &typed.replacements {
            self.add(rep.from, rep.to - rep.from, &rep.meant, REP);
        }
        self.finish();
    }

    /// Allows the base `letters` as they are, and then any more for 1 each.
    pub fn set_completions(&mut self, letters: &[char]) {
        self.is_backwards = false;
        self.reset(letters.len(), |_| FULL);
        for (at, &letter) in letters.iter().enumerate() {
            self.add_letter(at, 1, slot_of(letter), 0);
        }
        for slot in 0..SLOTS {
            self.add_letter(letters.len(), 0, slot as Slot, 1);
        }
        self.finish();
    }

    /// What `slot` does after `before`, which it must be a follower of at `position`.
    #[inline(always)]
    pub fn sequel(&self, position: usize, before: Slot, slot: Slot) -> Sequel {
        self.sequels[self.sequel_starts[pair_index(before, slot)] as usize + position]
    }

    /// Leaves no move but to skip typed letters, each at its price.
    fn reset(&mut self, letters: usize, insertion: impl Fn(usize) -> u8) {
        let empty = Position {
            skips: Lanes::first(FULL),
            reads: [Lanes::default(); SLOTS],
            affordable: Default::default(),
            begins: 0,
            followers: [0; SLOTS],
        };
        self.positions.clear();
        self.positions.resize(letters + 1, empty);
        for at in (0..letters).rev() {
            self.positions[at].skips = self
                .ends(at, 1, insertion(self.start_of(at, 1)))
                .max(Lanes::first(FULL));
        }
        self.sequel_starts.resize(SLOTS * SLOTS, 0);
        self.has_sequels.clear();
        self.has_sequels.resize(SLOTS, 0);
        self.sequels.clear();
    }

    /// What a small price affords, a greater one does too.
    fn finish(&mut self) {
        for Position { affordable, .. } in &mut self.positions {
            for price in 1..affordable.len() {
                affordable[price] |= affordable[price - 1];
            }
        }
    }

    fn add_sounds(&mut self, heard: &[char]) {
        for end in 1..=heard.len() {
            for typed in sounds::ending_at(heard, end) {
                let from = end - typed.letters;
                for (meant, likeness, is_plain) in typed.alike(from == 0, heard.get(end).copied()) {
                    let price = match (likeness, is_plain) {
                        (Likeness::Consonant | Likeness::Vowel, true) => SAME_SOUND,
                        (Likeness::Consonant, false) | (Likeness::Kindred, true) => LIKE_SOUND,
                        // These are many, and hardly cheaper than edits of single letters.
                        (Likeness::Vowel | Likeness::Kindred, false) => continue,
                    };
                    self.add(from, typed.letters, meant, price);
                }
            }
        }
    }

    /// The position at which the `span` typed letters after the first `from` start to be read.
    #[inline]
    fn start_of(&self, from: usize, span: usize) -> usize {
        if self.is_backwards {
            self.positions.len() - 1 - from - span
        } else {
            from
        }
    }

    /// Where an edit of `span` typed letters leads, with all that can be skipped after it.
    #[inline]
    fn ends(&self, from: usize, span: usize, price: u8) -> Lanes {
        debug_assert!(span < Lanes::COUNT);
        self.positions[from + span].skips.less(price).up(span)
    }

    #[inline]
    fn add_letter(&mut self, from: usize, span: usize, slot: Slot, price: u8) {
        let from = self.start_of(from, span);
        let ends = self.ends(from, span, price);
        let position = &mut self.positions[from];
        let read = &mut position.reads[usize::from(slot)];
        *read = read.max(ends);
        position.affordable[usize::from(price.min(ANY_EDIT))] |= 1 << slot;
    }

    /// Allows `span` typed letters to stand for `meant`. Only pairs of its letters are kept, so
    /// two edits from one position may be taken for a third. That only finds a word too many.
    #[inline]
    fn add(&mut self, from: usize, span: usize, meant: &[char], price: u8) {
        let is_backwards = self.is_backwards;
        let slot_at = |index: usize| {
            slot_of(
                meant[if is_backwards {
                    meant.len() - 1 - index
                } else {
                    index
                }],
            )
        };
        let mut before = slot_at(0);
        if meant.len() == 1 {
            return self.add_letter(from, span, before, price);
        }
        let from = self.start_of(from, span);
        self.positions[from].begins |= 1 << before;
        self.positions[from].affordable[usize::from(BEGUN)] |= 1 << before;
        let paid = BEGUN + GOING_ON * (meant.len() - 2) as u8;
        let ends = self.ends(from, span, price.saturating_sub(paid));
        for index in 1..meant.len() {
            let slot = slot_at(index);
            let sequel = self.sequel_mut(from, before, slot);
            if index + 1 == meant.len() {
                sequel.ends = sequel.ends.max(ends);
            } else {
                sequel.goes_on = true;
            }
            before = slot;
        }
    }

    #[inline]
    fn sequel_mut(&mut self, position: usize, before: Slot, slot: Slot) -> &mut Sequel {
        self.positions[position].followers[usize::from(before)] |= 1 << slot;
        let known = &mut self.has_sequels[usize::from(before)];
        let start = &mut self.sequel_starts[pair_index(before, slot)];
        if *known >> slot & 1 == 0 {
            *known |= 1 << slot;
            *start = self.sequels.len() as u32;
            let len = self.sequels.len() + self.positions.len();
            self.sequels.resize(len, Sequel::default());
        }
        &mut self.sequels[*start as usize + position]
    }
}

#[inline(always)]
fn pair_index(before: Slot, slot: Slot) -> usize {
    usize::from(before) * SLOTS + usize::from(slot)
}
