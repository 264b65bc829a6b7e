//! `stemleaf prefixes`

use anyhow::Result;
use stemleaf::text::Text;
use stemleaf::{Dictionary, Prefixes, View};

use crate::dictionary::{TableArgs, limit_kept_pages};
use crate::input::BATCH_BYTES;
use crate::output::{Listing, Output};
use crate::queries::{LongAnswer, Query, QueryArgs};

/// Find the keys that a text starts with, longest first
///
/// In a pipe, each query gets one line of tab-separated keys, empty if there is none. With --scan
/// it gets a line for each position that has keys, led by the byte offset, and then an empty line.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Find the keys at every character of the text, not only at its start
    #[arg(long)]
    scan: bool,

    /// In a pipe, print a row for each value: the query (with --scan, the offset), key and value
    #[arg(long)]
    values: bool,

    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf prefixes consto
  stemleaf prefixes --scan comoconstruir
  stemleaf prefixes -d words.leaf --scan --json < text.txt";

impl Args {
    pub fn run(&self) -> Result<()> {
        let answer = |view: &mut View, queries: &[Query], out: &mut Output| {
            let mut listing = Listing::new(out, self.values, self.scan);
            if self.scan {
                at_every_character(view, queries, &mut listing)
            } else {
                at_start(view, queries, &mut listing)
            }
        };
        let long: LongAnswer = &|dictionary, table, query, out| {
            in_stretches(
                dictionary,
                table,
                query,
                &mut Listing::new(out, self.values, true),
            )
        };
        self.queries.answer_or(answer, self.scan.then_some(long))
    }
}

fn at_start<'a>(
    view: &mut View,
    queries: &[Query<'a>],
    listing: &mut Listing<'a, '_>,
) -> Result<()> {
    for (query, prefixes) in queries.iter().zip(view.table().prefixes_batch(queries)) {
        let prefixes = prefixes?;
        listing.begin(query.given.as_bytes());
        list(view, prefixes.clone(), listing)?;
        // In a trie, counting the pages takes a second walk.
        listing.end(|out| out.json_number("pages", prefixes.pages()))?;
    }
    Ok(())
}

fn at_every_character<'a>(
    view: &mut View,
    queries: &[Query<'a>],
    listing: &mut Listing<'a, '_>,
) -> Result<()> {
    for query in queries {
        let mut scan = match query.text {
            Text::Str(text) => view.table().scan(text),
            Text::Bytes(bytes) => view.table().scan_bytes(bytes),
        };
        listing.begin(query.given.as_bytes());
        for found in &mut scan {
            let (start, prefixes) = found?;
            listing.move_to(query.given_offset(start));
            list(view, prefixes, listing)?;
        }
        listing.end(|out| out.json_number("pages", scan.pages()))?;
    }
    Ok(())
}

/// As [`at_every_character`], but the pages of a stretch of the text may be freed before the next.
fn in_stretches<'a>(
    dictionary: &mut Dictionary,
    table: &TableArgs,
    query: Query<'a>,
    listing: &mut Listing<'a, '_>,
) -> Result<()> {
    let text = query.text.as_bytes();
    let mut pages = 0;
    let is_start = |&at: &usize| match query.text {
        Text::Str(text) => text.is_char_boundary(at),
        Text::Bytes(_) => true,
    };
    listing.begin(query.given.as_bytes());
    for first in (0..text.len()).step_by(BATCH_BYTES) {
        let mut view = table.find(dictionary)?;
        for start in (first..text.len().min(first + BATCH_BYTES)).filter(is_start) {
            let prefixes = view.table().prefixes(&text[start..])?;
            pages += prefixes.pages();
            listing.move_to(query.given_offset(start));
            list(&mut view, prefixes, listing)?;
        }
        // The view borrows the pages.
        drop(view);
        limit_kept_pages(dictionary);
    }
    listing.end(|out| out.json_number("pages", pages))
}

#[inline]
fn list(view: &mut View, mut prefixes: Prefixes, listing: &mut Listing) -> Result<()> {
    prefixes.try_for_each(|found| {
        listing.key(found.key(), || view.values(found.key(), || found.values()))
    })
}
