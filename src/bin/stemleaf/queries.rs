//! Taking queries from arguments or standard input, and getting them answered in order.

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use stemleaf::text::{Normalized, Normalizer, ReadOptions, Text};
use stemleaf::{Dictionary, View};

use crate::dictionary::{DEFAULT_LEXICON, TableArgs, limit_kept_pages};
use crate::input::{self, BATCH_BYTES, BATCH_QUERIES, PIECE_BYTES, STDIN, StreamArgs};
use crate::output::Output;
use crate::threads::{self, Dealer};

#[derive(clap::Args)]
pub struct QueryArgs {
    /// What to look up; without any, each line of standard input
    #[arg(value_name = "QUERY")]
    queries: Vec<OsString>,

    #[command(flatten)]
    stream: StreamArgs,

    /// Queries are bytes: no decoding or NFC. The default for a table built with --raw
    #[arg(long, conflicts_with = "encoding")]
    raw: bool,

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
    given_start_byte: usize,
    text_start_byte: usize,
}

impl<'a> Query<'a> {
    /// The key that `find` takes the query for, and what it finds. Lists are trimmed when they
    /// are built, so a query that fails is tried again trimmed.
    pub fn whole_key<T>(
        &self,
        find: impl Fn(&[u8]) -> stemleaf::Result<Option<T>>,
    ) -> Result<Option<(&'a [u8], T)>> {
        let key = self.text.as_bytes();
        if let Some(found) = find(key)? {
            return Ok(Some((key, found)));
        }
        let Some(trimmed) = self.text.as_str().map(|text| text.trim().as_bytes()) else {
            return Ok(None);
        };
        if trimmed.len() == key.len() {
            return Ok(None);
        }
        Ok(find(trimmed)?.map(|found| (trimmed, found)))
    }

    /// Turns a byte offset in `text` into one in `given`.
    pub fn given_offset(&self, offset: usize) -> usize {
        self.batch.input_offset(self.text_start_byte + offset) - self.given_start_byte
    }
}

impl AsRef<[u8]> for Query<'_> {
    fn as_ref(&self) -> &[u8] {
        self.text.as_bytes()
    }
}

/// A command's way to print the answers to a batch of queries.
pub trait Answer: Fn(&mut View, &[Query], &mut Output) -> Result<()> + Sync {}
impl<F: Fn(&mut View, &[Query], &mut Output) -> Result<()> + Sync> Answer for F {}

/// A command's way to answer one long query, freeing the pages of `--pread` as it goes.
pub type LongAnswer<'a> =
    &'a (dyn Fn(&mut Dictionary, &TableArgs, Query, &mut Output) -> Result<()> + Sync);

impl QueryArgs {
    /// Opens the dictionary and has `answer` print the answer to each query.
    pub fn answer(&self, answer: impl Answer) -> Result<()> {
        self.answer_or(answer, None)
    }

    /// As [`answer`](Self::answer), for a command that may read a page for each byte of a query.
    pub fn answer_or(&self, answer: impl Answer, long: Option<LongAnswer>) -> Result<()> {
        let mut dictionary = self.table.dictionary.open()?;
        let normalized = self.table.find(&dictionary)?.table().info().normalized;
        // Queries are read as the keys were, so that every key can be asked for.
        let raw = self.raw || (!normalized && self.stream.encoding.is_none());
        let job = QueryJob {
            args: self,
            answer,
            long: long.filter(|_| self.table.dictionary.pread),
            raw,
            compose: normalized,
        };
        Output::to_stdout(self.stream.look(), |out| match self.queries[..] {
            [] => job.standard_input(&mut dictionary, out),
            _ => job.arguments(&mut dictionary, out),
        })
    }
}

struct QueryJob<'a, A> {
    args: &'a QueryArgs,
    answer: A,
    long: Option<LongAnswer<'a>>,
    raw: bool,
    compose: bool,
}

