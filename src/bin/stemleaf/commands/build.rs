//! `stemleaf build`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use same_file::Handle;
use stemleaf::import::list::ListFormat;
use stemleaf::text::{Encoding, LineReader, ReadOptions};
use stemleaf::{Dictionary, ErrorKind, ListBuilder, TableOptions};

use crate::input::{self, STDIN};
use crate::output::{self, terminal::counted};
use crate::progress::{Meter, Progress};
use crate::size;

/// Make a dictionary from a list
///
/// Each line of the list is a key, optionally followed by a tab and a value. Repeat a key to give
/// it more values. Keys may come in any order; a list sorted by bytes takes one pass. Encoding,
/// line ends and gzip are detected, and keys and values are trimmed and composed to NFC.
///
/// The output is replaced in one step, so a build that fails or is killed leaves it as it was.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The list, or - for standard input [default: standard input, unless it is a terminal]
    list: Option<PathBuf>,

    /// The dictionary to write, by convention a .leaf file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// How the keys are stored
    #[arg(long, value_enum, default_value_t = Layout::Paged)]
    layout: Layout,

    /// A power of two from 512 to 64K; a key may take a quarter of a page
    #[arg(long, value_name = "BYTES", default_value = "4096", value_parser = size::page_size)]
    page_size: usize,

    /// Memory for sorting, such as 32M or 2G; a larger list is sorted in temporary files
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size::memory)]
    memory: usize,

    /// The list's encoding, such as utf-8, windows-1252 or euc-jp [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Keys and values are bytes: no decoding, trimming or NFC, and only LF ends a line
    #[arg(long, conflicts_with = "encoding")]
    raw: bool,

    /// Read the escapes that `export --escape` writes: \t \n \r \\ \xNN, and \& for nothing
    #[arg(long)]
    escape: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    /// Front-coded pages, of which a query reads one
    Paged,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf build -o words.leaf /usr/share/dict/words
  stemleaf build -o stems.leaf --encoding koi8-r stems.tsv.gz
  cut -d, -f1 entries.csv | stemleaf build -o entries.leaf -";

impl Args {
    pub fn run(&self) -> Result<()> {
        let (name, input) = input::open(self.path().unwrap_or(Path::new(STDIN)))?;
        let typed = input.as_file().is_terminal();
        if typed && self.list.is_none() {
            bail!("there is no list to build from; name a file, or - to type the keys");
        }
        self.check_output(&input)?;
        let progress = Progress::start_if(!typed, "reading");
        let meter = progress.meter();
        let tracked = meter.track(input.as_file(), output::file_len(&input));
        let mut lines = LineReader::new(tracked, &name, self.read_options());
        let built = self.build(&mut lines, meter);
        meter.warn(lines.take_warnings());
        let built = built.map_err(|error| self.place(error, &name))?;
        drop(progress);
        if built.main_table().info().keys == 0 {
            output::report_warning(&format!(
                "{name}: there are no keys, so the dictionary is empty"
            ));
        }
        self.summarize(&built);
        Ok(())
    }

    fn build(&self, lines: &mut LineReader, meter: &Meter) -> stemleaf::Result<Dictionary> {
        let options = match self.layout {
            Layout::Paged => TableOptions::new().page_size(self.page_size),
        };
        let options = options.normalized(!self.raw);
        let mut builder = ListBuilder::create(&self.output, options, self.memory)?;
        (self.format()).read(lines, |key, value| builder.push(key, value))?;
        meter.go_on_to("writing");
        builder.finish()
    }

    fn path(&self) -> Option<&Path> {
        self.list
            .as_deref()
            .filter(|&path| path != Path::new(STDIN))
    }

    fn format(&self) -> ListFormat {
        ListFormat::new().escaped(self.escape)
    }

    fn read_options(&self) -> ReadOptions {
        let options = ReadOptions::new().encoding(self.encoding);
        options.raw(self.raw).read_ahead(true)
    }

    fn check_output(&self, input: &Handle) -> Result<()> {
        let name = self.output.display();
        // Checked first, since opening a pipe to compare it would block.
        if self.output == Path::new("-") || self.output.metadata().is_ok_and(|m| !m.is_file()) {
            bail!("{name}: a dictionary must be a regular file; name one, such as words.leaf");
        }
        if Handle::from_path(&self.output).is_ok_and(|output| output == *input) {
            bail!("{name}: the output is also the list, which would be lost; name another file");
        }
        Ok(())
    }

    /// A chain overflows a page only once the keys are sorted, so its line is looked up afterwards.
    /// A pipe cannot be read again, and there the key has to do.
    fn place(&self, error: stemleaf::Error, name: &str) -> anyhow::Error {
        let ErrorKind::ChainTooLong { key, .. } = error.kind() else {
            return error.into();
        };
        let line = self.path().filter(|path| path.is_file()).and_then(|path| {
            let mut lines = LineReader::open(path, self.read_options()).ok()?;
            self.format().line_of(&mut lines, key).ok()?
        });
        let line = line.map_or(String::new(), |line| format!(", line {line}"));
        anyhow!("{name}{line}: {}", error.kind())
    }

    fn summarize(&self, built: &Dictionary) {
        if io::stderr().is_terminal() {
            let keys = counted(built.main_table().info().keys, "key");
            let bytes = counted(built.byte_len(), "byte");
            output::report_hint(&format!("{}: {keys} in {bytes}", self.output.display()));
        }
    }
}
