//! Whether a text can still come within reach, if only certain endings may be added to it.

use super::edits::{CENTRE, State, cells_within};

/// For each depth, the cells from which some ending matches the rest of the query in the budget.
pub struct EndingReach(Vec<u64>);

impl EndingReach {
    /// `costs[n]` is the distance of the nearest ending from all but the query's first `n` letters.
    pub fn new(costs: &[Option<u8>], edits: u8) -> Self {
        let cells = |used: usize| match costs.get(used) {
            Some(&Some(cost)) => cells_within(edits - cost),
            _ => 0,
        };
        // As in `Edits::new`, each row is the one before with a new top byte. The row of depth 0 is
        // the first that has the query's start in the byte `CENTRE`.
        let mut row = 0;
        let rows = (0..costs.len() + 7 + CENTRE).map(|used| {
            row = row >> 8 | cells(used) << 56;
            row
        });
        Self(Vec::from_iter(rows).split_off(7 - CENTRE))
    }

    /// May be true in vain, but is never false in error.
    #[inline(always)]
    pub fn may_follow(&self, state: &State) -> bool {
        // An ending that completes a swap has been charged for it a second time.
        let swaps = (state.swapping | state.around | state.around >> 4) >> 1;
        let row = self.0.get(state.depth as usize).copied().unwrap_or(0);
        state.partial == 0 && (state.cells | swaps) & row != 0
    }
}
