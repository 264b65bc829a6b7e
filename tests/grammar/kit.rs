//! Building a grammar from texts, and spelling out what it finds.

use std::path::Path;

use stemleaf::{Analyzer, Build, Dictionary, Result, TableOptions};

pub fn compile(path: &Path, options: TableOptions) -> Result<(Dictionary, Vec<String>)> {
    let (bytes, warnings) = crate::common::compile(Build::new(options).grammar(path))?;
    Ok((Dictionary::from_bytes(bytes)?, warnings))
}

/// Compiles `g.toml`, beside which lies `words.tsv`.
pub fn build_with(
    grammar: impl AsRef<[u8]>,
    words: impl AsRef<[u8]>,
    options: TableOptions,
) -> Result<(Dictionary, Vec<String>)> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("g.toml"), grammar)?;
    std::fs::write(folder.path().join("words.tsv"), words)?;
    compile(&folder.path().join("g.toml"), options)
}

/// A grammar that must give no warning.
pub fn build(grammar: impl AsRef<[u8]>, words: impl AsRef<[u8]>) -> Dictionary {
    let (dict, warnings) = build_with(grammar, words, TableOptions::new()).unwrap();
    assert_eq!(warnings, [""; 0]);
    dict
}

/// Each analysis as `lemma tags mor-phs`, sorted.
pub fn analyses(dict: &Dictionary, word: &str) -> Vec<String> {
    let found = Analyzer::new(dict).unwrap().analyze(word).unwrap();
    let spelled = (found.iter()).map(|a| format!("{} {} {}", a.lemma, a.tags, a.morphs.join("-")));
    sorted(spelled)
}

/// The forms of `lemma`, sorted, each once.
pub fn forms(dict: &Dictionary, lemma: &str) -> Vec<String> {
    let found = Analyzer::new(dict).unwrap().inflect(lemma).unwrap();
    let mut forms = sorted(found.into_iter().map(|form| form.form));
    forms.dedup();
    forms
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort();
    items
}
