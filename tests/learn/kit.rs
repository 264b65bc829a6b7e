//! Invented languages, and what must hold of anything learned.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::learn::{Learned, Options, Score, Words};

use crate::oracle::{self, Minima};

/// Consonants and vowels.
pub const LATIN: [&str; 2] = ["ptksnl", "aei"];
pub const ALPHABETS: [[&str; 2]; 4] = [LATIN, ["b", "a"], ["жщ'ß𐌰", "яéω"], ["कखगน", "अआ"]];

/// Distinct words that break before each consonant that a vowel follows, except that `noise` gaps
/// in a hundred do the opposite.
pub fn language(seed: u64, alphabet: [&str; 2], count: usize, noise: u32) -> Vec<String> {
    let mut random = Rng::with_seed(seed);
    let [consonants, vowels] = alphabet.map(|letters| Vec::from_iter(letters.chars()));
    let mut words = BTreeMap::new();
    while words.len() < count {
        let mut letters = Vec::new();
        for _ in 0..random.usize(1..14) {
            let kind = if random.bool() { &consonants } else { &vowels };
            letters.push(kind[random.usize(..kind.len())]);
        }
        let mut word = String::new();
        for (at, &letter) in letters.iter().enumerate() {
            let starts = consonants.contains(&letter)
                && letters
                    .get(at + 1)
                    .is_some_and(|next| vowels.contains(next));
            if at > 0 && starts != (random.u32(..100) < noise) {
                word.push('-');
            }
            word.push(letter);
        }
        words.insert(letters, word);
    }
    words.into_values().collect()
}

pub fn learn(list: &[String], options: &Options) -> Learned {
    let mut words = Words::new();
    list.iter()
        .for_each(|word| assert!(words.push(word).unwrap()));
    words.learn(options).unwrap()
}

pub fn counts(score: Score) -> [u64; 3] {
    [score.found, score.wrong, score.missed]
}

/// The report and the exceptions are what the patterns give, and every digit is needed.
pub fn check(learned: &Learned, list: &[String], minima: Minima) {
    let digits = oracle::parse(&learned.patterns);
    let gaps = oracle::gaps(list, minima);
    assert_eq!(counts(learned.score), oracle::score(&digits, &gaps));
    assert_eq!(oracle::idle(&digits, &gaps), oracle::Digits::new());

    assert_eq!(
        learned.levels.len() as u32,
        digits.values().copied().max().unwrap_or(0)
    );
    for (digit, level) in (1..).zip(&learned.levels) {
        let mut lower = digits.clone();
        lower.retain(|_, level| *level <= digit);
        assert_eq!(counts(level.score), oracle::score(&lower, &gaps));
        let has_digit = |pattern: &&String| pattern.contains(&digit.to_string());
        assert_eq!(
            level.patterns,
            learned.patterns.iter().filter(has_digit).count()
        );
    }

    let is_wrong = |word: &&String| {
        let gaps = oracle::gaps(std::slice::from_ref(word), minima);
        oracle::score(&digits, &gaps)[1..] != [0, 0]
    };
    assert!(learned.exceptions.iter().eq(list.iter().filter(is_wrong)));

    // TeX refuses two patterns with the same letters.
    let letters = |pattern: &String| pattern.replace(|c: char| c.is_ascii_digit(), "");
    assert!(
        learned
            .patterns
            .is_sorted_by(|a, b| letters(a) < letters(b))
    );
}
