//! The consonants of an [outline](super::outline), in kinds so coarse that most sound-alikes agree.
//!
//! The start of a word says little of how it goes on, so a search by ear would follow thousands of
//! outlines for a few letters each. Sorted by their skeletons, those that may match lie in a few
//! runs. Finer kinds make more runs, and a slower search.

use super::ear::{self, Ear, Slip, past};
use super::hearing::{OFTEN_SILENT, Silence, silence};
use super::model::letters::is_vowel;
use crate::table::steer::Automaton;

/// A kind is written as a digit, which no outline has.
const KINDS: usize = 10;
const NASAL: u8 = 2;
/// The kind of any consonant that is often silent where it stands.
const FAINT: u8 = 9;

/// `None` for a letter that a skeleton leaves out.
fn kind(letter: char) -> Option<u8> {
    Some(match letter {
        'h' | 'w' => return None,
        _ if is_vowel(letter) => return None,
        'b' | 'f' | 'p' | 'v' | 'б' | 'п' => 0,
        'l' | 'л' => 1,
        'm' | 'n' | 'м' | 'н' => NASAL,
        'r' | 'р' => 3,
        'a'..='z' | 'д' | 'з' | 'с' | 'т' | 'ц' => 4,
        'в' | 'г' | 'к' | 'ф' | 'х' => 5,
        'ж' | 'ч' | 'ш' | 'щ' => 6,
        _ => (u32::from(letter) % u32::from(FAINT)) as u8,
    })
}

/// A digit for each run of consonants of one kind, whatever vowels lie between them.
pub fn skeleton(outline: &str) -> String {
    let (mut skeleton, mut before) = (String::with_capacity(2 * outline.len()), '\0');
    for letter in outline.chars() {
        let is_faint = silence(before, letter) == Silence::Often;
        let kind = kind(letter).map(|kind| if is_faint { FAINT } else { kind });
        let digit = kind.map(|kind| char::from(b'0' + kind));
        skeleton.extend(digit.filter(|&digit| !skeleton.ends_with(digit)));
        before = letter;
    }
    skeleton
}

/// Accepts a skeleton and then its outline, just if the ear accepts that outline.
pub struct SkeletonEar {
    ear: Ear,
    /// For each kind, the sounds that one of its letters may spell.
    spells: [u64; KINDS],
    /// The sounds that need no digit.
    free: u64,
    /// The sounds that a slip may leave out or change.
    slips: u64,
}

#[derive(Clone, Copy)]
pub enum State {
    Skeleton(Places),
    Outline(ear::State),
}

/// The bits mean what they do in [`ear::State`].
#[derive(Clone, Copy)]
pub struct Places {
    exact: u64,
    slipped: u64,
    latest: Option<u8>,
}

impl SkeletonEar {
    pub fn new(ear: Ear) -> Self {
        let (mut spells, mut free) = ([0; KINDS], ear.silent);
        for (letter, sounds) in ear.spellings() {
            match kind(letter) {
                Some(kind) => spells[usize::from(kind)] |= sounds,
                None => free |= sounds,
            }
            if OFTEN_SILENT.contains(&letter) {
                spells[usize::from(FAINT)] |= sounds;
            }
        }
        let slips = match ear.slip {
            Slip::Any => ear.last | (ear.last - 1),
            _ => ear.slips,
        };
        Self {
            ear,
            spells,
            free,
            slips,
        }
    }

    pub fn start(&self) -> State {
        self.state(1, 0, None, self.free)
    }

    #[inline(always)]
    fn state(&self, exact: u64, slipped: u64, latest: Option<u8>, free: u64) -> State {
        let exact = past(exact, free);
        State::Skeleton(Places {
            exact,
            slipped: past(slipped | exact | exact << 1 & self.slips, free),
            latest,
        })
    }

