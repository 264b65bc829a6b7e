//! Taking queries from arguments or standard input, and getting them answered in order.

use std::ffi::OsString;
use std::num::NonZero;

use anyhow::Result;
use stemleaf::text::{Encoding, Normalized, Normalizer, ReadOptions, Text};
use stemleaf::{Dictionary, Table};

use crate::dictionary::{TableArgs, limit_kept_pages};
use crate::output::{Look, Output};
use crate::stdin;
use crate::threads::{self, Dealer};

/// How much input is answered at a time: enough to batch, and little enough to stay in the cache.
/// It also bounds the pages that `--pread` keeps before it can free them.
const BATCH_BYTES: usize = 8 << 10;
/// About as many words as that.
const BATCH_QUERIES: usize = 1024;

/// How much input a thread takes at a time.
const PIECE_BYTES: usize = 64 << 10;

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
        for arguments in self.args.queries.chunks(BATCH_QUERIES) {
            let given = (arguments.iter()).map(|argument| self.text(argument.as_encoded_bytes()));
            // An argument may hold a line feed, so each is composed on its own.
            let mut normalizers: Vec<_> = arguments.iter().map(|_| Normalizer::new()).collect();
            let composed = normalizers.iter_mut().zip(given.clone());
            let composed: Vec<_> = composed.map(|(n, given)| self.composed(n, given)).collect();
            let queries = given.zip(&composed).map(|(given, batch)| Query {
                given,
                text: batch.text(),
                batch,
                given_start: 0,
                text_start: 0,
            });
            let queries: Vec<_> = queries.collect();
            (self.answer)(self.args.table.find(dictionary)?, &queries, out)?;
            limit_kept_pages(dictionary);
        }
        Ok(())
    }

    fn standard_input(&self, dictionary: &mut Dictionary, out: &mut Output) -> Result<()> {
        let progress = stdin::announce();
        let meter = progress.meter().clone();
        let options = ReadOptions::new()
            .raw(self.raw)
            .encoding(self.args.encoding);
        let count = self.args.thread_count();
        if count == 1 {
            return stdin::read(options, &meter, |lines| {
                self.lines_with_own(dictionary, lines, out)?;
                out.flush()
            });
        }
        let (shared, source) = (
            self.args.table.find(dictionary)?,
            &self.args.table.dictionary,
        );
        let worker = |_| {
            // Freeing pages takes a dictionary that no other thread is reading.
            let mut own = source.pread.then(|| source.open()).transpose()?;
            Ok(move |piece: &[u8], out: &mut Output| match &mut own {
                Some(own) => self.lines_with_own(own, self.text(piece), out),
                None => (self.text(piece).runs_of_lines(BATCH_BYTES))
                    .try_for_each(|batch| self.batch(shared, batch, out)),
            })
        };
        let deal = move |dealer: &mut Dealer| {
            stdin::read(options, &meter, |lines| {
                (lines.runs_of_lines(PIECE_BYTES)).try_for_each(|run| dealer.give(run.as_bytes()))
            })
        };
        threads::in_order(deal, (0..count).map(worker).collect::<Result<_>>()?, out)
    }

    fn lines_with_own(&self, own: &mut Dictionary, lines: Text, out: &mut Output) -> Result<()> {
        for batch in lines.runs_of_lines(BATCH_BYTES) {
            self.batch(self.args.table.find(own)?, batch, out)?;
            limit_kept_pages(own);
        }
        Ok(())
    }

    fn batch(&self, table: Table, lines: Text, out: &mut Output) -> Result<()> {
        let mut normalizer = Normalizer::new();
        let batch = self.composed(&mut normalizer, lines);
        let mut composed = (batch.text() != lines).then(|| batch.text().lines());
        let (mut given_start, mut text_start) = (0, 0);
        let mut queries = Vec::with_capacity(BATCH_QUERIES);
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
        (self.answer)(table, &queries, out)
    }

    fn text<'a>(&self, bytes: &'a [u8]) -> Text<'a> {
        match self.raw {
            true => Text::Bytes(bytes),
            false => Text::from_bytes(bytes),
        }
    }

    fn composed<'a>(&self, normalizer: &'a mut Normalizer, given: Text<'a>) -> Normalized<'a> {
        match self.compose {
            true => normalizer.normalize(given),
            false => Normalized::unchanged(given),
        }
    }
}
