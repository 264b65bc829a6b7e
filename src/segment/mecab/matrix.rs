//! The connection costs, as an importer fills them in and as they are stored.
//!
//! A row has one left id's costs, so a word finds all its predecessors in one row. The columns are
//! the right ids, renumbered so that the commonest share a row's first cache lines.
//!
//! ```text
//! for each left id, its cost after each column: i16 | each column's right id: u16
//! for each two of the first 256 columns, their margin: u16
//! ```
//!
//! The *margins* prune the lattice without changing its best path:
//!
//! ```text
//! margin(a, b) = max(0, max over all left ids l of cost(a, l) - cost(b, l))
//! ```
//!
//! Take two paths with the same end, the cheapest in column `a` and another in column `b`. If that
//! one is dearer by more than `margin(a, b)`, it is dearer after any next word too.

use std::fmt;

use stemleaf_store::raw::BlobView;

use crate::segment::entry::Row;
use crate::{Error, Result};

/// How many of the first columns have margins.
const COMPARED: usize = 256;

/// How many ids there are on each side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MatrixSize {
    pub rights: usize,
    pub lefts: usize,
}

impl MatrixSize {
    pub fn check_ids(self, left: u16, right: u16) -> Result<()> {
        for (side, id, count) in [("left", left, self.lefts), ("right", right, self.rights)] {
            if usize::from(id) >= count {
                return Err(Error::invalid(format!(
                    "the {side} id is {id}, but the connection matrix ends at {}; \
                     use the ids of this dictionary",
                    count.saturating_sub(1)
                )));
            }
        }
        Ok(())
    }
}

impl fmt::Display for MatrixSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} by {}", self.rights, self.lefts)
    }
}

pub struct Matrix {
    pub(super) lefts: usize,
    pub(super) rights: usize,
    /// The rows, one more that has each column's right id, and at last the margins.
    pub(super) cells: Vec<[u8; 2]>,
}

impl Matrix {
    pub fn zeros(rights: usize, lefts: usize) -> Self {
        Self {
            lefts,
            rights,
            cells: vec![[0; 2]; (lefts + 1) * rights],
        }
    }

    /// Sets what a word with the id `left` costs after one with the id `right`.
    pub fn set(&mut self, right: u16, left: u16, cost: i16) -> Result<()> {
        self.size().check_ids(left, right)?;
        self.cells[usize::from(left) * self.rights + usize::from(right)] = cost.to_le_bytes();
        Ok(())
    }

    /// All the costs, little-endian, in a row for each left id.
    pub fn costs_mut(&mut self) -> &mut [u8] {
        self.cells[..self.lefts * self.rights].as_flattened_mut()
    }

    pub fn size(&self) -> MatrixSize {
        MatrixSize {
            rights: self.rights,
            lefts: self.lefts,
        }
    }

    /// Gives each row its column in place of its right id.
    pub(super) fn renumber(&mut self, rows: &mut [&mut Row]) {
        let shares = shares_of_lattice(rows, self.rights);
        let mut ids: Vec<_> = (0..self.rights).collect();
        // The ends of a text keep id 0.
        ids[1..].sort_by(|&a, &b| shares[b].total_cmp(&shares[a]));

        let (costs, last_row) = self.cells.split_at_mut(self.lefts * self.rights);
        let mut columns = vec![0; self.rights];
        for (column, &id) in ids.iter().enumerate() {
            columns[id] = column as u16;
            last_row[column] = (id as u16).to_le_bytes();
        }
        for row in costs.chunks_mut(self.rights) {
            let moved: Vec<_> = ids.iter().map(|&id| row[id]).collect();
            row.copy_from_slice(&moved);
        }
        for row in rows {
            row.right = columns[usize::from(row.right)];
        }
        self.push_margins();
    }

    /// Appends `margin(a, b)` for each two of the first columns, in rows by `a`.
    fn push_margins(&mut self) {
        let side = self.rights.min(COMPARED);
        let mut margins = vec![0_i32; side * side];
        for row in self.cells.chunks(self.rights).take(self.lefts) {
            let costs = row[..side].iter().map(|&cost| i16::from_le_bytes(cost));
            let costs: Vec<_> = costs.map(i32::from).collect();
            for (first, margins) in costs.iter().zip(margins.chunks_mut(side)) {
                for (second, margin) in costs.iter().zip(margins) {
                    *margin = (first - second).max(*margin);
                }
            }
        }
        self.cells
            .extend(margins.iter().map(|&margin| (margin as u16).to_le_bytes()));
    }
}

