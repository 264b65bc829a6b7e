//! The first 72 bytes of a `.dic` file.
//!
//! ```text
//! the file's length ^ MAGIC | version | kind | rows | right ids | left ids       u32 each
//! bytes of the double array | of the tokens | of the features | 0                u32 each
//! the charset's name, filled up with zeros                                       32 bytes
//! ```

use std::fs::File;
use std::io::Read;
use std::path::Path;

use stemleaf_store::raw::bytes::u32_at;

use super::{check_len, damaged, read_start};
use crate::import::mecab::charset::Charset;
use crate::segment::mecab::MatrixSize;
use crate::{Error, Result};

const MAGIC: u32 = 0xEF71_8F77;
const CHARSET_AT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DicKind {
    System = 0,
    User = 1,
    /// Its keys are the names of the categories of characters.
    Unknown = 2,
}

impl DicKind {
    fn name(self) -> &'static str {
        match self {
            Self::System => "a system dictionary",
            Self::User => "a user dictionary",
            Self::Unknown => "a dictionary of unknown words",
        }
    }
}

pub struct Header {
    pub kind: DicKind,
    pub rows: usize,
    /// That of the matrix for which it was compiled.
    pub matrix: MatrixSize,
    pub array_len: usize,
    pub tokens_len: usize,
    pub charset_name: String,
}

impl Header {
    pub const LEN: usize = 72;
    /// That of every release of MeCab since 0.90.
    pub const VERSION: u32 = 102;

    /// Whether a file that starts so is meant to be a `.dic`. No text has these bytes, even in
    /// UTF-16, where they would hold a NUL.
    fn is_start_of_dic(start: &[u8]) -> bool {
        u32_at(start, 4).is_some_and(|it| [it, it.swap_bytes()].contains(&Self::VERSION))
    }

    /// How much to read of a file that starts so, if it is meant to be a `.dic`: its header, and
    /// enough to show that it is longer than it says.
    pub fn len_to_read(start: &[u8]) -> Option<u64> {
        let due_len = u64::from(u32_at(start, 0)? ^ MAGIC);
        Self::is_start_of_dic(start).then_some(due_len.max(Self::LEN as u64) + 1)
    }

    /// Whether the file at `path` is meant to be a `.dic`.
    pub fn starts_file(path: &Path) -> Result<bool> {
        let mut start = Vec::new();
        let read = File::open(path).and_then(|file| file.take(8).read_to_end(&mut start));
        read.map_err(|error| Error::from(error).in_file(Some(path)))?;
        Ok(Self::is_start_of_dic(&start))
    }

    pub fn read(path: &Path, kind: DicKind) -> Result<Self> {
        let read = || {
            let (start, len) = read_start::<{ Self::LEN }>(&mut File::open(path)?)?;
            Self::parse(&start, len, kind)
        };
        read().map_err(|error| error.in_file(Some(path)))
    }

    /// `start` is that of a file of `file_len` bytes, which must be of this `kind`.
    pub fn parse(start: &[u8], file_len: u64, kind: DicKind) -> Result<Self> {
        let Some(header) = start.first_chunk::<{ Self::LEN }>() else {
            return Err(damaged(start.len(), "it ends within its header"));
        };
        let numbers: [u32; 10] = bytemuck::pod_read_unaligned(&header[..CHARSET_AT]);
        let [
            magic,
            version,
            found_kind,
            rows,
            rights,
            lefts,
            sections @ ..,
            _,
        ] = numbers.map(u32::from_le);
        check_version(version)?;
        let due_len = u64::from(magic ^ MAGIC);
        check_len(file_len, due_len)?;
        check_kind(found_kind, kind)?;
        if Self::LEN as u64 + sections.map(u64::from).iter().sum::<u64>() != due_len {
            return Err(damaged(24, "its parts do not add up to its length"));
        }
        let [array_len, tokens_len, _] = sections.map(|len| len as usize);
        let charset = header[CHARSET_AT..].iter().take_while(|&&byte| byte != 0);
        if !charset.clone().all(u8::is_ascii_graphic) {
            return Err(damaged(CHARSET_AT, "the charset has no name"));
        }
        Ok(Self {
            kind,
            rows: rows as usize,
            matrix: MatrixSize {
                rights: rights as usize,
                lefts: lefts as usize,
            },
            array_len,
            tokens_len,
            charset_name: charset.map(|&byte| char::from(byte)).collect(),
        })
    }

    pub fn charset(&self) -> Charset {
        Charset::of_dic(&self.charset_name)
    }

    /// Context ids mean something only in the matrix for which they were chosen.
    pub fn check_matrix(&self, matrix: MatrixSize) -> Result<()> {
        if self.matrix == matrix {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "it was compiled for a matrix of {} connections, and the dictionary's has {matrix}; \
             compile it again for this dictionary",
            self.matrix
        )))
    }
}

fn check_version(version: u32) -> Result<()> {
    let cause = match version {
        Header::VERSION => return Ok(()),
        _ if version.swap_bytes() == Header::VERSION => "it was compiled on a big-endian machine",
        _ => "it is not in the format of MeCab 0.90 and later, or is damaged at byte 4",
    };
    Err(Error::invalid(format!(
        "{cause}; install or compile it again, or name its source"
    )))
}

fn check_kind(found: u32, due: DicKind) -> Result<()> {
    let kinds = [DicKind::System, DicKind::User, DicKind::Unknown];
    match kinds.get(found as usize) {
        None => Err(damaged(8, "it is of no known kind")),
        Some(&found) if found == due => Ok(()),
        Some(found) => Err(Error::invalid(format!(
            "this is {}; put {} in its place",
            found.name(),
            due.name()
        ))),
    }
}
