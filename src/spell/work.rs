//! The bound on the work for one word. It counts steps and not time, so that answers repeat.

use std::cell::Cell;

/// The work that is left, in units of about 10 ns.
pub struct Work {
    left: Cell<usize>,
    was_used_up: Cell<bool>,
}

impl Work {
    /// A letter that the automaton of slips reads, and a byte that has to be decoded.
    pub const STEP: usize = 6;
    pub const BYTE: usize = 2;
    /// A page read or a morph tried, in a search.
    pub const MORPH: usize = 10;
    /// A query for stems, in checking a word.
    pub const QUERY: usize = 60;
    /// A candidate that is taken in, and each of its bytes, which may have to be converted.
    pub const CANDIDATE: usize = 40;
    pub const CANDIDATE_BYTE: usize = 4;
    /// A cell of the error model's tables.
    pub const CELL: usize = 2;

    /// For one word or phrase.
    const TOTAL: usize = 3_000_000;

    pub fn new() -> Self {
        Self {
            left: Cell::new(Self::TOTAL),
            was_used_up: Cell::new(false),
        }
    }

    /// Runs `task`, which may use only so much of what is left.
    pub fn with_at_most<T>(&self, work: usize, task: impl FnOnce() -> T) -> T {
        let kept = self.left().saturating_sub(work);
        self.left.set(self.left() - kept);
        let result = task();
        self.left.set(self.left() + kept);
        result
    }

    /// Runs `task`, and then forgets what it has spent.
    pub fn uncounted(&self, task: impl FnOnce()) {
        let left = self.left.get();
        let was_used_up = self.was_used_up.get();
        task();
        self.left.set(left);
        self.was_used_up.set(was_used_up);
    }

    pub fn give_up(&self) {
        self.spend(usize::MAX);
    }

    pub fn left(&self) -> usize {
        self.left.get()
    }

    /// Says whether there was that much left.
    #[inline(always)]
    pub fn spend(&self, work: usize) -> bool {
        let left = self.left.get().saturating_sub(work);
        self.left.set(left);
        if left == 0 {
            self.was_used_up.set(true);
        }
        left > 0
    }

    #[inline(always)]
    pub fn is_used_up(&self) -> bool {
        self.left.get() == 0
    }

    /// Whether nothing has been cut short.
    pub fn was_enough(&self) -> bool {
        !self.was_used_up.get()
    }
}
