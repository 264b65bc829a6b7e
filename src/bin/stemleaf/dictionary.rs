//! Finding the dictionary and the table that a command names.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::builder::{OsStr, Resettable};
use stemleaf::{Catalog, Coverage, Dictionary, Notice, Source, View};

use crate::output;

/// The bundled lexicon that serves when no dictionary is named.
pub const DEFAULT_LEXICON: &str = "es";

/// The variable of the environment that stands for a missing `-d`.
pub const VARIABLE: &str = "STEMLEAF_DICTIONARY";

/// How much of a file that is read with `--pread` stays in memory between batches of queries.
const MAX_KEPT_BYTES: usize = 32 << 20;

type FindSource = fn(&Catalog, &Path) -> stemleaf::Result<Source>;

#[derive(clap::Args)]
#[command(next_help_heading = "Dictionary")]
pub struct DictionaryArgs {
    /// A name from `stemleaf list`, or a .leaf, .dic or .toml file [default: $STEMLEAF_DICTIONARY,
    /// or else es, Spanish]
    #[arg(short, long, value_name = "DICT")]
    #[arg(default_value = default_name(), hide_default_value = true)]
    dictionary: Option<PathBuf>,

    /// Read pages with system calls instead of mapping the file; safe if it may be truncated
    #[arg(long)]
    pub pread: bool,
}

impl DictionaryArgs {
    fn named(&self) -> Option<&Path> {
        self.dictionary.as_deref()
    }

    /// What messages call the dictionary.
    pub fn name(&self) -> String {
        self.named()
            .map_or(DEFAULT_LEXICON.into(), |name| name.display().to_string())
    }

    pub fn open(&self) -> Result<Dictionary> {
        self.open_or(DEFAULT_LEXICON)
    }

    /// Opens a dictionary of words: the bundled lexicon `default` if none is named.
    pub fn open_or(&self, default: &str) -> Result<Dictionary> {
        self.open_found(self.catalog(), default, find_words)
    }

    /// The source of a dictionary of words.
    pub fn find_one(&self) -> Result<Source> {
        self.source(DEFAULT_LEXICON, find_words)
    }

    /// The sources of a speller, which may have several.
    pub fn find_several(&self) -> Result<Vec<Source>> {
        match self.named() {
            Some(names) => blame_variable(names, self.catalog().find_several(names)),
            None => Ok(vec![self.find_one()?]),
        }
    }

    pub fn open_source(&self, source: &Source) -> Result<Dictionary> {
        self.open_in(&self.catalog(), source)
    }

    /// Opens a source again, whose warnings were reported the first time.
    pub fn reopen(&self, source: &Source) -> Result<Dictionary> {
        Ok(self.catalog().open_source(source, drop)?)
    }

    /// Opens what hyphenates for the name, and so compiles nothing else of an installed language.
    pub fn open_patterns(&self, merges: bool) -> Result<Dictionary> {
        let find: FindSource = |catalog, name| catalog.find_patterns(name);
        if merges && let Source::Compiled(path) = self.source(DEFAULT_LEXICON, find)? {
            let name = path.display();
            bail!("{name}: its patterns are compiled already; give --merge to `build`");
        }
        self.open_found(self.catalog().merge(merges), DEFAULT_LEXICON, find)
    }

    /// What notices a text that does not suit the dictionary, should that be a bundled one.
    pub fn coverage(&self, default: &str) -> Result<Option<Coverage>> {
        let Ok(source) = self.source(default, find_words) else {
            // The name is that of patterns, and not of a lexicon.
            return Ok(None);
        };
        let is_default = self.named().is_none();
        Ok(Coverage::new(&self.catalog(), &source, is_default)?)
    }

    fn open_found(&self, catalog: Catalog, default: &str, find: FindSource) -> Result<Dictionary> {
        self.open_in(&catalog, &self.source(default, find)?)
    }

    fn open_in(&self, catalog: &Catalog, source: &Source) -> Result<Dictionary> {
        let tell = |notice| report(notice, &self.name());
        Ok(catalog.open_source(source, tell)?)
    }

    /// A dictionary of its own for a thread, if it needs one: freeing the pages of `--pread` takes
    /// one that no other thread is reading.
    pub fn for_one_thread(&self, default: &str) -> Result<Option<Dictionary>> {
        if !self.pread {
            return Ok(None);
        }
        self.reopen(&self.source(default, find_words)?).map(Some)
    }

    fn catalog(&self) -> Catalog {
        Catalog::from_env().pread(self.pread)
    }

    fn source(&self, default: &str, find: FindSource) -> Result<Source> {
        let Some(name) = self.named() else {
            // A file wins over a bundled lexicon of its name, but never replaces the default.
            return Ok(Source::Bundled(default.into()));
        };
        blame_variable(name, find(&self.catalog(), name))
    }
}

/// Has an error in finding `name` say so if the name came from the environment.
fn blame_variable<T>(name: &Path, found: stemleaf::Result<T>) -> Result<T> {
    if std::env::var_os(VARIABLE).is_some_and(|value| value == name) {
        return found.context(VARIABLE);
    }
    Ok(found?)
}

/// The value of a missing `-d`. A variable that is empty counts as not set.
pub fn default_name() -> Resettable<OsStr> {
    let name = std::env::var_os(VARIABLE).filter(|name| !name.is_empty());
    name.map(OsStr::from).into()
}

/// Reports what happens while the dictionary called `name` is opened.
pub fn report(notice: Notice, name: &str) {
    match notice {
        Notice::Compiling if io::stderr().is_terminal() => output::report_hint(&format!(
            "Compiling {name} into the cache; later runs start at once."
        )),
        notice => output::report_notice(notice),
    }
}

fn find_words(catalog: &Catalog, name: &Path) -> stemleaf::Result<Source> {
    catalog.find(name)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Dictionary")]
pub struct TableArgs {
    #[command(flatten)]
    pub dictionary: DictionaryArgs,

    /// The table to read, of those that `info` lists [default: the first]
    #[arg(long, value_name = "NAME")]
    pub table: Option<String>,
}

impl TableArgs {
    pub fn find<'d>(&self, dictionary: &'d Dictionary) -> Result<View<'d>> {
        Ok(View::new(dictionary, self.table.as_deref())?)
    }
}

/// Frees the pages that `--pread` has read, once they are many.
pub fn limit_kept_pages(dictionary: &mut Dictionary) {
    if dictionary.kept_bytes() > MAX_KEPT_BYTES {
        dictionary.release_pages();
    }
}
