//! Getting lines of text answered in order by an analyser, which does its own normalising.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use stemleaf::text::{Block, ReadOptions, Text};
use stemleaf::{Analyzer, Dictionary};

use crate::dictionary::{DictionaryArgs, limit_kept_pages};
use crate::input::{self, BATCH_BYTES, BATCH_QUERIES, PIECE_BYTES, STDIN, StreamArgs};
use crate::output::Output;
use crate::threads::{self, Dealer};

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
pub trait Answer: Fn(&mut Analyzer, &[Line], &mut Output) -> Result<()> + Sync {}
impl<F: Fn(&mut Analyzer, &[Line], &mut Output) -> Result<()> + Sync> Answer for F {}

impl AnalysisArgs {
    /// Has `answer` print the answer to each argument or, without any, to standard input.
    pub fn answer_arguments(&self, arguments: &[String], answer: impl Answer) -> Result<()> {
        if arguments.is_empty() {
            return self.answer_files(&[], answer);
        }
        let dictionary = self.dictionary.open()?;
        let mut worker = self.worker(&dictionary)?;
        let lines = numbered(Path::new(STDIN), 1, arguments.iter().map(String::as_str));
        Output::to_stdout(self.stream.look(), |out| {
            (lines.chunks(BATCH_QUERIES)).try_for_each(|lines| worker.batch(lines, &answer, out))
        })
    }

    /// Has `answer` print the answer to each line of `files` or, without any, of standard input.
    pub fn answer_files(&self, files: &[PathBuf], answer: impl Answer) -> Result<()> {
        let dictionary = self.dictionary.open()?;
        let files: Vec<Arc<Path>> = match files {
            [] => vec![Path::new(STDIN).into()],
            _ => files.iter().map(|file| file.as_path().into()).collect(),
        };
        let progress = input::announce(files.iter().any(|file| **file == *Path::new(STDIN)));
        let meter = progress.meter().clone();
        let options = ReadOptions::new().encoding(self.stream.encoding);
        let read = move |each: &mut dyn FnMut(Piece) -> Result<()>| {
            files.iter().try_for_each(|file| {
                input::read(file, options, &meter, |block| {
                    Piece::cut(file, block).try_for_each(&mut *each)
                })
            })
        };
        let worker = || {
            let (mut worker, answer) = (self.worker(&dictionary)?, &answer);
            anyhow::Ok(move |piece: Piece, out: &mut Output| worker.piece(&piece, answer, out))
        };
        Output::to_stdout(self.stream.look(), |out| match self.stream.thread_count() {
            1 => {
                let mut worker = worker()?;
                read(&mut |piece| worker(piece, out).and_then(|()| out.flush()))
            }
            count => {
                let workers = (0..count).map(|_| worker()).collect::<Result<_>>()?;
                let deal = move |dealer: &mut Dealer<_>| read(&mut |piece| dealer.give(piece));
                threads::in_order(deal, workers, out)
            }
        })
    }

    fn worker<'d>(&self, shared: &'d Dictionary) -> Result<Worker<'d>> {
        Ok(match self.dictionary.for_one_thread()? {
            Some(own) => Worker::Own(own),
            None => Worker::Shared(Box::new(Analyzer::new(shared)?)),
        })
    }
}

/// Whole lines of one file.
struct Piece {
    file: Arc<Path>,
    first_line: u64,
    text: String,
}

impl Piece {
    fn cut(file: &Arc<Path>, block: Block) -> impl Iterator<Item = Self> {
        let mut next_line = block.first_line;
        block.text.runs_of_lines(PIECE_BYTES).map(move |run| {
            let first_line = next_line;
            next_line += memchr::memchr_iter(b'\n', run.as_bytes()).count() as u64;
            Self {
                file: file.clone(),
                first_line,
                text: decoded(run).to_owned(),
            }
        })
    }
}

enum Worker<'d> {
    Shared(Box<Analyzer<'d>>),
    /// An analyser borrows the pages that it reads, so it lasts only until they are freed.
    Own(Dictionary),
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
            Self::Shared(analyzer) => answer(analyzer, lines, out),
            Self::Own(dictionary) => {
                limit_kept_pages(dictionary);
                answer(&mut Analyzer::new(dictionary)?, lines, out)
            }
        }
    }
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

fn decoded(text: Text<'_>) -> &str {
    text.as_str().expect("only a raw reader gives bytes")
}
