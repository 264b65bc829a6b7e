//! `stemleaf explain`

mod drawing;

use anyhow::Result;
use stemleaf::{Explanation, View};

use crate::output::{Look, Output};
use crate::queries::{Query, QueryArgs};

/// Draw the way of a prefix query through the index and its one page
///
/// The keys that a text starts with lie far apart in sorted order. Yet one page holds them all,
/// because each page opens with a block prefix: copies of the keys that its first key starts with.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Draw every entry of the pages on the way
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf explain consto
  stemleaf explain -d words.leaf --all understandably";

impl Args {
    pub fn run(&self) -> Result<()> {
        self.queries
            .answer(|view: &mut View, queries: &[Query], out: &mut Output| {
                for query in queries {
                    let way = view.table().explain(query.text)?;
                    match out.look() {
                        Look::Json => print_json(query, &way, out),
                        _ => drawing::draw(
                            query.text.as_bytes(),
                            &view.table().info(),
                            &way,
                            self.all,
                            out,
                        ),
                    }
                    out.spill()?;
                }
                Ok(())
            })
    }
}

fn print_json(query: &Query, way: &Explanation, out: &mut Output) {
    out.json_answer(query.given.as_bytes());
    let index_pages: Vec<_> = way.levels.iter().map(|level| level.page).collect();
    let index_pages = serde_json::Value::from(index_pages);
    let page = way.page;
    let pages = u8::from(way.reads_page);
    write!(
        out,
        r#","index":{index_pages},"page":{page},"pages":{pages},"matches":["#
    );
    let matches = way.records.iter().rev().filter(|record| record.is_match);
    for (index, record) in matches.enumerate() {
        out.push(if index > 0 {
            r#",{"key":"#
        } else {
            r#"{"key":"#
        });
        out.json_bytes(&record.key);
        write!(out, r#","in_block_prefix":{}}}"#, record.in_block_prefix);
    }
    out.push("]}\n");
}
