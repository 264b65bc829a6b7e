//! The bundled lexicons.

mod accents;
#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code, reason = "the grammar tests use the rest")]
#[path = "../grammar/kit.rs"]
mod kit;
mod samples;
mod spanish;

use std::path::Path;

use stemleaf::{Analyzer, Catalog, Dictionary, TableOptions};

fn open(name: &str) -> Dictionary {
    Dictionary::bundled(name).unwrap()
}

/// The first column of a list.
fn lemmas(list: &str) -> impl Iterator<Item = &str> {
    let rows = list.lines().filter(|row| !row.starts_with('#'));
    rows.filter_map(|row| Some(row.split_once('\t')?.0))
}

/// Running text with a bar between its words, and a star before each unknown one.
fn cut(dict: &Dictionary, text: &str) -> String {
    let mut analyzer = Analyzer::new(dict).unwrap();
    let words = analyzer.words(text).map(|word| {
        let word = word.unwrap();
        let star = if word.analyses.is_empty() { "*" } else { "" };
        format!("{star}{}", &text[word.start..word.end])
    });
    Vec::from_iter(words).join("|")
}

/// Each row is a word, a colon, and one of its analyses.
fn assert_analyses(dict: &Dictionary, rows: &[&str]) {
    for row in rows {
        let (word, want) = row.split_once(": ").unwrap();
        let found = kit::analyses(dict, word);
        assert!(found.iter().any(|one| one == want), "{row}: {found:?}");
    }
}

fn assert_known(dict: &Dictionary, words: &str, known: bool) {
    let mut analyzer = Analyzer::new(dict).unwrap();
    let mut wrong = Vec::from_iter(words.split_whitespace());
    wrong.retain(|word| analyzer.check(word).unwrap() != known);
    assert_eq!(wrong, [""; 0]);
}

/// Embedded files are not decoded or composed, so they must be clean as they stand.
#[test]
fn each_lexicon_is_the_same_from_its_folder_and_gives_no_warning() {
    let keys = |dict: &Dictionary| {
        let mut cursor = dict.main_table().cursor();
        let mut keys = Vec::new();
        while let Some(entry) = cursor.step().unwrap() {
            keys.push(entry.key().to_vec());
        }
        keys
    };
    for name in Catalog::new([], None)
        .entries()
        .iter()
        .map(|entry| &*entry.name)
    {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("lexicons");
        let path = folder.join(name).join("grammar.toml");
        let (dict, warnings) = kit::compile(&path, TableOptions::new()).unwrap();
        assert_eq!(warnings, [""; 0]);
        assert_eq!(keys(&dict), keys(&open(name)), "{name}");
    }
}
