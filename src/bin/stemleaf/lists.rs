//! The options that say how a list is written.

use stemleaf::import::list::{Dialect, ListFormat};

#[derive(clap::Args)]
pub struct ListArgs {
    /// Read the escapes that `export --escape` writes: \t \n \r \\ \xNN, and \& for nothing
    #[arg(long)]
    escape: bool,

    /// How the list's lines are cut into a key and a value [default: detected]
    #[arg(long, value_enum, value_name = "FORMAT")]
    list_format: Option<Format>,

    /// Leave out the list's first N lines, such as a title; with 0, no line is a header either
    #[arg(long, value_name = "N")]
    skip_lines: Option<u64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// At the first tab; every line is a key, quotes and all
    Plain,
    /// A table with tabs, which may have quotes and a header
    Tabs,
    /// Likewise with commas
    Commas,
    /// Likewise with semicolons
    Semicolons,
}

impl ListArgs {
    /// The first of these options that was given.
    pub fn given(&self) -> Option<&'static str> {
        (self.escape.then_some("--escape"))
            .or(self.list_format.map(|_| "--list-format"))
            .or(self.skip_lines.map(|_| "--skip-lines"))
    }

    pub fn format(&self) -> ListFormat {
        let dialect = self.list_format.map(|format| match format {
            Format::Plain => Dialect::Plain,
            Format::Tabs => Dialect::Tabs,
            Format::Commas => Dialect::Commas,
            Format::Semicolons => Dialect::Semicolons,
        });
        let format = ListFormat::new().escaped(self.escape);
        format.dialect(dialect).skip_lines(self.skip_lines)
    }
}
