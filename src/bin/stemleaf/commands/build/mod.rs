//! `stemleaf build`

mod morphology;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use morphology::Morphology;
use stemleaf::{Build, Dictionary, Encoding, TableOptions};

use crate::input::STDIN;
use crate::lists::{self, ListArgs, input};
use crate::output::terminal::counted;
use crate::output::{self};
use crate::progress::Progress;
use crate::size;

/// Make a dictionary from a list, counts, a morphology, a treebank or hyphenation patterns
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

    /// Plain text whose words are counted, to serve as --counts do; may be repeated
    #[arg(long, value_name = "FILE")]
    text: Vec<PathBuf>,

    /// A treebank in CoNLL-U, to learn lemmas, tags and word boundaries from; may be repeated
    #[arg(long, value_name = "FILE")]
    corpus: Vec<PathBuf>,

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

    /// Number the keys in their order, for `stemleaf ordinal`; takes --layout compact or packed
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
  stemleaf build -o english.leaf --hunspell en_US.dic --text novel.txt --text mail.txt
  stemleaf build -o spanish.leaf --hunspell es_ES.dic --corpus es_gsd-ud-train.conllu
  stemleaf build -o japanese.leaf --mecab /usr/share/mecab/dic/ipadic
  stemleaf build -o german.leaf --hunspell de_DE.dic --patterns hyph_de_DE.dic
  cut -d, -f1 entries.csv | stemleaf build -o entries.leaf -";

impl Args {
    pub fn run(&self) -> Result<()> {
        let has_other = self.morphology.paths().next().is_some()
            || self.counts.is_some()
            || !self.text.is_empty()
            || !self.corpus.is_empty()
            || self.patterns.is_some();
        let list = (self.list.as_deref()).or((!has_other).then_some(Path::new(STDIN)));
        let inputs = list.into_iter().chain(self.counts.as_deref());
        let inputs = inputs.chain(self.text.iter().chain(&self.corpus).map(PathBuf::as_path));
        let typed = lists::is_typed(inputs.clone())?;
        if typed && self.list.is_none() {
            bail!("there is no list to build from; name a file, or - to type the keys");
        }
        let mut files = self.morphology.paths().chain(self.patterns.as_deref());
        if files.any(|path| path == Path::new(STDIN)) {
            bail!(
                "only a list, --counts, --text and --corpus are read from standard input; name a file in place of -"
            );
        }
        let for_list = self.raw.then_some("--raw").or(self.lines.given());
        if let (None, Some(option)) = (&list, for_list) {
            bail!("{option} is for a list, and none is named; leave it out");
        }
        if self.slack > 0 && !matches!(self.layout, Layout::Paged) {
            bail!("a trie has no pages to leave room in; leave out --slack or --layout");
        }
        lists::protect(inputs, &self.output)?;
        let progress = Progress::start_if(!typed, "reading");
        let build = self.build(list).notices(progress.meter().listener());
        let built = build.write(&self.output)?;
        drop(progress);
        self.summarize(&built);
        Ok(())
    }

    fn build(&self, list: Option<&Path>) -> Build<'static> {
        let mut build = self.morphology.add_to(Build::new(self.table_options()));
        if let Some(path) = list {
            build = build.list(input(path));
        }
        if let Some(path) = &self.counts {
            build = build.counts(input(path));
        }
        for path in &self.text {
            build = build.text(input(path));
        }
        for path in &self.corpus {
            build = build.corpus(input(path));
        }
        if let Some(path) = &self.patterns {
            build = build.patterns(path).merge(self.merge);
        }
        (build.encoding(self.encoding).raw(self.raw)).list_options(self.lines.options())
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
            .fuzzy(self.fuzzy)
            .memory(self.memory)
    }

    fn summarize(&self, built: &Dictionary) {
        if io::stderr().is_terminal() {
            let keys = if built.has_words() {
                counted(built.main_table().info().keys, "key")
            } else {
                "patterns".into()
            };
            let bytes = counted(built.byte_len(), "byte");
            output::report_hint(&format!("{}: {keys} in {bytes}", self.output.display()));
        }
    }
}
