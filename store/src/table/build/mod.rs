//! Building a table from sorted records, in one pass.
//!
//! For the paged layout, [`paged`] checks each key and gathers its values, [`packer`] keeps about a
//! page of records and cuts pages from them, [`plan`] lays one page out, [`top`] gathers the
//! top of the trie from the pages, and [`levels`] writes the index.
//!
//! For an update, [`rewrite`] feeds an encoder the [`merge`] of an old table and its changes. With
//! slack, [`patch`] feeds it only a [`run`] of pages here and there.

mod chain;
mod levels;
mod list;
mod merge;
mod options;
mod packer;
mod paged;
mod patch;
mod pending;
mod plan;
mod rewrite;
mod run;
mod top;
mod tries;
mod written;

use std::io::{Seek, Write};

pub use merge::KeyValues;
pub use options::TableOptions;
use paged::PagedEncoder;
pub use rewrite::Rewriter;
use written::Written;

use super::key::shared_len;
use super::summary::{PAGED, Summary};
use crate::error::{ErrorKind, Result};
use crate::file::FileWriter;
use crate::trie::TrieEncoder;

/// Takes records in the order of their keys. A key that it refuses leaves it as it was.
pub trait Encode {
    /// Adds a key, or a further value to the latest key.
    fn push<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        value: Option<&[u8]>,
    ) -> Result<()>;

    /// Adds a key with all its values.
    #[inline]
    fn push_all<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        values: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<()> {
        let mut values = values.into_iter();
        self.push(file, key, values.next().as_ref().map(AsRef::as_ref))?;
        values.try_for_each(|value| self.push(file, key, Some(value.as_ref())))
    }
}

/// A table being written, in any layout.
pub enum TableEncoder {
    /// Writes each page when it is full.
    Paged(Box<PagedEncoder>),
    /// Writes nothing until the last key.
    Trie(Box<TrieTable>),
}

pub struct TrieTable {
    options: TableOptions,
    summary: Summary,
    key: Vec<u8>,
    trie: TrieEncoder,
}

impl TableEncoder {
    /// Starts the table `name` in `file`.
    pub fn begin<W: Write + Seek>(
        file: &mut FileWriter<W>,
        name: &str,
        options: TableOptions,
    ) -> Result<Self> {
        let summary = options.empty_summary()?;
        let Some(trie) = tries::begin(file, name, options)? else {
            file.begin_table(name, PAGED, options.page_size)?;
            return Ok(Self::Paged(
                PagedEncoder::new(options, Written::new(summary)).into(),
            ));
        };
        Ok(Self::Trie(Box::new(TrieTable {
            options,
            summary,
            key: Vec::new(),
            trie,
        })))
    }

    /// The latest key, if there is one.
    #[inline]
    pub fn last_key(&self) -> Option<&[u8]> {
        let (summary, key) = match self {
            Self::Paged(table) => (&table.written.summary, &table.key),
            Self::Trie(table) => (&table.summary, &table.key),
        };
        (summary.keys > 0).then_some(key)
    }

    /// Writes what is left, and ends the table.
    pub fn finish<W: Write + Seek>(self, file: &mut FileWriter<W>) -> Result<()> {
        match self {
            Self::Paged(table) => table.finish(file),
            Self::Trie(table) => tries::finish(file, table.trie, &table.summary),
        }
    }
}

impl Encode for TableEncoder {
    #[inline]
    fn push<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        value: Option<&[u8]>,
    ) -> Result<()> {
        match self {
            Self::Paged(table) => table.push(file, key, value),
            Self::Trie(table) => table.push(key, value),
        }
    }
}

impl TrieTable {
    fn push(&mut self, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        let shared = check_next(&self.options, &self.key, key)?;
        if shared < key.len() || self.summary.keys == 0 {
            self.trie.push_key(key, shared)?;
            key.clone_into(&mut self.key);
            self.summary.add_key(key);
        }
        if let Some(value) = value {
            self.summary.values += 1;
            self.trie.push_value(value);
        }
        Ok(())
    }
}

/// Refuses a key that is too long or sorts before `previous`, and gives the bytes that they share.
#[inline]
fn check_next(options: &TableOptions, previous: &[u8], key: &[u8]) -> Result<usize> {
    options.check_key(key)?;
    let shared = shared_len(previous, key);
    if key.get(shared) < previous.get(shared) {
        let previous = previous.to_vec();
        let key = key.to_vec();
        return Err(ErrorKind::Unsorted { previous, key }.into());
    }
    Ok(shared)
}
