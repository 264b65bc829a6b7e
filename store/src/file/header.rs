//! The first bytes of a file.
//!
//! ```text
//! magic: 8 | version: u32 | directory length: u32 | file length: u64
//! directory offset: u64 | directory checksum: u32 | checksum of the 36 bytes before: u32
//! ```
//!
//! Every later version keeps the magic, the version and the last checksum where they are, so
//! that a reader can tell a newer file from a damaged one.

use std::ops::Range;

use super::bytes::{Fields, u64_at};
use super::crc::crc32c;
use crate::error::{Error, ErrorKind, Result};

/// As in PNG, the odd bytes catch a transfer in text mode.
const MAGIC: [u8; 8] = *b"\x89LEAF\r\n\x1a";

/// The format that this release writes. Version 1 is the same, except that no table has a top.
pub const VERSION: u32 = 2;

/// Opening reads the whole directory, so a file may not claim a huge one.
pub const MAX_DIRECTORY_LEN: usize = 1 << 20;

pub struct Header {
    pub version: u32,
    pub directory_len: u32,
    pub file_len: u64,
    pub directory_offset: u64,
    pub directory_checksum: u32,
}

impl Header {
    pub const LEN: usize = 40;

    pub fn encode(&self) -> Vec<u8> {
        let mut out = MAGIC.to_vec();
        out.extend(self.version.to_le_bytes());
        out.extend(self.directory_len.to_le_bytes());
        out.extend(self.file_len.to_le_bytes());
        out.extend(self.directory_offset.to_le_bytes());
        out.extend(self.directory_checksum.to_le_bytes());
        out.extend(crc32c(&out).to_le_bytes());
        out
    }

    /// The length that the start of a file gives, unchecked.
    pub fn claimed_len(bytes: &[u8]) -> Option<u64> {
        u64_at(bytes.strip_prefix(&MAGIC)?, 8)
    }

    /// Decodes the start of a file that has `actual_len` bytes.
    pub fn decode(bytes: &[u8], actual_len: u64) -> Result<Self> {
        let fields = bytes.strip_prefix(&MAGIC);
        let mut fields = Fields(fields.ok_or(ErrorKind::NotADictionary)?);
        let mut parse = || {
            let header = Self {
                version: fields.u32()?,
                directory_len: fields.u32()?,
                file_len: fields.u64()?,
                directory_offset: fields.u64()?,
                directory_checksum: fields.u32()?,
            };
            Some((header, fields.u32()?))
        };
        let (header, checksum) = parse().ok_or_else(|| Error::damaged("it ends in its header"))?;
        if checksum != crc32c(&bytes[..Self::LEN - 4]) || header.version == 0 {
            return Err(Error::damaged("its header fails its checksum"));
        }
        if header.version > VERSION {
            let found = header.version;
            let supported = VERSION;
            return Err(ErrorKind::NewerFormat { found, supported }.into());
        }
        if header.file_len != actual_len {
            return Err(Error::damaged(format!(
                "it has {actual_len} bytes and was written with {}",
                header.file_len
            )));
        }
        if header.directory_len as usize > MAX_DIRECTORY_LEN
            || header.directory_extent().end > actual_len
        {
            return Err(Error::damaged("its directory lies outside it"));
        }
        Ok(header)
    }

    pub fn directory_extent(&self) -> Range<u64> {
        let start = self.directory_offset;
        start..start.saturating_add(self.directory_len.into())
    }
}
