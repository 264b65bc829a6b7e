//! What a search finds in a data page.

use crate::trie::Lengths;

/// Where the value pointers of the longest matches are: those in the last chunk that has any.
#[derive(Clone, Copy, Default)]
pub struct Pointers {
    /// Bit `n`: the pointer `n` places after `at` is a match's.
    pub matched: u32,
    pub at: u16,
}

impl Pointers {
    /// Takes the place of the longest one's, or 0 if it is not known.
    #[inline(always)]
    pub fn pop(&mut self) -> u16 {
        let last = self.matched.checked_ilog2();
        self.matched &= !(1 << last.unwrap_or(0));
        last.map_or(0, |last| self.at.wrapping_add(2 * last as u16))
    }
}

/// A text's matches in one page.
#[derive(Clone, Copy, Default)]
pub struct Found {
    pub lengths: Lengths,
    pub pointers: Pointers,
}
