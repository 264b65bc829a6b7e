//! An automaton for the keys that may sound like a word, however many edits away they are.
//!
//! The word becomes a row of sounds: its consonants, and one for each run of vowels. A state has
//! a bit for each start of that row which the key so far may spell, so a step is a few shifts. It
//! is generous, and leaves it to the error model to tell good from bad.

use super::hearing::{Silence, heard_as, silence};
use super::model::letters::{base, is_sign, is_vowel};
use crate::table::steer::Automaton;

/// Stands for any vowel.
const VOWEL: char = 'a';

/// The one slip that a key may have beyond what sounds alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slip {
    None,
    /// A letter that is sometimes silent, in only one of the two.
    Silent,
    /// Any letter after the first left out, put in or changed.
    Any,
}

/// Bit `n` says that the key may spell the first `n` sounds.
#[derive(Clone, Copy)]
pub struct State {
    exact: u64,
    slipped: u64,
    /// The latest whole letter.
    before: char,
    /// The bits of a letter that has begun, and how many of its bytes are due.
    begun: u16,
    due: u8,
}

pub struct Ear {
    /// For each letter, the bits of the sounds that it may spell.
    ascii: [u64; 128],
    others: Vec<(char, u64)>,
    /// The sounds that a key may lack freely, and as its slip.
    pub silent: u64,
    pub slips: u64,
    pub slip: Slip,
    pub last: u64,
    /// A key is wanted if it gets to one of these.
    goal: u64,
    /// Keys with other bytes than `a` to `z` are worth seeking.
    is_wide: bool,
}

impl Ear {
    /// `None` if the word has no sounds, or more than a state holds.
    pub fn new(word: &str, slip: Slip) -> Option<Self> {
        let mut ear = Self {
            ascii: [0; 128],
            others: Vec::new(),
            silent: 0,
            slips: 0,
            slip,
            last: 1,
            goal: 0,
            is_wide: true,
        };
        let is_vocal = |letter| is_vowel(letter) || letter == 'w';
        let mut before = '\0';
        for letter in word.chars().map(base).filter(|&letter| !is_sign(letter)) {
            let joins = letter == before || is_vocal(letter) && is_vocal(before);
            let silence = match (before, letter) {
                ('c', 'k') => Silence::Often,
                _ => silence(before, letter),
            };
            if !joins {
                ear.add_sound(silence)?;
            }
            ear.add_spellings(if is_vocal(letter) { VOWEL } else { letter }, letter);
            if letter == 'x' {
                ear.add_sound(Silence::Often)?;
                ear.add_spellings('s', 's');
            }
            before = letter;
        }
        let vowels = ear.ascii[VOWEL as usize];
        "eiouyw"
            .bytes()
            .for_each(|vowel| ear.ascii[usize::from(vowel)] |= vowels);
        ear.goal = ear.last;
        (ear.last > 1).then_some(ear)
    }

    /// Wants the keys that spell the first half of the word or more: its possible stems.
    pub fn for_stems(mut self) -> Self {
        self.goal = !0 << self.last.trailing_zeros().div_ceil(2);
        self
    }

    /// For a table of [outlines](super::outline), which has no capitals, accents or signs.
    pub fn for_outlines(mut self) -> Self {
        self.is_wide = !self.others.is_empty();
        self
    }

    pub fn start(&self) -> State {
        self.state(1, 0, '\0')
    }

    fn add_sound(&mut self, silence: Silence) -> Option<()> {
        self.last = self.last.checked_mul(2)?;
        if silence == Silence::Often {
            self.silent |= self.last;
        } else if silence == Silence::Sometimes && self.slip != Slip::None
            || self.slip == Slip::Any && self.last > 2
        {
            self.slips |= self.last;
        }
        Some(())
    }

    fn add_spellings(&mut self, sound: char, typed: char) {
        for letter in heard_as(typed).chars().chain([sound]) {
            match self.others.iter_mut().find(|other| other.0 == letter) {
                _ if letter.is_ascii() => self.ascii[letter as usize] |= self.last,
                Some(other) => other.1 |= self.last,
                None => self.others.push((letter, self.last)),
            }
        }
    }

    /// Each small letter, with the sounds that it may spell.
    pub fn spellings(&self) -> impl Iterator<Item = (char, u64)> {
        let ascii = ('a'..='z').map(|letter| (letter, self.ascii[letter as usize]));
        ascii.chain(self.others.iter().copied())
    }

    #[inline(always)]
    fn state(&self, exact: u64, slipped: u64, before: char) -> State {
        let exact = past(exact, self.silent);
        State {
            exact,
            slipped: past(slipped | exact | exact << 1 & self.slips, self.silent),
            before,
            begun: 0,
            due: 0,
        }
    }

    #[inline(always)]
    fn read(&self, state: &State, letter: char) -> Option<State> {
        let spells = match letter {
            '\0'..='\u{7F}' => self.ascii[letter as usize],
            _ if is_vowel(letter) => self.ascii[VOWEL as usize],
            _ => (self.others.iter().find(|other| other.0 == letter)).map_or(0, |other| other.1),
        };
        let silence = silence(state.before, letter);
        // A letter spells the next sound, or goes on spelling the latest.
        let go_on = |places: u64| {
            let mut next = (places << 1 | places) & spells;
            if letter == 'x' {
                next |= next << 1 & spells;
            }
            next | if silence == Silence::Often { places } else { 0 }
        };
        let slip = match self.slip {
            Slip::Any if state.before != '\0' => {
                state.exact | state.exact << 1 & (self.last | (self.last - 1))
            }
            Slip::Any | Slip::Silent if silence == Silence::Sometimes => state.exact,
            _ => 0,
        };
        let slipped = go_on(state.slipped) | slip;
        (slipped != 0).then(|| self.state(go_on(state.exact), slipped, letter))
    }
}

impl Automaton for Ear {
    type State = State;

    #[inline(always)]
    fn step(&self, state: &State, byte: u8) -> Option<State> {
        let (begun, due) = match (state.due, byte) {
            (0, ..0x80) => return self.read(state, byte.to_ascii_lowercase().into()),
            (0, 0xC2..0xE0) => (u16::from(byte & 0x1F), 1),
            (0, 0xE0..0xF0) => (u16::from(byte & 0x0F), 2),
            (1.., 0x80..0xC0) => (state.begun << 6 | u16::from(byte & 0x3F), state.due - 1),
            _ => return None,
        };
        match due {
            0 => self.read(state, base(char::from_u32(begun.into())?)),
            _ => Some(State {
                begun,
                due,
                ..*state
            }),
        }
    }

    #[inline(always)]
    fn next_byte(&self, state: &State, from: u8) -> Option<u8> {
        match (state.due, from) {
            _ if !self.is_wide => (from <= b'z').then_some(from.max(b'a')),
            (0, b'{'..0xC2) => Some(0xC2),
            (0, 0xF0..) | (1.., 0xC0..) => None,
            _ => Some(from),
        }
    }

    #[inline(always)]
    fn accepts(&self, state: &State) -> bool {
        state.due == 0 && state.slipped & self.goal != 0
    }
}

/// Adds the places that `free` sounds lead to. A carry runs through each run of them.
#[inline(always)]
pub fn past(places: u64, free: u64) -> u64 {
    let entered = places << 1 & free;
    places | entered | (free.wrapping_add(entered) ^ free) & free
}
