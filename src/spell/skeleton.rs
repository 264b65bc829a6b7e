//! The consonants of an [outline](super::outline), in classes so coarse that most sound-alikes
//! agree, as in Soundex.
//!
//! The start of a word says little of how it goes on, so a phonetic search would follow thousands
//! of outlines for a few letters each. Sorted by their skeletons, those that may match lie in a few
//! runs. Finer classes make more runs, and a slower search.

use stemleaf_store::raw::Automaton;

use super::model::letters::is_vowel;
use super::phonetic::{PhoneticAutomaton, PhoneticState, Tolerance, closure};
use super::sound_alike::{OFTEN_SILENT, Silence, silence};

/// A class is written as a digit, which no outline has.
const CLASSES: usize = 10;
const NASAL: u8 = 2;
/// The class of any consonant that is often silent where it stands.
const FAINT: u8 = 9;

/// `None` for a letter that a skeleton leaves out.
fn class(letter: char) -> Option<u8> {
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

/// A digit for each run of consonants of one class, whatever vowels lie between them.
pub fn skeleton(outline: &str) -> String {
    let mut skeleton = String::with_capacity(2 * outline.len());
    let mut before = '\0';
    for letter in outline.chars() {
        let is_faint = silence(before, letter) == Silence::Often;
        if let Some(class) = class(letter) {
            let digit = char::from(b'0' + if is_faint { FAINT } else { class });
            if !skeleton.ends_with(digit) {
                skeleton.push(digit);
            }
        }
        before = letter;
    }
    skeleton
}

/// Accepts a skeleton and then its outline, just if the phonetic automaton accepts that outline.
pub struct SkeletonAutomaton {
    phonetic: PhoneticAutomaton,
    /// For each class, the sounds that one of its letters may spell.
    spells: [u64; CLASSES],
    /// The sounds that need no digit.
    free: u64,
    /// The sounds that the one edit may leave out or change.
    editable: u64,
}

#[derive(Clone, Copy)]
pub enum KeyState {
    Skeleton(SkeletonState),
    Outline(PhoneticState),
}

/// The bits mean what they do in [`PhoneticState`].
#[derive(Clone, Copy)]
pub struct SkeletonState {
    exact: u64,
    edited: u64,
    /// The class of the latest digit, which a skeleton never repeats.
    latest: Option<u8>,
}

impl SkeletonAutomaton {
    pub fn new(automaton: PhoneticAutomaton) -> Self {
        let mut spells = [0; CLASSES];
        let mut free = automaton.silent;
        for (letter, sounds) in automaton.spellings() {
            match class(letter) {
                Some(class) => spells[usize::from(class)] |= sounds,
                None => free |= sounds,
            }
            if OFTEN_SILENT.contains(&letter) {
                spells[usize::from(FAINT)] |= sounds;
            }
        }
        let editable = match automaton.tolerance {
            Tolerance::Any => automaton.all_positions(),
            _ => automaton.editable,
        };
        Self {
            phonetic: automaton,
            spells,
            free,
            editable,
        }
    }

    pub fn start(&self) -> KeyState {
        self.state(1, 0, None, self.free)
    }

    #[inline(always)]
    fn state(&self, exact: u64, edited: u64, latest: Option<u8>, free: u64) -> KeyState {
        let exact = closure(exact, free);
        KeyState::Skeleton(SkeletonState {
            exact,
            edited: closure(edited | exact | (exact << 1 & self.editable), free),
            latest,
        })
    }

    /// Reads a run of letters, which may spell any number of sounds.
    #[inline(always)]
    fn read(&self, positions: &SkeletonState, class: u8) -> Option<KeyState> {
        let spells = self.spells[usize::from(class)];
        let go_on = |at: u64| {
            let spelled = (at << 1 | at) & spells;
            if class == FAINT {
                spelled | at
            } else {
                spelled
            }
        };
        let by_edit = match self.phonetic.tolerance {
            Tolerance::Any => positions.exact | (positions.exact << 1 & self.editable),
            // A nasal is silent only after another, and so within a run.
            Tolerance::Silent if class != NASAL => positions.exact,
            _ => 0,
        };
        let exact = go_on(positions.exact);
        let edited = go_on(positions.edited) | by_edit;
        let survives = edited != 0 && positions.latest != Some(class);
        // The digit stands for a whole run, so further sounds of its class are passed freely.
        survives.then(|| self.state(exact, edited, Some(class), self.free | spells))
    }

    /// The state before the outline, if the skeleton may end here.
    #[inline(always)]
    fn after(&self, positions: &SkeletonState) -> Option<PhoneticState> {
        (positions.edited & self.phonetic.last != 0).then(|| self.phonetic.start())
    }
}

impl Automaton for SkeletonAutomaton {
    type State = KeyState;

    #[inline(always)]
    fn step(&self, state: &KeyState, byte: u8) -> Option<KeyState> {
        let outline = match (state, byte) {
            (KeyState::Outline(outline), _) => *outline,
            (KeyState::Skeleton(positions), b'0'..=b'9') => {
                return self.read(positions, byte - b'0');
            }
            (KeyState::Skeleton(positions), _) => self.after(positions)?,
        };
        self.phonetic.step(&outline, byte).map(KeyState::Outline)
    }

    #[inline(always)]
    fn next_byte(&self, state: &KeyState, from: u8) -> Option<u8> {
        match state {
            KeyState::Outline(outline) => self.phonetic.next_byte(outline, from),
            KeyState::Skeleton(_) if from <= b'9' => Some(from.max(b'0')),
            KeyState::Skeleton(positions) => self
                .phonetic
                .next_byte(&self.after(positions)?, from.max(b'a')),
        }
    }

    #[inline(always)]
    fn accepts(&self, state: &KeyState) -> bool {
        matches!(state, KeyState::Outline(outline) if self.phonetic.accepts(outline))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use stemleaf_store::raw::Walk;

    use super::super::outline::outline_key;
    use super::*;
    use crate::{ListBuilder, TableOptions};

    #[test]
    fn a_walk_finds_the_outlines_that_the_phonetic_automaton_accepts() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut accepted = 0;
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
                for tolerance in [Tolerance::None, Tolerance::Silent, Tolerance::Any] {
                    let automaton = PhoneticAutomaton::new(&typed, tolerance).unwrap();
                    let wanted = Vec::from_iter(keys.iter().map(String::as_bytes).filter(|key| {
                        let mut outline = key.iter().skip_while(|byte| byte.is_ascii_digit());
                        let end = outline
                            .try_fold(automaton.start(), |at, &byte| automaton.step(&at, byte));
                        end.is_some_and(|end| automaton.accepts(&end))
                    }));
                    let automaton = SkeletonAutomaton::new(automaton);
                    let mut found = Vec::new();
                    let visit = &mut |key: &[u8], _: &KeyState, _| found.push(key.to_vec());
                    let mut walk = Walk::new(automaton.start());
                    walk.finish(&dict.main_table(), &automaton, visit).unwrap();
                    assert_eq!(found, wanted, "{typed}");
                    accepted += found.len();
                }
            }
        }
        assert!(accepted > 10_000, "{accepted}");
    }
}
