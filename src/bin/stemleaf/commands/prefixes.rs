//! `stemleaf prefixes`

use anyhow::Result;
use stemleaf::{Prefixes, View, text::Text};

use crate::output::{Listing, Output};
use crate::queries::{Query, QueryArgs};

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
        self.queries
            .answer(|view: &mut View, queries: &[Query], out: &mut Output| {
                let mut listing = Listing::new(out, self.values, self.scan);
                match self.scan {
                    true => at_every_character(view, queries, &mut listing),
                    false => at_start(view, queries, &mut listing),
                }
            })
    }
}

fn at_start<'a>(
    view: &mut View,
    queries: &[Query<'a>],
    listing: &mut Listing<'a, '_>,
) -> Result<()> {
    for (query, prefixes) in queries.iter().zip(view.table().prefixes_batch(queries)) {
        let prefixes = prefixes?;
        let pages = prefixes.pages();
        listing.begin(query.given.as_bytes());
        list(view, prefixes, listing)?;
        listing.end(Some(pages))?;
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
        listing.end(Some(scan.pages()))?;
    }
    Ok(())
}

#[inline]
fn list(view: &mut View, mut prefixes: Prefixes, listing: &mut Listing) -> Result<()> {
    prefixes.try_for_each(|found| {
        listing.key(found.key(), || view.values(found.key(), || found.values()))
    })
}
