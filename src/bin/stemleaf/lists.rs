//! The lists that `build`, `update` and `learn` read, and the options for how they are written.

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
    list_format: Option<ListFormatArg>,

    /// Leave out the list's first N lines, such as a title; with 0, no line is a header either
    #[arg(long, value_name = "N")]
    skip_lines: Option<u64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ListFormatArg {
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
        if self.escape {
            Some("--escape")
        } else if self.list_format.is_some() {
            Some("--list-format")
        } else if self.skip_lines.is_some() {
            Some("--skip-lines")
        } else {
            None
        }
    }

    pub fn options(&self) -> ListOptions {
        let format = self.list_format.map(|format| match format {
            ListFormatArg::Plain => ListFormat::Plain,
            ListFormatArg::Tabs => ListFormat::Tabs,
            ListFormatArg::Commas => ListFormat::Commas,
            ListFormatArg::Semicolons => ListFormat::Semicolons,
        });
        let options = ListOptions::new().escape(self.escape);
        options.format(format).skip_lines(self.skip_lines)
    }
}

/// The list in a file, or in standard input.
pub fn input(path: &Path) -> Input<'static> {
    if path == Path::new(STDIN) {
        Input::reader(input::name(path), io::stdin())
    } else {
        path.into()
    }
}

/// Whether someone will type one of `lists`.
pub fn is_typed<'a>(lists: impl IntoIterator<Item = &'a Path>) -> Result<bool> {
    let from_stdin = lists.into_iter().filter(|&path| path == Path::new(STDIN));
    match from_stdin.count() {
        0 => Ok(false),
        1 => Ok(io::stdin().is_terminal()),
        _ => bail!("standard input can be read only once; name a file for the other list"),
    }
}

/// Whether `source`, which may be [`STDIN`], is the file `output`.
pub fn is_same_file(source: &Path, output: &Path) -> bool {
    // Opening a pipe to compare it would block, so only regular files are.
    let regular = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
    let source = if source == Path::new(STDIN) {
        Handle::stdin().ok()
    } else {
        regular(source)
    };
    source.is_some() && source == regular(output)
}

/// Refuses an `output` that would replace one of `sources`.
pub fn protect(sources: impl IntoIterator<Item: AsRef<Path>>, output: &Path) -> Result<()> {
    let mut sources = sources.into_iter();
    if sources.any(|source| is_same_file(source.as_ref(), output)) {
        let name = output.display();
        bail!("{name}: the output is also a source, which would be lost; name another file");
    }
    Ok(())
}
