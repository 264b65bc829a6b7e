//! `stemleaf hunspell`

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::ArgAction;
use same_file::Handle;
use stemleaf::ispell::{self, BANNER, Mode, Options, Session};
use stemleaf::text::Markup;
use stemleaf::{Encoding, ErrorKind};

use crate::{output, remedies};

/// Stand in for the hunspell command, in editors and scripts
///
/// It takes Hunspell's flags, and gives its output and exit status; the suggestions are stemleaf's.
/// A link to stemleaf that is named hunspell runs this command.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_override_self = true)]
pub struct Args {
    /// Files of text, HTML or TeX [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    /// Speak Ispell's pipe protocol
    #[arg(short = 'a', overrides_with = "words")]
    pipe: bool,

    /// Print the misspelt words
    #[arg(short = 'l', overrides_with_all = ["lines", "first_words", "stems", "analyses"])]
    words: bool,

    /// Print the lines that have a misspelt word
    #[arg(short = 'L', overrides_with_all = ["first_words", "stems", "analyses"])]
    lines: bool,

    /// Print the lines whose first word is misspelt
    #[arg(short = 'w', overrides_with_all = ["stems", "analyses"])]
    first_words: bool,

    /// Print the words or lines that are right instead
    #[arg(short = 'G')]
    right: bool,

    /// Print the stems of each word
    #[arg(short = 's', overrides_with = "analyses")]
    stems: bool,

    /// Print the analyses of each word
    #[arg(short = 'm')]
    analyses: bool,

    /// Dictionaries, with commas between them [default: $DICTIONARY, or else the locale's]
    #[arg(short = 'd', value_name = "NAMES")]
    dictionaries: Option<String>,

    /// The personal dictionary [default: $WORDLIST, or else ~/.hunspell_NAME]
    #[arg(short = 'p', value_name = "FILE")]
    personal: Option<PathBuf>,

    /// The encoding of input and output [default: the locale's, or else UTF-8]
    #[arg(short = 'i', value_name = "NAME")]
    encoding: Option<String>,

    /// The input is TeX
    #[arg(short = 't', overrides_with = "html")]
    tex: bool,

    /// The input is HTML; -X, for XML, does the same
    #[arg(short = 'H', short_alias = 'X')]
    html: bool,

    /// Check the words of addresses and paths too
    #[arg(long)]
    check_url: bool,

    /// List the dictionaries and where they are looked for, on standard error
    #[arg(short = 'D')]
    lists_dictionaries: bool,

    /// Print the version; -vv prints only the line that Ispell's clients read
    #[arg(short = 'v', action = ArgAction::Count)]
    version_flags: u8,

    /// As -v
    #[arg(long)]
    version: bool,

    #[command(flatten)]
    others: OtherFlags,
}

/// The flags that have no effect here.
#[derive(clap::Args)]
struct OtherFlags {
    /// Emacs may pass these, which are Ispell's and which Hunspell ignores.
    #[arg(short = 'B', short_alias = 'C', hide = true)]
    run_together: bool,
    #[arg(short = 'T', hide = true)]
    character_type: Option<String>,

    #[arg(short = 'n', hide = true)]
    nroff: bool,
    #[arg(short = 'O', hide = true)]
    open_document: bool,
    #[arg(short = '1', hide = true)]
    first_field: bool,
    #[arg(short = 'r', hide = true)]
    rare_words: bool,
    #[arg(short = 'S', hide = true)]
    suffixes: bool,
    #[arg(short = 'P', hide = true)]
    password: Option<String>,
    #[arg(short = 'u', short_alias = 'U', hide = true, num_args = 0..=1, default_missing_value = "")]
    corrections: Option<String>,
    /// Not supported, and neither are -1, -n, -O, -P, -r, -S, -u and -U
    #[arg(long)]
    check_apostrophe: bool,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf hunspell -d en_US -l essay.txt
  echo '^a wrnog word' | stemleaf hunspell -d en_US -a
  ln -s \"$(command -v stemleaf)\" ~/.local/bin/hunspell";

impl Args {
    /// As in Hunspell, the status is 1 after an error, and 0 whatever is misspelt.
    pub fn run(&self) -> ExitCode {
        match self.answer() {
            Err(error) if !is_closed_pipe(&error) => {
                output::report_error(&remedies::complete(error));
                ExitCode::from(1)
            }
            _ => ExitCode::SUCCESS,
        }
    }

