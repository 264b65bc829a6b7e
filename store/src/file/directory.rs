//! The list of a file's tables: one entry after another, the main table first.
//!
//! ```text
//! name: counted | layout: u8 | log2 of the page size: u8 | offset: u64 | pages: u32
//! summary: counted
//! ```

use std::ops::Range;

use super::bytes::{Fields, put_counted};
use super::crc::crc32c;
use super::header::Header;
use crate::error::{Error, Result};

/// Pages under 512 bytes are for tests, where they put a boundary everywhere.
pub const MIN_PAGE_SIZE: usize = 128;
/// Offsets within a page are 16 bits.
pub const MAX_PAGE_SIZE: usize = 1 << 16;

/// Where a table lies, and what its layout needs to know before it reads a page.
pub struct DirectoryEntry {
    pub name: String,
    pub layout: u8,
    pub page_shift: u8,
    pub offset: u64,
    pub pages: u32,
    pub summary: Vec<u8>,
}

impl DirectoryEntry {
    /// The table's bytes in the file.
    pub fn extent(&self) -> Range<u64> {
        let len = u64::from(self.pages) << self.page_shift;
        self.offset..self.offset.saturating_add(len)
    }

    fn decode(fields: &mut Fields<'_>) -> Option<Self> {
        let entry = Self {
            name: str::from_utf8(fields.counted()?).ok()?.to_owned(),
            layout: fields.u8()?,
            page_shift: fields.u8()?,
            offset: fields.u64()?,
            pages: fields.u32()?,
            summary: fields.counted()?.to_vec(),
        };
        let page_size = 1usize.checked_shl(entry.page_shift.into())?;
        (MIN_PAGE_SIZE..=MAX_PAGE_SIZE)
            .contains(&page_size)
            .then_some(entry)
    }
}

pub fn encode(entries: &[DirectoryEntry]) -> Vec<u8> {
    let mut out = Vec::new();
    for entry in entries {
        put_counted(&mut out, entry.name.as_bytes());
        out.extend([entry.layout, entry.page_shift]);
        out.extend(entry.offset.to_le_bytes());
        out.extend(entry.pages.to_le_bytes());
        put_counted(&mut out, &entry.summary);
    }
    out
}

/// Gives at least one entry. The tables lie in the file, in order, without overlap.
pub fn decode(bytes: &[u8], header: &Header) -> Result<Vec<DirectoryEntry>> {
    if crc32c(bytes) != header.directory_checksum {
        return Err(Error::damaged("its directory fails its checksum"));
    }
    let mut fields = Fields(bytes);
    let mut entries = Vec::new();
    let mut free = Header::LEN as u64;
    while entries.is_empty() || !fields.0.is_empty() {
        let entry = DirectoryEntry::decode(&mut fields)
            .filter(|entry| entry.offset >= free && entry.extent().end <= header.file_len)
            .ok_or_else(|| {
                let number = entries.len();
                Error::damaged(format!("entry {number} of its directory is malformed"))
            })?;
        free = entry.extent().end;
        entries.push(entry);
    }
    Ok(entries)
}
