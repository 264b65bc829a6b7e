//! `stemleaf export`

use anyhow::{Context, Result};
use stemleaf::{Dictionary, ListWriter};

use crate::dictionary::TableArgs;
use crate::output::terminal::KEY;
use crate::output::{Cell, Grid, Look, Output, each_or_none};
use crate::progress::Progress;

/// Print a table as a list, in key order
///
/// In a pipe, the lines are KEY or KEY<TAB>VALUE, byte for byte, and `build` reads them back (with
/// --raw, if the table was built so). A record that would not read back is an error.
///
/// The stems of a morphology are listed with their lemmas and tags, and always with escapes.
///
/// A dictionary of nothing but hyphenation patterns is printed as a file for `build --patterns`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write backslash escapes, with which `build --escape` reads back any bytes
    #[arg(long)]
    escape: bool,

    /// Print a JSON object on a line for each key
    #[arg(long, conflicts_with = "escape")]
    json: bool,

    #[command(flatten)]
    table: TableArgs,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf export -d words.leaf > words.txt
  stemleaf export -d old.leaf --escape | stemleaf build --escape --page-size 16K -o new.leaf -";

impl Args {
    pub fn run(&self) -> Result<()> {
        let dictionary = self.table.dictionary.open()?;
        let wants_a_table = self.table.table.is_some() || self.json || self.escape;
        if !wants_a_table && !dictionary.has_words() {
            return print_patterns(&dictionary);
        }
        let mut view = self.table.find(&dictionary)?;
        let table = view.table();
        let writer = ListWriter::new(&view, self.escape);
        let look = if self.escape {
            Look::Pipe
        } else {
            Look::of_stdout(self.json)
        };
        let _progress = Progress::beside_output("exporting");
        Output::to_stdout(look, |out| {
            let mut cursor = table.cursor();
            let mut columns = Grid::default();
            while let Some(entry) = cursor.step()? {
                let key = entry.key();
                let values = view.values(key, || entry.values())?;
                match look {
                    Look::Pipe => {
                        for value in each_or_none(values) {
                            writer
                                .write(key, value.as_deref(), &mut out.bytes)
                                .with_context(|| self.table.dictionary.name())?;
                            out.spill()?;
                        }
                    }
                    Look::Json => {
                        out.push(r#"{"key":"#);
                        out.json_bytes(key);
                        out.json_values(Some(values))?;
                        out.push("}\n");
                        out.spill()?;
                    }
                    Look::Terminal { .. } => {
                        columns.add_key(None, Cell::new(KEY, key), values, out)?
                    }
                }
            }
            columns.print(out)
        })
    }
}

fn print_patterns(dictionary: &Dictionary) -> Result<()> {
    Output::to_stdout(Look::of_stdout(false), |out| {
        dictionary.export_patterns(|line| {
            out.text(line);
            out.push("\n");
            out.spill()
        })
    })
}
