//! The lists that `build`, `update` and `learn` read, and the options that say how they are written.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Result, bail};
use same_file::Handle;
use stemleaf::{Input, ListFormat, ListOptions};

use crate::input::{self, STDIN};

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

    pub fn options(&self) -> ListOptions {
        let format = self.list_format.map(|format| match format {
            Format::Plain => ListFormat::Plain,
            Format::Tabs => ListFormat::Tabs,
            Format::Commas => ListFormat::Commas,
            Format::Semicolons => ListFormat::Semicolons,
        });
        let options = ListOptions::new().escape(self.escape);
        options.format(format).skip_lines(self.skip_lines)
    }
}

/// The list in a file, or in standard input.
pub fn input(path: &Path) -> Input<'static> {
    match path == Path::new(STDIN) {
        true => Input::reader(input::name(path), io::stdin()),
        false => path.into(),
    }
}

/// Whether someone will type one of `lists`.
pub fn is_typed<'a>(lists: impl IntoIterator<Item = &'a Path>) -> Result<bool> {
    match (lists.into_iter().filter(|&path| path == Path::new(STDIN))).count() {
        2.. => bail!("standard input can be read only once; name a file for the other list"),
        count => Ok(count == 1 && io::stdin().is_terminal()),
    }
}

/// Whether `source`, which may be [`STDIN`], is the file `output`.
pub fn is_same_file(source: &Path, output: &Path) -> bool {
    // Opening a pipe to compare it would block, so only regular files are.
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
    let source = match source == Path::new(STDIN) {
        true => Handle::stdin().ok(),
        false => regular(source),
    };
    source.is_some() && source == regular(output)
}

pub fn protect(sources: impl IntoIterator<Item: AsRef<Path>>, output: &Path) -> Result<()> {
    if (sources.into_iter()).any(|source| is_same_file(source.as_ref(), output)) {
        let name = output.display();
        bail!("{name}: the output is also a source, which would be lost; name another file");
    }
    Ok(())
}
