//! Small random files of patterns. They are not merged, so longer patterns hide shorter ones.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::words::{drawn, one_in, one_of};

/// So few that long patterns match, and overlap in every way. One takes two bytes.
const LETTERS: &str = "aaяяb";
/// What replacements apply to. No letter comes twice, so no two overlap: a word in which they do
/// cannot be spelled with all its breaks at once.
const CLUSTERS: [&str; 3] = ["ck", "ñn", "dжs"];
/// More letters than any right minimum here. libhyphen does not keep that minimum in a word's first
/// gap, and stemleaf does.
pub const SHORTEST_WORD: usize = 4;

pub fn one_level(random: &mut Rng) -> String {
    head(random, 1) + &patterns(random, 60)
}

/// The first level finds the parts of a compound, and the second breaks each part.
pub fn two_levels(random: &mut Rng) -> String {
    // With a right minimum of 1, stemleaf may break before the last letter of a part, and
    // libhyphen 2.8.8 does not.
    let mut text = head(random, 2);
    text += &format!("COMPOUNDLEFTHYPHENMIN {}\n", random.u8(1..4));
    // With 3, stemleaf keeps the minimum in a part's first gap, and libhyphen does not.
    text += "COMPOUNDRIGHTHYPHENMIN 2\n";
    text += &patterns(random, 6);
    text += "NEXTLEVEL\n";
    text + &patterns(random, 40)
}

/// A pattern file or a word, in letters of one byte.
pub fn in_ascii(text: &str) -> String {
    text.replace('я', "e").replace('ñ', "m").replace('ж', "g")
}

/// Some breaks change the spelling, as in `Zuk=ker`.
pub fn replacements(random: &mut Rng) -> String {
    let mut text = one_level(random);
    for cluster in CLUSTERS {
        let letters: Vec<_> = cluster.chars().collect();
        // The replaced letters lie on both sides of the pattern's one break.
        let gap = random.usize(1..letters.len());
        let start = random.usize(..gap);
        let end = random.usize(gap + 1..=letters.len());
        text.extend(&letters[..gap]);
        text.push(random.char('1'..='3'));
        text.extend(&letters[gap..]);
        text += &format!("/x=y,{},{}\n", start + 1, end - start);
    }
    text
}

pub fn word(random: &mut Rng) -> String {
    let mut word = drawn(random, LETTERS, 0..8);
    while one_in(random, 3) {
        word += *one_of(random, &CLUSTERS);
        word += &drawn(random, LETTERS, 0..4);
    }
    while word.chars().count() < SHORTEST_WORD {
        word += &drawn(random, LETTERS, 1..12);
    }
    word
}

fn head(random: &mut Rng, least_right: u8) -> String {
    let left = random.u8(1..4);
    let right = random.u8(least_right..4);
    format!("UTF-8\nLEFTHYPHENMIN {left}\nRIGHTHYPHENMIN {right}\n")
}

fn patterns(random: &mut Rng, most: usize) -> String {
    // A level must have some pattern that breaks.
    let mut text = String::from("1z\n");
    for key in keys(random, most) {
        for letter in key.chars() {
            if letter != '.' && one_in(random, 3) {
                text.push(random.char('1'..='9'));
            }
            text.push(letter);
        }
        if !key.ends_with('.') && one_in(random, 3) {
            text.push(random.char('1'..='9'));
        }
        text += "\n";
    }
    text
}

/// The letters of up to `most` patterns, some of them tied to an end of the word.
fn keys(random: &mut Rng, most: usize) -> BTreeSet<String> {
    let count = random.usize(1..=most);
    let key = |_| {
        let letters = drawn(random, LETTERS, 1..6);
        match random.u8(..8) {
            0 => format!(".{letters}"),
            1 => format!("{letters}."),
            _ => letters,
        }
    };
    (0..count).map(key).collect()
}
