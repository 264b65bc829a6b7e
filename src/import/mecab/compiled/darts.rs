//! The keys of a `.dic` file, which are in a double array of the library Darts.
//!
//! A *unit* is `base: i32 | check: u32`, and a node of the trie is known by its base. Unit 0 has the
//! root's. Node `b` has an edge for the byte `c` if unit `b + c + 1` has the check `b`, and that
//! unit's base is the child's. A key ends at `b` if unit `b` has the check `b`; its base is then
//! `-value - 1`.
//!
//! Asking each node for 256 edges would be slow, so keys are spelled from their ends to the root.

use stemleaf_store::raw::MAX_PAGE_SIZE;

use super::damaged;
use super::header::Header;
use crate::{Error, Result};

const UNIT_LEN: usize = 8;
const NO_UNIT: u32 = u32::MAX;

/// No table takes a longer key, and this ends a walk that goes round in a circle.
const MAX_KEY_LEN: usize = MAX_PAGE_SIZE / 4;

/// Where a key ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct KeyEnd {
    pub value: u32,
    node: u32,
}

impl KeyEnd {
    pub fn damaged(self, cause: &str) -> Error {
        damaged_unit(self.node, cause)
    }
}

pub struct DoubleArray<'a> {
    units: &'a [[u8; UNIT_LEN]],
    /// For each node, the unit of the edge that leads to it.
    edges_in: Vec<u32>,
    /// In the order of their values.
    pub ends: Vec<KeyEnd>,
}

impl<'a> DoubleArray<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let (units, _) = bytes.as_chunks();
        let mut edges_in = vec![NO_UNIT; units.len()];
        let mut ends = Vec::new();
        for (number, unit) in (0..).zip(units) {
            match decode(unit) {
                // A free unit.
                (0, _) => {}
                (base @ ..0, check) if check == number => ends.push(KeyEnd {
                    value: !base as u32,
                    node: number,
                }),
                (base, _) => match edges_in.get_mut(base as usize) {
                    Some(edge) if *edge == NO_UNIT => *edge = number,
                    _ => return Err(damaged_unit(number, "an edge of its trie leads astray")),
                },
            }
        }
        ends.sort_unstable();
        Ok(Self {
            units,
            edges_in,
            ends,
        })
    }

    /// Replaces `key` with the one that ends at `end`.
    pub fn spell(&self, end: KeyEnd, key: &mut Vec<u8>) -> Result<()> {
        let astray = || end.damaged("a word cannot be reached in its trie");
        key.clear();
        let mut node = end.node;
        while key.len() <= MAX_KEY_LEN {
            let edge = *self.edges_in.get(node as usize).ok_or_else(astray)?;
            if edge == 0 {
                key.reverse();
                return Ok(());
            }
            let (_, parent) = decode(self.units.get(edge as usize).ok_or_else(astray)?);
            let label = edge.wrapping_sub(parent).wrapping_sub(1);
            key.push(u8::try_from(label).map_err(|_| astray())?);
            node = parent;
        }
        Err(astray())
    }
}

/// A unit's base and check.
fn decode(unit: &[u8; UNIT_LEN]) -> (i32, u32) {
    let unit = u64::from_le_bytes(*unit);
    (unit as i32, (unit >> 32) as u32)
}

fn damaged_unit(number: u32, cause: &str) -> Error {
    damaged(Header::LEN + UNIT_LEN * number as usize, cause)
}
