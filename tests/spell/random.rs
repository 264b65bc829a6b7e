//! What holds of all suggestions, on random words.

use std::collections::BTreeSet;

use fastrand::Rng;
use stemleaf::Speller;

use crate::kit::every_kind;

fn word(rng: &mut Rng, letters: &str, len: usize) -> String {
    let letters = Vec::from_iter(letters.chars());
    (0..len)
        .map(|_| letters[rng.usize(..letters.len())])
        .collect()
}

#[test]
fn suggestions_are_distinct_words_and_a_limit_only_cuts_them_short() {
    let mut rng = Rng::with_seed(1);
    let words = BTreeSet::from_iter((0..400).map(|at| word(&mut rng, "aeéchkstж", 2 + at % 6)));
    for (kind, dict) in every_kind(&Vec::from_iter(words.iter().cloned()).join(",")) {
        let mut speller = Speller::new(&dict).unwrap();
        let mut suggested = 0;
        for at in 0..150 {
            let typed = word(&mut rng, "aaeeéchkstxжA İß'字", 1 + at % 8);
            let all = speller.suggest(&typed, 20).unwrap();
            assert_eq!(
                BTreeSet::from_iter(&all).len(),
                all.len(),
                "{kind}: {typed}"
            );
            assert_eq!(
                speller.suggest(&typed, 2).unwrap(),
                all[..all.len().min(2)],
                "{kind}: {typed}"
            );
            for text in &all {
                let is_listed = |part: &str| words.contains(&part.to_lowercase());
                assert!(
                    text.split_whitespace().all(is_listed),
                    "{kind}: {typed}: {text}"
                );
                assert_ne!(text, typed.trim());
            }
            suggested += all.len();
        }
        assert!(suggested > 300, "{kind}: {suggested}");
    }
}

#[test]
fn any_two_slips_in_a_long_word_are_mended() {
    let mut rng = Rng::with_seed(2);
    let letters = "abcdefghijklmnopqrstuvwxyzñя";
    let words = Vec::from_iter((0..100).map(|_| word(&mut rng, letters, 10)));
    for (kind, dict) in every_kind(&words.join(",")) {
        let mut speller = Speller::new(&dict).unwrap();
        for meant in &words {
            let mut typed = Vec::from_iter(meant.chars());
            typed.remove(rng.usize(..10));
            typed[rng.usize(..9)] = rng.lowercase();
            let typed = String::from_iter(typed);
            assert_eq!(
                speller.suggest(&typed, 1).unwrap(),
                [meant.as_str()],
                "{kind}: {typed}"
            );
        }
    }
}