impl<A: Answer> QueryJob<'_, A> {
    fn arguments(&self, dictionary: &mut Dictionary, out: &mut Output) -> Result<()> {
        input::hint_at_files(&self.args.queries);
        for arguments in self.args.queries.chunks(BATCH_QUERIES) {
            let given = arguments
                .iter()
                .map(|argument| self.text(argument.as_encoded_bytes()));
            // An argument may hold a line feed, so each is composed on its own.
            let mut normalizers: Vec<_> = arguments.iter().map(|_| Normalizer::new()).collect();
            let composed = normalizers.iter_mut().zip(given.clone());
            let composed: Vec<_> = composed.map(|(n, given)| self.composed(n, given)).collect();
            let queries = given.zip(&composed).map(|(given, batch)| Query {
                given,
                text: batch.text(),
                batch,
                given_start_byte: 0,
                text_start_byte: 0,
            });
            let queries: Vec<_> = queries.collect();
            (self.answer)(&mut self.args.table.find(dictionary)?, &queries, out)?;
            limit_kept_pages(dictionary);
        }
        Ok(())
    }

    fn standard_input(&self, dictionary: &mut Dictionary, out: &mut Output) -> Result<()> {
        let progress = input::announce(true);
        let meter = progress.meter().clone();
        let options = ReadOptions::new()
            .raw(self.raw)
            .encoding(self.args.stream.encoding);
        let count = self.args.stream.thread_count();
        let stdin = Path::new(STDIN);
        if count == 1 {
            return input::read(stdin, options, &meter, |block| {
                self.lines_with_own(dictionary, block.text, out)?;
                out.flush()
            });
        }
        let shared = &*dictionary;
        let worker = |_| {
            let mut own = self.args.table.dictionary.for_one_thread(DEFAULT_LEXICON)?;
            Ok(move |piece: Vec<u8>, out: &mut Output| match &mut own {
                Some(own) => self.lines_with_own(own, self.text(&piece), out),
                None => self
                    .text(&piece)
                    .runs_of_lines(BATCH_BYTES)
                    .try_for_each(|batch| self.batch(shared, batch, out)),
            })
        };
        let deal = move |dealer: &mut Dealer<_>| {
            input::read(stdin, options, &meter, |block| {
                let mut runs = block.text.runs_of_lines(PIECE_BYTES);
                runs.try_for_each(|run| dealer.give(run.as_bytes().to_vec()))
            })
        };
        threads::in_order(deal, (0..count).map(worker).collect::<Result<_>>()?, out)
    }

    fn lines_with_own(&self, own: &mut Dictionary, lines: Text, out: &mut Output) -> Result<()> {
        for batch in lines.runs_of_lines(BATCH_BYTES) {
            // A batch ends with the line that passes its size, so only a long line doubles that.
            let has_long_line = batch.as_bytes().len() > 2 * BATCH_BYTES;
            if has_long_line && let Some(long) = self.long {
                self.with_queries(batch, |queries| {
                    let mut queries = queries.iter();
                    queries.try_for_each(|&query| long(own, &self.args.table, query, out))
                })?;
            } else {
                self.batch(own, batch, out)?;
            }
            limit_kept_pages(own);
        }
        Ok(())
    }

    fn batch(&self, dictionary: &Dictionary, lines: Text, out: &mut Output) -> Result<()> {
        let mut view = self.args.table.find(dictionary)?;
        self.with_queries(lines, |queries| (self.answer)(&mut view, queries, out))
    }

    fn with_queries(&self, lines: Text, take: impl FnOnce(&[Query]) -> Result<()>) -> Result<()> {
        let mut normalizer = Normalizer::new();
        let batch = self.composed(&mut normalizer, lines);
        // Composing keeps line feeds, so the lines of the two texts pair up.
        let mut composed = (batch.text() != lines).then(|| batch.text().lines());
        let mut given_start_byte = 0;
        let mut text_start_byte = 0;
        let mut queries = Vec::with_capacity(BATCH_QUERIES);
        for given in lines.lines() {
            let text = composed.as_mut().and_then(Iterator::next).unwrap_or(given);
            queries.push(Query {
                given,
                text,
                batch: &batch,
                given_start_byte,
                text_start_byte,
            });
            given_start_byte += given.as_bytes().len() + 1;
            text_start_byte += text.as_bytes().len() + 1;
        }
        take(&queries)
    }

    fn text<'a>(&self, bytes: &'a [u8]) -> Text<'a> {
        if self.raw {
            Text::Bytes(bytes)
        } else {
            Text::from_bytes(bytes)
        }
    }

    fn composed<'a>(&self, normalizer: &'a mut Normalizer, given: Text<'a>) -> Normalized<'a> {
        if self.compose {
            normalizer.normalize(given)
        } else {
            Normalized::unchanged(given)
        }
    }
}
