//! Building a paged table from sorted records, in one pass.
//!
//! [`TableEncoder`] checks each key and gathers its values, [`packer`] keeps about a page of
//! records and cuts pages from them, [`plan`] lays one page out, and [`levels`] writes the index.
//! [`rewrite`] feeds it an old table and changes; with slack, [`patch`] feeds it only a [`run`] of
//! pages here and there.

mod chain;
mod levels;
mod list;
mod packer;
mod patch;
mod pending;
mod plan;
mod rewrite;
mod run;

use std::io::{Seek, Write};

use super::key::shared_len;
use super::search::USUAL_PAGE_SIZE;
use super::summary::{Layout, MAX_SLACK, PAGED, Summary};
use super::tries;
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::file::{FileWriter, MAX_PAGE_SIZE};
use crate::trie::TrieEncoder;
use chain::ChainBudget;
use list::ListEncoder;
use packer::Packer;
pub use rewrite::{Held, Rewriter};

/// How to build a table.
#[derive(Clone, Copy, Debug)]
pub struct TableOptions {
    page_size: usize,
    normalized: bool,
    pub(crate) layout: Layout,
    pub(super) numbered: bool,
    slack: u8,
}

impl Default for TableOptions {
    fn default() -> Self {
        Self {
            page_size: USUAL_PAGE_SIZE,
            normalized: false,
            layout: Layout::Paged,
            numbered: false,
            slack: 0,
        }
    }
}

impl TableOptions {
    /// The paged layout with pages of 4 KiB, and keys that are plain bytes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the page size: a power of two from 512 to 65,536 bytes, or 128 or 256 for tests.
    /// A key may take a quarter of a page. The trie layouts ignore it, and take keys of 16 KiB.
    #[must_use]
    pub fn page_size(self, page_size: usize) -> Self {
        Self { page_size, ..self }
    }

    /// Records that the keys are text in Unicode's form NFC, so that tools know to normalise
    /// their queries. The table itself always compares bytes.
    #[must_use]
    pub fn normalized(self, normalized: bool) -> Self {
        Self { normalized, ..self }
    }

    /// Sets the layout. A trie is built in memory, and written when its table is finished.
    #[must_use]
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Gives the keys [ordinals](crate::Table::ordinal), which takes a trie layout. There, a
    /// table with values has them in any case.
    #[must_use]
    pub fn numbered(self, numbered: bool) -> Self {
        Self { numbered, ..self }
    }

    /// Leaves up to 50 percent of each page empty. An [`Update`](crate::Update) of such a table
    /// encodes only the pages that it touches, and copies the others. The trie layouts ignore it.
    #[must_use]
    pub fn slack(self, percent: u8) -> Self {
        Self {
            slack: percent,
            ..self
        }
    }

    fn empty_summary(&self) -> Result<Summary> {
        let slack = self.slack;
        if slack > MAX_SLACK {
            let message = format!("the slack is {slack} percent; use at most {MAX_SLACK}");
            return Err(Error::invalid(message));
        }
        Ok(Summary {
            slack,
            ..Summary::new(self.normalized)
        })
    }

    /// Refuses a key that is too long for these pages.
    #[inline]
    pub(crate) fn check_key(&self, key: &[u8]) -> Result<()> {
        let limit = match self.layout {
            Layout::Paged => self.page_size / 4,
            _ => MAX_PAGE_SIZE / 4,
        };
        if key.len() <= limit {
            return Ok(());
        }
        let needed = (4 * key.len()).next_power_of_two();
        Err(ErrorKind::KeyTooLong {
            // One byte more than is shown, so that the message ends in an ellipsis.
            start: key[..key.len().min(Shown::LIMIT + 1)].to_vec(),
            length: key.len(),
            limit,
            page_size_needed: (needed <= MAX_PAGE_SIZE).then_some(needed),
        }
        .into())
    }
}

