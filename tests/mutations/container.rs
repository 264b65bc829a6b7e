//! Enough of the file format, from its document, to give nonsense valid checksums.

use std::io;
use std::ops::Range;

const HEADER: usize = 40;

fn number(file: &[u8], at: usize, len: usize) -> usize {
    let bytes = file[at..at + len].iter();
    bytes.rfold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// Moves `at` over counted bytes, and gives where they start.
fn counted(file: &[u8], at: &mut usize) -> usize {
    let mut len = 0;
    let mut shift = 0;
    loop {
        len |= usize::from(file[*at] & 0x7F) << shift;
        (*at, shift) = (*at + 1, shift + 7);
        if file[*at - 1] < 0x80 {
            *at += len;
            return *at - len;
        }
    }
}

fn directory(file: &[u8]) -> Range<usize> {
    let start = number(file, 24, 8);
    start..start + number(file, 12, 4)
}

struct Table {
    extent: Range<usize>,
    page_size: usize,
    /// How many of its pages are the blocks of a blob.
    blocks: usize,
    /// The pages of its top, and where their checksum is.
    top: Option<(Range<usize>, usize)>,
}

/// Where a paged table's summary has the count of its index pages, and its top's shape.
const INDEX_PAGES: usize = 28;
const TOP: usize = 71;

fn tables(file: &[u8]) -> Vec<Table> {
    let Range { start: mut at, end } = directory(file);
    let mut tables = Vec::new();
    while at < end {
        counted(file, &mut at);
        let is_paged = file[at] == 1;
        let page_size = 1 << file[at + 1];
        let start = number(file, at + 2, 8);
        let pages = number(file, at + 10, 4);
        at += 14;
        let summary = counted(file, &mut at);
        let blocks = if is_paged {
            0
        } else {
            number(file, summary, 8).div_ceil(page_size)
        };
        let top = (is_paged && at > summary + TOP).then(|| {
            let end = pages - number(file, summary + INDEX_PAGES, 4);
            (end - number(file, summary + TOP, 4)..end, at - 4)
        });
        let extent = start..start + pages * page_size;
        tables.push(Table {
            extent,
            page_size,
            blocks,
            top,
        });
    }
    tables
}

/// The bytes that are worth changing: not those amid a long run of one byte, such as padding.
pub fn places(file: &[u8]) -> Vec<usize> {
    let varies = |&at: &usize| {
        file[at - 6..file.len().min(at + 6)]
            .iter()
            .any(|&byte| byte != file[at])
    };
    (8..file.len()).filter(varies).collect()
}

/// Mends all the checksums of `file`, whose tables lie as those of `sound` do.
pub fn reseal(file: &mut [u8], sound: &[u8]) {
    let sum = |bytes: &[u8], number: usize| (crc32c::crc32c(bytes) ^ number as u32).to_le_bytes();
    for Table {
        extent,
        page_size,
        blocks,
        top,
    } in tables(sound)
    {
        if let Some((pages, at)) = &top {
            let seal = sum(
                &file[extent.clone()][pages.start * page_size..pages.end * page_size],
                0,
            );
            file[*at..at + 4].copy_from_slice(&seal);
        }
        let (data, pages) = file[extent].split_at_mut(blocks * page_size);
        for (at, block) in data.chunks(page_size).enumerate() {
            let in_page = page_size / 4 - 1;
            let place = at / in_page * page_size + at % in_page * 4;
            pages[place..place + 4].copy_from_slice(&sum(block, 0));
        }
        for (number, page) in (blocks..).zip(pages.chunks_mut(page_size)) {
            if top.as_ref().is_some_and(|top| top.0.contains(&number)) {
                continue;
            }
            let (contents, seal) = page.split_at_mut(page_size - 4);
            seal.copy_from_slice(&sum(contents, number));
        }
    }
    for (covered, at) in [(directory(sound), HEADER - 8), (0..HEADER - 4, HEADER - 4)] {
        let seal = sum(&file[covered], 0);
        file[at..at + 4].copy_from_slice(&seal);
    }
}

/// A file that has to be read, as with `pread`.
pub struct Storage(pub Vec<u8>);

impl stemleaf::ReadAt for Storage {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.0.len() as u64)
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        let mut rest = self.0.get(offset as usize..).unwrap_or_default();
        io::Read::read_exact(&mut rest, buffer)
    }
}
