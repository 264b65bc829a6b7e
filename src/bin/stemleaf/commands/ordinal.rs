//! `stemleaf ordinal`

use anyhow::{Context, Result};
use stemleaf::View;

use crate::output::terminal::{FAINT, KEY, visible};
use crate::output::{Cell, Grid, Look, Output};
use crate::queries::{Query, QueryArgs};

/// Turn keys into their places in key order, from 0, or places into keys
///
/// The dictionary must be built with --numbered, in the packed or the compact layout. In a pipe,
/// each query gets one line: the ordinal and the key, tab-separated, or nothing if there is none.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The queries are ordinals
    #[arg(long)]
    to_key: bool,

    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf build -o words.leaf --layout compact --numbered words.txt
  stemleaf ordinal -d words.leaf apple
  stemleaf ordinal -d words.leaf --to-key 0 1 2";

impl Args {
    pub fn run(&self) -> Result<()> {
        let answer = |view: &mut View, queries: &[Query], out: &mut Output| {
            let mut columns = Grid::default();
            for query in queries {
                print(query, self.find(view, query)?, &mut columns, out)?;
                out.spill()?;
            }
            columns.print(out)
        };
        self.queries.answer(answer)
    }

    fn find(&self, view: &View, query: &Query) -> Result<Option<(u64, Vec<u8>)>> {
        if !self.to_key {
            let found = query.whole_key(|key| view.table().ordinal(key))?;
            return Ok(found.map(|(key, ordinal)| (ordinal, key.to_vec())));
        }
        let digits = query.text.as_bytes().trim_ascii();
        if digits.is_empty() {
            return Ok(None);
        }
        let ordinal = str::from_utf8(digits)
            .ok()
            .and_then(|text| text.parse().ok());
        let ordinal = ordinal.with_context(|| {
            let shown = visible(&digits[..digits.len().min(60)]);
            format!("\"{shown}\" is no ordinal; give a number from 0, or leave out --to-key")
        })?;
        Ok(view.table().key_at(ordinal)?.map(|key| (ordinal, key)))
    }
}

fn print(
    query: &Query,
    found: Option<(u64, Vec<u8>)>,
    columns: &mut Grid,
    out: &mut Output,
) -> Result<()> {
    match (out.look(), found) {
        (Look::Json, found) => {
            out.json_answer(query.given.as_bytes());
            out.json_flag("found", found.is_some());
            if let Some((ordinal, key)) = found {
                out.json_number("ordinal", ordinal);
                out.json_name("key");
                out.json_bytes(&key);
            }
            out.push("}\n");
        }
        (Look::Pipe, Some((ordinal, key))) => {
            out.number(ordinal);
            out.push("\t");
            out.field(&key);
            out.push("\n");
        }
        (Look::Pipe, None) => out.push("\n"),
        (Look::Terminal { .. }, Some((ordinal, key))) => {
            let ordinal = Cell::new(FAINT, ordinal.to_string()).flush_right();
            columns.add([ordinal, Cell::new(KEY, key)], out)?;
        }
        (Look::Terminal { .. }, None) => {
            let missing = Cell::new(FAINT, query.text).and(FAINT, " (not found)");
            columns.add([Cell::default(), missing], out)?;
        }
    }
    Ok(())
}
