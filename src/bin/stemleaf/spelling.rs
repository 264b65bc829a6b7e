//! What `check` and `suggest` share: the user's own words, and the printing of suggestions.

use std::path::PathBuf;

use anyhow::Result;
use stemleaf::Dictionary;

use crate::output::terminal::{FAINT, KEY};
use crate::output::{self, Output};

#[derive(clap::Args)]
pub struct PersonalArgs {
    /// A list of further words to accept and suggest, one on a line; may be repeated
    #[arg(short, long, value_name = "FILE")]
    personal: Vec<PathBuf>,
}

impl PersonalArgs {
    pub fn open(&self) -> Result<Option<Dictionary>> {
        if self.personal.is_empty() {
            return Ok(None);
        }
        let words = Dictionary::read_personal(&self.personal, output::report_notice)?;
        Ok(Some(words))
    }
}

pub fn json_suggestions(suggestions: &[String], out: &mut Output) -> Result<()> {
    out.json_name("suggestions");
    out.json_array(suggestions, |out, suggestion| {
        out.json_text(suggestion);
        Ok(())
    })
}

/// Prints ` -> first, second`, or nothing if there are none.
pub fn list_suggestions(suggestions: &[String], out: &mut Output) {
    for (place, suggestion) in suggestions.iter().enumerate() {
        out.styled(FAINT, |out| {
            out.push(if place == 0 { " -> " } else { ", " })
        });
        out.styled(KEY, |out| out.field(suggestion.as_bytes()));
    }
}
