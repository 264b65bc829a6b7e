//! Writes tables page by page, then the directory and the header.

use std::io::{BufWriter, Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::MAX_ALIGNMENT;
use super::directory::{self, DirectoryEntry, MAX_PAGE_SIZE, MIN_PAGE_SIZE};
use super::header::{Header, MAX_DIRECTORY_LEN, VERSION};
use super::pages::{CHECKSUM_LEN, Pages, seal};
use crate::cancel;
use crate::error::{Error, Result, Shown};

const BUFFER_LEN: usize = 1 << 18;

/// Writes the pages of one table after another, and at the end the directory and the header.
pub struct FileWriter<W: Write + Seek> {
    out: BufWriter<W>,
    /// What errors call the file.
    pub path: Option<PathBuf>,
    len: u64,
    entries: Vec<DirectoryEntry>,
    /// The table being written. It stays after a failure, so the file cannot be finished.
    open: Option<DirectoryEntry>,
    failed: bool,
}

impl<W: Write + Seek> FileWriter<W> {
    /// `out` is empty; `path` is what errors call it.
    pub fn new(out: W, path: Option<PathBuf>) -> Self {
        Self {
            out: BufWriter::with_capacity(BUFFER_LEN, out),
            path,
            len: 0,
            entries: Vec::new(),
            open: None,
            failed: false,
        }
    }

    /// Starts a table, whose pages follow until [`end_table`](Self::end_table).
    pub fn begin_table(&mut self, name: &str, layout: u8, page_size: usize) -> Result<()> {
        self.expect_no_open_table()?;
        check_page_size(page_size)?;
        if self.entries.iter().any(|entry| entry.name == name) {
            return Err(Error::invalid(format!(
                "the file already has a table {}; choose another name",
                Shown(name.as_bytes())
            )));
        }
        let alignment = MAX_ALIGNMENT.min(page_size as u64);
        let offset = self.len.max(Header::LEN as u64).next_multiple_of(alignment);
        self.write(&vec![0; (offset - self.len) as usize])?;
        self.open = Some(DirectoryEntry {
            name: name.to_owned(),
            layout,
            page_shift: page_size.ilog2() as u8,
            offset,
            pages: 0,
            summary: Vec::new(),
        });
        Ok(())
    }

    /// Whether no table has been written.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// That of the open table.
    pub fn page_size(&self) -> usize {
        1 << self.open.as_ref().expect("a table is open").page_shift
    }

    /// The number that the next page of the open table will get.
    pub fn next_page(&self) -> u32 {
        self.open.as_ref().map_or(0, |entry| entry.pages)
    }

    /// Pads `contents` to a page, writes it, clears it, and gives the page's number.
    pub fn write_page(&mut self, contents: &mut Vec<u8>) -> Result<u32> {
        let entry = self.open.as_ref().expect("a table is open");
        let number = entry.pages;
        let page_size = 1 << entry.page_shift;
        assert!(contents.len() + CHECKSUM_LEN <= page_size, "page overfull");
        contents.resize(page_size, 0);
        seal(contents, number);
        self.write_block(contents).map(|()| number)
    }

    /// Writes a page's worth of bytes as they are, and clears them.
    pub(super) fn write_block(&mut self, block: &mut Vec<u8>) -> Result<()> {
        debug_assert_eq!(block.len(), self.page_size());
        let written = self.count_page().and_then(|_| self.write(block));
        block.clear();
        written
    }

    /// Writes `bytes` as pages with nothing between them, and gives the checksum of them all.
    pub fn write_blocks(&mut self, bytes: &[u8]) -> Result<u32> {
        let page_size = self.page_size();
        let padding = vec![0; bytes.len().next_multiple_of(page_size) - bytes.len()];
        for _ in 0..bytes.len().div_ceil(page_size) {
            self.count_page()?;
        }
        self.write(bytes)?;
        self.write(&padding)?;
        Ok(crc32c::crc32c_append(crc32c::crc32c(bytes), &padding))
    }

    /// Writes a whole page that had the number `from`, and gives its new one. Only the number in
    /// its checksum changes, so a damaged page cannot come out sound.
    pub fn move_page(&mut self, page: &[u8], from: u32) -> Result<u32> {
        let (contents, sum) = page.split_last_chunk().expect("a whole page");
        let number = self.count_page()?;
        self.write(contents)?;
        // The sum is `crc ^ from`, so this takes the old number out and puts the new one in.
        self.write(&(u32::from_le_bytes(*sum) ^ from ^ number).to_le_bytes())?;
        Ok(number)
    }

    /// Writes a table of another file byte for byte, checksums included.
    pub fn copy_table(&mut self, entry: &DirectoryEntry, pages: &Pages) -> Result<()> {
        self.begin_table(&entry.name, entry.layout, pages.page_size())?;
        for number in 0..pages.count() {
            self.count_page()?;
            self.write(&pages.read_unchecked(number)?)?;
        }
        self.end_table(entry.summary.clone());
        Ok(())
    }

    /// Takes the next number of the open table.
    fn count_page(&mut self) -> Result<u32> {
        let entry = self.open.as_mut().expect("a table is open");
        let number = entry.pages;
        entry.pages = number.checked_add(1).ok_or_else(|| {
            Error::invalid("the table needs over 4,294,967,295 pages; use a larger page size")
        })?;
        Ok(number)
    }

    /// Ends the open table. The directory keeps `summary` for its layout to read.
    pub fn end_table(&mut self, summary: Vec<u8>) {
        let entry = self.open.take().expect("a table is open");
        self.entries.push(DirectoryEntry { summary, ..entry });
    }

    /// Writes the directory and the header, and gives the output back.
    pub fn finish(mut self) -> Result<W> {
        self.expect_no_open_table()?;
        let Some(first) = self.entries.first() else {
            return Err(Error::invalid("a file needs a table; add one"));
        };
        let directory = directory::encode(&self.entries);
        if directory.len() > MAX_DIRECTORY_LEN {
            return Err(Error::invalid("the file has too many tables; split it"));
        }
        // In the padding after the header, the directory costs a cold start no second read.
        let fits = (Header::LEN + directory.len()) as u64 <= first.offset;
        let directory_offset = if fits { Header::LEN as u64 } else { self.len };
        if !fits {
            self.write(&directory)?;
        }
        let header = Header {
            version: VERSION,
            directory_len: directory.len() as u32,
            file_len: self.len,
            directory_offset,
            directory_checksum: crc32c::crc32c(&directory),
        };
        let mut start = header.encode();
        if fits {
            start.extend(directory);
        }
        let Self { mut out, path, .. } = self;
        let close = || {
            out.seek(SeekFrom::Start(0))?;
            out.write_all(&start)?;
            out.flush()?;
            Ok(out.into_parts().0)
        };
        close().map_err(|error: Error| error.in_file(path.as_deref()))
    }

    fn expect_no_open_table(&self) -> Result<()> {
        match &self.open {
            None if !self.failed => Ok(()),
            None => Err(Error::earlier_failure()),
            Some(entry) => Err(Error::invalid(format!(
                "table {} was not finished; call `finish` on its builder",
                Shown(entry.name.as_bytes())
            ))),
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if self.failed {
            return Err(Error::earlier_failure());
        }
        self.len += bytes.len() as u64;
        let written = cancel::check().and_then(|()| Ok(self.out.write_all(bytes)?));
        written.map_err(|error| {
            self.failed = true;
            error.in_file(self.path.as_deref())
        })
    }
}

pub fn check_page_size(page_size: usize) -> Result<()> {
    if page_size.is_power_of_two() && (MIN_PAGE_SIZE..=MAX_PAGE_SIZE).contains(&page_size) {
        Ok(())
    } else {
        Err(Error::invalid(format!(
            "the page size is {page_size}; use a power of two from 512 to {MAX_PAGE_SIZE}"
        )))
    }
}
