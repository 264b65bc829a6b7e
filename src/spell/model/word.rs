//! A word as the error model sees it.

use super::letters::{base, heard, is_sign, is_vowel, parts};
use super::weights::{Cost, Gap};

/// A typed word, and what the dictionary says of it. Positions are in its letters.
#[derive(Clone, Default)]
pub struct TypedWord {
    pub spelled: SpelledWord,
    pub replacements: Vec<Replacement>,
    /// The likeliest first.
    pub stems: Vec<Stem>,
}

impl TypedWord {
    pub fn new(word: &str) -> Self {
        let mut typed = Self::default();
        typed.spelled.set(word);
        typed
    }
}

/// A stem or a word that the typed one starts with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stem {
    /// What follows it is a suffix, though not one of its own.
    pub has_suffix: bool,
    pub letters: usize,
}

impl Stem {
    /// Shorter starts are shared by chance.
    pub const MIN_LETTERS: usize = 3;

    /// How many letters another form of it shares at least. The last may change, as in `built` and
    /// `studies`.
    pub fn kept_letters(self) -> usize {
        Self::MIN_LETTERS.max(self.letters - 1)
    }
}

/// A `REP` that fits the typed letters `from..to`.
#[derive(Clone)]
pub struct Replacement {
    pub from: usize,
    pub to: usize,
    pub meant: Vec<char>,
}

#[derive(Clone, Default)]
pub struct SpelledWord {
    /// With each ligature and each syllable of Hangul in its [`parts`].
    pub written: Vec<char>,
    /// The same letters without their accents.
    pub bases: Vec<char>,
    /// And with only the accents that make another sound.
    pub heard: Vec<char>,
}

impl SpelledWord {
    pub fn set(&mut self, word: &str) {
        self.written.clear();
        self.bases.clear();
        self.heard.clear();
        for letter in word.chars().flat_map(parts) {
            self.written.push(if letter == '’' { '\'' } else { letter });
            self.bases.push(base(letter));
            self.heard.push(heard(letter));
        }
    }

    pub fn has_accents(&self) -> bool {
        let mut pairs = self.written.iter().zip(&self.bases);
        pairs.any(|(&letter, &base)| letter != base && letter != 'ß')
    }

    /// The cost of the letter with the index `at` being in only one of the two words.
    #[inline]
    pub fn gap(&self, at: usize, gap: &Gap) -> Cost {
        let letter = self.bases[at];
        let [before, after] = [at.wrapping_sub(1), at + 1].map(|at| self.bases.get(at).copied());
        let is_consonant = |letter: Option<char>| letter.is_some_and(|it| !is_vowel(it));
        let cost = match letter {
            _ if before == Some(letter) => return gap.doubled,
            _ if is_sign(letter) => return gap.sign,
            // Many languages have a silent `h`, at the start of a word most of all.
            'h' if at == 0 => return (gap.h + gap.final_e) / 2,
            'h' => gap.h,
            'e' if after.is_none() => gap.final_e,
            _ if is_vowel(letter) && [before, after].into_iter().flatten().any(is_vowel) => {
                gap.second_vowel
            }
            'e' => gap.other_e,
            _ if is_vowel(letter) => gap.vowel,
            _ if is_consonant(before) && is_consonant(after) => gap.inner_cluster,
            'l' | 'n' | 'r' if before.is_some() && is_consonant(after) => gap.coda,
            _ if is_consonant(before) || is_consonant(after) => {
                gap.cluster + if after.is_none() { gap.last } else { 0 }
            }
            _ => gap.consonant + if after.is_none() { gap.last } else { 0 },
        };
        cost + if at == 0 { gap.first } else { 0 }
    }
}
