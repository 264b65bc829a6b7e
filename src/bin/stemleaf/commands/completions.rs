//! `stemleaf completions`

use anyhow::Result;
use clap_complete::Shell;

use crate::output::{Look, Output};

/// Print the script with which a shell completes the commands and their options
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read it
    shell: Shell,
}

const EXAMPLES: &str = "\
Examples:
  source <(stemleaf completions bash)
  stemleaf completions zsh > ~/.zfunc/_stemleaf
  stemleaf completions fish > ~/.config/fish/completions/stemleaf.fish";

impl Args {
    pub fn run(&self, mut program: clap::Command) -> Result<()> {
        Output::to_stdout(Look::Pipe, |out| {
            clap_complete::generate(self.shell, &mut program, "stemleaf", &mut out.bytes);
            Ok(())
        })
    }
}
