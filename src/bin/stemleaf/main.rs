//! The `stemleaf` command.

mod analysis;
mod commands;
mod dictionary;
mod documents;
mod input;
mod lines;
mod lists;
mod output;
mod pieces;
mod progress;
mod queries;
mod remedies;
mod size;
mod spelling;
mod threads;
mod watch;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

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

/// The commands that stand in for another program, and run when a link of that name is started.
const STAND_INS: &[&str] = &["hunspell", "mecab"];

/// The program's name and arguments. Through a link, `mecab -Owakati` is `stemleaf mecab -Owakati`.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    // On Windows the name ends in `.exe`.
    let started_as = arguments.first().and_then(|it| Path::new(it).file_stem());
    if let Some(&command) = STAND_INS.iter().find(|it| started_as == Some(it.as_ref())) {
        arguments.splice(..1, ["stemleaf".into(), command.into()]);
    }
    arguments
}

/// The exit status after an error. A stand-in has that of the program that it stands for.
fn failure(arguments: &[OsString]) -> u8 {
    let command = arguments.get(1).and_then(|it| it.to_str());
    if command.is_some_and(|it| STAND_INS.contains(&it)) {
        1
    } else {
        2
    }
}

/// A usage error quotes an argument, which may be a file's name with controls in it. So the error
/// that is shown is that of the arguments with their controls escaped.
fn parse(arguments: &[OsString]) -> Cli {
    Cli::try_parse_from(arguments).unwrap_or_else(|error| {
        let tame = (arguments.iter()).map(|argument| output::tame(&argument.to_string_lossy()));
        let error = with_tip(Cli::try_parse_from(tame).err().unwrap_or(error));
        // Help is an error to clap, and the only kind that goes to standard output.
        let status = if error.use_stderr() {
            failure(arguments)
        } else {
            0
        };
        let _ = error.print();
        std::process::exit(status.into())
    })
}

/// Adds the remedy for a dictionary that is named without its option.
fn with_tip(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(argument)) = error.get(ContextKind::InvalidArg)
        && error.kind() == ErrorKind::UnknownArgument
        && argument.ends_with(".leaf")
    {
        let tip = format!("a dictionary is read with '-d {argument}', and written with '-o'");
        error.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![tip.into()]),
        );
    }
    error
}

fn main() -> ExitCode {
    stemleaf::spell_terms(remedies::spell);
    let arguments = arguments();
    match parse(&arguments).command.run(Cli::command) {
        Ok(status) => status,
        Err(error) if error.is::<output::Closed>() => ExitCode::SUCCESS,
        Err(error) => {
            output::report_error(&remedies::complete(error));
            ExitCode::from(failure(&arguments))
        }
    }
}
