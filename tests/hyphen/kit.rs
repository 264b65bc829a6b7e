//! Patterns from text, and words spelled with their hyphens.

use stemleaf::{Build, Dictionary, Hyphenator, Layout, Result, TableOptions};

/// Sets how patterns are read.
pub type Options = fn(Build) -> Build;
pub const USUAL: Options = |build| build;

pub const LAYOUTS: [Layout; 3] = [Layout::Paged, Layout::Packed, Layout::Compact];

/// The bytes and the warnings of the first of `files`, with the others beside it.
pub fn compile_files(
    files: &[(&str, &[u8])],
    options: Options,
    layout: Layout,
) -> Result<(Vec<u8>, Vec<String>)> {
    let folder = tempfile::tempdir()?;
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content)?;
    }
    let table = TableOptions::new().layout(layout).page_size(512);
    crate::common::compile(options(Build::new(table)).patterns(folder.path().join(files[0].0)))
}

pub fn compile(source: impl AsRef<[u8]>, layout: Layout) -> Result<(Vec<u8>, Vec<String>)> {
    compile_files(&[("patterns", source.as_ref())], USUAL, layout)
}

pub fn open(source: impl AsRef<[u8]>, layout: Layout) -> Dictionary {
    Dictionary::from_bytes(compile(source, layout).unwrap().0).unwrap()
}

pub fn warnings(source: impl AsRef<[u8]>) -> String {
    compile(source, Layout::Paged).unwrap().1.join("\n")
}

#[track_caller]
pub fn refuses(source: impl AsRef<[u8]>, words: &[&str]) {
    let said = compile(source, Layout::Paged).unwrap_err().to_string();
    assert!(words.iter().all(|word| said.contains(word)), "{said}");
}

pub fn hyphenated(dict: &Dictionary, word: &str) -> String {
    let mut hyphenator = Hyphenator::new(dict).unwrap();
    hyphenator.hyphenate(word).unwrap().join("=")
}

/// Checks in every layout that each of the `marked` words, without its `=`, breaks there. One such
/// as `Zucker>Zuk=ker` gives the word first.
#[track_caller]
pub fn check(source: impl AsRef<[u8]>, marked: &str) {
    for layout in LAYOUTS {
        check_in(&open(&source, layout), marked);
    }
}

#[track_caller]
pub fn check_in(dict: &Dictionary, marked: &str) {
    for marked in marked.split(' ') {
        let (word, want) = marked.split_once('>').unwrap_or((marked, marked));
        assert_eq!(hyphenated(dict, &word.replace('=', "")), want, "{dict:?}");
    }
}

pub fn exported(dict: &Dictionary) -> Result<String> {
    let mut text = String::new();
    dict.export_patterns(|line| -> Result<()> {
        text.extend([line, "\n"]);
        Ok(())
    })?;
    Ok(text)
}
