//! The lexicons that are embedded in the library.

use std::io::Cursor;

use stemleaf_store::Writer;
use stemleaf_store::raw::Shown;

use super::grammar::{self, Embedded, Files};
use super::patterns;
use crate::{Dictionary, Error, Result, TableOptions};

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

impl Dictionary {
    /// Compiles in memory one of the lexicons that are embedded in the library: `es`, or the small
    /// samples `de` and `ja`. [`open`](crate::open) keeps the result between runs.
    ///
    /// ```
    /// let spanish = stemleaf::Dictionary::bundled("es")?;
    /// assert_eq!(spanish.prefixes("consto")?.count(), 3);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn bundled(name: &str) -> Result<Self> {
        let mut writer = Writer::new(Cursor::new(Vec::new()));
        compile(name, &mut writer)?;
        Self::from_bytes(writer.finish()?.into_inner())
    }
}

/// The hyphenation patterns of the lexicon called `name`.
pub(super) fn patterns_of(name: &str) -> Option<&'static str> {
    let (_, text) = files_of(name)?.iter().find(|(file, _)| *file == PATTERNS)?;
    Some(text)
}

fn files_of(name: &str) -> Option<Embedded> {
    let &(_, files) = LEXICONS.iter().find(|(known, _)| *known == name)?;
    Some(files)
}

/// Writes the lexicon called `name`, and returns the warnings.
fn compile(name: &str, writer: &mut Writer<Cursor<Vec<u8>>>) -> Result<Vec<String>> {
    let unknown = || {
        let name = Shown(name.as_bytes());
        let known = Vec::from_iter(names()).join(", ");
        Error::not_found(format!(
            "no lexicon is bundled as {name}; there are {known}"
        ))
    };
    let files = files_of(name).ok_or_else(unknown)?;
    // The smallest pages give `explain` a drawing that fits a screen.
    let options = TableOptions::new().page_size(512).normalized(true);
    let mut warnings = grammar::compile(Files::embedded(files), options, writer)?;
    if let Some(text) = patterns_of(name) {
        warnings.extend(patterns::import_embedded(text, options, writer)?);
    }
    Ok(warnings)
}
