//! `stemleaf build`

mod list;
mod morphology;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;
use stemleaf::import::{counts, installed::Source, patterns};
use stemleaf::text::{Encoding, LineReader, ReadOptions};
use stemleaf::{AtomicFile, Dictionary, TableOptions, Writer};

use crate::input::{self, STDIN};
use crate::lists::ListArgs;
use crate::output::{self, terminal::counted};
use crate::progress::{Meter, Progress};
use crate::size;
use list::List;
use morphology::Morphology;

/// Make a dictionary from a list, a grammar, a list of forms, a Hunspell or MeCab dictionary or
/// hyphenation patterns
///
/// Each line of the list is a key, optionally followed by a tab and a value. Repeat a key to give
/// it more values. Keys may come in any order; a list sorted by bytes takes one pass. Encoding,
/// line ends and gzip are detected, and keys and values are trimmed and composed to NFC.
///
/// A list that is given beside a morphology becomes the table `list`, after the stems.
///
/// The output is replaced in one step, so a build that fails or is killed leaves it as it was.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The list, or - for standard input [default: standard input, if there is no other source]
    list: Option<PathBuf>,

    /// Words with their frequencies: a dictionary alone, and a ranking beside another source
    #[arg(long, value_name = "FILE")]
    counts: Option<PathBuf>,

    /// Hyphenation patterns, alone or beside other sources: TeX's .tex or .pat.txt, or libhyphen's
    /// hyph_*.dic
    #[arg(long, value_name = "FILE")]
    patterns: Option<PathBuf>,

    /// Apply every pattern of a libhyphen file that matches, as TeX would and libhyphen does not
    #[arg(long, requires = "patterns")]
    merge: bool,

    /// The dictionary to write, by convention a .leaf file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// How the keys are stored
    #[arg(long, value_enum, default_value_t = Layout::Paged)]
    layout: Layout,

    /// Number the keys in their order, for `stemleaf ordinal`; takes a trie layout
    #[arg(long)]
    numbered: bool,

    /// A power of two from 512 to 64K; a key may take a quarter of a page
    #[arg(long, value_name = "BYTES", default_value = "4096", value_parser = size::page_size)]
    page_size: usize,

    /// Leave up to 50% of each page empty, so that `update` encodes only the pages it touches
    #[arg(long, value_name = "PERCENT", default_value = "0", value_parser = size::slack)]
    slack: u8,

    /// Add the keys spelled backwards, so that approximate search reads far fewer pages
    #[arg(long)]
    fuzzy: bool,

    /// Memory for sorting, such as 32M or 2G; a larger list is sorted in temporary files
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size::memory)]
    memory: usize,

    /// The sources' encoding, such as utf-8, windows-1252 or euc-jp [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Keys and values are bytes: no decoding, trimming or NFC, and only LF ends a line
    #[arg(long, conflicts_with = "encoding")]
    raw: bool,

    #[command(flatten)]
    lines: ListArgs,

    #[command(flatten)]
    morphology: Morphology,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    /// Front-coded pages, of which a query reads one
    Paged,
    /// A trie in one array: the fastest once it is in memory
    Packed,
    /// A compressed trie: the smallest
    Compact,
}

const EXAMPLES: &str = "\
Examples:
  stemleaf build -o words.leaf /usr/share/dict/words
  stemleaf build -o stems.leaf --encoding koi8-r stems.tsv.gz
  stemleaf build -o russian.leaf --hunspell ru_RU.dic
  stemleaf build -o finnish.leaf --forms fin.tsv --columns lemma,form,tags
  stemleaf build -o english.leaf --hunspell en_US.dic --counts frequencies.csv
  stemleaf build -o japanese.leaf --mecab /usr/share/mecab/dic/ipadic
  stemleaf build -o german.leaf --hunspell de_DE.dic --patterns hyph_de_DE.dic
  cut -d, -f1 entries.csv | stemleaf build -o entries.leaf -";