    /// Reads a run of letters, which may spell any number of sounds.
    #[inline(always)]
    fn read(&self, places: &Places, kind: u8) -> Option<State> {
        let spells = self.spells[usize::from(kind)];
        let go_on = |at: u64| (at << 1 | at) & spells | if kind == FAINT { at } else { 0 };
        let slip = match self.ear.slip {
            Slip::Any => places.exact | places.exact << 1 & self.slips,
            // A nasal is silent only after another, and so within a run.
            Slip::Silent if kind != NASAL => places.exact,
            _ => 0,
        };
        let (exact, slipped) = (go_on(places.exact), go_on(places.slipped) | slip);
        let survives = slipped != 0 && places.latest != Some(kind);
        survives.then(|| self.state(exact, slipped, Some(kind), self.free | spells))
    }

    /// The state before the outline, if the skeleton may end here.
    #[inline(always)]
    fn after(&self, places: &Places) -> Option<ear::State> {
        (places.slipped & self.ear.last != 0).then(|| self.ear.start())
    }
}

impl Automaton for SkeletonEar {
    type State = State;

    #[inline(always)]
    fn step(&self, state: &State, byte: u8) -> Option<State> {
        let outline = match (state, byte) {
            (State::Outline(outline), _) => *outline,
            (State::Skeleton(places), b'0'..=b'9') => return self.read(places, byte - b'0'),
            (State::Skeleton(places), _) => self.after(places)?,
        };
        self.ear.step(&outline, byte).map(State::Outline)
    }

    #[inline(always)]
    fn next_byte(&self, state: &State, from: u8) -> Option<u8> {
        match state {
            State::Outline(outline) => self.ear.next_byte(outline, from),
            State::Skeleton(_) if from <= b'9' => Some(from.max(b'0')),
            State::Skeleton(places) => self.ear.next_byte(&self.after(places)?, from.max(b'a')),
        }
    }

    #[inline(always)]
    fn accepts(&self, state: &State) -> bool {
        matches!(state, State::Outline(outline) if self.ear.accepts(outline))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::outline::outline_key;
    use super::*;
    use crate::table::steer::Walk;
    use crate::{ListBuilder, TableOptions};

    #[test]
    fn a_walk_finds_the_outlines_that_the_ear_accepts() {
        let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
        for letters in [
            "abcdefghijklmnopqrstuvwxyz",
            "aeghkcszxr",
            "aewvfpmnbyl",
            "аовгдтсшщлнм",
            "aeκλμνπρgnt",
        ] {
            let letters = Vec::from_iter(letters.chars());
            let mut word =
                |at| String::from_iter((0..1 + at % 6).flat_map(|_| rng.choice(&letters)));
            let keys = BTreeSet::from_iter((0..1500).filter_map(|at| outline_key(&word(at))));
            let mut builder = ListBuilder::in_memory(TableOptions::new().page_size(256)).unwrap();
            keys.iter().for_each(|key| builder.push_key(key).unwrap());
            let dict = builder.finish().unwrap();
            for at in 0..100 {
                let typed = word(at);
                for slip in [Slip::None, Slip::Silent, Slip::Any] {
                    let ear = Ear::new(&typed, slip).unwrap();
                    let wanted = Vec::from_iter(keys.iter().map(String::as_bytes).filter(|key| {
                        let mut outline = key.iter().skip_while(|byte| byte.is_ascii_digit());
                        let end = outline.try_fold(ear.start(), |at, &byte| ear.step(&at, byte));
                        end.is_some_and(|end| ear.accepts(&end))
                    }));
                    let (ear, mut found) = (SkeletonEar::new(ear), Vec::new());
                    let visit = &mut |key: &[u8], _: &State, _| found.push(key.to_vec());
                    let mut walk = Walk::new(ear.start());
                    walk.finish(&dict.main_table(), &ear, visit).unwrap();
                    assert_eq!(found, wanted, "{typed}");
                    accepted += found.len();
                }
            }
        }
        assert!(accepted > 10_000, "{accepted}");
    }
}
