//! Small dictionaries of every kind.

use std::fs;
use std::path::Path;

use stemleaf::{Build, Dictionary, Speller, TableOptions};

use crate::common::compile;

/// Saves `files`, and builds from the sources that `name` names in their folder.
fn build(
    files: &[(&str, &str)],
    name: impl Fn(Build<'static>, &Path) -> Build<'static>,
) -> Dictionary {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let (bytes, warnings) = compile(name(Build::new(TableOptions::new()), folder.path())).unwrap();
    assert_eq!(warnings, [""; 0]);
    Dictionary::from_bytes(bytes).unwrap()
}

/// `entries` are parted by commas. An empty list of `counts` is left out.
pub fn counted_hunspell(aff: &str, entries: &str, counts: &str) -> Dictionary {
    let aff = format!("SET UTF-8\n{aff}\n");
    let dic = format!("1\n{}\n", entries.replace(',', "\n"));
    build(
        &[("d.aff", &aff), ("d.dic", &dic), ("counts", counts)],
        |build, folder| match (build.hunspell(folder.join("d.dic")), counts) {
            (build, "") => build,
            (build, _) => build.counts(folder.join("counts")),
        },
    )
}

pub fn hunspell(aff: &str, entries: &str) -> Dictionary {
    counted_hunspell(aff, entries, "")
}

pub fn counted(list: &str) -> Dictionary {
    build(&[("counts", list)], |build, folder| {
        build.counts(folder.join("counts"))
    })
}

/// Rows that count 6,000 words which are near no real one. With so many, counts steer the search.
pub fn filler() -> String {
    (0..6000)
        .map(|number| format!("qqq{number}\t10000\n"))
        .collect()
}

/// The same words as a list, as few and as many counts, as full forms and as Hunspell entries.
pub fn every_kind(words: &str) -> [(&'static str, Dictionary); 5] {
    let rows = |row: fn(&str) -> String| words.split(',').map(row).collect::<String>();
    // As in real lists, a word of one letter is a common one.
    let counts = rows(|word| {
        format!(
            "{word}\t{}\n",
            if word.len() == 1 { 5_000_000 } else { 1000 }
        )
    });
    let table = rows(|word| format!("{word}\t{word}\tX\n"));
    let forms = build(&[("forms", &table)], |build, folder| {
        build.forms(folder.join("forms"), None)
    });
    [
        ("list", Dictionary::from_keys(words.split(',')).unwrap()),
        ("counts", counted(&counts)),
        ("many counts", counted(&(counts + &filler()))),
        ("forms", forms),
        ("hunspell", hunspell("", words)),
    ]
}

pub fn suggest(dict: &Dictionary, word: &str) -> Vec<String> {
    Speller::new(dict).unwrap().suggest(word, 10).unwrap()
}

pub fn first(dict: &Dictionary, word: &str) -> String {
    suggest(dict, word).into_iter().next().unwrap_or_default()
}

pub fn offers(dict: &Dictionary, word: &str, meant: &str) -> bool {
    suggest(dict, word).iter().any(|text| text == meant)
}

/// The misspellings of `text`, with spaces between them.
pub fn misspelt(speller: &mut Speller, text: &str) -> String {
    let spans = speller.misspellings(text);
    Vec::from_iter(spans.map(|span| &text[span.unwrap()])).join(" ")
}