impl Args {
    pub fn run(&self) -> Result<()> {
        let mut sources = self.morphology.files();
        sources.extend(self.counts.clone());
        if self.fuzzy && sources.is_empty() && self.list.is_none() && self.patterns.is_some() {
            bail!("--fuzzy is for words, and there are only patterns; leave it out");
        }
        let patterns = self.patterns.clone().map(Source::Patterns);
        sources.extend(patterns.iter().flat_map(Source::files));
        let list = (self.list.as_deref()).or(sources.is_empty().then_some(Path::new(STDIN)));
        let list = list.map(|path| List::open(path, self)).transpose()?;
        let typed = list.as_ref().is_some_and(List::is_typed);
        if typed && self.list.is_none() {
            bail!("there is no list to build from; name a file, or - to type the keys");
        }
        let for_list = self.raw.then_some("--raw").or(self.lines.given());
        if let (None, Some(option)) = (&list, for_list) {
            bail!("{option} is for a list, and none is named; leave it out");
        }
        if self.slack > 0 && !matches!(self.layout, Layout::Paged) {
            bail!("a trie has no pages to leave room in; leave out --slack or --layout");
        }
        self.check_output(list.as_ref(), &sources)?;
        let progress = Progress::start_if(!typed, "reading");
        let built = match &list {
            Some(list) if sources.is_empty() => list.build(progress.meter())?,
            _ => self.build_tables(list.as_ref(), progress.meter())?,
        };
        drop(progress);
        self.summarize(&built);
        Ok(())
    }

    fn build_tables(&self, list: Option<&List>, meter: &Meter) -> Result<Dictionary> {
        let mut writer = Writer::create(&self.output)?.with_memory(self.memory);
        if self.fuzzy {
            writer = writer.with_reversed(self.memory / 2);
        }
        meter.go_on_to("compiling");
        meter.warn(self.morphology.import(self, &mut writer)?);
        if let Some(list) = list {
            // Only a file of its own can take keys in any order.
            meter.go_on_to("reading");
            self.append(&list.build_aside(meter)?, &mut writer)?;
        }
        if let Some(path) = &self.counts {
            self.append_counts(path, meter, &mut writer)?;
        }
        if let Some(path) = &self.patterns {
            meter.go_on_to("compiling");
            let reading = patterns::Options::new().encoding(self.encoding);
            let (reading, options) = (reading.merge(self.merge), self.table_options());
            meter.warn(patterns::import(path, reading, options, &mut writer)?);
        }
        writer.commit()?;
        Ok(Dictionary::open(&self.output)?)
    }

    fn append(&self, list: &Dictionary, writer: &mut Writer<AtomicFile>) -> stemleaf::Result<()> {
        let mut table = writer.table("list", self.table_options().normalized(!self.raw))?;
        let mut cursor = list.main_table().cursor();
        while let Some(entry) = cursor.step()? {
            table.push_key(entry.key())?;
            entry
                .values()?
                .try_for_each(|value| table.push(entry.key(), value))?;
        }
        table.finish()
    }

    fn append_counts(
        &self,
        path: &Path,
        meter: &Meter,
        writer: &mut Writer<AtomicFile>,
    ) -> Result<()> {
        let (name, input) = input::open(path)?;
        meter.go_on_to("reading");
        let tracked = meter.track(input.as_file(), output::file_len(&input));
        let mut lines = LineReader::new(tracked, name, self.read_options());
        let imported = counts::import_lines(&mut lines, self.memory, self.table_options(), writer);
        meter.warn(lines.take_warnings());
        Ok(imported?)
    }

    fn table_options(&self) -> TableOptions {
        let layout = match self.layout {
            Layout::Paged => stemleaf::Layout::Paged,
            Layout::Packed => stemleaf::Layout::Packed,
            Layout::Compact => stemleaf::Layout::Compact,
        };
        let options = TableOptions::new().page_size(self.page_size);
        options
            .layout(layout)
            .numbered(self.numbered)
            .slack(self.slack)
    }

    fn read_options(&self) -> ReadOptions {
        ReadOptions::new().encoding(self.encoding).read_ahead(true)
    }

    fn check_output(&self, list: Option<&List>, sources: &[PathBuf]) -> Result<()> {
        let name = self.output.display();
        // Opening a pipe to compare it would block, so only regular files are.
        if self.output == Path::new("-") || self.output.metadata().is_ok_and(|m| !m.is_file()) {
            bail!("{name}: a dictionary must be a regular file; name one, such as words.leaf");
        }
        let Ok(output) = Handle::from_path(&self.output) else {
            return Ok(());
        };
        let mut sources = sources
            .iter()
            .filter(|path| path.is_file())
            .flat_map(Handle::from_path);
        if list.is_some_and(|list| list.input == output) || sources.any(|source| source == output) {
            bail!("{name}: the output is also a source, which would be lost; name another file");
        }
        Ok(())
    }

    fn summarize(&self, built: &Dictionary) {
        if io::stderr().is_terminal() {
            let keys = match built.has_words() {
                true => counted(built.main_table().info().keys, "key"),
                false => "patterns".into(),
            };
            let bytes = counted(built.byte_len(), "byte");
            output::report_hint(&format!("{}: {keys} in {bytes}", self.output.display()));
        }
    }
}
