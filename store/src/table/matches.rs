//! What a search finds in a data page, and the answer to a query.

use std::num::NonZeroU16;

use crate::trie::Lengths;

/// Where the value pointers of the longest matches are: those in the last chunk that has any.
#[derive(Clone, Copy, Default)]
pub struct MatchPointers {
    /// Bit `n`: pointer `n` of those from the offset `at` on is a match's.
    pub matched: u32,
    pub at: u16,
}

impl MatchPointers {
    /// Takes the offset of the longest one's, if it is known. No pointer lies at offset 0.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<NonZeroU16> {
        let last = self.matched.checked_ilog2();
        // An empty set loses its bit 0, which spares a branch.
        self.matched &= !(1 << last.unwrap_or(0));
        NonZeroU16::new(last.map_or(0, |last| self.at.wrapping_add(2 * last as u16)))
    }
}

/// A text's matches in one page.
#[derive(Clone, Copy, Default)]
pub struct PageMatches {
    pub lengths: Lengths,
    pub pointers: MatchPointers,
}

/// A text's matches, and its home page if that was read.
#[derive(Clone, Copy)]
pub struct Answer {
    pub page: u32,
    pub found: PageMatches,
}

impl Answer {
    pub const NONE: Self = Self::without_page(Lengths { bits: 0, end: 0 });

    /// A query's first window is empty only if all are.
    #[inline(always)]
    pub fn has_match(&self) -> bool {
        self.found.lengths.bits != 0
    }

    #[inline(always)]
    pub const fn without_page(lengths: Lengths) -> Self {
        let pointers = MatchPointers { matched: 0, at: 0 };
        Self {
            // No table has a page of this number.
            page: u32::MAX,
            found: PageMatches { lengths, pointers },
        }
    }
}
