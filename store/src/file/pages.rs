//! The pages of one table, each checked the first time that it is touched.
//!
//! The last four bytes of a page are the CRC32C of the rest, XORed with the page's number, so
//! that a sound page in the wrong place fails too.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::crc::crc32c;
use super::directory::DirectoryEntry;
use super::kept::KeptPages;
use super::source::Source;
use crate::error::{Error, ErrorKind, Result};

pub const CHECKSUM_LEN: usize = 4;

/// The most that is read ahead of a walk through the pages.
const MAX_READ_AHEAD: u32 = 1 << 20;

/// A disk reads this much in little more than the time of one page.
const MAX_COMPANIONS: u32 = 128 << 10;

fn checksum(page: &[u8], number: u32) -> [u8; CHECKSUM_LEN] {
    (crc32c(&page[..page.len() - CHECKSUM_LEN]) ^ number).to_le_bytes()
}

/// Writes a whole page's checksum into it.
pub fn seal(page: &mut [u8], number: u32) {
    let sum = checksum(page, number);
    let at = page.len() - CHECKSUM_LEN;
    page[at..].copy_from_slice(&sum);
}

pub struct Pages {
    source: Arc<Source>,
    table: String,
    offset: u64,
    shift: u32,
    /// One flag for each page; set only for pages that lie in place.
    checked: Box<[AtomicBool]>,
    pub(super) kept: KeptPages,
    /// How many pages at the table's end are fetched when the very last one is.
    companions: u32,
}

/// What [`Pages::get`] needs for a page that lies in place, gathered so that a hot loop keeps it
/// in registers.
#[derive(Clone, Copy)]
pub struct PagesView<'a> {
    /// The file from the table's start on, unchecked; empty if it has to be read.
    pub in_place: &'a [u8],
    checked: &'a [AtomicBool],
    pub page_size: usize,
}

impl<'a> PagesView<'a> {
    /// A page that lies in place and has been checked.
    #[inline(always)]
    pub fn checked_page(&self, number: u32) -> Option<&'a [u8]> {
        let at = number as usize * self.page_size;
        // The flag guards no memory, only a repeat of the check, so it needs no ordering.
        let is_checked = self.checked.get(number as usize)?.load(Ordering::Relaxed);
        self.in_place
            .get(at..at + self.page_size)
            .filter(|_| is_checked)
    }

    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.checked.len() as u32
    }
}

impl Pages {
    pub(super) fn new(source: Arc<Source>, entry: &DirectoryEntry) -> Self {
        Self {
            source,
            table: entry.name.clone(),
            offset: entry.offset,
            shift: entry.page_shift.into(),
            // Zeroed memory is untouched until used, which keeps opening quick for any size.
            checked: bytemuck::zeroed_slice_box(entry.pages as usize),
            kept: KeptPages::default(),
            companions: 0,
        }
    }

    /// The same pages, none of them checked yet.
    pub fn twin(&self, entry: &DirectoryEntry) -> Self {
        Self::new(Arc::clone(&self.source), entry)
    }

    /// Asks that the last `count` pages be fetched from disk in one read, if they are few.
    pub fn fetch_last_together(&mut self, count: u32) {
        if count <= MAX_COMPANIONS >> self.shift {
            self.companions = count.min(self.count());
        }
    }

    pub fn table_name(&self) -> &str {
        &self.table
    }

    pub fn path(&self) -> Option<&std::path::Path> {
        self.source.path()
    }

    #[inline]
    pub fn count(&self) -> u32 {
        self.checked.len() as u32
    }

    #[inline]
    pub fn page_size(&self) -> usize {
        1 << self.shift
    }

    /// The file from the table's start on, unchecked; empty if it has to be read.
    #[inline]
    pub(super) fn in_place(&self) -> &[u8] {
        let all = self.source.in_place();
        all.get(self.offset as usize..).unwrap_or_default()
    }

