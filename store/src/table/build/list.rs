//! Encodes the values of one key after another, spilling the lists that are too long.

use std::io::{Seek, Write};

use crate::error::Result;
use crate::file::bytes::{Fields, put_counted, put_u16, put_varint};
use crate::file::{CHECKSUM_LEN, FileWriter};
use crate::table::values::{ONE, SEVERAL, SPILLED, tag};

/// The most that a spilled list takes in its key's page: a varint of up to 2^54 bytes, and where.
pub const SPILLED_LEN: usize = 8 + 4 + 2;

pub struct ListEncoder {
    page_size: usize,
    /// The key's values, each behind its length, until they spill.
    run: Vec<u8>,
    count: usize,
    spilled: Option<Spilled>,
    /// The spill page being filled.
    page: Vec<u8>,
    list: Vec<u8>,
}

struct Spilled {
    page: u32,
    offset: usize,
    len: u64,
}

impl ListEncoder {
    pub fn new(page_size: usize) -> Self {
        Self {
            page_size,
            run: Vec::new(),
            count: 0,
            spilled: None,
            page: Vec::new(),
            list: Vec::new(),
        }
    }

    /// Adds a value. A long list goes out as it comes, so memory does not grow with it.
    pub fn push<W: Write + Seek>(&mut self, file: &mut FileWriter<W>, value: &[u8]) -> Result<()> {
        self.count += 1;
        if self.spilled.is_none() && self.run.len() + value.len() <= self.page_size / 4 {
            put_counted(&mut self.run, value);
            return Ok(());
        }
        put_varint(&mut self.run, value.len() as u64);
        self.spill_run(file)?;
        self.spill(file, value)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The most that [`close`](Self::close) would give now.
    #[inline]
    pub fn settle(&mut self, room: usize) -> usize {
        if self.encode_in_page(room) {
            self.list.len()
        } else {
            SPILLED_LEN
        }
    }

    /// Ends a key that has values, and gives what stands for its values in the page: at most
    /// `room` bytes.
    #[inline]
    pub fn close<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        room: usize,
    ) -> Result<&[u8]> {
        if !self.encode_in_page(room) {
            self.spill_run(file)?;
            let spilled = self.spilled.take().expect("the run has just spilled");
            self.list.clear();
            put_varint(&mut self.list, tag(SPILLED, spilled.len));
            self.list.extend(spilled.page.to_le_bytes());
            put_u16(&mut self.list, spilled.offset);
        }
        self.run.clear();
        self.count = 0;
        Ok(&self.list)
    }

    /// Writes the spill page, if it holds anything.
    pub fn flush<W: Write + Seek>(&mut self, file: &mut FileWriter<W>) -> Result<()> {
        if !self.page.is_empty() {
            file.write_page(&mut self.page)?;
        }
        Ok(())
    }

    #[inline]
    fn encode_in_page(&mut self, room: usize) -> bool {
        self.list.clear();
        let (kind, bytes) = match self.count {
            _ if self.spilled.is_some() => return false,
            1 => (ONE, Fields(&self.run).counted().expect("one value")),
            _ => (SEVERAL, &self.run[..]),
        };
        put_varint(&mut self.list, tag(kind, bytes.len() as u64));
        self.list.extend_from_slice(bytes);
        self.list.len() <= room
    }

    fn spill_run<W: Write + Seek>(&mut self, file: &mut FileWriter<W>) -> Result<()> {
        let run = std::mem::take(&mut self.run);
        let spilled = self.spill(file, &run);
        self.run = run;
        self.run.clear();
        spilled
    }

    fn spill<W: Write + Seek>(&mut self, file: &mut FileWriter<W>, mut bytes: &[u8]) -> Result<()> {
        let spilled = self.spilled.get_or_insert(Spilled {
            page: file.next_page(),
            offset: self.page.len(),
            len: 0,
        });
        spilled.len += bytes.len() as u64;
        let payload = self.page_size - CHECKSUM_LEN;
        while let Some(part) = bytes.split_off(..payload - self.page.len()) {
            self.page.extend_from_slice(part);
            file.write_page(&mut self.page)?;
        }
        self.page.extend_from_slice(bytes);
        Ok(())
    }
}
