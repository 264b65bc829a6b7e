//! The levels at the gaps of `.word.`, and the changes of spelling that go with them.
//!
//! Gap `g` lies before letter `g`, and letter 0 is the dot:
//!
//! ```text
//! letter    0   1   2   3   4
//!           .   c   a   t   .
//! gap     0   1   2   3   4   5
//! ```

use std::ops::Range;

use super::pattern::{Change, Pattern};

/// How many gaps the automaton keeps in a register.
pub const WINDOW: usize = 8;

/// Room before gap 0, so that the window that ends at gap 1 starts the buffer.
const LEAD: usize = WINDOW - 2;

/// No gap has this level, so a change that is given it never holds again.
const WITHDRAWN: u8 = u8::MAX;

#[derive(Default)]
pub struct Gaps {
    /// Never shrinks, and holds old levels beyond `len`.
    bytes: Vec<u8>,
    len: usize,
    /// Each with its gap and a level, in the order of the gaps. A change holds while its gap keeps
    /// that level.
    changes: Vec<(usize, u8, Change)>,
}

impl Gaps {
    /// Makes room for the gaps around `letters` letters. Their levels are yet to be set.
    #[inline]
    pub fn prepare(&mut self, letters: usize) {
        self.len = letters + 1;
        if self.bytes.len() < LEAD + self.len {
            self.bytes.resize(LEAD + self.len, 0);
        }
        self.changes.clear();
    }

    /// As [`prepare`](Self::prepare), with all levels 0.
    #[inline]
    pub fn reset(&mut self, letters: usize) {
        self.prepare(letters);
        self.levels_mut().fill(0);
    }

    #[inline]
    pub fn levels(&self) -> &[u8] {
        &self.bytes[LEAD..LEAD + self.len]
    }

    #[inline]
    pub fn levels_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[LEAD..LEAD + self.len]
    }

    /// The levels of the gaps up to the one after letter `at`.
    #[inline(always)]
    pub fn window(&mut self, at: usize) -> &mut [u8; WINDOW] {
        (self.bytes[at..].first_chunk_mut()).expect("the gaps were prepared")
    }

    /// The gaps between the word's own letters.
    #[inline]
    pub fn inner(&self) -> Range<usize> {
        2..self.len.saturating_sub(2).max(2)
    }

    #[inline]
    pub fn breaks_at(&self, gap: usize) -> bool {
        self.levels()[gap] % 2 == 1
    }

    /// Applies a [stored](super::pattern) pattern that ends at gap `end`; `None` if it is unsound.
    #[inline]
    pub fn raise(&mut self, end: usize, stored: &[u8]) -> Option<()> {
        if !stored.iter().all(u8::is_ascii_digit) {
            return self.raise_with_changes(end, stored);
        }
        let levels = self
            .levels_mut()
            .get_mut((end + 1).checked_sub(stored.len())?..=end)?;
        for (level, digit) in levels.iter_mut().zip(stored) {
            *level = (digit - b'0').max(*level);
        }
        Some(())
    }

    #[cold]
    fn raise_with_changes(&mut self, end: usize, stored: &[u8]) -> Option<()> {
        let pattern = Pattern::decode(stored, end)?;
        for (back, &level) in pattern.levels().iter().enumerate() {
            if level > *self.levels().get(end - back)? {
                self.set(end - back, level, pattern.change_at(back));
            }
        }
        Some(())
    }

    pub fn set(&mut self, gap: usize, level: u8, change: Option<&Change>) {
        self.levels_mut()[gap] = level;
        let found = self.changes.binary_search_by_key(&gap, |change| change.0);
        match (found, change.cloned()) {
            (Ok(at), Some(change)) => self.changes[at] = (gap, level, change),
            (Err(at), Some(change)) => self.changes.insert(at, (gap, level, change)),
            (Ok(at), None) => self.changes[at].1 = WITHDRAWN,
            (Err(_), None) => {}
        }
    }

    #[inline]
    pub fn has_changes(&self) -> bool {
        !self.changes.is_empty()
    }

    /// The change at `gap`, unless it would replace a dot.
    #[inline]
    pub fn change(&self, gap: usize) -> Option<&Change> {
        let at = self.changes.binary_search_by_key(&gap, |change| change.0);
        let (_, level, change) = &self.changes[at.ok()?];
        let replaced = change.replaced(gap);
        let holds = *level == self.levels()[gap] && replaced.start > 0;
        (holds && replaced.end + 1 < self.len).then_some(change)
    }

    /// Takes away the breaks with fewer than `least` letters before them, as they are then spelled.
    /// The first `digits` count as letters only for a break that changes the spelling.
    pub fn apply_left_minimum(&mut self, least: usize, digits: usize) {
        let near = least.saturating_add(digits);
        for gap in self.inner().take(near.saturating_sub(1)) {
            let respelled = |change: &Change| gap - 1 - change.back + change.before.chars().count();
            if self.change(gap).is_none_or(|it| respelled(it) < least) {
                self.levels_mut()[gap] = 0;
            }
        }
    }

    /// As [`apply_left_minimum`](Self::apply_left_minimum), for the letters after a break.
    pub fn apply_right_minimum(&mut self, least: usize, digits: usize) {
        for (letters, gap) in (1..least.saturating_add(digits)).zip(self.inner().rev()) {
            let respelled = |change: &Change| letters - change.ahead + change.after.chars().count();
            if self.change(gap).is_none_or(|it| respelled(it) < least) {
                self.levels_mut()[gap] = 0;
            }
        }
    }
}
