//! Decides when a table starts to use its top.
//!
//! The top is checked whole, so that no step of a walk has to look at a flag. A cold file must not
//! pay for that, so its first queries go by the index. By the time that the gate opens, they have
//! cost several times as much as the check does.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Top;
use crate::error::Result;
use crate::table::{OpenTable, Table};

/// The gate opens after one query for so many bytes of the top: 16 for each page of 4 KiB.
const BYTES_A_QUERY: usize = 256;

pub struct Gate {
    /// The top's offset in the table once it is checked; until then, one past any slice's end.
    at: AtomicUsize,
    /// The queries by the index so far, until the top has been tried.
    asked: AtomicUsize,
}

impl Default for Gate {
    fn default() -> Self {
        Self {
            at: AtomicUsize::new(usize::MAX),
            asked: AtomicUsize::new(0),
        }
    }
}

#[cfg(test)]
impl Gate {
    /// One that no number of queries opens.
    pub fn locked() -> Self {
        let asked = AtomicUsize::new(usize::MAX);
        Self {
            asked,
            ..Self::default()
        }
    }
}

impl OpenTable {
    /// The checked bytes of the top; none if the table has no top.
    pub(in crate::table) fn read_top(&self) -> Result<Cow<'_, [u8]>> {
        let numbers = self.summary.top_pages(self.pages.count());
        self.pages.read_blocks(numbers, self.summary.top.checksum)
    }
}

impl<'a> Table<'a> {
    /// The top, if it is in use.
    #[inline(always)]
    pub(in crate::table) fn top(&self) -> Option<Top<'a>> {
        // The offset guards no memory, since the bytes never change, so it needs no ordering.
        let at = self.open.gate.at.load(Ordering::Relaxed);
        // While the gate is shut, the check of bounds that is needed anyway fails.
        Some(Top {
            bytes: self.view.in_place.get(at..)?,
            shape: &self.open.summary.top,
        })
    }

    /// Counts queries that go by the index.
    #[inline]
    pub(in crate::table) fn count_queries(&self, count: usize) {
        let asked = &self.open.gate.asked;
        let shape = &self.open.summary.top;
        let due = (shape.pages as usize * self.view.page_size).div_ceil(BYTES_A_QUERY);
        // Threads stop writing the count once it is due, and only one of them sees it get there.
        if asked.load(Ordering::Relaxed) < due
            && (due.saturating_sub(count)..due).contains(&asked.fetch_add(count, Ordering::Relaxed))
        {
            self.open_gate();
        }
    }

    /// Puts the top to use if it lies in memory and is sound. If not, the index answers as well.
    #[cold]
    pub(in crate::table) fn open_gate(&self) {
        let numbers = self.open.summary.top_pages(self.view.count());
        if !numbers.is_empty() && !self.view.in_place.is_empty() && self.open.read_top().is_ok() {
            let at = numbers.start as usize * self.view.page_size;
            self.open.gate.at.store(at, Ordering::Relaxed);
        }
    }
}
