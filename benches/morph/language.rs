//! One language's files for both contestants, and its words.

use std::fs;
use std::path::PathBuf;

use stemleaf::{Build, Dictionary, TableOptions};

use crate::harness::{self, Result, data};

const MAX_WORDS: usize = 200_000;
/// A longer text is sampled in passages of this many words, so that all its sources have a part.
const PASSAGE_WORDS: usize = 1000;

pub struct Language {
    pub name: &'static str,
    pub compiled: PathBuf,
    /// The `.aff` and `.dic` files in UTF-8.
    pub converted: [PathBuf; 2],
}

impl Language {
    pub fn prepare(name: &'static str) -> Result<Self> {
        let base = harness::folder()?.join(name);
        let language = Self {
            name,
            compiled: base.with_extension("leaf"),
            converted: ["aff", "dic"].map(|extension| base.with_extension(extension)),
        };
        for (path, text) in language.converted.iter().zip(data::hunspell_in_utf8(name)?) {
            fs::write(path, text)?;
        }
        fs::write(&language.compiled, language.import()?)?;
        Ok(language)
    }

    pub fn import(&self) -> Result<Vec<u8>> {
        let build = Build::new(TableOptions::new()).hunspell(data::hunspell(self.name));
        Ok(build.in_memory()?.as_bytes().unwrap_or_default().into())
    }

    pub fn open(&self) -> Result<Dictionary> {
        Ok(Dictionary::open(&self.compiled)?)
    }

    pub fn open_peer(&self) -> Result<spellbook::Dictionary> {
        let [aff, dic] = self.converted.each_ref().map(fs::read_to_string);
        spellbook::Dictionary::new(&aff?, &dic?)
            .map_err(|error| format!("spellbook cannot read {}: {error}", self.name).into())
    }
}

/// The runs of letters in `prose`.
pub fn words(prose: &str) -> Vec<&str> {
    let runs = prose.split(|c: char| !c.is_alphabetic());
    let all: Vec<_> = runs.filter(|run| !run.is_empty()).collect();
    let stride = all.len().div_ceil(MAX_WORDS).max(1);
    let passages = all.chunks(PASSAGE_WORDS).step_by(stride);
    passages.flatten().copied().collect()
}
