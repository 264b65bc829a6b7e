//! `stemleaf man`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use stemleaf::AtomicFile;

use crate::output::{Look, Output};

/// Print a manual page, or write all of them into a folder
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The command to describe [default: stemleaf itself]
    command: Option<String>,

    /// Write stemleaf.1 here, and a page such as stemleaf-build.1 for each command
    #[arg(short, long, value_name = "FOLDER", conflicts_with = "command")]
    output: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf man build | man -l -
  stemleaf man -o ~/.local/share/man/man1";

const EXIT_STATUS: &str = "0 on success; 1 if `check` finds an unknown word; 2 after an error.";

const ENVIRONMENT: [(&str, &str); 3] = [
    ("DICPATH", "Further folders in which -d looks for a name."),
    (
        "XDG_CACHE_HOME",
        "The folder whose stemleaf/ holds compiled dictionaries; ~/.cache by default.",
    ),
    ("NO_COLOR", "Turns colour off."),
];

impl Args {
    pub fn run(&self, program: Command) -> Result<()> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        if let Some(folder) = &self.output {
            std::fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
            let mut commands = [&program].into_iter().chain(program.get_subcommands());
            return commands.try_for_each(|command| save(command, folder));
        }
        let command = match &self.command {
            None => &program,
            Some(name) => program.find_subcommand(name).with_context(|| {
                format!("{name}: no such command; `stemleaf --help` lists them")
            })?,
        };
        Output::to_stdout(Look::Pipe, |out| Ok(render(command, &mut out.bytes)?))
    }
}

fn save(command: &Command, folder: &Path) -> Result<()> {
    let path = folder.join(Man::new(command.clone()).get_filename());
    let mut file = AtomicFile::create(&path)?;
    render(command, &mut file).with_context(|| path.display().to_string())?;
    Ok(file.commit()?)
}

fn render(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    // The examples would be filled like prose, so they get a section of their own.
    let page = Man::new(command.clone().after_help(None).version(None));
    let page = page.source(concat!("stemleaf ", env!("CARGO_PKG_VERSION")));
    page.render(out)?;
    let mut rest = Roff::new();
    if let Some(examples) = command.get_after_help() {
        rest.control("SH", ["EXAMPLES"]).control("nf", []);
        for line in examples.to_string().lines().skip(1) {
            rest.text([roman(line.trim_start())]);
        }
        rest.control("fi", []);
    }
    if command.has_subcommands() {
        rest.control("SH", ["EXIT STATUS"])
            .text([roman(EXIT_STATUS)]);
        rest.control("SH", ["ENVIRONMENT"]);
        for (name, meaning) in ENVIRONMENT {
            rest.control("TP", [])
                .control("B", [name])
                .text([roman(meaning)]);
        }
    } else {
        rest.control("SH", ["SEE ALSO"])
            .text([roman("stemleaf(1)")]);
    }
    rest.to_writer(out)
}
