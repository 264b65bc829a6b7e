//! A table that is one run of bytes, for arrays that are read in place.
//!
//! The bytes fill whole blocks of the page size, with nothing between them. After them come
//! ordinary pages that hold a CRC32C for each block, which is checked when it is first touched.
//! The directory's summary starts with the length in bytes, as a u64.
//!
//! ```text
//! blocks, the last padded with zeros | pages of: a u32 for each block, then the page's checksum
//! ```

mod far;

#[cfg(feature = "write")]
use std::io::{Seek, Write};
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::bytes::{u32_at, u64_at};
use super::crc::crc32c;
use super::directory::DirectoryEntry;
use super::pages::{CHECKSUM_LEN, Pages};
#[cfg(feature = "write")]
use super::writer::FileWriter;
use crate::error::Result;

/// The directory's code for this layout.
pub const BLOB: u8 = 2;

/// The usual size of a block.
pub const BLOCK: usize = 4096;

fn sums_in_page(block: usize) -> usize {
    (block - CHECKSUM_LEN) / 4
}

/// Once one block in so many has been touched, [`Blob::whole`] checks the rest.
const TOUCHED_SHARE: usize = 8;
/// That takes some milliseconds for this many blocks. A larger blob has to be touched all over.
const MAX_UNTOUCHED: usize = 1 << 13;

/// An open blob, which remembers the blocks that have passed their checksums.
pub struct Blob {
    pub(crate) pages: Pages,
    len: usize,
    /// One flag for each block; set only for blocks that lie in place.
    checked: Box<[AtomicBool]>,
    /// About how many flags are set.
    touched: AtomicUsize,
    /// Whether all blocks are sound, once that has been looked into.
    is_sound: OnceLock<bool>,
}

/// A blob's bytes with their flags, for hot loops.
#[derive(Clone, Copy)]
pub struct BlobView<'a> {
    blob: &'a Blob,
    in_place: &'a [u8],
    checked: &'a [AtomicBool],
    block_shift: u32,
}

impl Blob {
    /// `None` if the entry contradicts itself.
    pub fn new(entry: &DirectoryEntry, pages: Pages) -> Option<Self> {
        let len = usize::try_from(u64_at(&entry.summary, 0)?).ok()?;
        let blocks = len.div_ceil(pages.page_size());
        let sound =
            blocks + blocks.div_ceil(sums_in_page(pages.page_size())) == entry.pages as usize;
        sound.then(|| Self {
            pages,
            len,
            checked: bytemuck::zeroed_slice_box(blocks),
            touched: AtomicUsize::new(0),
            is_sound: OnceLock::new(),
        })
    }

    /// Writes `bytes` as the blob `name`, in blocks of `block` bytes.
    #[cfg(feature = "write")]
    pub fn write<W: Write + Seek>(
        file: &mut FileWriter<W>,
        name: &str,
        bytes: &[u8],
        block: usize,
    ) -> Result<()> {
        file.begin_table(name, BLOB, block)?;
        Self::fill(file, bytes, &[])
    }

    /// Writes the blocks of the open table and ends it, with `summary` after the length.
    #[cfg(feature = "write")]
    pub fn fill<W: Write + Seek>(
        file: &mut FileWriter<W>,
        bytes: &[u8],
        summary: &[u8],
    ) -> Result<()> {
        let mut page = Vec::new();
        let mut sums = Vec::new();
        let size = file.page_size();
        for block in bytes.chunks(size) {
            page.extend_from_slice(block);
            page.resize(size, 0);
            sums.push(crc32c(&page).to_le_bytes());
            file.write_block(&mut page)?;
        }
        for sums in sums.chunks(sums_in_page(size)) {
            page.extend_from_slice(sums.as_flattened());
            file.write_page(&mut page)?;
        }
        file.end_table([&(bytes.len() as u64).to_le_bytes(), summary].concat());
        Ok(())
    }

    /// The length in bytes, without the padding of the last block.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// All the bytes, if they lie in place and have all been checked. For a blob that is much used,
    /// this checks the remaining blocks, so that its readers can stop looking at flags.
    #[inline]
    pub fn whole(&self) -> Option<&[u8]> {
        match self.is_sound.get() {
            Some(true) => self.pages.in_place().get(..self.len),
            _ => self.whole_if_due(),
        }
    }

