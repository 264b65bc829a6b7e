//! The keys of a table that a text in capitals may stand for.

use stemleaf_store::raw::{Automaton, Walk};

use crate::text::Casing;
use crate::{Result, Table};

/// The keys that start `text` once some of their letters are made capitals, each with the bytes of
/// `text` that it takes: `Straße` and 7 for `STRASSE`.
///
/// Cost: a page for each mix of capitals and small letters that some key starts with.
pub fn keys_in_capitals(
    table: &Table<'_>,
    casing: Casing,
    text: &str,
) -> Result<Vec<(String, usize)>> {
    let mut keys = Vec::new();
    let automaton = CapitalsAutomaton { casing, text };
    Walk::new(Progress::default()).finish(table, &automaton, &mut |key, state, _| {
        keys.push((String::from_utf8_lossy(key).into(), state.matched));
    })?;
    Ok(keys)
}

struct CapitalsAutomaton<'t> {
    casing: Casing,
    text: &'t str,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// The bytes of the text that the key's whole letters stand for.
    matched: usize,
    /// The first `begun` bytes of the key's next letter.
    letter: [u8; 4],
    begun: usize,
}

impl CapitalsAutomaton<'_> {
    /// Each byte with which a key may go on, and the state after it.
    fn steps(&self, state: Progress) -> impl Iterator<Item = (u8, Progress)> {
        let letters = self.casing.letters_for(&self.text[state.matched..]);
        letters.filter_map(move |(letter, taken)| {
            let mut bytes = [0; 4];
            let len = letter.encode_utf8(&mut bytes).len();
            if state.begun >= len || bytes[..state.begun] != state.letter[..state.begun] {
                return None;
            }
            let next = if state.begun + 1 == len {
                Progress {
                    matched: state.matched + taken,
                    ..Progress::default()
                }
            } else {
                Progress {
                    letter: bytes,
                    begun: state.begun + 1,
                    ..state
                }
            };
            Some((bytes[state.begun], next))
        })
    }
}

impl Automaton for CapitalsAutomaton<'_> {
    type State = Progress;

    fn step(&self, state: &Progress, byte: u8) -> Option<Progress> {
        let mut steps = self.steps(*state);
        steps.find_map(|(own, next)| (own == byte).then_some(next))
    }

    fn next_byte(&self, state: &Progress, from: u8) -> Option<u8> {
        let bytes = self.steps(*state).map(|(byte, _)| byte);
        bytes.filter(|&byte| byte >= from).min()
    }

    fn accepts(&self, state: &Progress) -> bool {
        state.matched > 0 && state.begun == 0
    }
}
