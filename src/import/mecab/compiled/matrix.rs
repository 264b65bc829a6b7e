//! `matrix.bin`.
//!
//! ```text
//! right ids: u16 | left ids: u16 | for each left id, its cost after each right id: i16
//! ```

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::{check_len, damaged, read_start};
use crate::Result;
use crate::segment::mecab::Matrix;

pub fn read(path: &Path) -> Result<Matrix> {
    let mut file = File::open(path)?;
    let ([r0, r1, l0, l1], len) = read_start(&mut file)?;
    let rights = u16::from_le_bytes([r0, r1]);
    let lefts = u16::from_le_bytes([l0, l1]);
    if rights == 0 || lefts == 0 {
        return Err(damaged(0, "the matrix has no ids"));
    }
    check_len(len, 4 + 2 * u64::from(rights) * u64::from(lefts))?;
    let mut matrix = Matrix::zeros(rights.into(), lefts.into());
    file.read_exact(matrix.costs_mut())?;
    Ok(matrix)
}
