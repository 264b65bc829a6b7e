//! `stemleaf info`

use anyhow::Result;
use indicatif::HumanCount;
use stemleaf::{Fact, Facts};

use crate::dictionary::DictionaryArgs;
use crate::output::terminal::{HEADING, visible};
use crate::output::{Look, Output};

/// Describe a dictionary and its tables
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stemleaf info -d words.leaf --json")]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    dictionary: DictionaryArgs,
}

impl Args {
    pub fn run(&self) -> Result<()> {
        let dictionary = self.dictionary.open()?;
        let file = dictionary.file_facts();
        let tables = dictionary.table_facts();
        Output::to_stdout(Look::of_stdout(self.json), |out| {
            if self.json {
                open_object(&file, out);
                out.push(r#","tables":["#);
                for (index, table) in tables.enumerate() {
                    out.push(if index > 0 { "," } else { "" });
                    open_object(&table, out);
                    out.push("}");
                }
                out.push("]}\n");
            } else {
                print_rows(&file, out);
                for table in tables {
                    out.push("\n");
                    print_rows(&table, out);
                }
            }
            Ok(())
        })
    }
}

fn open_object(facts: &Facts, out: &mut Output) {
    for (index, (name, fact)) in facts.iter().enumerate() {
        write!(out, r#"{}"{name}":"#, if index > 0 { "," } else { "{" });
        match fact {
            Fact::Count(count) => out.number(*count),
            Fact::Text(text) => out.json_bytes(text.as_bytes()),
            Fact::Flag(flag) => write!(out, "{flag}"),
        }
    }
}

fn print_rows(facts: &Facts, out: &mut Output) {
    let in_pipe = out.look() == Look::Pipe;
    for (name, fact) in facts {
        let shown = match fact {
            Fact::Count(count) if in_pipe => count.to_string(),
            Fact::Count(count) => HumanCount(*count).to_string(),
            Fact::Text(text) => visible(text.as_bytes()),
            Fact::Flag(flag) => flag.to_string(),
        };
        if in_pipe {
            writeln!(out, "{name}\t{shown}");
        } else {
            write!(out, "{:16}", name.replace('_', " "));
            out.paint(HEADING, shown);
            out.push("\n");
        }
    }
}