    fn answer(&self) -> Result<()> {
        if self.version || self.version_flags > 0 {
            return Ok(self.print_version()?);
        }
        self.others.refuse_unsupported()?;
        // Emacs passes an empty argument where it has no flag to give.
        let files = self.files.iter().filter(|file| !file.is_empty());
        let files = Vec::from_iter(files.map(PathBuf::from));
        let has_no_mode = self.mode() == Mode::Verdicts && !self.right;
        if has_no_mode && !files.is_empty() {
            bail!("there is no interactive mode; list the misspelt words with -l");
        }
        if self.lists_dictionaries {
            io::stderr().write_all(ispell::search_report().as_bytes())?;
        }
        // Emacs and pyspelling read both streams as one, and would take a warning for a reply.
        let is_heard = !shares_one_stream();
        let tell = |notice| {
            if is_heard {
                output::report_notice(notice);
            }
        };
        let session = Session::new(self.options()?, tell)?;
        if self.lists_dictionaries {
            io::stderr().write_all(session.loaded_report().as_bytes())?;
            if files.is_empty() {
                return Ok(());
            }
        }
        Ok(session.run(&files, &mut io::stdout().lock(), tell)?)
    }

    fn print_version(&self) -> io::Result<()> {
        let mut out = io::stdout().lock();
        writeln!(out, "{BANNER}")?;
        if self.version_flags < 2 {
            let version = env!("CARGO_PKG_VERSION");
            writeln!(out, "\nThis is stemleaf {version}, standing in for it.")?;
        }
        Ok(())
    }

    fn mode(&self) -> Mode {
        let modes = [
            (self.pipe, Mode::Pipe),
            (self.words, Mode::Words),
            (self.lines, Mode::Lines),
            (self.first_words, Mode::FirstWords),
            (self.stems, Mode::Stems),
            (self.analyses, Mode::Analyses),
        ];
        let chosen = modes.into_iter().find(|&(is_given, _)| is_given);
        chosen.map_or(Mode::Verdicts, |(_, mode)| mode)
    }

    fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.mode = self.mode();
        options.prints_right = self.right;
        options.dictionaries = self.dictionaries.clone();
        options.personal = self.personal.clone();
        options.encoding = (self.encoding.as_deref().map(str::parse::<Encoding>)).transpose()?;
        options.markup = (self.tex.then_some(Markup::Tex)).or(self.html.then_some(Markup::Html));
        options.checks_addresses = self.check_url;
        Ok(options)
    }
}

impl OtherFlags {
    fn refuse_unsupported(&self) -> Result<()> {
        let flags = [
            (self.nroff, "-n", "convert the page to text"),
            (
                self.open_document,
                "-O",
                "save the document as text or HTML",
            ),
            (self.first_field, "-1", "take the field with `cut -f1`"),
            (self.rare_words, "-r", "add FORBIDWARN to the .aff file"),
            (
                self.suffixes,
                "-S",
                "list a word's forms with `stemleaf inflect`",
            ),
            (
                self.password.is_some(),
                "-P",
                "unpack the dictionary with hunzip",
            ),
            (
                self.corrections.is_some(),
                "-u or -U",
                "use `stemleaf check --suggest`",
            ),
            (self.check_apostrophe, "--check-apostrophe", "leave it out"),
        ];
        match flags.into_iter().find(|&(is_given, ..)| is_given) {
            Some((_, flag, remedy)) => bail!("Hunspell's {flag} is not supported; {remedy}"),
            None => Ok(()),
        }
    }
}

/// Whether standard error goes to the program that reads standard output.
fn shares_one_stream() -> bool {
    let streams = Handle::stdout().ok().zip(Handle::stderr().ok());
    streams.is_some_and(|(out, error)| out == error) && !io::stdout().is_terminal()
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match error.downcast_ref().map(stemleaf::Error::kind) {
        Some(ErrorKind::Io(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
