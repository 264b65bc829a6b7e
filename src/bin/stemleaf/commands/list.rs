//! `stemleaf list`

use std::path::Path;

use anstyle::Style;
use anyhow::Result;
use stemleaf::{Catalog, CatalogEntry};

use crate::output::terminal::{FAINT, KEY};
use crate::output::{Cell, Grid, Look, Output};

/// List the dictionaries that -d takes by name
///
/// They are the bundled lexicons, and the Hunspell dictionaries, MeCab dictionaries and hyphenation
/// patterns in DICPATH and in the user's and the system's folders. Each is compiled into the user's
/// cache when it is first used.
///
/// In a pipe, each is a row of its name, its kind, its source and its compiled file, if any.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print a JSON object on a line for each dictionary
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf list
  DICPATH=~/dictionaries stemleaf list --json";

impl Args {
    pub fn run(&self) -> Result<()> {
        let catalog = Catalog::from_env();
        Output::to_stdout(Look::of_stdout(self.json), |out| {
            let mut grid = Grid::default();
            for CatalogEntry { name, source, .. } in catalog.entries() {
                let kind = source.kind();
                let compiled = catalog.compiled(&source);
                let paths = [source.path(), compiled.as_deref()];
                let [path, compiled] = paths.map(|path| path.map(Path::to_string_lossy));
                match out.look() {
                    Look::Json => {
                        out.push(r#"{"name":"#);
                        out.json_text(&name);
                        for (member, text) in [
                            ("kind", Some(kind.into())),
                            ("source", path),
                            ("compiled", compiled),
                        ] {
                            out.json_name(member);
                            match text {
                                Some(text) => out.json_text(&text),
                                None => out.push("null"),
                            }
                        }
                        out.push("}\n");
                    }
                    Look::Pipe => {
                        out.field(name.as_bytes());
                        out.next_field(kind);
                        out.next_field(&path.unwrap_or_default());
                        out.next_field(&compiled.unwrap_or_default());
                        out.push("\n");
                    }
                    Look::Terminal { .. } => {
                        let row = [
                            Cell::new(KEY, name),
                            Cell::new(Style::new(), kind),
                            Cell::unless_empty(Style::new(), compiled.map_or("", |_| "compiled")),
                            Cell::unless_empty(FAINT, &path.unwrap_or_default()),
                        ];
                        grid.add(row, out)?;
                    }
                }
            }
            grid.print(out)
        })
    }
}
