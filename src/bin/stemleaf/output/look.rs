//! What standard output is, and so the form that answers take.

use std::io::{self, IsTerminal};

use same_file::Handle;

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
