//! What `mecab-dict-index` makes of a dictionary's sources. All numbers are little-endian.
//!
//! | File | Made from | Read by |
//! |---|---|---|
//! | `sys.dic`, `unk.dic`, a user's `.dic` | rows of words, and `unk.def` | [`header`], [`darts`], [`dic`] |
//! | `matrix.bin` | `matrix.def` | [`matrix`] |
//! | `char.bin` | `char.def` | [`chars`] |
//!
//! These files have no checksums. So whatever one part says of another is checked, and only damage
//! that leaves a sound dictionary, such as a changed cost, can pass.

mod chars;
mod darts;
mod dic;
mod header;
mod matrix;

use std::cmp::Ordering;
use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use dic::Dic;
pub use header::{DicKind, Header};

use crate::segment::mecab::{Matrix, Source};
use crate::{Error, Result, TableOptions};

pub const SYS_DIC: &str = "sys.dic";
const UNK_DIC: &str = "unk.dic";
const MATRIX_BIN: &str = "matrix.bin";
const CHAR_BIN: &str = "char.bin";

pub const FILES: [&str; 4] = [SYS_DIC, UNK_DIC, MATRIX_BIN, CHAR_BIN];

/// Reads the dictionary in `folder`, and gives it to `take`.
pub fn read(
    folder: &Path,
    options: TableOptions,
    warnings: &mut Vec<String>,
    take: impl FnOnce(Source<'_>) -> Result<()>,
) -> Result<()> {
    let in_file = |name| move |error: Error| error.in_file(Some(&folder.join(name)));
    // The small files come first, so that a fault in one of them shows at once.
    let unknown = Dic::open(&folder.join(UNK_DIC), DicKind::Unknown, warnings)?;
    let (characters, categories) =
        chars::read(&folder.join(CHAR_BIN), &unknown).map_err(in_file(CHAR_BIN))?;
    let matrix = matrix::read(&folder.join(MATRIX_BIN)).map_err(in_file(MATRIX_BIN))?;
    check_fit(&unknown, &matrix).map_err(in_file(UNK_DIC))?;

    let known = Dic::open(&folder.join(SYS_DIC), DicKind::System, warnings)?;
    check_fit(&known, &matrix).map_err(in_file(SYS_DIC))?;
    for row in known.rows() {
        (options.check_key(row.surface.as_bytes())).map_err(in_file(SYS_DIC))?;
    }
    take(Source {
        words: known.rows().collect(),
        matrix,
        categories,
        characters,
    })
}

fn check_fit(dic: &Dic, matrix: &Matrix) -> Result<()> {
    dic.header.check_matrix(matrix.size())
}

/// The error for a file that contradicts itself at byte `at`.
fn damaged(at: usize, cause: impl Display) -> Error {
    Error::invalid(format!(
        "the file is damaged at byte {at}: {cause}; install or compile it again"
    ))
}

/// Checks that a file has as many bytes as its start says.
fn check_len(found: u64, due: u64) -> Result<()> {
    let fault = match found.cmp(&due) {
        Ordering::Equal => return Ok(()),
        Ordering::Less => {
            format!("cut short, or damaged: it has {found} bytes, and should have {due}")
        }
        // Of a stream, no more has been read than shows this.
        Ordering::Greater => format!("too long, or damaged: it should end after {due} bytes"),
    };
    Err(Error::invalid(format!(
        "the file is {fault}; install or compile it again"
    )))
}

/// The first `N` bytes of a file that must have more, and its length.
fn read_start<const N: usize>(file: &mut File) -> Result<([u8; N], u64)> {
    let len = file.metadata()?.len();
    if len < N as u64 {
        return Err(damaged(len as usize, "it ends within its header"));
    }
    let mut start = [0; N];
    file.read_exact(&mut start)?;
    Ok((start, len))
}
