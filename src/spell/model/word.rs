//! A word as the error model sees it.

use super::letters::{base, is_sign, is_vowel};
use super::weights::{Cost, Gap};

#[derive(Default)]
pub struct SpelledWord {
    pub written: Vec<char>,
    /// The same letters without their accents.
    pub bases: Vec<char>,
}

impl SpelledWord {
    /// Gives how many letters at its start are those of the word before.
    pub fn set(&mut self, word: &str) -> usize {
        let letters = word.chars().map(|c| if c == '’' { '\'' } else { c });
        let pairs = letters.clone().zip(&self.written);
        let shared = pairs.take_while(|(new, old)| new == *old).count();
        self.written.truncate(shared);
        self.written.extend(letters.skip(shared));
        self.bases.truncate(shared);
        self.bases
            .extend(self.written[shared..].iter().map(|&c| base(c)));
        shared
    }

    /// The cost of the letter with the index `at` being in only one of the two words.
    #[inline]
    pub fn gap(&self, at: usize, gap: &Gap) -> Cost {
        let letter = self.bases[at];
        let [before, after] = [at.wrapping_sub(1), at + 1].map(|at| self.bases.get(at).copied());
        let has_like = |vowel| {
            [before, after]
                .iter()
                .flatten()
                .any(|&c| is_vowel(c) == vowel)
        };
        let cost = match letter {
            _ if before == Some(letter) => return gap.doubled,
            _ if is_sign(letter) => return gap.sign,
            // Many languages have a silent `h`, at the start of a word most of all.
            'h' if at == 0 => return (gap.h + gap.final_e) / 2,
            'h' => gap.h,
            'e' if after.is_none() => gap.final_e,
            _ if is_vowel(letter) && has_like(true) => gap.second_vowel,
            'e' => gap.other_e,
            _ if is_vowel(letter) => gap.vowel,
            _ if has_like(false) => gap.cluster + if after.is_none() { gap.last } else { 0 },
            _ => gap.consonant + if after.is_none() { gap.last } else { 0 },
        };
        cost + if at == 0 { gap.first } else { 0 }
    }
}
