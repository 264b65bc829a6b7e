//! Getting lines of text answered in order by an analyser, which does its own normalising.

use std::path::{Path, PathBuf};

use anyhow::Result;
use stemleaf::text::Text;
use stemleaf::{Analyzer, Dictionary, Lemmatizer, PersonalDictionary, Speller};

use crate::dictionary::{DEFAULT_LEXICON, DictionaryArgs, limit_kept_pages};
use crate::input::{self, BATCH_BYTES, BATCH_QUERIES, STDIN, StreamArgs};
use crate::output::{Output, report_warning};
use crate::pieces::{self, Piece, decoded};
use crate::spelling::PersonalArgs;
use crate::watch::Watch;

#[derive(clap::Args)]
pub struct AnalysisArgs {
    #[command(flatten)]
    stream: StreamArgs,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

/// A line of input, or an argument.
pub struct Line<'a> {
    /// [`STDIN`] for an argument too.
    pub file: &'a Path,
    /// Counted from 1.
    pub number: u64,
    pub text: &'a str,
}

impl Line<'_> {
    /// The bytes of the line without the spaces around it: what `--words` takes for its word.
    pub fn trimmed(&self) -> std::ops::Range<usize> {
        let end = self.text.trim_end().len();
        end - self.text[..end].trim_start().len()..end
    }
}

/// A command's way to print the answers to a batch of lines.
pub trait Answer: Fn(&mut Speller, &[Line], &mut Output) -> Result<()> + Sync {}
impl<F: Fn(&mut Speller, &[Line], &mut Output) -> Result<()> + Sync> Answer for F {}

impl AnalysisArgs {
    /// Has `answer` print the answer to each argument or, without any, to standard input.
    pub fn answer_arguments(
        &self,
        arguments: &[String],
        answer: impl Fn(&mut Analyzer, &[Line], &mut Output) -> Result<()> + Sync,
    ) -> Result<()> {
        let answer = |speller: &mut Speller, lines: &[Line], out: &mut Output| {
            answer(speller.analyzer(), lines, out)
        };
        self.spell_arguments(arguments, &PersonalArgs::default(), answer)
    }

    /// As [`answer_arguments`](Self::answer_arguments), with a speller that knows `personal` too.
    pub fn spell_arguments(
        &self,
        arguments: &[String],
        personal: &PersonalArgs,
        answer: impl Answer,
    ) -> Result<()> {
        if arguments.is_empty() {
            return self.spell_files(&[], personal, answer);
        }
        let dictionary = self.open()?;
        let personal = personal.open(&dictionary, &self.stream)?;
        let mut worker = self.worker(&dictionary, personal.as_ref())?;
        input::hint_at_files(arguments);
        let lines = numbered(Path::new(STDIN), 1, arguments.iter().map(String::as_str));
        Output::to_stdout(self.stream.look(), |out| {
            (lines.chunks(BATCH_QUERIES)).try_for_each(|lines| worker.batch(lines, &answer, out))
        })
    }

    /// Has `answer` print the answer to each line of `files` or, without any, of standard input.
    pub fn spell_files(
        &self,
        files: &[PathBuf],
        personal: &PersonalArgs,
        answer: impl Answer,
    ) -> Result<()> {
        let dictionary = self.open()?;
        let personal = personal.open(&dictionary, &self.stream)?;
        let worker = || {
            let mut worker = self.worker(&dictionary, personal.as_ref())?;
            let answer = &answer;
            anyhow::Ok(move |piece: Piece, out: &mut Output| worker.piece(&piece, answer, out))
        };
        pieces::answer(&self.stream, files, worker)
    }

    /// As [`answer_arguments`](Self::answer_arguments), with a lemmatiser.
    pub fn lemmatize_arguments(
        &self,
        arguments: &[String],
        guesses: bool,
        answer: impl Fn(&mut Lemmatizer, &Line, &mut Output) -> Result<()> + Sync,
    ) -> Result<()> {
        // Its pages are not freed, since it would forget its words and what it has counted.
        let dictionary = self.dictionary.open()?;
        let worker = || {
            let mut lemmatizer = Lemmatizer::new(&dictionary)?;
            lemmatizer.set_guessing(guesses);
            let answer = &answer;
            anyhow::Ok(move |lines: &[Line], out: &mut Output| {
                lines
                    .iter()
                    .try_for_each(|line| answer(&mut lemmatizer, line, out))
            })
        };
        if arguments.is_empty() {
            return pieces::answer(&self.stream, &[], || {
                let mut worker = worker()?;
                Ok(move |piece: Piece, out: &mut Output| {
                    worker(
                        &numbered(&piece.file, piece.first_line, piece.text.lines()),
                        out,
                    )
                })
            });
        }
        let mut worker = worker()?;
        input::hint_at_files(arguments);
        let lines = numbered(Path::new(STDIN), 1, arguments.iter().map(String::as_str));
        Output::to_stdout(self.stream.look(), |out| worker(&lines, out))
    }

    /// For a command whose lines are text, of which a dictionary should know most.
    pub fn watch(&self) -> Result<Watch> {
        self.dictionary.watch(DEFAULT_LEXICON)
    }

    fn open(&self) -> Result<Dictionary> {
        let dictionary = self.dictionary.open()?;
        if let Some(warning) = dictionary.kind().analysis_warning() {
            report_warning(&format!("{}: {warning}", self.dictionary.name()));
        }
        Ok(dictionary)
    }

    fn worker<'d>(
        &self,
        shared: &'d Dictionary,
        personal: Option<&'d PersonalDictionary>,
    ) -> Result<Worker<'d>> {
        Ok(match self.dictionary.for_one_thread(DEFAULT_LEXICON)? {
            Some(own) => Worker::Own(own, personal),
            None => Worker::Shared(Box::new(speller(shared, personal)?)),
        })
    }
}

enum Worker<'d> {
    Shared(Box<Speller<'d>>),
    /// An analyser borrows the pages that it reads, so it lasts only until they are freed.
    Own(Dictionary, Option<&'d PersonalDictionary>),
}

impl Worker<'_> {
    fn piece(&mut self, piece: &Piece, answer: &impl Answer, out: &mut Output) -> Result<()> {
        let mut next_line = piece.first_line;
        for batch in Text::Str(&piece.text).runs_of_lines(BATCH_BYTES) {
            let lines = numbered(&piece.file, next_line, batch.lines().map(decoded));
            next_line += lines.len() as u64;
            self.batch(&lines, answer, out)?;
        }
        Ok(())
    }

    fn batch(&mut self, lines: &[Line], answer: &impl Answer, out: &mut Output) -> Result<()> {
        match self {
            Self::Shared(speller) => answer(speller, lines, out),
            Self::Own(dictionary, personal) => {
                limit_kept_pages(dictionary);
                answer(&mut speller(dictionary, *personal)?, lines, out)
            }
        }
    }
}

fn speller<'d>(
    main: &'d Dictionary,
    personal: Option<&'d PersonalDictionary>,
) -> Result<Speller<'d>> {
    Ok(personal
        .into_iter()
        .try_fold(Speller::new(main)?, Speller::with_personal)?)
}

fn numbered<'a>(file: &'a Path, first: u64, texts: impl Iterator<Item = &'a str>) -> Vec<Line<'a>> {
    let mut lines = Vec::with_capacity(BATCH_QUERIES);
    lines.extend(
        (first..)
            .zip(texts)
            .map(|(number, text)| Line { file, number, text }),
    );
    lines
}
