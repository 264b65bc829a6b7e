//! Random patterns, against the rules as they are stated.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::{Hyphenator, Layout};

use crate::kit::{LAYOUTS, exported, hyphenated, open};

type Patterns = BTreeMap<Vec<char>, Vec<u8>>;

/// So few that long patterns match, and overlap in every way.
fn letters(random: &mut Rng, len: usize) -> Vec<char> {
    let draw = |_| ['a', 'a', 'a', 'я', 'я', 'b'][random.usize(..6)];
    (0..len).map(draw).collect()
}

fn patterns(random: &mut Rng) -> Patterns {
    let count = random.usize(1..200);
    let longest = random.usize(2..14);
    let mut patterns = Patterns::from([(vec!['z'], vec![1, 0])]);
    for _ in 0..count {
        let len = random.usize(1..longest);
        let mut key = letters(random, len);
        match random.u8(..8) {
            0 => key.insert(0, '.'),
            1 => key.push('.'),
            _ => {}
        }
        let levels = (0..=key.len())
            .map(|_| random.u8(..30))
            .map(|it| it * u8::from(it < 10));
        patterns.insert(key.clone(), levels.collect());
    }
    patterns
}

fn written(patterns: &Patterns) -> String {
    let mut text = String::new();
    for (key, levels) in patterns {
        for (level, letter) in levels.iter().zip(key.iter().chain(&['\n'])) {
            text.extend((*level > 0).then(|| char::from(b'0' + level)));
            text.push(*letter);
        }
    }
    text
}

/// Liang's rule or, with `longest_only`, libhyphen's; with minima of 1.
fn oracle(patterns: &Patterns, word: &[char], longest_only: bool) -> String {
    let text = [&['.'], word, &['.']].concat();
    let mut levels = vec![0; text.len() + 1];
    for end in 1..=text.len() {
        for start in 0..end {
            let letters = &text[start..end];
            for (gap, &level) in (start..).zip(patterns.get(letters).into_iter().flatten()) {
                levels[gap] = level.max(levels[gap]);
            }
            let next = patterns.range(letters.to_vec()..).next();
            if longest_only && next.is_some_and(|(key, _)| key.starts_with(letters)) {
                break;
            }
        }
    }
    let mark = |at: usize| (at > 0 && levels[at + 1] % 2 == 1).then_some('=');
    let marked = (0..word.len()).flat_map(|at| mark(at).into_iter().chain([word[at]]));
    marked.collect()
}

#[test]
fn every_layout_follows_the_rule_and_exports_what_does() {
    let random = &mut Rng::with_seed(1);
    for round in 0..60 {
        let patterns = patterns(random);
        let is_libhyphen = round % 2 == 0;
        let head = if is_libhyphen { "UTF-8\n" } else { "" };
        let dicts = LAYOUTS.map(|layout| open(head.to_owned() + &written(&patterns), layout));
        let again = (dicts.each_ref()).map(|dict| open(exported(dict).unwrap(), Layout::Paged));
        let hyphenators = dicts.iter().chain(&again).map(Hyphenator::new);
        let mut hyphenators: Vec<_> = hyphenators
            .map(|it| it.unwrap().with_left(1).with_right(1))
            .collect();
        for _ in 0..100 {
            let len = random.usize(1..30);
            let word = letters(random, len);
            let want = oracle(&patterns, &word, is_libhyphen);
            let word = String::from_iter(word);
            for hyphenator in &mut hyphenators {
                assert_eq!(
                    hyphenator.hyphenate(&word).unwrap().join("="),
                    want,
                    "{round}"
                );
            }
        }
    }
}

#[test]
fn the_layouts_agree_on_compounds_and_changes_of_spelling() {
    let random = &mut Rng::with_seed(2);
    let mut respelled = 0;
    for _ in 0..40 {
        let mut level = || {
            let text = written(&patterns(random));
            let change = |line: &str| match random.u8(..4) {
                0 => format!("{line}/x=yy,{},{}\n", random.u8(1..4), random.u8(..4)),
                _ => format!("{line}\n"),
            };
            text.lines().step_by(3).map(change).collect::<String>()
        };
        let source = format!("UTF-8\n1z\n{}NEXTLEVEL\n{}", level(), level());
        let [paged, packed] = [Layout::Paged, Layout::Packed].map(|it| open(&source, it));
        let again = open(exported(&packed).unwrap(), Layout::Packed);
        for _ in 0..50 {
            let len = random.usize(1..20);
            let word = String::from_iter(letters(random, len));
            let want = hyphenated(&paged, &word);
            assert_eq!(hyphenated(&packed, &word), want, "{source}");
            assert_eq!(hyphenated(&again, &word), want, "{source}");
            respelled += usize::from(want.contains("x=yy"));
        }
    }
    assert!(respelled > 100, "{respelled}");
}

#[test]
fn any_text_comes_back_with_nothing_but_hyphens_added() {
    let random = &mut Rng::with_seed(3);
    let signs: Vec<_> = "aaяЯİΣẞ1-‐'’. \r\n@/\u{301}\u{308}\u{344}\u{AD}\u{9DC}\u{1100}\u{1161}😳"
        .chars()
        .collect();
    for source in [
        "a1 1я 1i 1\u{9BC}",
        "UTF-8\n1a1/b=c,1,1\n1-1\nNEXTLEVEL\nя1\n1'/=,1,1\n.1",
    ] {
        let dict = open(source, Layout::Packed);
        let mut hyphenator = Hyphenator::new(&dict).unwrap().with_left(1).with_right(1);
        for _ in 0..5000 {
            let len = random.usize(..12);
            let text: String = (0..len)
                .map(|_| signs[random.usize(..signs.len())])
                .collect();
            let mut marked = String::new();
            hyphenator.hyphenate_text(&text, "=", &mut marked).unwrap();
            assert_eq!(marked.replace('=', ""), text);
            let whole = hyphenator.hyphenate(&text).unwrap();
            let is_respelled = whole.breaks().any(|it| it.changes_spelling());
            assert!(whole.join("") == text || is_respelled);
            hyphenator.explain(&text).unwrap();
        }
    }
}
