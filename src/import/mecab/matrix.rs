//! `matrix.def`: the numbers of right and of left ids, then lines of a right id, the left id of
//! the word after it, and their cost.

use std::path::Path;

use super::fields::number;
use crate::segment::mecab::Matrix;
use crate::text::{LineReader, ReadOptions};
use crate::{Error, Result};

/// Cells that are not listed cost nothing, but a matrix of more than this many is not made from a
/// file too short to list them.
const FEW_CELLS: u64 = 1 << 24;

pub fn read(path: &Path, warnings: &mut Vec<String>) -> Result<Matrix> {
    let name = path.display().to_string();
    let file_len = path.metadata().map_or(0, |found| found.len());
    let mut reader = LineReader::open(path, ReadOptions::new().read_ahead(true))?;
    let mut matrix = None;
    let mut cells = 0;
    let mut listed = 0;
    while let Some(block) = reader.next_block()? {
        for (line, text) in block.lines() {
            let blame = |error: Error| error.in_source(&name, line);
            let text = text.as_str().unwrap_or_default();
            let mut fields = text.split_ascii_whitespace();
            // A fourth field is taken only to see that there is none.
            match (&mut matrix, [(); 4].map(|()| fields.next())) {
                (_, [None, ..]) => {}
                (None, [Some(rights), Some(lefts), None, _]) => {
                    let (rights, lefts) = sizes(rights, lefts, file_len).map_err(blame)?;
                    matrix = Some(Matrix::zeros(rights, lefts));
                    cells = rights * lefts;
                }
                (Some(matrix), [Some(right), Some(left), Some(cost), None]) => {
                    set(matrix, right, left, cost).map_err(blame)?;
                    listed += 1;
                }
                (None, _) => return Err(blame(no_sizes())),
                (Some(_), _) => {
                    let cause = "the line must have three numbers: two ids and a cost";
                    return Err(blame(Error::invalid(cause)));
                }
            }
        }
    }
    if listed < cells {
        warnings.push(format!(
            "{name}: only {listed} of {cells} connections are listed, and the rest cost nothing; \
             check that the file is whole"
        ));
    }
    matrix.ok_or_else(|| no_sizes().in_source(&name, 1))
}

fn set(matrix: &mut Matrix, right: &str, left: &str, cost: &str) -> Result<()> {
    matrix.set(
        number(right, "id")?,
        number(left, "id")?,
        number(cost, "cost")?,
    )
}

fn sizes(rights: &str, lefts: &str, file_len: u64) -> Result<(usize, usize)> {
    let (rights, lefts): (u16, u16) = (number(rights, "size")?, number(lefts, "size")?);
    match u64::from(rights) * u64::from(lefts) {
        0 => Err(no_sizes()),
        cells if cells > FEW_CELLS.max(file_len) => Err(Error::invalid(format!(
            "the file is far too short for {rights} by {lefts} connections; get a whole copy"
        ))),
        _ => Ok((rights.into(), lefts.into())),
    }
}

fn no_sizes() -> Error {
    Error::invalid(
        "the file must start with the numbers of right and left ids, such as `1316 1316`",
    )
}
