//! The search's inner loop: the cheapest way to each reading of a word.

use std::hint::select_unpredictable;

use super::matrix::ConnectionCosts;
use super::nodes::{Predecessor, Score, ViterbiNode, WordStart};
use crate::Result;
use crate::segment::entry::{Entry, StoredEntry};

/// The matrix's rows, each checked when a word first needs it, so that one sentence pays only for
/// its own.
pub struct CostRows<'d> {
    connections: ConnectionCosts<'d>,
    /// By left id; empty until then.
    rows: Vec<&'d [[u8; 2]]>,
}

impl<'d> CostRows<'d> {
    pub fn new(connections: ConnectionCosts<'d>) -> Self {
        let rows = vec![&[][..]; connections.lefts];
        Self { connections, rows }
    }

    /// Fills a node for each of `entries`, and returns the least of their scores. Of equally cheap
    /// predecessors, a node takes the first.
    #[inline(always)]
    pub fn connect(
        &mut self,
        predecessors: &[Predecessor],
        word_start: WordStart,
        entries: &[StoredEntry],
        nodes: &mut [ViterbiNode],
    ) -> Result<Score> {
        loop {
            // A few predecessors stay in registers, with no loop to mispredict.
            let least = match *predecessors {
                [a] => self.try_connect(&[a], word_start, entries, nodes),
                [a, b] => self.try_connect(&[a, b], word_start, entries, nodes),
                [a, b, c] => self.try_connect(&[a, b, c], word_start, entries, nodes),
                [a, b, c, d] => self.try_connect(&[a, b, c, d], word_start, entries, nodes),
                _ => self.try_connect(predecessors, word_start, entries, nodes),
            };
            match least {
                Some(least) => return Ok(least),
                None => self.fetch(entries)?,
            }
        }
    }

    /// Gives up at a row that is not fetched, since a call within the loop would cost it its
    /// registers.
    #[cfg_attr(not(small_code), inline(always))]
    fn try_connect(
        &self,
        predecessors: &[Predecessor],
        word_start: WordStart,
        entries: &[StoredEntry],
        nodes: &mut [ViterbiNode],
    ) -> Option<Score> {
        let mut least = Score::MAX;
        let last_column = usize::from(self.connections.last_column);
        for (node, entry) in nodes.iter_mut().zip(entries) {
            let entry = Entry::decode(entry);
            let row = self.rows.get(usize::from(entry.left))?;
            let row = row.get(..last_column + 1)?;
            let mut totals = predecessors.iter().map(|predecessor| {
                // Only nonsense under a valid checksum has a column past the last.
                let cost = row[usize::from(predecessor.score.column()).min(last_column)];
                let cost = i64::from(i16::from_le_bytes(cost));
                (predecessor.score.total() + cost, predecessor.node)
            });
            let (mut total, mut before) = totals.next().unwrap_or_default();
            // Which predecessor wins cannot be predicted, so it is chosen without a branch.
            for (other_total, other) in totals {
                before = select_unpredictable(other_total < total, other, before);
                total = total.min(other_total);
            }
            *node = ViterbiNode {
                score: Score::new(total + i64::from(entry.cost), entry.right),
                word_start,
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
