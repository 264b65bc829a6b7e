//! What the commands print, in the form that suits its reader.

mod buffer;
mod grid;
mod json;
mod listing;
mod messages;
pub mod terminal;

use std::io::{self, IsTerminal};

use same_file::Handle;

pub use buffer::{Closed, Output};
pub use grid::{Cell, Grid};
pub use listing::Listing;
pub use messages::{report_error, report_hint, report_notice, report_warning, tame};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    Json,
    /// Tab-separated.
    Pipe,
    /// Aligned.
    Terminal {
        colour: bool,
    },
}

impl Look {
    pub fn of_stdout(json: bool) -> Self {
        let stdout = io::stdout();
        if json {
            Self::Json
        } else if stdout.is_terminal() {
            let colour = anstream::AutoStream::choice(&stdout) != anstream::ColorChoice::Never;
            Self::Terminal { colour }
        } else {
            Self::Pipe
        }
    }
}

pub fn goes_to_file() -> bool {
    Handle::stdout().is_ok_and(|stdout| file_len(&stdout).is_some())
}

/// The length of a regular file; `None` for a pipe or a terminal.
pub fn file_len(handle: &Handle) -> Option<u64> {
    let found = handle.as_file().metadata().ok()?;
    found.is_file().then_some(found.len())
}

/// Each value, or one `None` if there is none: a key takes a row either way.
pub fn each_or_none<T>(mut values: impl Iterator<Item = T>) -> impl Iterator<Item = Option<T>> {
    std::iter::once(values.next()).chain(values.map(Some))
}
