//! Getting lines of text answered in order by an analyser, which does its own normalising.

use anyhow::Result;
use stemleaf::text::{Markup, ReadOptions};
use stemleaf::{Analyzer, Dictionary, Lemmatizer, PersonalDictionary, Source, Speller};

use crate::dictionary::{DEFAULT_LEXICON, DictionaryArgs, limit_kept_pages};
use crate::documents::InputFile;
use crate::input::{self, StreamArgs};
use crate::lines::{Line, argument_batches};
use crate::output::{Output, report_warning};
use crate::pieces::{self, Piece};
use crate::spelling::PersonalArgs;
use crate::watch::Watch;

#[derive(clap::Args)]
pub struct AnalysisArgs {
    #[command(flatten)]
    stream: StreamArgs,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

/// A command's way to print the answers to a batch of lines.
pub trait Answer: Fn(&mut Speller, &[Line], &mut Output) -> Result<()> + Sync {}
impl<F: Fn(&mut Speller, &[Line], &mut Output) -> Result<()> + Sync> Answer for F {}

/// What answers the batches of one thread.
trait BatchWorker: FnMut(&[Line], &mut Output) -> Result<()> + Send {}

impl<F: FnMut(&[Line], &mut Output) -> Result<()> + Send> BatchWorker for F {}

impl AnalysisArgs {
    /// Has `answer` print the answer to each argument or, without any, to standard input.
    pub fn answer_arguments(
        &self,
        arguments: &[String],
        markup: Markup,
        answer: impl Fn(&mut Analyzer, &[Line], &mut Output) -> Result<()> + Sync,
    ) -> Result<()> {
        let answer = |speller: &mut Speller, lines: &[Line], out: &mut Output| {
            answer(speller.analyzer(), lines, out)
        };
        let dictionaries =
            self.open(vec![self.dictionary.find_one()?], &PersonalArgs::default())?;
        self.arguments_with(arguments, markup, || self.worker(&dictionaries, &answer))
    }

    /// As [`answer_arguments`](Self::answer_arguments), with a speller that may have several
    /// dictionaries, and knows `personal` too.
    pub fn spell_arguments(
        &self,
        arguments: &[String],
        markup: Markup,
        personal: &PersonalArgs,
        answer: impl Answer,
    ) -> Result<()> {
        let dictionaries = self.open(self.dictionary.find_several()?, personal)?;
        self.arguments_with(arguments, markup, || self.worker(&dictionaries, &answer))
    }

    /// Has `answer` print the answer to each line of `files`.
    pub fn spell_files(
        &self,
        files: Vec<InputFile>,
        personal: &PersonalArgs,
        answer: impl Answer,
    ) -> Result<()> {
        let dictionaries = self.open(self.dictionary.find_several()?, personal)?;
        self.files_with(files, || self.worker(&dictionaries, &answer))
    }

    /// As [`answer_arguments`](Self::answer_arguments), with a lemmatiser.
    pub fn lemmatize_arguments(
        &self,
        arguments: &[String],
        markup: Markup,
        guesses: bool,
        answer: impl Fn(&mut Lemmatizer, &Line, &mut Output) -> Result<()> + Sync,
    ) -> Result<()> {
        let dictionary = self.dictionary.open()?;
        let answer_all = |lemmatizer: &mut Lemmatizer, lines: &[Line], out: &mut Output| {
            lemmatizer.set_guessing(guesses);
            (lines.iter()).try_for_each(|line| answer(lemmatizer, line, out))
        };
        let worker = || {
            let mut shared = Lemmatizer::new(&dictionary)?;
            let mut own = self.dictionary.for_one_thread(DEFAULT_LEXICON)?;
            anyhow::Ok(move |lines: &[Line], out: &mut Output| match &mut own {
                Some(own) => {
                    limit_kept_pages(own);
                    answer_all(&mut Lemmatizer::new(own)?, lines, out)
                }
                None => answer_all(&mut shared, lines, out),
            })
        };
        self.arguments_with(arguments, markup, worker)
    }

    /// Has a `worker` answer the arguments or, without any, standard input.
    fn arguments_with<W: BatchWorker>(
        &self,
        arguments: &[String],
        markup: Markup,
        worker: impl Fn() -> Result<W>,
    ) -> Result<()> {
        if arguments.is_empty() {
            return self.files_with(vec![InputFile::stdin(markup)], worker);
        }
        let mut worker = worker()?;
        input::hint_at_files(arguments);
        Output::to_stdout(self.stream.look(), |out| {
            argument_batches(arguments, markup, |lines| worker(lines, out))
        })
    }

    fn files_with<W: BatchWorker>(
        &self,
        files: Vec<InputFile>,
        worker: impl Fn() -> Result<W>,
    ) -> Result<()> {
        pieces::answer_reading(ReadOptions::new(), &self.stream, files, || {
            let mut worker = worker()?;
            Ok(move |piece: Piece, out: &mut Output| piece.batches(|lines| worker(lines, out)))
        })
    }

    /// For a command whose lines are text, of which a dictionary should know most.
    pub fn watch(&self) -> Result<Watch> {
        self.dictionary.watch(DEFAULT_LEXICON)
    }

    fn open(&self, sources: Vec<Source>, personal: &PersonalArgs) -> Result<Dictionaries> {
        let mut shared = Vec::new();
        for source in &sources {
            let dictionary = self.dictionary.open_source(source)?;
            if let Some(warning) = dictionary.kind().analysis_warning() {
                report_warning(&format!("{}: {warning}", self.dictionary.name()));
            }
            shared.push(dictionary);
        }
        Ok(Dictionaries {
            personal: personal.open(&shared[0], &self.stream)?,
            sources,
            shared,
        })
    }

    fn worker(
        &self,
        dictionaries: &Dictionaries,
        answer: &impl Answer,
    ) -> Result<impl BatchWorker> {
        let mut speller = self.speller(dictionaries)?;
        Ok(move |lines: &[Line], out: &mut Output| speller.batch(lines, answer, out))
    }

    fn speller<'d>(&self, dictionaries: &'d Dictionaries) -> Result<ThreadSpeller<'d>> {
        let personal = dictionaries.personal.as_ref();
        if !self.dictionary.pread {
            let speller = Speller::of_several(&dictionaries.shared, personal)?;
            return Ok(ThreadSpeller::Shared(Box::new(speller)));
        }
        let own = (dictionaries.sources.iter()).map(|source| self.dictionary.reopen(source));
        Ok(ThreadSpeller::Own(own.collect::<Result<_>>()?, personal))
    }
}

/// What the workers of a command are made from. There is at least one dictionary.
struct Dictionaries {
    sources: Vec<Source>,
    shared: Vec<Dictionary>,
    /// It is laid over the first.
    personal: Option<PersonalDictionary>,
}

enum ThreadSpeller<'d> {
    Shared(Box<Speller<'d>>),
    /// An analyser borrows the pages that it reads, so it lasts only until they are freed.
    Own(Vec<Dictionary>, Option<&'d PersonalDictionary>),
}

impl ThreadSpeller<'_> {
    fn batch(&mut self, lines: &[Line], answer: &impl Answer, out: &mut Output) -> Result<()> {
        match self {
            Self::Shared(speller) => answer(speller, lines, out),
            Self::Own(dictionaries, personal) => {
                dictionaries.iter_mut().for_each(limit_kept_pages);
                answer(
                    &mut Speller::of_several(dictionaries, *personal)?,
                    lines,
                    out,
                )
            }
        }
    }
}
