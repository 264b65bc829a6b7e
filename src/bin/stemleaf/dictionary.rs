//! Finding the dictionary and the table that a command names.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use stemleaf::{Dictionary, import::bundled};

use crate::view::View;

/// How much of a file that is read with `--pread` stays in memory between batches of queries.
const MAX_KEPT_BYTES: usize = 32 << 20;

#[derive(clap::Args)]
#[command(next_help_heading = "Dictionary")]
pub struct DictionaryArgs {
    /// A .leaf file, or the name of a bundled lexicon [default: es, Spanish]
    #[arg(short, long, value_name = "DICT")]
    dictionary: Option<PathBuf>,

    /// Read pages with system calls instead of mapping the file; safe if it may be truncated
    #[arg(long)]
    pread: bool,
}

impl DictionaryArgs {
    fn path(&self) -> &Path {
        (self.dictionary.as_deref()).unwrap_or(Path::new(bundled::DEFAULT))
    }

    /// What messages call the dictionary.
    pub fn name(&self) -> String {
        self.path().display().to_string()
    }

    /// A dictionary of its own for a thread, if it needs one: freeing the pages of `--pread` takes
    /// one that no other thread is reading.
    pub fn for_one_thread(&self) -> Result<Option<Dictionary>> {
        self.pread.then(|| self.open()).transpose()
    }

    pub fn open(&self) -> Result<Dictionary> {
        let path = self.path();
        // A file wins over a bundled lexicon of its name, but never replaces the default.
        let is_file = self.dictionary.is_some() && path.is_file();
        if !is_file && let Some(lexicon) = path.to_str().and_then(bundled::open) {
            return Ok(lexicon?);
        }
        if !path.try_exists().unwrap_or(true) {
            bail!(
                "{}: no such file or bundled lexicon; the bundled ones are: {}. \
                 Make your own with `stemleaf build -o FILE LIST`",
                self.name(),
                bundled::names().collect::<Vec<_>>().join(", "),
            );
        }
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            bail!("{}: not a regular file; name a .leaf file", self.name());
        }
        Ok(match self.pread {
            true => Dictionary::open_pread(path)?,
            false => Dictionary::open(path)?,
        })
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Dictionary")]
pub struct TableArgs {
    #[command(flatten)]
    pub dictionary: DictionaryArgs,

    /// The table to read, of those that `info` lists [default: the first]
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
}

impl TableArgs {
    pub fn find<'d>(&self, dictionary: &'d Dictionary) -> Result<View<'d>> {
        let Some(name) = &self.table else {
            return View::new(dictionary, dictionary.main_table());
        };
        let table = dictionary.table(name).ok_or_else(|| {
            let names: Vec<_> = dictionary.tables().map(|table| table.info().name).collect();
            let (file, names) = (self.dictionary.name(), names.join(", "));
            anyhow!("{file}: no table is named {name}; its tables are: {names}")
        })?;
        View::new(dictionary, table)
    }
}

/// Frees the pages that `--pread` has read, once they are many.
pub fn limit_kept_pages(dictionary: &mut Dictionary) {
    if dictionary.kept_bytes() > MAX_KEPT_BYTES {
        dictionary.release_pages();
    }
}
