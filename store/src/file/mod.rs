//! The container: a header, a directory of named tables, and their checksummed pages.
//!
//! This layer knows nothing of what a page holds. `docs/format.md` gives the bytes.

#[cfg(all(unix, feature = "write"))]
mod access;
#[cfg(feature = "write")]
mod atomic;
mod blob;
pub mod bytes;
mod cache;
mod crc;
mod directory;
mod header;
mod kept;
#[cfg(feature = "write")]
mod lock;
mod pages;
mod source;
#[cfg(feature = "write")]
mod writer;

use std::sync::Arc;

#[cfg(feature = "write")]
pub use atomic::AtomicFile;
pub use blob::{BLOB, BLOCK, Blob, BlobView};
pub use cache::{BlockCache, Wanted};
pub use directory::{DirectoryEntry, MAX_PAGE_SIZE};
use header::Header;
#[cfg(feature = "write")]
pub use lock::LockFile;
#[cfg(test)]
pub use pages::seal;
pub use pages::{CHECKSUM_LEN, Pages, PagesView};
pub use source::{ReadAt, Source, expect_regular};
#[cfg(feature = "write")]
pub use writer::{FileWriter, check_page_size};

use crate::error::{Error, Result};

/// A table starts at a multiple of its page size or of this, the system's usual page, so that
/// one of our pages never straddles more of the system's than it must.
const MAX_ALIGNMENT: u64 = 4096;

/// An open file whose header and directory have been checked.
pub struct Container {
    source: Arc<Source>,
    header: Header,
    entries: Vec<DirectoryEntry>,
}

impl Container {
    /// Reads the header and the directory, and nothing else.
    pub fn open(source: Source) -> Result<Self> {
        let read = || {
            let start = source.read(0, source.len().min(Header::LEN as u64) as usize)?;
            let header = Header::decode(&start, source.len())?;
            let directory = source.read(header.directory_offset, header.directory_len as usize)?;
            let entries = directory::decode(&directory, &header)?;
            Ok((header, entries))
        };
        let (header, entries) = read().map_err(|error: Error| error.in_file(source.path()))?;
        Ok(Self {
            source: Arc::new(source),
            header,
            entries,
        })
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn directory_checksum(&self) -> u32 {
        self.header.directory_checksum
    }

    pub fn version(&self) -> u32 {
        self.header.version
    }

    /// Each table's directory entry and pages, the main table first.
    pub fn tables(&self) -> impl Iterator<Item = (&DirectoryEntry, Pages)> {
        let pages = |entry| Pages::new(Arc::clone(&self.source), entry);
        self.entries.iter().map(move |entry| (entry, pages(entry)))
    }

    /// Checks the bytes that no checksum covers: the padding before aligned tables is zero.
    pub fn verify_padding(&self) -> Result<()> {
        let mut used: Vec<_> = self.entries.iter().map(DirectoryEntry::extent).collect();
        used.push(self.header.directory_extent());
        used.push(self.source.len()..self.source.len());
        used.sort_by_key(|extent| extent.start);
        let mut at = Header::LEN as u64;
        for extent in used {
            let gap = extent.start.checked_sub(at);
            let gap = gap.filter(|&gap| gap < MAX_ALIGNMENT);
            let gap = gap.ok_or_else(|| Error::damaged(format!("no table starts at byte {at}")))?;
            let padding = self.source.read(at, gap as usize)?;
            if let Some(wrong) = padding.iter().position(|&byte| byte != 0) {
                let at = at + wrong as u64;
                return Err(Error::damaged(format!("padding at byte {at} is not zero")));
            }
            at = extent.end;
        }
        Ok(())
    }
}
