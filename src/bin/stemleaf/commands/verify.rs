//! `stemleaf verify`

use anyhow::Result;

use crate::dictionary::DictionaryArgs;
use crate::output::terminal::{KEY, counted};
use crate::output::{Look, Output};
use crate::progress::Progress;

/// Read every byte of a dictionary, and exit with status 2 on any damage
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stemleaf verify -d words.leaf")]
pub struct Args {
    #[command(flatten)]
    dictionary: DictionaryArgs,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let dictionary = self.dictionary.open()?;
        let progress = Progress::start("verifying");
        dictionary.verify()?;
        drop(progress);
        Output::to_stdout(Look::of_stdout(false), |out| {
            out.field(self.dictionary.name().as_bytes());
            out.push(": ");
            out.paint(KEY, "ok");
            writeln!(out, ", {} checked", counted(dictionary.byte_len(), "byte"));
            Ok(())
        })
    }
}
