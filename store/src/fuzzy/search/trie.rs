//! The course of a search in tries: a whole pass at a time.

use super::{Fuzzy, Progress};
use crate::error::Result;
use crate::fuzzy::edits::State;
use crate::fuzzy::plan::Pass;
use crate::table::intersect::Walk;
use crate::trie::{BlockMeter, Trie};

impl<'a> Fuzzy<'a, '_> {
    /// Makes one more pass, or ends the search.
    pub(super) fn advance_in_trie(&mut self, front: &'a Trie) -> Result<()> {
        if self.passes.is_none() {
            let mut passes = self.plan()?;
            passes.retain(|pass| !matches!(pass, Pass::Home(_)));
            // A search with no edits plans nothing beyond the home page, and a trie has none.
            if passes.is_empty() {
                passes.push(Pass::Sharing(0));
            }
            self.passes = Some(passes.into_iter());
        }
        let Some(pass) = self.passes.as_mut().and_then(Iterator::next) else {
            self.progress = Progress::Complete;
            return Ok(());
        };
        let side = pass.side();
        let edits = self.edits_of(pass);
        let pages = self.pages();
        let trie = side.of(self.front, self.back).trie().unwrap_or(front);
        let meter = self.meters[side as usize].get_or_insert_with(|| BlockMeter::new(&trie.blob));
        // The budget is for both tables, so this one gets what the other has left.
        meter.limit = self.options.max_pages - (pages - meter.count());
        let visit =
            &mut |key: &[u8], _: &State, _| self.found.add(key, side, &self.edits, &self.query);
        let walked = Walk::new(edits.start()).through_trie(trie, &edits, Some(meter), visit);
        if meter.has_refused() {
            self.progress = Progress::CutShort;
            return Ok(());
        }
        walked.map(drop)
    }
}
