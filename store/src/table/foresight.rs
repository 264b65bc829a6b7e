//! Asking for pages before they are read, so that far storage can fetch them together.
//!
//! A source is *far* if its bytes are not in memory. There a query costs as many round trips as it
//! has reads that depend on each other. Nothing here changes an answer.

use super::Table;
use super::kernel::Portable;
use crate::error::Result;
use crate::{HashSet, cancel};

#[doc(hidden)]
impl Table<'_> {
    /// Whether its pages have to be read.
    #[inline]
    pub fn is_far(&self) -> bool {
        self.view.in_place.is_empty()
    }

    /// How many reads its file has had. It stays 0 unless the file is far.
    #[inline]
    pub fn file_reads(&self) -> usize {
        self.open.pages.file_reads()
    }

    /// Asks for the index, or for its root if it is large.
    pub fn foresee_index(&self) {
        if self.is_far() && self.trie().is_none() {
            self.open.pages.fetch_together([self.root()]);
        }
    }

    /// Asks for the data pages that hold the prefixes of `texts`. It reads the index a level at a
    /// time. A trie has no such pages.
    pub fn foresee<'t>(&self, texts: impl Iterator<Item = &'t [u8]> + Clone) -> Result<()> {
        if self.trie().is_some() {
            return Ok(());
        }
        // A long text comes to the same pages again and again, and a hint may be a system call.
        let mut asked: HashSet<u32> = HashSet::default();
        for depth in 1..=self.open.summary.levels {
            for text in texts.clone().filter(|text| self.may_match(text)) {
                cancel::tick()?;
                let mut number = self.root();
                for _ in 0..depth {
                    number = self.descend(Portable, number, text)?.1;
                }
                if self.lacks(number) && asked.insert(number) {
                    self.open.pages.fetch_together([number]);
                }
            }
        }
        Ok(())
    }

    /// Whether page `number` would have to be read.
    #[inline]
    pub(crate) fn lacks(&self, number: u32) -> bool {
        self.is_far() && !self.open.pages.is_at_hand(number)
    }
}
