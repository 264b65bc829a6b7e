//! The lexicons that are embedded in the library: `es`, and the small samples `de` and `ja`.
//!
//! ```
//! use stemleaf::{Analyzer, import::bundled};
//!
//! let spanish = bundled::open("es").expect("a bundled name")?;
//! assert_eq!(spanish.main_table().prefixes("consto")?.count(), 3);
//! let analyses = Analyzer::new(&spanish)?.analyze("hablábamos")?;
//! assert_eq!(analyses[0].morphs, ["habl", "ába", "mos"]);
//! # Ok::<(), stemleaf::Error>(())
//! ```

use std::io::Cursor;

use super::grammar::{self, Embedded, Files};
use super::patterns;
use crate::{Dictionary, Error, Result, TableOptions, Writer};

/// The name of the lexicon that serves when none is asked for.
pub const DEFAULT: &str = "es";

macro_rules! lexicon {
    ($name:literal: $($file:literal),+) => {
        ($name, &[$(($file, include_str!(concat!("../../lexicons/", $name, "/", $file)))),+])
    };
}

const LEXICONS: &[(&str, Embedded)] = &[
    lexicon!("es": "grammar.toml", "verbs.tsv", "nouns.tsv", "adjectives.tsv", "irregular.tsv",
        "closed.tsv", "units.tsv", "patterns.tex"),
    lexicon!("de": "grammar.toml", "words.tsv", "listed.tsv"),
    lexicon!("ja": "grammar.toml", "words.tsv", "listed.tsv"),
];

/// The file of a lexicon that holds its hyphenation patterns, if it has any.
const PATTERNS: &str = "patterns.tex";

/// The names of the bundled lexicons.
pub fn names() -> impl Iterator<Item = &'static str> {
    LEXICONS.iter().map(|&(name, _)| name)
}

/// Compiles the lexicon called `name` in memory; `None` if there is no such lexicon.
pub fn open(name: &str) -> Option<Result<Dictionary>> {
    names().any(|known| known == name).then(|| {
        let mut writer = Writer::new(Cursor::new(Vec::new()));
        compile(name, &mut writer)?;
        Dictionary::from_bytes(writer.finish()?.into_inner())
    })
}

/// The hyphenation patterns of the lexicon called `name`.
pub(super) fn patterns_of(name: &str) -> Option<&'static str> {
    let (_, files) = LEXICONS.iter().find(|lexicon| lexicon.0 == name)?;
    let (_, text) = files.iter().find(|file| file.0 == PATTERNS)?;
    Some(text)
}

/// Writes the lexicon called `name`, and returns the warnings.
pub(super) fn compile(name: &str, writer: &mut Writer<Cursor<Vec<u8>>>) -> Result<Vec<String>> {
    let unknown = || Error::invalid(format!("no lexicon is bundled as {name}"));
    let (_, files) = LEXICONS
        .iter()
        .find(|lexicon| lexicon.0 == name)
        .ok_or_else(unknown)?;
    // The smallest pages give `explain` a drawing that fits a screen.
    let options = TableOptions::new().page_size(512).normalized(true);
    let mut warnings = grammar::compile(Files::embedded(files), options, writer)?;
    if let Some(text) = patterns_of(name) {
        warnings.extend(patterns::import_embedded(text, options, writer)?);
    }
    Ok(warnings)
}
