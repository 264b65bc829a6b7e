//! The course of a search in paged tables: a page at a time, and no page twice.

use super::{Fuzzy, PassWalk, Progress};
use crate::error::Result;
use crate::fuzzy::edits::State;
use crate::fuzzy::plan::{Pass, Side};
use crate::table::intersect::Walk;

impl Fuzzy<'_, '_> {
    /// Reads one more page, or ends the search.
    pub(super) fn advance_in_pages(&mut self) -> Result<()> {
        let page = loop {
            match self.next_page()? {
                Some(page) if self.read.contains(&page) => {}
                page => break page,
            }
        };
        match page {
            Some((side, number)) if self.pages() < self.options.max_pages => {
                self.read.insert((side, number));
                return self.read_page(side, number);
            }
            Some(_) => self.progress = Progress::CutShort,
            None => self.progress = Progress::Complete,
        }
        Ok(())
    }

    /// The next page that the plan comes to, which may have been read before.
    fn next_page(&mut self) -> Result<Option<(Side, u32)>> {
        if self.read.is_empty() {
            return self.start(Pass::Home(Side::Front));
        }
        loop {
            if let Some(current) = &mut self.current {
                let side = current.pass.side();
                let table = side.of(self.front, self.back);
                if let Some(number) = current.walk.next_page(&table, &current.edits)? {
                    let left = self.options.max_pages.saturating_sub(self.read.len() + 1);
                    current.walk.foresee(&table, &current.edits, left);
                    return Ok(Some((side, number)));
                }
            }
            if self.passes.is_none() {
                self.passes = Some(self.plan()?.into_iter());
            }
            let Some(pass) = self.passes.as_mut().and_then(Iterator::next) else {
                return Ok(None);
            };
            if let Some(home) = self.start(pass)? {
                return Ok(Some(home));
            }
        }
    }

    /// Starts a walk, or gives the page of a pass that needs none.
    fn start(&mut self, pass: Pass) -> Result<Option<(Side, u32)>> {
        if let Pass::Home(side) = pass {
            let query = side.spelled(&self.query).concat();
            let home = side.of(self.front, self.back).home_page(&query)?;
            return Ok(Some((side, home)));
        }
        let edits = self.edits_of(pass);
        let walk = Walk::new(edits.start());
        self.current = Some(PassWalk { pass, edits, walk });
        Ok(None)
    }

    fn read_page(&mut self, side: Side, number: u32) -> Result<()> {
        let table = side.of(self.front, self.back);
        let is_half = matches!(
            self.current,
            Some(PassWalk {
                pass: Pass::Half(..),
                ..
            })
        );
        let backwards = (!is_half && side == Side::Back).then(|| self.edits_of(Pass::Home(side)));
        let visit =
            &mut |key: &[u8], _: &State, _| self.found.add(key, side, &self.edits, &self.query);
        if is_half && let Some(PassWalk { edits, walk, .. }) = &mut self.current {
            return walk.read(&table, edits, number, visit);
        }
        // Later passes skip this page, so it is searched for all that they would want.
        let edits = backwards.as_ref().unwrap_or(&self.edits);
        Walk::new(edits.start()).read(&table, edits, number, visit)
    }
}
