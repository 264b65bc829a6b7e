//! What `check` and `suggest` share: the user's own words, and the printing of suggestions.

use std::path::PathBuf;

use anyhow::Result;
use stemleaf::{Dictionary, PersonalDictionary, Suggestions};

use crate::input::StreamArgs;
use crate::output::terminal::{FAINT, KEY};
use crate::output::{self, Look, Output};

pub const DICTIONARIES_HELP: &str = "\
A name from `stemleaf list`, or a .leaf, .dic or .toml file; or several with commas between them, \
any of which may have a word [default: $STEMLEAF_DICTIONARY, or else es, Spanish]";

#[derive(clap::Args, Default)]
pub struct PersonalArgs {
    /// A list of further words to accept and suggest, one on a line, as in Hunspell's personal
    /// dictionaries; may be repeated
    #[arg(short, long, value_name = "FILE")]
    personal: Vec<PathBuf>,
}

impl PersonalArgs {
    pub fn open(
        &self,
        main: &Dictionary,
        stream: &StreamArgs,
    ) -> Result<Option<PersonalDictionary>> {
        if self.personal.is_empty() {
            return Ok(None);
        }
        let lists = self.personal.iter().map(|path| stream.users_list(path));
        let words = PersonalDictionary::read(lists, main, output::report_notice)?;
        Ok(Some(words))
    }
}

pub fn json_suggestions(found: &Suggestions, out: &mut Output) -> Result<()> {
    out.json_name("suggestions");
    out.json_array(&found.words, |out, suggestion| {
        out.json_text(&suggestion.word);
        Ok(())
    })?;
    out.json_name("scores");
    out.json_array(&found.words, |out, suggestion| {
        write!(out, "{}", f64::from(suggestion.score));
        Ok(())
    })?;
    out.json_flag("complete", found.complete);
    Ok(())
}

/// Prints ` -> first, second`, or nothing if there are none.
pub fn list_suggestions(found: &Suggestions, out: &mut Output) {
    for (index, suggestion) in found.words.iter().enumerate() {
        out.styled(FAINT, |out| {
            out.push(if index == 0 { " -> " } else { ", " })
        });
        out.styled(KEY, |out| out.field(suggestion.word.as_bytes()));
    }
    if !found.complete && matches!(out.look(), Look::Terminal { .. }) {
        out.styled(FAINT, |out| out.push("  (search cut short)"));
    }
}
