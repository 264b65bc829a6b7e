//! Finding the dictionary and the table that a command names.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use stemleaf::internal::View;
use stemleaf::{Catalog, Dictionary, Notice, Source};

use crate::output;

/// The bundled lexicon that serves when no dictionary is named.
pub const DEFAULT_LEXICON: &str = "es";

/// How much of a file that is read with `--pread` stays in memory between batches of queries.
const MAX_KEPT_BYTES: usize = 32 << 20;

type Find = fn(&Catalog, &Path) -> stemleaf::Result<Source>;

#[derive(clap::Args)]
#[command(next_help_heading = "Dictionary")]
pub struct DictionaryArgs {
    /// A name from `stemleaf list`, or a .leaf, .dic or .toml file [default: es, Spanish]
    #[arg(short, long, value_name = "DICT")]
    dictionary: Option<PathBuf>,

    /// Read pages with system calls instead of mapping the file; safe if it may be truncated
    #[arg(long)]
    pub pread: bool,
}

impl DictionaryArgs {
    /// What messages call the dictionary.
    pub fn name(&self) -> String {
        let name = self.dictionary.as_deref();
        name.map_or(DEFAULT_LEXICON.into(), |name| name.display().to_string())
    }

    pub fn open(&self) -> Result<Dictionary> {
        self.open_found(DEFAULT_LEXICON, |catalog, name| catalog.find(name))
    }

    /// Opens a dictionary of words: the bundled lexicon `default` if none is named.
    pub fn open_or(&self, default: &str) -> Result<Dictionary> {
        let dictionary = self.open_found(default, |catalog, name| catalog.find(name))?;
        if !dictionary.has_words() {
            let name = self.name();
            bail!("{name}: it has hyphenation patterns but no words; name another dictionary");
        }
        Ok(dictionary)
    }

    /// Opens what hyphenates for the name, and so compiles nothing else of an installed language.
    pub fn open_patterns(&self) -> Result<Dictionary> {
        self.open_found(DEFAULT_LEXICON, |catalog, name| catalog.find_patterns(name))
    }

    fn open_found(&self, default: &str, find: Find) -> Result<Dictionary> {
        self.open_telling(default, find, |notice| match notice {
            Notice::Compiling if io::stderr().is_terminal() => output::report_hint(&format!(
                "Compiling {} into the cache; later runs start at once.",
                self.name()
            )),
            notice => output::report_notice(notice),
        })
    }

    /// A dictionary of its own for a thread, if it needs one: freeing the pages of `--pread` takes
    /// one that no other thread is reading.
    pub fn for_one_thread(&self, default: &str) -> Result<Option<Dictionary>> {
        self.pread
            .then(|| self.open_telling(default, |catalog, name| catalog.find(name), |_| ()))
            .transpose()
    }

    fn open_telling(
        &self,
        default: &str,
        find: Find,
        tell: impl FnMut(Notice),
    ) -> Result<Dictionary> {
        let catalog = Catalog::from_env().pread(self.pread);
        let source = match &self.dictionary {
            Some(name) => find(&catalog, name)?,
            // A file wins over a bundled lexicon of its name, but never replaces the default.
            None => Source::Bundled(default.into()),
        };
        Ok(catalog.open_source(&source, tell)?)
    }
}

/// Has a damaged file of the cache compiled again, and says so in place of the usual remedy.
pub fn mend_cache(error: anyhow::Error) -> anyhow::Error {
    let cause = error.downcast_ref::<stemleaf::Error>();
    match cause
        .filter(|cause| Catalog::from_env().discard_damaged(cause))
        .and_then(|cause| cause.path())
    {
        Some(path) => anyhow!(
            "{}: this compiled copy was damaged, and is now removed; run the command again",
            path.display()
        ),
        None => error,
    }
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
