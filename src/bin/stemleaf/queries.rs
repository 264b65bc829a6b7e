//! Taking queries from arguments or standard input, and getting them answered in order.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::num::NonZero;

use anyhow::Result;
use same_file::Handle;
use stemleaf::text::{Encoding, LineReader, Normalized, Normalizer, ReadOptions, Text};
use stemleaf::{Dictionary, Table};

use crate::dictionary::{TableArgs, limit_kept_pages};
use crate::output::{self, Look, Output};
use crate::progress::Progress;
use crate::threads;

/// How much input is answered at a time: enough to batch, and little enough to stay in the cache.
/// It also bounds the pages that `--pread` keeps before it can free them.
const BATCH_BYTES: usize = 8 << 10;

#[derive(clap::Args)]
pub struct QueryArgs {
    /// What to look up; without any, each line of standard input
    #[arg(value_name = "QUERY")]
    queries: Vec<OsString>,

    /// Print a JSON object on a line for each query
    #[arg(long)]
    json: bool,

    /// The encoding of standard input [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Queries are bytes: no decoding or NFC. The default for a table built with --raw
    #[arg(long, conflicts_with = "encoding")]
    raw: bool,

    /// Share standard input among N threads, or 0 for one to a core; the output is the same
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,

    #[command(flatten)]
    table: TableArgs,
}

/// One query, as it was given and as the table should see it.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub given: Text<'a>,
    pub text: Text<'a>,
    batch: &'a Normalized<'a>,
    /// Where the query starts in its batch, before and after composing.
    given_start: usize,
    text_start: usize,
}

impl Query<'_> {
    /// Turns a byte offset in `text` into one in `given`.
    pub fn given_offset(&self, offset: usize) -> usize {
        self.batch.input_offset(self.text_start + offset) - self.given_start
    }
}

impl AsRef<[u8]> for Query<'_> {
    fn as_ref(&self) -> &[u8] {
        self.text.as_bytes()
    }
}

/// A command's way to print the answers to a batch of queries.
pub trait Answer: Fn(Table, &[Query], &mut Output) -> Result<()> + Sync {}
impl<F: Fn(Table, &[Query], &mut Output) -> Result<()> + Sync> Answer for F {}

impl QueryArgs {
    /// Opens the dictionary and has `answer` print the answer to each query.
    pub fn answer(&self, answer: impl Answer) -> Result<()> {
        let mut dictionary = self.table.dictionary.open()?;
        let normalized = self.table.find(&dictionary)?.info().normalized;
        // Queries are read as the keys were, so that every key can be asked for.
        let raw = self.raw || (!normalized && self.encoding.is_none());
        let job = Job {
            args: self,
            answer,
            raw,
            compose: normalized,
        };
        Output::to_stdout(Look::of_stdout(self.json), |out| match self.queries[..] {
            [] => job.standard_input(&mut dictionary, out),
            _ => job.arguments(&mut dictionary, out),
        })
    }

    fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, NonZero::get),
            count => count.into(),
        }
    }
}

struct Job<'a, A> {
    args: &'a QueryArgs,
    answer: A,
    raw: bool,
    compose: bool,
}

impl<A: Answer> Job<'_, A> {
    fn arguments(&self, dictionary: &mut Dictionary, out: &mut Output) -> Result<()> {
        let mut normalizer = Normalizer::new();
        for argument in &self.args.queries {
            let given = match self.raw {
                true => Text::Bytes(argument.as_encoded_bytes()),
                false => Text::from_bytes(argument.as_encoded_bytes()),
            };
            let batch = self.composed(&mut normalizer, given);
            let query = Query {
                given,
                text: batch.text(),
                batch: &batch,
                given_start: 0,
                text_start: 0,
            };
            (self.answer)(self.args.table.find(dictionary)?, &[query], out)?;
            limit_kept_pages(dictionary);
        }
        Ok(())
    }

    fn standard_input(&self, dictionary: &mut Dictionary, out: &mut Output) -> Result<()> {
        let typed = io::stdin().is_terminal();
        if typed {
            output::report_hint("Type a query on each line; Ctrl-D ends.");
        }
        let file_len = Handle::stdin().ok().as_ref().and_then(output::file_len);
        let progress = Progress::start_if(!typed && output::goes_to_file(), "answering");
        let options = ReadOptions::new()
            .raw(self.raw)
            .encoding(self.args.encoding);
        let options = options.read_ahead(file_len.is_some());
        let input = progress.track(io::stdin(), file_len);
        let mut reader = LineReader::new(input, "standard input", options);
        let threads = self.args.thread_count();
        let round_bytes = match self.args.table.dictionary.pread {
            true => threads * BATCH_BYTES,
            false => usize::MAX,
        };
        while let Some(block) = reader.next_block()? {
            for round in block.text.runs_of_lines(round_bytes) {
                let table = self.args.table.find(dictionary)?;
                let share = BATCH_BYTES.max(round.as_bytes().len() / threads);
                let parts = round.runs_of_lines(share);
                threads::in_order(parts, out, |part, out| self.lines(table, part, out))?;
                limit_kept_pages(dictionary);
            }
            out.flush()?;
            progress.warn(reader.take_warnings());
        }
        Ok(())
    }

    fn lines(&self, table: Table, lines: Text, out: &mut Output) -> Result<()> {
        let mut normalizer = Normalizer::new();
        for lines in lines.runs_of_lines(BATCH_BYTES) {
            let batch = self.composed(&mut normalizer, lines);
            let mut composed = (batch.text() != lines).then(|| batch.text().lines());
            let (mut given_start, mut text_start) = (0, 0);
            let mut queries = Vec::with_capacity(BATCH_BYTES / 8);
            for given in lines.lines() {
                let text = composed.as_mut().and_then(Iterator::next).unwrap_or(given);
                queries.push(Query {
                    given,
                    text,
                    batch: &batch,
                    given_start,
                    text_start,
                });
                given_start += given.as_bytes().len() + 1;
                text_start += text.as_bytes().len() + 1;
            }
            (self.answer)(table, &queries, out)?;
        }
        Ok(())
    }

    fn composed<'a>(&self, normalizer: &'a mut Normalizer, given: Text<'a>) -> Normalized<'a> {
        match self.compose {
            true => normalizer.normalize(given),
            false => Normalized::unchanged(given),
        }
    }
}
