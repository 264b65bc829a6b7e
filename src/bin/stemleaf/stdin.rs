//! Standard input, for the commands that answer it as it comes.

use std::io::{self, IsTerminal};

use anyhow::Result;
use same_file::Handle;
use stemleaf::text::{LineReader, ReadOptions, Text};

use crate::output;
use crate::progress::{Meter, Progress};

/// Starts the progress line or, for someone who is about to type, says so.
pub fn announce() -> Progress {
    let typed = io::stdin().is_terminal();
    if typed {
        output::report_hint("Type a query on each line; Ctrl-D ends.");
    }
    Progress::start_if(!typed && output::goes_to_file(), "answering")
}

/// Calls `each` with the whole lines that have arrived. Input has run dry when it returns.
pub fn read(
    options: ReadOptions,
    meter: &Meter,
    mut each: impl FnMut(Text) -> Result<()>,
) -> Result<()> {
    let file_len = Handle::stdin().ok().as_ref().and_then(output::file_len);
    let input = meter.track(io::stdin(), file_len);
    let options = options.read_ahead(file_len.is_some());
    let mut reader = LineReader::new(input, "standard input", options);
    while let Some(block) = reader.next_block()? {
        each(block.text)?;
        meter.warn(reader.take_warnings());
    }
    Ok(())
}
