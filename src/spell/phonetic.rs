//! The phonetic automaton: it accepts the keys that may sound like a word, however many edits away
//! they are.
//!
//! The word becomes a row of sounds: its consonants, and one for each run of vowels. The automaton
//! is nondeterministic and bit-parallel, as in shift-and matching. A set of *positions* is a `u64`
//! whose bit `n` says that the key so far may spell the first `n` sounds, and a set of *sounds* has
//! bit `n` for the `n`th, counted from 1. So `positions << 1 & sounds` passes one of `sounds`.
//!
//! It is generous, and leaves it to the error model to tell good from bad.

use stemleaf_store::raw::Automaton;

use super::model::letters::{base, is_sign, is_vowel};
use super::sound_alike::{Silence, heard_as, silence};

/// Stands for any vowel.
const VOWEL: char = 'a';

/// The one edit that a key may have beyond what sounds alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tolerance {
    None,
    /// A letter that is sometimes silent, in only one of the two.
    Silent,
    /// Any letter after the first left out, put in or changed.
    Any,
}

/// The positions that the key so far leads to.
#[derive(Clone, Copy)]
pub struct PhoneticState {
    /// Without an edit.
    exact: u64,
    /// With at most one, so these include `exact`.
    edited: u64,
    /// The latest whole letter, or `\0` before the first.
    before: char,
    /// The bits of a letter of UTF-8 that has begun, and how many of its bytes are due.
    begun: u16,
    due: u8,
}

pub struct PhoneticAutomaton {
    /// For each letter, the bits of the sounds that it may spell.
    ascii: [u64; 128],
    others: Vec<(char, u64)>,
    /// The sounds that a key may lack freely.
    pub silent: u64,
    /// Those that it may lack as its one edit.
    pub editable: u64,
    pub tolerance: Tolerance,
    /// The bit of the last sound, which is also the position after all of them.
    pub last: u64,
    /// A key is wanted if it gets to one of these.
    goal: u64,
    /// Keys with other bytes than `a` to `z` are worth seeking.
    is_wide: bool,
}

impl PhoneticAutomaton {
    /// `None` if the word has no sounds, or more than a state holds.
    pub fn new(word: &str, tolerance: Tolerance) -> Option<Self> {
        let mut automaton = Self {
            ascii: [0; 128],
            others: Vec::new(),
            silent: 0,
            editable: 0,
            tolerance,
            last: 1,
            goal: 0,
            is_wide: true,
        };
        let is_vocal = |letter| is_vowel(letter) || letter == 'w';
        let mut before = '\0';
        for letter in word.chars().map(base).filter(|&letter| !is_sign(letter)) {
            let joins = letter == before || (is_vocal(letter) && is_vocal(before));
            let silence = match (before, letter) {
                ('c', 'k') => Silence::Often,
                _ => silence(before, letter),
            };
            if !joins {
                automaton.add_sound(silence)?;
            }
            automaton.add_spellings(if is_vocal(letter) { VOWEL } else { letter }, letter);
            // It stands for two sounds, as `ks` does.
            if letter == 'x' {
                automaton.add_sound(Silence::Often)?;
                automaton.add_spellings('s', 's');
            }
            before = letter;
        }
        let vowels = automaton.ascii[VOWEL as usize];
        for vowel in "eiouyw".bytes() {
            automaton.ascii[usize::from(vowel)] |= vowels;
        }
        automaton.goal = automaton.last;
        (automaton.last > 1).then_some(automaton)
    }

    /// Wants the keys that spell the first half of the word or more: its possible stems.
    pub fn for_stems(mut self) -> Self {
        let sounds = self.last.trailing_zeros();
        self.goal = u64::MAX << sounds.div_ceil(2);
        self
    }

    /// For a table of [outlines](super::outline), which has no capitals, accents or signs.
    pub fn for_outlines(mut self) -> Self {
        self.is_wide = !self.others.is_empty();
        self
    }

    pub fn start(&self) -> PhoneticState {
        self.state(1, 0, '\0')
    }

    fn add_sound(&mut self, silence: Silence) -> Option<()> {
        self.last = self.last.checked_mul(2)?;
        let is_first = self.last == 1 << 1;
        let is_editable = match self.tolerance {
            Tolerance::None => false,
            Tolerance::Silent => silence == Silence::Sometimes,
            Tolerance::Any => silence == Silence::Sometimes || !is_first,
        };
        if silence == Silence::Often {
            self.silent |= self.last;
        } else if is_editable {
            self.editable |= self.last;
        }
        Some(())
    }

