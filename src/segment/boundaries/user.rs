//! The user's words, which overrule the scores.

use stemleaf_store::raw::cancel;

use super::{Boundaries, CERTAIN, REACH_BACK, length_bit};
use crate::{Count, Result};

impl Boundaries<'_> {
    /// From left to right, takes the longest of the user's words that breaks up no longer known
    /// word, and parts those that the user has struck out.
    pub(super) fn apply_user(&mut self, text: &str) -> Result<()> {
        let Some(user) = self.user else {
            return Ok(());
        };
        let mut start = 0;
        while start < self.units.len() {
            cancel::tick()?;
            let byte = self.units.start(start);
            let mut next = start + 1;
            for word in user.words.prefixes(&text[byte..])? {
                let end = self.units.unit_at(byte + word.key_len());
                let Some(end) = end.filter(|&end| end > start) else {
                    continue;
                };
                // Of two lines for one word, the later counts.
                let value = word.values()?.last().unwrap_or_default();
                if Count::decode(&value).count == 0 {
                    self.strike_out(start, end);
                } else if ![start, end]
                    .iter()
                    .any(|&gap| self.is_in_longer_word(gap, end - start))
                {
                    self.take_whole(start, end);
                    next = end;
                    break;
                }
            }
            start = next;
        }
        Ok(())
    }

    /// Whether the gap before `unit` is inside a known word of the cut that has more than `len`.
    fn is_in_longer_word(&self, unit: usize, len: usize) -> bool {
        let reach = super::MAX_WORD_UNITS;
        let is_boundary = |&gap: &usize| self.gap(gap) >= 0;
        let start = (unit.saturating_sub(reach)..=unit).rfind(is_boundary);
        let end = (unit..=self.units.len().min(unit + reach)).find(is_boundary);
        let word = start.zip(end);
        word.is_some_and(|(start, end)| end - start > len && self.is_known(start, end))
    }

    fn take_whole(&mut self, start: usize, end: usize) {
        let gaps = &mut self.scores[REACH_BACK..];
        gaps[start + 1..end].fill(-CERTAIN);
        gaps[start] = CERTAIN;
        gaps[end] = CERTAIN;
        self.known[start] |= length_bit(end - start);
    }

    /// If the cut has this word, parts it where that costs least.
    fn strike_out(&mut self, start: usize, end: usize) {
        self.known[start] &= !length_bit(end - start);
        let weakest = (start + 1..end).max_by_key(|&gap| self.gap(gap));
        if let Some(gap) = weakest
            && self.gap(start) >= 0
            && self.gap(end) >= 0
            && self.gap(gap) < 0
        {
            self.scores[REACH_BACK + gap] = CERTAIN;
        }
    }
}