    pub(super) fn read_unchecked(&self, number: u32) -> Result<Cow<'_, [u8]>> {
        self.read_run(number..number + 1)
    }

    /// Unchecked pages, in one read.
    pub(super) fn read_run(&self, numbers: Range<u32>) -> Result<Cow<'_, [u8]>> {
        (self.source).read(self.start(numbers.start), numbers.len() << self.shift)
    }

    #[inline]
    pub fn file_reads(&self) -> usize {
        self.source.reads()
    }

    #[inline]
    pub fn view(&self) -> PagesView<'_> {
        PagesView {
            in_place: self.in_place(),
            checked: &self.checked,
            page_size: self.page_size(),
        }
    }

    /// A whole, checked page that lives as long as the table.
    #[inline(always)]
    pub fn get<'a>(&'a self, view: &PagesView<'a>, number: u32) -> Result<&'a [u8]> {
        match view.checked_page(number) {
            Some(page) => Ok(page),
            None => Ok(&self.load(number)?[..view.page_size]),
        }
    }

    /// Whether page `number` has been read and is still there. So is one that does not exist.
    pub fn is_at_hand(&self, number: u32) -> bool {
        let flag = self.checked.get(number as usize);
        flag.is_none_or(|flag| flag.load(Ordering::Relaxed)) || self.kept.get(number, 0).is_some()
    }

    /// Starts reading those of these pages that have not been read yet, so that a disk or a
    /// network can work on all of them at once.
    #[cold]
    pub fn fetch_together(&self, numbers: impl IntoIterator<Item = u32>) {
        for number in numbers.into_iter().filter(|&it| !self.is_at_hand(it)) {
            self.will_read(self.companions_of(number).unwrap_or(number..number + 1));
        }
    }

    /// The pages that are fetched with page `number`, it among them, if there are any.
    fn companions_of(&self, number: u32) -> Option<Range<u32>> {
        let has_any = self.companions > 1 && number == self.count() - 1;
        has_any.then(|| self.count() - self.companions..self.count())
    }

    pub(super) fn will_read(&self, numbers: Range<u32>) {
        let len = (numbers.len() as u64) << self.shift;
        self.source.will_read(self.start(numbers.start), len);
    }

    #[cold]
    #[inline(never)]
    fn load(&self, number: u32) -> Result<&[u8]> {
        if let Some(page) = self.kept.get(number, 0) {
            return Ok(page);
        }
        if let Some(companions) = self.companions_of(number) {
            self.will_read(companions);
        }
        Ok(match self.read(number)? {
            Cow::Borrowed(page) => page,
            Cow::Owned(page) => self.kept.keep(number, self.count(), page),
        })
    }

    /// A whole, checked page that is not kept: for passes over a whole table.
    pub fn read(&self, number: u32) -> Result<Cow<'_, [u8]>> {
        let Some(checked) = self.checked.get(number as usize) else {
            return Err(self.damaged(number, "the table has no such page"));
        };
        if let Some(page) = self.kept.get(number, 0) {
            return Ok(page.into());
        }
        let page = self.read_unchecked(number)?;
        if !checked.load(Ordering::Relaxed) {
            if !page.ends_with(&checksum(&page, number)) {
                return Err(self.damaged(number, "it fails its checksum"));
            }
            checked.store(matches!(page, Cow::Borrowed(_)), Ordering::Relaxed);
        }
        Ok(page)
    }

    /// What [`write_blocks`](super::FileWriter::write_blocks) wrote as these pages, in one read.
    pub fn read_blocks(&self, numbers: Range<u32>, checksum: u32) -> Result<Cow<'_, [u8]>> {
        if numbers.is_empty() {
            return Ok(Cow::default());
        }
        self.will_read(numbers.clone());
        let bytes = self.read_run(numbers.clone())?;
        if crc32c(&bytes) != checksum {
            let cause = "it or a page that follows it fails the checksum that they share";
            return Err(self.damaged(numbers.start, cause));
        }
        Ok(bytes)
    }

    /// Reads ahead of a walk that has come to page `number` after `walked` pages in a row.
    ///
    /// The file is advised as random, so the kernel would read a page at a time. The window
    /// doubles with the walk, so a short one reads nothing that it does not use.
    pub fn read_ahead(&self, number: u32, walked: u32) {
        let most = MAX_READ_AHEAD >> self.shift;
        if walked >= 4 && (walked.is_power_of_two() || walked.is_multiple_of(most)) {
            let pages = (2 * walked.min(most)).min(self.count().saturating_sub(number));
            self.will_read(number..number + pages);
        }
    }

    pub fn kept_bytes(&self) -> usize {
        self.kept.bytes()
    }

    pub fn release(&mut self) {
        self.kept = KeptPages::default();
    }

    /// The error for a page whose checksum holds and whose contents cannot be decoded.
    #[cold]
    #[inline(never)]
    pub fn malformed(&self, number: u32) -> Error {
        self.damaged(number, "its contents are malformed")
    }

    #[cold]
    pub fn damaged(&self, page: u32, cause: &'static str) -> Error {
        let kind = ErrorKind::DamagedPage {
            table: self.table.clone(),
            page,
            offset: self.start(page),
            cause,
        };
        Error::from(kind).in_file(self.source.path())
    }

    fn start(&self, number: u32) -> u64 {
        self.offset + (u64::from(number) << self.shift)
    }
}