/// A table being written. A key that it refuses leaves it as it was.
pub struct TableEncoder {
    pub options: TableOptions,
    summary: Summary,
    /// The latest key, which may still get values, and what it shares with the one before.
    key: Vec<u8>,
    shared: usize,
    list: ListEncoder,
    chain: ChainBudget,
    packer: Packer,
    /// If there is one, it takes the place of the three before.
    trie: Option<TrieEncoder>,
}

impl TableEncoder {
    pub fn begin<W: Write + Seek>(
        file: &mut FileWriter<W>,
        name: &str,
        options: TableOptions,
    ) -> Result<Self> {
        let summary = options.empty_summary()?;
        let trie = tries::begin(file, name, options)?;
        if trie.is_some() {
            // Nothing has checked the page size, which a trie ignores.
            let unused = Self::new(options.page_size(USUAL_PAGE_SIZE), summary);
            return Ok(Self { trie, ..unused });
        }
        file.begin_table(name, PAGED, options.page_size)?;
        Ok(Self::new(options, summary))
    }

    fn new(options: TableOptions, summary: Summary) -> Self {
        Self {
            options,
            summary,
            key: Vec::new(),
            shared: 0,
            list: ListEncoder::new(options.page_size),
            chain: ChainBudget::new(options.page_size),
            packer: Packer::new(options.page_size, options.slack),
            trie: None,
        }
    }

    /// The latest key, if there is one.
    #[inline]
    pub fn last_key(&self) -> Option<&[u8]> {
        (self.summary.keys > 0).then_some(&self.key)
    }

    /// Adds a key, or a further value to the latest key.
    pub fn push<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        value: Option<&[u8]>,
    ) -> Result<()> {
        self.options.check_key(key)?;
        let shared = shared_len(&self.key, key);
        if key.get(shared) < self.key.get(shared) {
            let (previous, key) = (self.key.clone(), key.to_vec());
            return Err(ErrorKind::Unsorted { previous, key }.into());
        }
        let is_new = shared < key.len() || self.summary.keys == 0;
        if let Some(trie) = &mut self.trie {
            if is_new {
                trie.push_key(key, shared)?;
                key.clone_into(&mut self.key);
                self.summary.add_key(key);
            }
            self.summary.values += u64::from(value.is_some());
            value.into_iter().for_each(|value| trie.push_value(value));
            return Ok(());
        }
        if is_new {
            // The latest key's list counts towards the chain, so it is settled first.
            if !self.list.is_empty() {
                let list_len = self.list.settle(self.chain.room_for_list());
                self.chain.set_list_len(list_len);
            }
            self.chain.check(key, shared, value.is_some())?;
            self.close_key(file)?;
            self.chain.push(key.len(), shared);
            self.key.truncate(shared);
            self.key.extend_from_slice(&key[shared..]);
            self.shared = shared;
            self.summary.add_key(key);
        } else if value.is_some() {
            self.chain.check(key, shared, true)?;
        }
        if let Some(value) = value {
            self.summary.values += 1;
            self.list.push(file, value)?;
        }
        Ok(())
    }

    pub fn finish<W: Write + Seek>(mut self, file: &mut FileWriter<W>) -> Result<()> {
        if let Some(trie) = self.trie {
            return tries::finish(file, trie, &self.summary);
        }
        self.close_key(file)?;
        self.list.flush(file)?;
        self.packer.finish(file, &mut self.summary)?;
        file.end_table(self.summary.encode());
        Ok(())
    }

    /// Hands the latest key to the packer, now that it has all its values.
    #[inline]
    fn close_key<W: Write + Seek>(&mut self, file: &mut FileWriter<W>) -> Result<()> {
        if self.summary.keys == 0 {
            return Ok(());
        }
        let mut list = &[][..];
        if !self.list.is_empty() {
            list = self.list.close(file, self.chain.room_for_list())?;
            self.chain.set_list_len(list.len());
        }
        if self
            .packer
            .push(self.shared, &self.key[self.shared..], list)
        {
            // A spilled list takes consecutive pages, so none may be half full across a data page.
            self.list.flush(file)?;
            self.packer.write_pages(file, &mut self.summary)?;
        }
        Ok(())
    }
}
