//! The search's inner loop: the cheapest way to each reading of a word.

use std::hint::select_unpredictable;

use super::matrix::Connections;
use super::nodes::{Arrival, Node, Place, Score};
use super::tables::{Entry, StoredEntry};
use crate::error::Result;

/// The matrix's rows, each checked when a word first needs it, so that one sentence pays only for
/// its own.
pub struct Rows<'d> {
    connections: Connections<'d>,
    /// By left id; empty until then.
    rows: Vec<&'d [[u8; 2]]>,
}

impl<'d> Rows<'d> {
    pub fn new(connections: Connections<'d>) -> Self {
        let rows = vec![&[][..]; connections.lefts];
        Self { connections, rows }
    }

    /// Fills a node for each of `entries`, and returns the least of their scores. Of equally cheap
    /// arrivals, a node takes the first.
    #[inline(always)]
    pub fn weigh(
        &mut self,
        arrivals: &[Arrival],
        place: Place,
        entries: &[StoredEntry],
        nodes: &mut [Node],
    ) -> Result<Score> {
        loop {
            // A few arrivals stay in registers, with no loop whose length could be mispredicted.
            let least = match *arrivals {
                [a] => self.try_weigh(&[a], place, entries, nodes),
                [a, b] => self.try_weigh(&[a, b], place, entries, nodes),
                [a, b, c] => self.try_weigh(&[a, b, c], place, entries, nodes),
                [a, b, c, d] => self.try_weigh(&[a, b, c, d], place, entries, nodes),
                _ => self.try_weigh(arrivals, place, entries, nodes),
            };
            match least {
                Some(least) => return Ok(least),
                None => self.fetch(entries)?,
            }
        }
    }

    /// Gives up at a row that is not fetched, since a call within the loop would cost it its
    /// registers.
    #[inline(always)]
    fn try_weigh(
        &self,
        arrivals: &[Arrival],
        place: Place,
        entries: &[StoredEntry],
        nodes: &mut [Node],
    ) -> Option<Score> {
        let (mut least, last_column) = (Score::MAX, usize::from(self.connections.last_column));
        for (node, entry) in nodes.iter_mut().zip(entries) {
            let entry = Entry::decode(entry);
            let row = self.rows.get(usize::from(entry.left))?;
            let row = row.get(..last_column + 1)?;
            let mut ways = arrivals.iter().map(|arrival| {
                // Only nonsense under a valid checksum has a column past the last.
                let cost = row[usize::from(arrival.score.column()).min(last_column)];
                let cost = i64::from(i16::from_le_bytes(cost));
                (arrival.score.total() + cost, arrival.node)
            });
            let (mut total, mut before) = ways.next().unwrap_or_default();
            for (other_total, other) in ways {
                before = select_unpredictable(other_total < total, other, before);
                total = total.min(other_total);
            }
            *node = Node {
                score: Score::new(total + i64::from(entry.cost), entry.right),
                place,
                before,
                features: entry.features,
                left: entry.left,
            };
            least = least.min(node.score);
        }
        Some(least)
    }

    #[cold]
    fn fetch(&mut self, entries: &[StoredEntry]) -> Result<()> {
        for Entry { left, .. } in entries.iter().map(Entry::decode) {
            let row = self.rows.get_mut(usize::from(left));
            let row = row.ok_or_else(|| self.connections.no_such_id())?;
            *row = self.connections.row(left.into())?;
        }
        Ok(())
    }
}
