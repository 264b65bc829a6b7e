//! The smallest cases of the disagreements that the random tests have found.
//!
//! Each test states both answers, so it fails when either program changes its own.

use std::collections::BTreeSet;
use std::fs;

use stemleaf::{Analyzer, Build, TableOptions};

use super::command::Hunspell;

#[derive(Debug, PartialEq)]
struct Answer {
    is_right: bool,
    stems: BTreeSet<String>,
}

fn right(stems: &[&str]) -> Answer {
    Answer {
        is_right: true,
        stems: stems.iter().map(|stem| stem.to_string()).collect(),
    }
}

/// stemleaf's answer and Hunspell's, if that is installed.
fn answers(aff: &str, dic: &str, word: &str) -> Option<(Answer, Answer)> {
    let hunspell = Hunspell::find()?;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("xx.dic");
    fs::write(path.with_extension("aff"), format!("SET UTF-8\n{aff}")).unwrap();
    fs::write(&path, dic).unwrap();

    let build = Build::new(TableOptions::new()).hunspell(&path);
    let dict = build.in_memory().unwrap();
    let mut analyzer = Analyzer::new(&dict).unwrap();
    let analyses = analyzer.analyze(word).unwrap();
    let ours = Answer {
        is_right: analyzer.check(word).unwrap(),
        stems: analyses.into_iter().map(|it| it.lemma).collect(),
    };
    let words = [word.to_owned()];
    let theirs = Answer {
        is_right: hunspell.wrong(&path, &words).is_empty(),
        stems: hunspell.stems(&path, &words).remove(0),
    };
    Some((ours, theirs))
}

/// Hunspell keeps to the first entry for `a` that can start the rule, which leads nowhere.
#[test]
fn a_compound_rule_is_tried_with_every_homonym() {
    let aff = "COMPOUNDMIN 1\nCOMPOUNDRULE 1\nCOMPOUNDRULE B*C*\n";
    if let Some((ours, theirs)) = answers(aff, "3\na/C\na/B\nb/B\n", "ab") {
        assert_eq!((ours.is_right, theirs.is_right), (true, false));
    }
}

/// The parts have the flags `A`, `A` and `B`. Hunspell accepts the word if `x` lacks its `B`.
/// The generator can make such a case, so another seed may meet one.
#[test]
fn a_further_flag_does_not_keep_a_part_from_a_compound_rule() {
    let aff = "COMPOUNDMIN 1\nCOMPOUNDRULE 1\nCOMPOUNDRULE A*BB?\n";
    if let Some((ours, theirs)) = answers(aff, "3\nx/AB\na/A\nb/B\n", "xab") {
        assert_eq!((ours.is_right, theirs.is_right), (true, false));
    }
}

/// Hunspell adds a hidden entry `Ipod` by which to find `IPOD`, and gives that as the stem.
#[test]
fn the_stem_of_capitals_is_the_entry_as_written() {
    if let Some(both) = answers("", "1\niPod\n", "IPOD") {
        assert_eq!(both, (right(&["iPod"]), right(&["Ipod"])));
    }
}

#[test]
fn an_entry_that_is_stripped_whole_is_still_the_stem() {
    let aff = "FULLSTRIP\nPFX P Y 1\nPFX P 0 c .\nSFX S Y 1\nSFX S b 0 .\n";
    if let Some(both) = answers(aff, "1\nb/PS\n", "c") {
        assert_eq!(both, (right(&["b"]), right(&[])));
    }
}
