//! Breaks, against libhyphen.
//!
//! The words are small letters alone. libhyphen leaves capitals to its caller, and stemleaf differs
//! on purpose beside hyphens and combining marks.

mod generated;
mod library;

use std::fs;
use std::path::Path;

use fastrand::Rng;
use stemleaf::{Build, Hyphenator, Layout, TableOptions};

use crate::installed;
use crate::tally::Tally;
use crate::words::{mistyped, one_in, one_of};
use library::Libhyphen;

fn compare(
    tally: &mut Tally,
    libhyphen: &Libhyphen,
    patterns: &Path,
    shown: &str,
    words: &[String],
) {
    let marked = libhyphen.hyphenate(patterns, words);
    // One layout is a table and the other an automaton, and each has its own search.
    for layout in [Layout::Paged, Layout::Packed] {
        let build = Build::new(TableOptions::new().layout(layout)).patterns(patterns);
        let dict = build.in_memory().unwrap();
        let mut hyphenator = Hyphenator::new(&dict).unwrap();
        let shown = format!("the layout {layout:?} of {shown}");
        for (word, theirs) in words.iter().zip(&marked) {
            let ours = hyphenator.hyphenate(word).unwrap().join("=");
            tally.compare(&shown, word, &ours, theirs);
        }
    }
    for (word, marked) in words.iter().zip(&marked) {
        tally.count(if marked == word { "whole" } else { "broken" });
        if marked.replace('=', "") != *word {
            tally.count("respelled");
        }
    }
}

fn on_generated(
    generate: fn(&mut Rng) -> String,
    spell: fn(&str) -> String,
    least: &[(&str, usize)],
) {
    let Some(libhyphen) = Libhyphen::compile() else {
        return;
    };
    let random = &mut Rng::with_seed(1);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hyph_xx.dic");
    let mut tally = Tally::default();
    for _ in 0..60 {
        let source = spell(&generate(random));
        fs::write(&path, &source).unwrap();
        let words: Vec<_> = (0..150).map(|_| spell(&generated::word(random))).collect();
        compare(
            &mut tally,
            &libhyphen,
            &path,
            &format!("hyph_xx.dic:\n{source}"),
            &words,
        );
    }
    tally.finish(least);
}

/// The words are strung together from the file's own patterns, so that rare ones match too.
fn on_debian(name: &str, package: &str) {
    let Some(libhyphen) = Libhyphen::compile() else {
        return;
    };
    let Some(path) = installed::file(&format!("/usr/share/hyphen/hyph_{name}.dic"), package) else {
        return;
    };
    let source = library::read(&path);
    let pieces: Vec<_> = source
        .lines()
        .map(|line| line.replace(|it: char| it == '.' || it.is_ascii_digit(), ""))
        .filter(|piece| !piece.is_empty() && piece.chars().all(char::is_lowercase))
        .collect();

    let random = &mut Rng::with_seed(1);
    let mut words = Vec::new();
    while words.len() < 6000 {
        let count = random.usize(1..4);
        let mut word: String = (0..count)
            .map(|_| one_of(random, &pieces).as_str())
            .collect();
        if one_in(random, 4) {
            word = mistyped(random, &word);
        }
        if word.chars().count() >= generated::SHORTEST_WORD {
            words.push(word);
        }
    }
    let mut tally = Tally::default();
    compare(&mut tally, &libhyphen, &path, name, &words);
    tally.finish(&[("broken", 3000), ("whole", 50)]);
}

#[test]
fn random_patterns() {
    on_generated(
        generated::one_level,
        str::to_owned,
        &[("broken", 3000), ("whole", 300)],
    );
}

#[test]
fn random_patterns_of_two_levels() {
    // The next test shows why the letters have one byte.
    on_generated(
        generated::two_levels,
        generated::in_ascii,
        &[("broken", 3000), ("whole", 300)],
    );
}

/// A known disagreement. libhyphen means to drop a break before the last letter of a part, but
/// counts bytes, so in UTF-8 it keeps one before a longer letter. stemleaf drops both.
#[test]
fn the_last_letter_of_a_part_stays_with_it_whatever_its_length() {
    let Some(libhyphen) = Libhyphen::compile() else {
        return;
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hyph_xx.dic");
    let source = "UTF-8\nCOMPOUNDRIGHTHYPHENMIN 2\n1s.\n1ß.\ns1b\nß1b\nNEXTLEVEL\n1z\n";
    fs::write(&path, source).unwrap();
    let words = ["aasbb", "aaßbb"].map(String::from);

    let build = Build::new(TableOptions::new()).patterns(&path);
    let dict = build.in_memory().unwrap();
    let mut hyphenator = Hyphenator::new(&dict).unwrap();
    let ours = words
        .each_ref()
        .map(|word| hyphenator.hyphenate(word).unwrap().join("="));
    assert_eq!(ours, ["aas=bb", "aaß=bb"]);
    assert_eq!(libhyphen.hyphenate(&path, &words), ["aas=bb", "aa=ß=bb"]);
}

#[test]
fn random_changes_of_spelling() {
    on_generated(
        generated::replacements,
        str::to_owned,
        &[("respelled", 1000), ("whole", 300)],
    );
}

#[test]
fn english() {
    on_debian("en_US", "hyphen-en-us");
}

#[test]
fn german() {
    on_debian("de_DE", "hyphen-de");
}
