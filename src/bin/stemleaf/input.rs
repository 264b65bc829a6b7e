//! Standard input and files, for the commands that answer them as they come.

use std::io::{self, IsTerminal, Read};
use std::num::NonZero;
use std::path::Path;

use anyhow::{Context, Result, bail};
use same_file::Handle;
use stemleaf::text::{Block, LineReader, ReadOptions};
use stemleaf::{Encoding, Input, TextErrorKind};

use crate::output::{self, Look};
use crate::progress::{Meter, Progress};

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// How much input is answered at a time: enough to batch, and little enough to stay in the cache.
/// It also bounds the pages that `--pread` keeps before it can free them.
pub const BATCH_BYTES: usize = 8 << 10;
/// About as many words as that.
pub const BATCH_QUERIES: usize = 1024;

/// How much input a thread takes at a time.
pub const PIECE_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct StreamArgs {
    /// Print each answer as a JSON object on a line
    #[arg(long)]
    pub json: bool,

    /// The encoding of the input, and of any list of your own that is not UTF-8 [default: detected]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,

    /// Share the input's lines among N threads, or 0 for one on each core; the output is the same
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
}

impl StreamArgs {
    pub fn look(&self) -> Look {
        Look::of_stdout(self.json)
    }

    pub fn users_list(&self, path: &Path) -> Input<'static> {
        Input::from(path).fallback_encoding(self.encoding)
    }

    pub fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, NonZero::get),
            count => count.into(),
        }
    }
}

/// Starts the progress line or, for someone who is about to type, says so.
pub fn announce(reads_stdin: bool) -> Progress {
    let typed = reads_stdin && io::stdin().is_terminal();
    if typed {
        output::report_hint("Type a query on each line; Ctrl-D ends.");
    }
    Progress::start_if(!typed && output::goes_to_file(), "answering")
}

/// Tells someone at a terminal who seems to have named a file that an argument is itself the query.
pub fn hint_at_files(arguments: &[impl AsRef<Path>]) {
    if let Some(path) = arguments.first().map(AsRef::as_ref)
        && let Some(extension) = path.extension()
        && io::stderr().is_terminal()
        && path.is_file()
    {
        let name = path.display();
        let sign = if extension == "leaf" { "-d" } else { "<" };
        output::report_hint(&format!(
            "An argument is taken as text; for the file, write {sign} {name}"
        ));
    }
}

/// What messages call a file or [`STDIN`].
pub fn name(path: &Path) -> String {
    if path == Path::new(STDIN) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// Opens a file or [`STDIN`], and gives its [`name`].
pub fn open(path: &Path) -> Result<(String, Handle)> {
    let name = name(path);
    let input = if path == Path::new(STDIN) {
        Handle::stdin()
    } else {
        Handle::from_path(path)
    };
    let input = input.map_err(TextErrorKind::Io).context(name.clone())?;
    Ok((name, input))
}

/// Calls `each` with the whole lines that have arrived. Input has run dry when it returns.
pub fn read(
    path: &Path,
    options: ReadOptions,
    meter: &Meter,
    mut each: impl FnMut(Block) -> Result<()>,
) -> Result<()> {
    let (name, input) = open(path)?;
    let file_len = output::file_len(&input);
    if file_len.is_some() && Handle::stdout().is_ok_and(|stdout| stdout == input) {
        bail!("{name}: it is also the output, so it might never end; send the output elsewhere");
    }
    // A regular file never keeps us waiting, but a pipe's writer may wait for our answer.
    let options = options.read_ahead(file_len.is_some());
    // Only `io::stdin` decodes what is typed at a Windows console.
    let bytes: Box<dyn Read> = if path == Path::new(STDIN) {
        Box::new(io::stdin())
    } else {
        Box::new(input.as_file())
    };
    let mut reader = LineReader::new(meter.track(bytes, file_len), name, options);
    while let Some(block) = reader.next_block()? {
        each(block)?;
        meter.warn(reader.take_warnings());
    }
    Ok(())
}
