//! A query's matches, in a few words.

/// The lengths of a text's matches, 64 at a time: bit `n` stands for `end - n`.
///
/// So a walk shifts one bit in for each byte, and the longest match is the lowest bit. A text
/// nearly always has only this one window. If not, the lower ones are searched for again in the
/// same page, so that no query allocates.
#[derive(Clone, Copy, Default)]
// Without padding, a batch has a quarter fewer bytes to write.
#[repr(Rust, packed(4))]
pub struct Lengths {
    pub bits: u64,
    pub end: u32,
}

impl Lengths {
    /// The lengths that one window holds.
    pub const WINDOW: usize = 64;

    /// From a word whose bit `n` stands for the length `n`.
    #[inline(always)]
    pub fn from_set(set: u64) -> Self {
        // The window ends at the greatest length, or at 0 if there is none. Reversing takes bit `n`
        // to `63 - n`, and the shift takes it on to `end - n`.
        let end = (set | 1).ilog2();
        let bits = set.reverse_bits() >> (63 - end);
        Self { bits, end }
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// Moves the end on by fewer than 64 bytes, to a match or not.
    #[inline(always)]
    pub fn advance(&mut self, by: usize, is_match: bool) {
        debug_assert!(by < Self::WINDOW);
        self.bits = self.bits << by | u64::from(is_match);
        self.end += by as u32;
    }

    /// Moves the end on to `len`, which is a match or not.
    #[inline(always)]
    pub fn reach(&mut self, len: usize, is_match: bool) {
        let by = (len as u32).wrapping_sub(self.end);
        self.bits = self.bits.unbounded_shl(by) | u64::from(is_match);
        self.end = len as u32;
    }

    /// Takes the longest.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        if self.bits == 0 {
            return None;
        }
        let len = self.end.wrapping_sub(self.bits.trailing_zeros());
        // This clears the lowest set bit.
        self.bits &= self.bits - 1;
        Some(len as usize)
    }

    /// The greatest length below the window, if there is any.
    #[inline(always)]
    pub fn below(self) -> Option<usize> {
        self.end().checked_sub(Self::WINDOW)
    }
}
