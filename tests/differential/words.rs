//! Drawing at random, and making near misses of words.

use fastrand::Rng;

pub use crate::segment_kit::drawn;

pub fn one_of<'a, T>(random: &mut Rng, items: &'a [T]) -> &'a T {
    &items[random.usize(..items.len())]
}

pub fn one_in(random: &mut Rng, times: usize) -> bool {
    random.usize(..times) == 0
}

/// `word` with one edit. It gains no letter that it lacked, so it stays in its alphabet.
pub fn mistyped(random: &mut Rng, word: &str) -> String {
    let mut letters: Vec<char> = word.chars().collect();
    let at = random.usize(..letters.len());
    let other = random.usize(..letters.len());
    match random.u8(..4) {
        0 if letters.len() > 1 => {
            letters.remove(at);
        }
        1 => letters.swap(at, other),
        2 => letters[at] = letters[other],
        _ => letters.insert(at, letters[other]),
    }
    String::from_iter(letters)
}

pub fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