    fn add_spellings(&mut self, sound: char, typed: char) {
        for letter in heard_as(typed).chars().chain([sound]) {
            if letter.is_ascii() {
                self.ascii[letter as usize] |= self.last;
            } else if let Some((_, sounds)) = self.others.iter_mut().find(|(own, _)| *own == letter)
            {
                *sounds |= self.last;
            } else {
                self.others.push((letter, self.last));
            }
        }
    }

    /// Every position, from that before the first sound to that after the last.
    #[inline(always)]
    pub fn all_positions(&self) -> u64 {
        debug_assert!(self.last.is_power_of_two());
        self.last | (self.last - 1)
    }

    /// Each small letter, with the sounds that it may spell.
    pub fn spellings(&self) -> impl Iterator<Item = (char, u64)> {
        let ascii = ('a'..='z').map(|letter| (letter, self.ascii[letter as usize]));
        ascii.chain(self.others.iter().copied())
    }

    /// The state with these positions, and those that need no further letter of the key.
    #[inline(always)]
    fn state(&self, exact: u64, edited: u64, before: char) -> PhoneticState {
        let exact = closure(exact, self.silent);
        let one_left_out = exact << 1 & self.editable;
        PhoneticState {
            exact,
            edited: closure(edited | exact | one_left_out, self.silent),
            before,
            begun: 0,
            due: 0,
        }
    }

    #[inline(always)]
    fn read(&self, state: &PhoneticState, letter: char) -> Option<PhoneticState> {
        let spells = match letter {
            '\0'..='\u{7F}' => self.ascii[letter as usize],
            _ if is_vowel(letter) => self.ascii[VOWEL as usize],
            _ => match self.others.iter().find(|(own, _)| *own == letter) {
                Some(&(_, sounds)) => sounds,
                None => 0,
            },
        };
        let silence = silence(state.before, letter);
        // A letter spells the next sound, or goes on spelling the latest.
        let go_on = |positions: u64| {
            let mut next = (positions << 1 | positions) & spells;
            if letter == 'x' {
                next |= next << 1 & spells;
            }
            if silence == Silence::Often {
                next |= positions;
            }
            next
        };
        // As the one edit, the letter is extra and the position stays, or it replaces a sound.
        let by_edit = match self.tolerance {
            Tolerance::Any if state.before != '\0' => {
                state.exact | (state.exact << 1 & self.all_positions())
            }
            Tolerance::Any | Tolerance::Silent if silence == Silence::Sometimes => state.exact,
            _ => 0,
        };
        let edited = go_on(state.edited) | by_edit;
        (edited != 0).then(|| self.state(go_on(state.exact), edited, letter))
    }
}

impl Automaton for PhoneticAutomaton {
    type State = PhoneticState;

    #[inline(always)]
    fn step(&self, state: &PhoneticState, byte: u8) -> Option<PhoneticState> {
        // Decodes UTF-8 a byte at a time. A letter of four bytes ends the search.
        let (begun, due) = match (state.due, byte) {
            (0, ..0x80) => return self.read(state, byte.to_ascii_lowercase().into()),
            (0, 0xC2..0xE0) => (u16::from(byte & 0x1F), 1),
            (0, 0xE0..0xF0) => (u16::from(byte & 0x0F), 2),
            (1.., 0x80..0xC0) => (state.begun << 6 | u16::from(byte & 0x3F), state.due - 1),
            _ => return None,
        };
        match due {
            0 => self.read(state, base(char::from_u32(begun.into())?)),
            _ => Some(PhoneticState {
                begun,
                due,
                ..*state
            }),
        }
    }

    #[inline(always)]
    fn next_byte(&self, state: &PhoneticState, from: u8) -> Option<u8> {
        match (state.due, from) {
            _ if !self.is_wide => (from <= b'z').then_some(from.max(b'a')),
            (0, b'{'..0xC2) => Some(0xC2),
            (0, 0xF0..) | (1.., 0xC0..) => None,
            _ => Some(from),
        }
    }

    #[inline(always)]
    fn accepts(&self, state: &PhoneticState) -> bool {
        state.due == 0 && state.edited & self.goal != 0
    }
}

/// The epsilon closure of `positions`: these, and all that passing `free` sounds leads to.
///
/// Adding a bit to a run of ones carries to the run's end and flips every bit on the way, so one
/// addition passes a whole run of free sounds:
///
/// ```text
/// positions        0000010
/// free             0011100
/// entered          0000100
/// free + entered   0100000
/// closure          0011110
/// ```
#[inline(always)]
pub fn closure(positions: u64, free: u64) -> u64 {
    let entered = positions << 1 & free;
    let carried_through = (free.wrapping_add(entered) ^ free) & free;
    positions | entered | carried_through
}
