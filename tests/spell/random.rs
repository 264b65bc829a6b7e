//! What holds of all suggestions, on random words.

use std::collections::BTreeSet;

use fastrand::Rng;
use stemleaf::Speller;

use crate::kit::{counted_hunspell, every_kind};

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
fn no_limit_changes_the_order_or_a_score_under_hunspells_rules() {
    let mut rng = Rng::with_seed(3);
    let aff = "COMPOUNDFLAG C\nMAP 1\nMAP eé\nREP 2\nREP k ch\nREP ss ß\n\
        PFX P Y 1\nPFX P 0 e .\nSFX S Y 2\nSFX S 0 s .\nSFX S e és e";
    let mut entry =
        |at: usize| word(&mut rng, "aeéchksß", 3 + at % 4) + ["", "/S", "/PS", "/CS"][at % 4];
    let entries = Vec::from_iter((0..200).map(&mut entry));
    let counted = |(at, entry): (usize, &String)| {
        format!("{} {}\n", entry.split('/').next().unwrap(), at + 1)
    };
    let counts = String::from_iter(entries.iter().enumerate().step_by(2).map(counted));
    for counts in ["", &counts] {
        let dict = counted_hunspell(aff, &entries.join(","), counts);
        let mut speller = Speller::new(&dict).unwrap();
        let mut longer = 0;
        for at in 0..60 {
            let typed = word(&mut rng, "aeéchkss", 3 + at % 5);
            let all = speller.suggest_scored(&typed, usize::MAX).unwrap().words;
            let total: f32 = all.iter().map(|it| it.score).sum();
            assert!(all.is_empty() || (total - 1.0).abs() < 1e-3, "{typed}");
            assert!(all.is_sorted_by(|a, b| a.score >= b.score), "{typed}");
            for limit in [1, 3] {
                let few = speller.suggest_scored(&typed, limit).unwrap().words;
                assert_eq!(few, all[..all.len().min(limit)], "{typed}");
            }
            longer += usize::from(all.len() > 3);
        }
        assert!(longer > 10, "{longer}");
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
