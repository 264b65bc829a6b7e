//! `stemleaf complete`

use anyhow::Result;
use stemleaf::View;

use crate::output::{Listing, Output};
use crate::queries::{Query, QueryArgs};

/// List the keys that start with a text, in key order
///
/// In a pipe, each query gets one line of tab-separated keys, empty if there is none.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Stop after N keys for each query [default: no limit]
    #[arg(long, value_name = "N")]
    limit: Option<u64>,

    /// In a pipe, print a row for each value: the query, key and value
    #[arg(long)]
    values: bool,

    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf complete constr
  stemleaf complete -d words.leaf --limit 10 inter";

impl Args {
    pub fn run(&self) -> Result<()> {
        self.queries
            .answer(|view: &mut View, queries: &[Query], out: &mut Output| {
                let mut listing = Listing::new(out, self.values, false);
                for query in queries {
                    let mut cursor = view.table().complete(query.text.as_bytes())?;
                    listing.begin(query.given.as_bytes());
                    let mut room = self.limit.unwrap_or(u64::MAX);
                    let mut is_complete = true;
                    while let Some(entry) = cursor.step()? {
                        if room == 0 {
                            is_complete = false;
                            break;
                        }
                        listing.key(entry.key(), || view.values(entry.key(), || entry.values()))?;
                        room -= 1;
                    }
                    listing.end(|out| out.json_flag("complete", is_complete))?;
                }
                Ok(())
            })
    }
}
