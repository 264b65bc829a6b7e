//! Verdicts and stems, against the `hunspell` command.

mod command;
mod generated;
mod known;
mod queries;
#[cfg(all(unix, feature = "cli"))]
mod stand_in;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use stemleaf::{Analyzer, Build, TableOptions};

use crate::installed;
use crate::tally::Tally;
use command::Hunspell;
use generated::Source;

/// Hunspell gives a compound other stems than stemleaf does, on purpose.
#[derive(Clone, Copy, PartialEq)]
enum Compared {
    Verdicts,
    VerdictsAndStems,
}

struct Comparison {
    hunspell: Hunspell,
    compared: Compared,
    random: Rng,
    tally: Tally,
}

impl Comparison {
    fn new(compared: Compared) -> Option<Self> {
        Some(Self {
            hunspell: Hunspell::find()?,
            compared,
            random: Rng::with_seed(1),
            tally: Tally::default(),
        })
    }

    /// Asks both programs about `count` words, made from the dictionary at `dic`.
    fn ask(&mut self, dic: &Path, shown: &str, count: usize) {
        let words = queries::from_dictionary(&mut self.random, dic, count);
        let build = Build::new(TableOptions::new()).hunspell(dic);
        let dict = build.in_memory().unwrap();
        let mut analyzer = Analyzer::new(&dict).unwrap();

        let wrong = self.hunspell.wrong(dic, &words);
        let mut right = Vec::new();
        for word in words {
            let is_right = !wrong.contains(&word);
            // `check` and `analyze` take different ways to a verdict.
            let checked = analyzer.check(&word).unwrap();
            let analyzed = !analyzer.analyze(&word).unwrap().is_empty();
            self.tally
                .compare(shown, &word, &[checked, analyzed], &[is_right; 2]);
            self.tally.count(if is_right { "right" } else { "wrong" });
            if is_right {
                right.push(word);
            }
        }

        if self.compared == Compared::VerdictsAndStems {
            for (word, theirs) in right.iter().zip(self.hunspell.stems(dic, &right)) {
                let analyses = analyzer.analyze(word).unwrap();
                let ours = comparable(word, analyses.into_iter().map(|it| it.lemma));
                let theirs = comparable(word, theirs);
                self.tally.compare(shown, word, &ours, &theirs);
                if theirs
                    .iter()
                    .any(|stem| stem.to_lowercase() != word.to_lowercase())
                {
                    self.tally.count("affixed");
                }
            }
        }
    }
}

/// The stems of a word in capitals are compared without their case; `known.rs` shows why.
fn comparable(word: &str, stems: impl IntoIterator<Item = String>) -> BTreeSet<String> {
    if word.chars().all(char::is_uppercase) {
        stems.into_iter().map(|stem| stem.to_lowercase()).collect()
    } else {
        stems.into_iter().collect()
    }
}

fn on_generated(generate: fn(&mut Rng) -> Source, compared: Compared, least: &[(&str, usize)]) {
    let Some(mut comparison) = Comparison::new(compared) else {
        return;
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("xx.dic");
    for _ in 0..60 {
        let Source { aff, dic } = generate(&mut comparison.random);
        fs::write(path.with_extension("aff"), &aff).unwrap();
        fs::write(&path, &dic).unwrap();
        comparison.ask(&path, &format!("xx.aff:\n{aff}and xx.dic:\n{dic}"), 300);
    }
    comparison.tally.finish(least);
}

fn on_debian(name: &str, package: &str, compared: Compared, least: &[(&str, usize)]) {
    let Some(mut comparison) = Comparison::new(compared) else {
        return;
    };
    let Some(dic) = installed::file(&format!("/usr/share/hunspell/{name}.dic"), package) else {
        return;
    };
    comparison.ask(&dic, name, 8000);
    comparison.tally.finish(least);
}

#[test]
fn random_affixes() {
    let least = [("right", 1500), ("wrong", 2000), ("affixed", 300)];
    on_generated(generated::affixes, Compared::VerdictsAndStems, &least);
}

#[test]
fn random_flags_of_case_and_use() {
    let least = [("right", 700), ("wrong", 3000)];
    on_generated(generated::flagged, Compared::Verdicts, &least);
}

#[test]
fn random_compounds() {
    let least = [("right", 700), ("wrong", 3000)];
    on_generated(generated::compounds, Compared::Verdicts, &least);
}

#[test]
fn random_compound_rules() {
    let least = [("right", 700), ("wrong", 3000)];
    on_generated(generated::compound_rules, Compared::Verdicts, &least);
}

#[test]
fn english() {
    let least = [("right", 1500), ("wrong", 2000), ("affixed", 300)];
    on_debian(
        "en_US",
        "hunspell-en-us",
        Compared::VerdictsAndStems,
        &least,
    );
}

#[test]
fn russian() {
    let least = [("right", 1500), ("wrong", 2000), ("affixed", 300)];
    on_debian("ru_RU", "hunspell-ru", Compared::VerdictsAndStems, &least);
}

#[test]
fn german() {
    let least = [("right", 700), ("wrong", 3000)];
    on_debian("de_DE", "hunspell-de-de", Compared::Verdicts, &least);
}
