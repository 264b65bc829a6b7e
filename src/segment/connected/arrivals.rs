//! The paths that end at one position, and the cheapest of them for each word that follows.

use std::hint::select_unpredictable;

use super::matrix::Connections;
use crate::error::{Error, Result};

/// What the inner loop reads of a path.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub total: i64,
    pub node: u32,
    pub right: u16,
}

/// The matrix's rows, each checked when a word first needs it, so that one sentence pays only for
/// its own.
pub struct Rows<'d> {
    connections: Connections<'d>,
    /// By left id; empty until then.
    rows: Vec<&'d [[u8; 2]]>,
    /// The first error. Keeping it for later keeps the inner loops free of exits.
    error: Option<Error>,
}

impl<'d> Rows<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        Self {
            connections,
            rows: vec![&[]; connections.lefts],
            error: None,
        }
    }

    /// The costs given since the last call count only if this is no error.
    pub fn check(&mut self) -> Result<()> {
        self.error.take().map_or(Ok(()), Err)
    }

    /// The cheapest way to a word with this left id: its cost, and the node that it comes from.
    /// Of equal arrivals it is the first.
    #[inline(always)]
    pub fn cheapest(&mut self, left: u16, arrivals: &[Arrival]) -> (i64, u32) {
        let row = *self.rows.get(usize::from(left)).unwrap_or(&&[][..]);
        let mut best = (i64::MAX, 0);
        for arrival in arrivals {
            let cost = match row.get(usize::from(arrival.right)) {
                Some(&cost) => i16::from_le_bytes(cost),
                None => self.cost(arrival.right, left),
            };
            let total = arrival.total + i64::from(cost);
            best.1 = select_unpredictable(total < best.0, arrival.node, best.1);
            best.0 = best.0.min(total);
        }
        best
    }

    /// One cell, whether or not its row has been checked.
    #[cold]
    pub fn cost(&mut self, right: u16, left: u16) -> i16 {
        let mut read = || {
            let row = self.rows.get_mut(usize::from(left));
            let row = row.ok_or_else(|| self.connections.no_such_id())?;
            *row = self.connections.row(left.into())?;
            let cell = row.get(usize::from(right));
            cell.ok_or_else(|| self.connections.no_such_id()).copied()
        };
        match read() {
            Ok(cell) => i16::from_le_bytes(cell),
            Err(error) => {
                self.error.get_or_insert(error);
                0
            }
        }
    }
}
