//! One run of the command, from its options to its last input.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};

use super::lines::{Lines, Printer};
use super::personal::UserWords;
use super::pipe::{Pause, Pipe};
use super::reports::Report;
use super::tokens::HunspellTokenizer;
use super::{Mode, Options, dictionaries, environment};
use crate::text::{Markup, unpacked_extension};
use crate::{Analyzer, Catalog, Dictionary, Error, Notice, Result, Source, Speller};

/// The first line of the pipe protocol. Clients choose their flags by the versions in it.
pub const BANNER: &str = "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.1)";

/// What stands before plain verdicts.
const HEADING: &str = "Hunspell 1.7.1";

/// Answers as the `hunspell` command does.
pub struct Session {
    options: Options,
    catalog: Catalog,
    sources: Vec<Source>,
    encoding: &'static Encoding,
    user: UserWords,
}

impl Session {
    /// Finds the dictionaries, and opens nothing yet. `tell` hears of warnings.
    pub fn new(mut options: Options, mut tell: impl FnMut(Notice)) -> Result<Self> {
        let named = options.encoding.or_else(environment::encoding);
        let encoding = named.map_or(UTF_8, |it| it.inner());
        if !encoding.is_ascii_compatible() {
            return Err(Error::invalid(format!(
                "lines cannot be told apart in {}; convert the input to UTF-8",
                encoding.name()
            )));
        }
        if options.mode == Mode::Verdicts && options.prints_right {
            options.mode = Mode::Words;
        }
        let names = options.dictionaries.take();
        let names = names.unwrap_or_else(environment::dictionaries);
        let catalog = Catalog::from_env();
        let legacy = named.filter(|_| encoding != UTF_8);
        Ok(Self {
            sources: dictionaries::find(&catalog, &names, &mut tell)?,
            user: UserWords::new(options.personal.take(), &names, legacy),
            options,
            catalog,
            encoding,
        })
    }

    /// What `hunspell -D` prints after the [`search_report`](super::search_report).
    pub fn loaded_report(&self) -> String {
        dictionaries::loaded_report(&self.sources)
    }

    /// Answers `files` or, without any, standard input. Replies are written whenever the input runs
    /// dry. `tell` hears of warnings.
    pub fn run(
        mut self,
        files: &[PathBuf],
        out: &mut dyn Write,
        mut tell: impl FnMut(Notice),
    ) -> Result<()> {
        files.iter().try_for_each(|file| expect_readable(file))?;
        let mut out = Printer::new(out, self.encoding);
        // A client waits only some seconds for this line, and a first use has to compile.
        match self.options.mode {
            Mode::Pipe => out.line(&[BANNER])?,
            Mode::Verdicts => out.line(&[HEADING])?,
            _ => {}
        }
        out.flush()?;
        let open = |source| self.catalog.open_source(source, &mut tell);
        let opened: Vec<_> = self.sources.iter().map(open).collect::<Result<_>>()?;
        let word_chars = Analyzer::new(&opened[0])?.word_chars().to_owned();
        let tokenizer = HunspellTokenizer::new(&word_chars, self.options.checks_addresses);
        let inputs = match files {
            [] => vec![None],
            _ => Vec::from_iter(files.iter().map(|file| Some(file.as_path()))),
        };
        let answered = match self.options.mode {
            Mode::Pipe | Mode::Verdicts => inputs
                .into_iter()
                .try_for_each(|file| self.converse(&opened, &tokenizer, file, &mut out, &mut tell)),
            _ => self.report(&opened, &tokenizer, &inputs, &mut out, &mut tell),
        };
        answered.and(out.flush())
    }

    /// Answers `file`, or else standard input, a line at a time.
    fn converse(
        &mut self,
        dictionaries: &[Dictionary],
        tokenizer: &HunspellTokenizer,
        file: Option<&Path>,
        out: &mut Printer,
        tell: &mut dyn FnMut(Notice),
    ) -> Result<()> {
        let mut lines = self.open(file, tell)?;
        let mut pipe = Pipe::new(
            self.options.mode == Mode::Pipe,
            tokenizer,
            self.markup(file),
        );
        loop {
            let personal = self
                .user
                .read(&dictionaries[0], |notice| lines.tell(notice))?;
            let mut speller = Speller::of_several(dictionaries, personal.as_ref())?;
            if pipe.serve(&mut speller, &mut self.user, &mut lines, out)? == Pause::EndOfInput {
                return Ok(());
            }
        }
    }

    fn report(
        &self,
        dictionaries: &[Dictionary],
        tokenizer: &HunspellTokenizer,
        inputs: &[Option<&Path>],
        out: &mut Printer,
        tell: &mut dyn FnMut(Notice),
    ) -> Result<()> {
        let personal = self.user.read(&dictionaries[0], &mut *tell)?;
        let mut speller = Speller::of_several(dictionaries, personal.as_ref())?;
        for &file in inputs {
            let mut lines = self.open(file, tell)?;
            let label = format!("{}: ", lines.name);
            let mut report = Report {
                mode: self.options.mode,
                prints_right: self.options.prints_right,
                label: if inputs.len() > 1 { &label } else { "" },
                tokenizer,
                speller: &mut speller,
            };
            report.print(self.markup(file), &mut lines, out)?;
        }
        Ok(())
    }

    fn markup(&self, file: Option<&Path>) -> Markup {
        let by_name = file.and_then(markup_of);
        self.options.markup.or(by_name).unwrap_or_default()
    }

    fn open<'a>(&self, file: Option<&Path>, tell: &'a mut dyn FnMut(Notice)) -> Result<Lines<'a>> {
        let input: Box<dyn Read> = match file {
            Some(path) => Box::new(File::open(path).map_err(|it| Error::from(it).in_file(file))?),
            None => Box::new(io::stdin()),
        };
        let name = file.map_or("standard input".into(), |it| it.display().to_string());
        Ok(Lines::new(input, name, self.encoding, tell))
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}

/// Hunspell knows no Markdown, and reads XML much as it reads HTML.
fn markup_of(path: &Path) -> Option<Markup> {
    match Markup::of_path(path) {
        Some(Markup::Markdown) => None,
        None if unpacked_extension(path) == "xml" => Some(Markup::Html),
        markup => markup,
    }
}

/// Refuses a file that is missing, or that Hunspell would unpack.
fn expect_readable(path: &Path) -> Result<()> {
    let in_file = |error: Error| error.in_file(Some(path));
    path.metadata().map_err(|error| in_file(error.into()))?;
    let extension = unpacked_extension(path);
    if ["odt", "ott", "odp", "otp", "odg", "otg", "ods", "ots"].contains(&&*extension) {
        let cause = "OpenDocument files are not read; save it as text or HTML";
        return Err(in_file(Error::invalid(cause)));
    }
    Ok(())
}
