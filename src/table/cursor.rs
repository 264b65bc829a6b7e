//! Walking a table in key order.

use std::borrow::Cow;
use std::fmt;

use super::Table;
use super::index::IndexPage;
use super::kernel::Portable;
use super::page::DataPage;
use super::records::{Records, Step};
use super::values::Values;
use crate::error::{Result, Shown};
use crate::file::Pages;

impl<'a> Table<'a> {
    /// A cursor before the first key. Cost: reads nothing until it moves.
    pub fn cursor(&self) -> Cursor<'a> {
        Cursor {
            table: *self,
            within: Vec::new(),
            state: State::Fresh,
            parent: None,
            number: 0,
            page: Cow::default(),
            walked: 0,
            records: Records::default(),
            key: Vec::new(),
        }
    }

    /// A cursor over the keys that start with `prefix`.
    ///
    /// Cost: one search of the index, then the pages that the keys taken lie in.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["car", "cart", "cat"])?;
    /// let mut cursor = dict.main_table().complete("car")?;
    /// let mut keys = Vec::new();
    /// while let Some(entry) = cursor.step()? {
    ///     keys.push(entry.key().to_vec());
    /// }
    /// assert_eq!(keys, [&b"car"[..], b"cart"]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn complete(&self, prefix: impl AsRef<[u8]>) -> Result<Cursor<'a>> {
        let mut cursor = self.cursor();
        cursor.within = prefix.as_ref().to_vec();
        cursor.seek(prefix)?;
        Ok(cursor)
    }
}

#[derive(Clone, Copy)]
enum State {
    Fresh,
    /// A seek has decoded the next record; its value pointer is at this place.
    Holding(usize),
    Moving,
    /// Past the last key, or after an error.
    Done,
}

/// A place between two keys of a table, which moves forward a key at a time or jumps anywhere.
///
/// After an error it gives no more keys until the next [`seek`](Self::seek).
#[derive(Clone)]
pub struct Cursor<'a> {
    table: Table<'a>,
    /// The start that all its keys have.
    within: Vec<u8>,
    state: State,
    /// The bottom index page above the data page, and the place there.
    parent: Option<(u32, usize)>,
    number: u32,
    page: Cow<'a, [u8]>,
    /// Pages turned since the last seek.
    walked: u32,
    records: Records,
    key: Vec<u8>,
}

impl Cursor<'_> {
    /// Moves to just before the first key that is not less than `key`.
    ///
    /// Cost: one search of the index, then one data page.
    pub fn seek(&mut self, key: impl AsRef<[u8]>) -> Result<()> {
        let within = std::mem::take(&mut self.within);
        self.state = State::Done;
        let state = self.find(key.as_ref().max(&within));
        self.within = within;
        self.state = state?;
        Ok(())
    }

    /// Moves over the next key and returns it, or `None` after the last.
    pub fn step(&mut self) -> Result<Option<Entry<'_>>> {
        if let State::Fresh = self.state {
            self.seek([])?;
        }
        let pointer_at = match std::mem::replace(&mut self.state, State::Done) {
            State::Holding(pointer_at) => pointer_at,
            State::Fresh | State::Done => return Ok(None),
            State::Moving => loop {
                match self.step_in_page()? {
                    Step::Record(pointer_at) => break pointer_at,
                    Step::End if self.turn_page()? => {}
                    Step::End => return Ok(None),
                }
            },
        };
        if !self.within.is_empty() && !self.key.starts_with(&self.within) {
            return Ok(None);
        }
        self.state = State::Moving;
        Ok(Some(Entry {
            pages: &self.table.open.pages,
            number: self.number,
            page: self.data_page()?,
            key: &self.key,
            pointer_at,
        }))
    }

    fn find(&mut self, key: &[u8]) -> Result<State> {
        let mut number = self.table.root();
        for _ in 0..self.table.open.summary.levels {
            let (place, child) = self.table.descend(Portable, number, key)?;
            (self.parent, number) = (Some((number, place)), child);
        }
        self.walked = 0;
        self.load(number)?;
        let way = self.data_page()?.way(Portable, key);
        self.start_group(way.ok_or_else(|| self.table.malformed(number))?.group)?;
        while let Step::Record(pointer_at) = self.step_in_page()? {
            if *self.key >= *key {
                return Ok(State::Holding(pointer_at));
            }
        }
        Ok(State::Moving)
    }

    /// Goes to the next data page, if there is one.
    fn turn_page(&mut self) -> Result<bool> {
        let Some((mut parent, mut place)) = self.parent else {
            return Ok(false);
        };
        let table = self.table;
        let index_page = |number| table.page(number).map(IndexPage);
        place += 1;
        if Some(place) >= index_page(parent)?.count() {
            (parent, place) = (parent + 1, 0);
            let bottom = table.open.summary.bottom_level(table.open.pages.count());
            if !bottom.contains(&parent) {
                return Ok(false);
            }
        }
        // Data pages ascend, so a malformed index cannot make a walk longer than the file.
        let next = index_page(parent)?.child(place);
        let next = next.filter(|&next| next > self.number);
        let next = next.ok_or_else(|| table.malformed(parent))?;
        (self.parent, self.walked) = (Some((parent, place)), self.walked + 1);
        table.open.pages.read_ahead(next, self.walked);
        self.load(next)?;
        self.start_group(0)?;
        Ok(true)
    }

    fn load(&mut self, number: u32) -> Result<()> {
        if number != self.number || self.page.is_empty() {
            (self.page, self.number) = (self.table.open.pages.read(number)?, number);
        }
        Ok(())
    }

    /// Goes before the group's first record, and past the block prefix if it is in the way.
    fn start_group(&mut self, group: usize) -> Result<()> {
        let page = DataPage::new(&self.page);
        let start = page.and_then(|page| {
            let copies = if group == 0 { page.copies() } else { 0 };
            Some((Records::at_group(&page, group, &mut self.key)?, copies))
        });
        let (records, copies) = start.ok_or_else(|| self.table.malformed(self.number))?;
        self.records = records;
        for _ in 0..copies {
            if let Step::End = self.step_in_page()? {
                return Err(self.table.malformed(self.number));
            }
        }
        Ok(())
    }

    #[inline]
    fn step_in_page(&mut self) -> Result<Step> {
        DataPage::new(&self.page)
            .and_then(|page| self.records.step(&page, &mut self.key))
            .ok_or_else(|| self.table.malformed(self.number))
    }

    #[inline]
    fn data_page(&self) -> Result<DataPage<'_>> {
        DataPage::new(&self.page).ok_or_else(|| self.table.malformed(self.number))
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}

/// A key that a [`Cursor`] has passed. It lasts until the cursor moves again.
#[derive(Clone, Copy)]
pub struct Entry<'c> {
    pages: &'c Pages,
    pub(super) number: u32,
    pub(super) page: DataPage<'c>,
    key: &'c [u8],
    pointer_at: usize,
}

impl<'c> Entry<'c> {
    /// The key.
    #[inline]
    pub fn key(&self) -> &'c [u8] {
        self.key
    }

    /// The key's values. Cost: the pages of any values that spilled.
    #[inline]
    pub fn values(&self) -> Result<Values<'c>> {
        Values::read(self.pages, self.number, &self.page, self.pointer_at)
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Shown(self.key))
    }
}