    fn whole_if_due(&self) -> Option<&[u8]> {
        let blocks = self.checked.len();
        let touched = self.touched.load(Ordering::Relaxed);
        if self.pages.in_place().is_empty() {
            return None;
        }
        if touched < (blocks / TOUCHED_SHARE).max(blocks.saturating_sub(MAX_UNTOUCHED)) {
            return None;
        }
        let is_sound = self.is_sound.get_or_init(|| self.load(0, self.len).is_ok());
        self.pages.in_place().get(..self.len).filter(|_| *is_sound)
    }

    /// The handle through which it is read.
    #[inline]
    pub fn view(&self) -> BlobView<'_> {
        BlobView {
            blob: self,
            in_place: self.pages.in_place().get(..self.len).unwrap_or_default(),
            checked: &self.checked,
            block_shift: self.pages.page_size().trailing_zeros(),
        }
    }

    /// Checks every block.
    pub fn verify(&self) -> Result<()> {
        (0..self.checked.len()).try_for_each(|block| {
            self.pages.read_ahead(block as u32, block as u32);
            self.check_block(block, &self.pages.read_unchecked(block as u32)?)
        })
    }

    /// What [`release`](Self::release) would free.
    pub fn kept_bytes(&self) -> usize {
        self.pages.kept_bytes()
    }

    /// Frees the blocks that were read from a source that is not in memory.
    pub fn release(&mut self) {
        self.pages.release();
    }

    /// The page that has the checksum of `block`.
    fn sums_page(&self, block: usize) -> u32 {
        (self.checked.len() + block / sums_in_page(self.pages.page_size())) as u32
    }

    fn check_block(&self, block: usize, bytes: &[u8]) -> Result<()> {
        let sums = self.pages.get(&self.pages.view(), self.sums_page(block))?;
        let sum = u32_at(sums, block % sums_in_page(self.pages.page_size()) * 4);
        if sum != Some(crc32c(bytes)) {
            return Err(self.pages.damaged(block as u32, "it fails its checksum"));
        }
        Ok(())
    }

    /// The blocks that have any of `bytes`.
    fn blocks_of(&self, bytes: Range<usize>) -> Range<usize> {
        let shift = self.pages.page_size().trailing_zeros();
        bytes.start >> shift..(bytes.end + self.pages.page_size() - 1) >> shift
    }

    #[cold]
    #[inline(never)]
    fn load(&self, at: usize, len: usize) -> Result<&[u8]> {
        let size = self.pages.page_size();
        let Some(end) = at.checked_add(len).filter(|&end| end <= self.len) else {
            return Err(self.pages.malformed((at.min(self.len) / size) as u32));
        };
        if len == 0 {
            return Ok(&[]);
        }
        let blocks = self.blocks_of(at..end);
        let Some(bytes) = self.pages.in_place().get(at..end) else {
            let within = at - blocks.start * size;
            return Ok(&self.far_blocks(blocks)?[within..][..len]);
        };
        for (walked, block) in blocks.enumerate() {
            self.pages.read_ahead(block as u32, walked as u32);
            if !self.checked[block].load(Ordering::Relaxed) {
                self.check_block(block, &self.pages.read_unchecked(block as u32)?)?;
                self.checked[block].store(true, Ordering::Relaxed);
                self.touched.fetch_add(1, Ordering::Relaxed);
            }
        }
        Ok(bytes)
    }
}

impl<'a> BlobView<'a> {
    /// `len` checked bytes from `at`. A range outside the blob is an error.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn get(&self, at: usize, len: usize) -> Result<&'a [u8]> {
        let is_checked = |at: usize| {
            let flag = self.checked.get(at >> self.block_shift);
            flag.is_some_and(|flag| flag.load(Ordering::Relaxed))
        };
        // A range no longer than a block lies within the blocks of its first and its last byte.
        match self.in_place.get(at..at.wrapping_add(len)) {
            Some(bytes)
                if len <= 1 << self.block_shift
                    && is_checked(at)
                    && is_checked(at + len.max(1) - 1) =>
            {
                Ok(bytes)
            }
            _ => self.blob.load(at, len),
        }
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.blob.len
    }

    /// The error for bytes at `at` that make no sense.
    pub fn malformed(&self, at: usize) -> crate::Error {
        self.blob.pages.malformed((at >> self.block_shift) as u32)
    }
}
