//! A table that is one run of bytes, for arrays that are read in place.
//!
//! The bytes fill whole blocks of the page size, with nothing between them. After them come
//! ordinary pages that hold a CRC32C for each block, which is checked when it is first touched.
//! The directory's summary is the length in bytes, as a u64.

use std::io::{Seek, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::bytes::{u32_at, u64_at};
use super::directory::Entry;
use super::pages::{CHECKSUM_LEN, Pages};
use super::writer::FileWriter;
use crate::error::Result;

/// The directory's code for this layout.
pub const BLOB: u8 = 2;

const BLOCK: usize = 4096;
const SUMS_IN_PAGE: usize = (BLOCK - CHECKSUM_LEN) / 4;

pub struct Blob {
    pub pages: Pages,
    len: usize,
    /// One flag for each block; set only for blocks that lie in place.
    checked: Box<[AtomicBool]>,
    /// All the bytes, once asked for, if the source is not in memory.
    kept: OnceLock<Vec<u8>>,
}

/// A blob's bytes with their flags, for hot loops.
#[derive(Clone, Copy)]
pub struct BlobView<'a> {
    blob: &'a Blob,
    in_place: &'a [u8],
    checked: &'a [AtomicBool],
}

impl Blob {
    /// `None` if the entry contradicts itself.
    pub fn new(entry: &Entry, pages: Pages) -> Option<Self> {
        let len = usize::try_from(u64_at(&entry.summary, 0)?).ok()?;
        let blocks = len.div_ceil(BLOCK);
        let sound = pages.page_size() == BLOCK
            && blocks + blocks.div_ceil(SUMS_IN_PAGE) == entry.pages as usize;
        sound.then(|| Self {
            pages,
            len,
            checked: bytemuck::zeroed_slice_box(blocks),
            kept: OnceLock::new(),
        })
    }

    pub fn write<W: Write + Seek>(
        file: &mut FileWriter<W>,
        name: &str,
        bytes: &[u8],
    ) -> Result<()> {
        file.begin_table(name, BLOB, BLOCK)?;
        let (mut page, mut sums) = (Vec::new(), Vec::new());
        for block in bytes.chunks(BLOCK) {
            page.extend_from_slice(block);
            page.resize(BLOCK, 0);
            sums.push(crc32c::crc32c(&page).to_le_bytes());
            file.write_block(&mut page)?;
        }
        for sums in sums.chunks(SUMS_IN_PAGE) {
            page.extend_from_slice(sums.as_flattened());
            file.write_page(&mut page)?;
        }
        file.end_table((bytes.len() as u64).to_le_bytes().into());
        Ok(())
    }

    pub fn view(&self) -> BlobView<'_> {
        BlobView {
            blob: self,
            in_place: self.pages.in_place().get(..self.len).unwrap_or_default(),
            checked: &self.checked,
        }
    }

    pub fn verify(&self) -> Result<()> {
        (0..self.checked.len()).try_for_each(|block| self.with_block(block, |_| ()))
    }

    pub fn kept_bytes(&self) -> usize {
        self.pages.kept_bytes() + self.kept.get().map_or(0, Vec::len)
    }

    pub fn release(&mut self) {
        self.pages.release();
        self.kept.take();
    }

    /// Reads and checks a block.
    fn with_block(&self, block: usize, take: impl FnOnce(&[u8])) -> Result<()> {
        let sums = (self.checked.len() + block / SUMS_IN_PAGE) as u32;
        let sum = u32_at(
            self.pages.get(&self.pages.view(), sums)?,
            block % SUMS_IN_PAGE * 4,
        );
        let bytes = self.pages.read_unchecked(block as u32)?;
        if sum != Some(crc32c::crc32c(&bytes)) {
            return Err(self.pages.damaged(block as u32, "it fails its checksum"));
        }
        take(&bytes);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn load(&self, at: usize, len: usize) -> Result<&[u8]> {
        let Some(end) = at.checked_add(len).filter(|&end| end <= self.len) else {
            return Err(self.pages.malformed((at.min(self.len) / BLOCK) as u32));
        };
        if let Some(bytes) = self.pages.in_place().get(at..end) {
            for block in at / BLOCK..end.div_ceil(BLOCK) {
                if !self.checked[block].load(Ordering::Relaxed) {
                    self.with_block(block, |_| ())?;
                    self.checked[block].store(true, Ordering::Relaxed);
                }
            }
            return Ok(bytes);
        }
        if let Some(all) = self.kept.get() {
            return Ok(&all[at..end]);
        }
        let mut all = Vec::new();
        for block in 0..self.checked.len() {
            self.pages.read_ahead(block as u32, block as u32);
            self.with_block(block, |bytes| all.extend_from_slice(bytes))?;
        }
        Ok(&self.kept.get_or_init(|| all)[at..end])
    }
}

impl<'a> BlobView<'a> {
    /// `len` checked bytes from `at`. A range outside the blob is an error.
    #[inline(always)]
    pub fn get(&self, at: usize, len: usize) -> Result<&'a [u8]> {
        let is_checked = |at: usize| {
            let flag = self.checked.get(at / BLOCK);
            flag.is_some_and(|flag| flag.load(Ordering::Relaxed))
        };
        match self.in_place.get(at..at.wrapping_add(len)) {
            Some(bytes) if len <= BLOCK && is_checked(at) && is_checked(at + len.max(1) - 1) => {
                Ok(bytes)
            }
            _ => self.blob.load(at, len),
        }
    }

    pub fn len(&self) -> usize {
        self.blob.len
    }

    /// The error for bytes at `at` that make no sense.
    pub fn malformed(&self, at: usize) -> crate::Error {
        self.blob.pages.malformed((at / BLOCK) as u32)
    }
}
