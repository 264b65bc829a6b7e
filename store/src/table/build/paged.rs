//! Checks each key of a paged table and gathers its values.

use std::io::{Seek, Write};

use super::chain::ChainBudget;
use super::list::ListEncoder;
use super::packer::Packer;
use super::written::Written;
use super::{Encode, TableOptions, check_next};
use crate::error::Result;
use crate::file::FileWriter;

pub struct PagedEncoder {
    options: TableOptions,
    pub(super) written: Written,
    /// The latest key, which may still get values, and what it shares with the one before.
    pub(super) key: Vec<u8>,
    shared: usize,
    pub(super) list: ListEncoder,
    pub(super) chain: ChainBudget,
    pub(super) packer: Packer,
}

impl PagedEncoder {
    pub(super) fn new(options: TableOptions, written: Written) -> Self {
        Self {
            options,
            written,
            key: Vec::new(),
            shared: 0,
            list: ListEncoder::new(options.page_size),
            chain: ChainBudget::new(options.page_size),
            packer: Packer::new(options.page_size, options.slack),
        }
    }

    pub(super) fn finish<W: Write + Seek>(mut self, file: &mut FileWriter<W>) -> Result<()> {
        self.close_key(file)?;
        self.list.flush(file)?;
        self.packer.finish(file, &mut self.written)?;
        self.written.finish(file, None)
    }

    /// Hands the latest key to the packer, now that it has all its values.
    #[inline]
    pub(super) fn close_key<W: Write + Seek>(&mut self, file: &mut FileWriter<W>) -> Result<()> {
        if self.written.summary.keys == 0 {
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
            self.packer.write_pages(file, &mut self.written)?;
        }
        Ok(())
    }
}

impl Encode for PagedEncoder {
    fn push<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        value: Option<&[u8]>,
    ) -> Result<()> {
        let shared = check_next(&self.options, &self.key, key)?;
        if shared < key.len() || self.written.summary.keys == 0 {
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
            self.written.summary.add_key(key);
        } else if value.is_some() {
            self.chain.check(key, shared, true)?;
        }
        if let Some(value) = value {
            self.written.summary.values += 1;
            self.list.push(file, value)?;
        }
        Ok(())
    }
}
