//! The `stemleaf` command.

mod analysis;
mod commands;
mod dictionary;
mod input;
mod output;
mod pieces;
mod progress;
mod queries;
mod size;
mod spelling;
mod threads;

use std::process::ExitCode;

use clap::Parser;

/// A dictionary that finds every stem at the start of a text by reading one page
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf analyze 'Hablábamos a través del muro'    cut Spanish words into their morphs
  stemleaf inflect construir                         list the forms of a word
  stemleaf check -d en_US notes.txt                  check spelling with an installed dictionary
  stemleaf prefixes consto                           find the stems that a text starts with
  stemleaf explain consto                            see how one page gives the answer
  stemleaf build -o words.leaf words.txt             make a dictionary of your own
  stemleaf prefixes -d words.leaf --scan < text.txt  find its keys all through a text";

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(status) => status,
        Err(error) if error.is::<output::Closed>() => ExitCode::SUCCESS,
        Err(error) => {
            output::report_error(&dictionary::mend_cache(error));
            ExitCode::from(2)
        }
    }
}
