//! Hunspell dictionaries through the library. All the dictionaries here were written for these tests.

mod affixes;
#[path = "../common/mod.rs"]
mod common;
mod compounds;
mod damage;
mod files;
mod oracle;
mod running;
mod words;

use stemleaf::{Analyzer, Build, Dictionary, TableOptions};

fn compile(aff: &[u8], dic: &[u8]) -> stemleaf::Result<(Vec<u8>, Vec<String>)> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("xx.aff"), aff)?;
    std::fs::write(folder.path().join("xx.dic"), dic)?;
    let build = Build::new(TableOptions::new().page_size(512));
    common::compile(build.hunspell(folder.path().join("xx.dic")))
}

/// A UTF-8 dictionary whose lines are parted by semicolons.
fn dictionary(aff: &str, dic: &str) -> Dictionary {
    let [aff, dic] =
        [format!("SET UTF-8;{aff}"), format!("9;{dic}")].map(|text| text.replace(';', "\n"));
    let (bytes, warnings) = compile(aff.as_bytes(), dic.as_bytes()).unwrap();
    assert_eq!(warnings, [""; 0]);
    Dictionary::from_bytes(bytes).unwrap()
}

/// `check` and `analyze` take different ways, and must both accept `right` and refuse `wrong`.
#[track_caller]
fn verdicts(dict: &Dictionary, right: &str, wrong: &str) {
    let mut analyzer = Analyzer::new(dict).unwrap();
    for (words, want) in [(right, true), (wrong, false)] {
        for word in words.split_whitespace() {
            assert_eq!(analyzer.check(word).unwrap(), want, "check {word}");
            assert_eq!(
                !analyzer.analyze(word).unwrap().is_empty(),
                want,
                "analyze {word}"
            );
        }
    }
}

/// Each analysis as `lemma morph+morph tags`.
fn analyses(dict: &Dictionary, word: &str) -> Vec<String> {
    let all = Analyzer::new(dict).unwrap().analyze(word).unwrap();
    let spell = |a: &stemleaf::Analysis| {
        format!("{} {} {}", a.lemma, a.morphs.join("+"), a.tags)
            .trim()
            .to_owned()
    };
    all.iter().map(spell).collect()
}

fn forms(dict: &Dictionary, lemma: &str) -> Vec<String> {
    let all = Analyzer::new(dict).unwrap().inflect(lemma).unwrap();
    let mut forms: Vec<_> = all.into_iter().map(|form| form.form).collect();
    forms.sort();
    forms.dedup();
    forms
}
