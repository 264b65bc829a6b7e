//! `stemleaf get`

use anyhow::Result;
use stemleaf::View;

use crate::output::terminal::{FAINT, KEY};
use crate::output::{Cell, Grid, Look, Output};
use crate::queries::{Query, QueryArgs};

/// Look up whole keys and print their values
///
/// In a pipe, each query gets one line: the key and its values, tab-separated, or nothing if it is
/// not a key. A query that is not found is no error.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    queries: QueryArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf get com 'a través de'
  stemleaf get -d words.leaf --json < queries.txt";

impl Args {
    pub fn run(&self) -> Result<()> {
        self.queries.answer(answer)
    }
}

fn answer(view: &mut View, queries: &[Query], out: &mut Output) -> Result<()> {
    let mut columns = Grid::default();
    for query in queries {
        let (key, values) = query.whole_key(|key| view.table().get(key))?.unzip();
        let key = key.unwrap_or(query.text.as_bytes());
        let values = values.map(|values| view.values(key, || Ok(values)));
        match (out.look(), values.transpose()?) {
            (Look::Json, values) => {
                out.json_answer(query.given.as_bytes());
                write!(out, r#","found":{}"#, values.is_some());
                out.json_values(values)?;
                out.push("}\n");
            }
            (Look::Pipe, Some(values)) => {
                out.field(key);
                for value in values {
                    out.push("\t");
                    out.field(&value);
                    out.spill()?;
                }
                out.push("\n");
            }
            (Look::Pipe, None) => out.push("\n"),
            (Look::Terminal { .. }, Some(values)) => {
                columns.add_key(None, Cell::new(KEY, key), values, out)?
            }
            (Look::Terminal { .. }, None) => {
                columns.add_key(None, Cell::new(FAINT, key), ["(not found)"].iter(), out)?
            }
        }
        out.spill()?;
    }
    columns.print(out)
}