/// How often a lattice has each right id, roughly. There is no corpus, so a word is taken to occur
/// as often as its characters meet by chance, and a character as often as it does in the words.
fn shares_of_lattice(rows: &[&mut Row], rights: usize) -> Vec<f64> {
    let mut counts = vec![0.0; char::MAX as usize + 1];
    let letters = rows.iter().flat_map(|row| row.surface.chars());
    let total = letters.map(|c| counts[c as usize] += 1.0).count() as f64;
    let mut shares = vec![0.0; rights];
    for row in rows {
        let chances = row.surface.chars().map(|c| counts[c as usize] / total);
        shares[usize::from(row.right)] += chances.product::<f64>();
    }
    shares
}

/// `margin(a, b)` for one column `a` and every `b`.
#[derive(Clone, Copy)]
pub struct Margins<'d>(&'d [[u8; 2]]);

impl Margins<'_> {
    /// The margin of a path that ends in `column`. Only the first columns have their own, but no
    /// two costs differ by more than 16 bits hold.
    #[inline(always)]
    pub fn of(&self, column: u16) -> i64 {
        let margin = self.0.get(usize::from(column)).unwrap_or(&[u8::MAX; 2]);
        u16::from_le_bytes(*margin).into()
    }
}

/// The stored matrix.
#[derive(Clone, Copy)]
pub struct ConnectionCosts<'d> {
    blob: BlobView<'d>,
    pub lefts: usize,
    pub last_column: u16,
    margins: &'d [[u8; 2]],
}

impl<'d> ConnectionCosts<'d> {
    /// There are from 1 to 65,536 ids of each kind.
    pub fn new(blob: BlobView<'d>, lefts: usize, rights: usize) -> Result<Self> {
        let at = (lefts + 1).saturating_mul(2 * rights);
        // The margins only save time. From far storage they would cost a first answer 128 KiB.
        let side = if blob.is_far() {
            0
        } else {
            rights.min(COMPARED)
        };
        Ok(Self {
            blob,
            lefts,
            last_column: (rights - 1) as u16,
            margins: blob.get(at, 2 * side * side)?.as_chunks().0,
        })
    }

    #[inline(always)]
    fn rights(&self) -> usize {
        usize::from(self.last_column) + 1
    }

    pub fn size(&self) -> MatrixSize {
        MatrixSize {
            rights: self.rights(),
            lefts: self.lefts,
        }
    }

    /// The margins of other paths beside one that ends in `column`.
    #[inline(always)]
    pub fn margins(&self, column: u16) -> Margins<'d> {
        let side = self.rights().min(COMPARED);
        let at = usize::from(column) * side;
        Margins(self.margins.get(at..at + side).unwrap_or_default())
    }

    /// The costs of a word with this left id, by the column of the word before.
    pub fn row(&self, left: usize) -> Result<&'d [[u8; 2]]> {
        let len = 2 * self.rights();
        Ok(self.blob.get(left.saturating_mul(len), len)?.as_chunks().0)
    }

    /// Asks far storage for that [`row`](Self::row).
    pub fn foresee_row(&self, left: u16) {
        let len = 2 * self.rights();
        self.blob
            .foresee(usize::from(left).saturating_mul(len), len);
    }

    /// What a word with the id `left` costs after one that ends in `column`.
    pub fn cost(&self, column: u16, left: u16) -> Result<i16> {
        self.cell(left.into(), column).map(i16::from_le_bytes)
    }

    /// The source's right id for a column.
    pub fn right_id(&self, column: u16) -> Result<u16> {
        self.cell(self.lefts, column).map(u16::from_le_bytes)
    }

    fn cell(&self, row: usize, column: u16) -> Result<[u8; 2]> {
        let cell = self.row(row)?.get(usize::from(column));
        cell.copied().ok_or_else(|| self.no_such_id())
    }

    /// The left id and the column for a pair of the source's ids.
    pub fn stored_ids(&self, (left, right): (u16, u16)) -> Result<(u16, u16)> {
        self.size().check_ids(left, right)?;
        let mut ids = self.row(self.lefts)?.iter();
        let column = ids.position(|&id| id == right.to_le_bytes());
        Ok((left, column.ok_or_else(|| self.no_such_id())? as u16))
    }

    pub fn no_such_id(&self) -> Error {
        self.blob.malformed(0)
    }
}
