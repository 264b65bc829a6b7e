//! Walking a paged table in key order.

use std::borrow::Cow;

use super::Table;
use super::index::IndexPage;
use super::kernel::Portable;
use super::page::DataPage;
use super::records::{RecordStep, Records};
use super::values::Values;
use crate::error::Result;
use crate::file::Pages;

#[derive(Clone, Copy)]
enum CursorState {
    Fresh,
    /// A seek has decoded the next record; its value pointer is at this offset.
    Holding(usize),
    Moving,
    /// Past the last key, or after an error.
    Done,
}

#[derive(Clone)]
pub struct PageCursor<'a> {
    table: Table<'a>,
    state: CursorState,
    /// The bottom index page above the data page, and the data page's position in it.
    parent: Option<(u32, usize)>,
    number: u32,
    page: Cow<'a, [u8]>,
    /// Pages turned since the last seek.
    walked: u32,
    records: Records,
    key: Vec<u8>,
}

impl<'a> PageCursor<'a> {
    pub fn new(table: Table<'a>) -> Self {
        Self {
            table,
            state: CursorState::Fresh,
            parent: None,
            number: 0,
            page: Cow::default(),
            walked: 0,
            records: Records::default(),
            key: Vec::new(),
        }
    }

    pub fn seek(&mut self, key: &[u8]) -> Result<()> {
        self.state = CursorState::Done;
        self.state = self.find(key)?;
        Ok(())
    }

    #[inline]
    pub fn step(&mut self) -> Result<Option<PageEntry<'_>>> {
        if let CursorState::Fresh = self.state {
            self.seek(&[])?;
        }
        let pointer_at = match std::mem::replace(&mut self.state, CursorState::Done) {
            CursorState::Holding(pointer_at) => pointer_at,
            CursorState::Fresh | CursorState::Done => return Ok(None),
            CursorState::Moving => loop {
                match self.step_in_page()? {
                    RecordStep::Record(pointer_at) => break pointer_at,
                    RecordStep::End if self.turn_page()? => {}
                    RecordStep::End => return Ok(None),
                }
            },
        };
        self.state = CursorState::Moving;
        Ok(Some(PageEntry {
            pages: &self.table.open.pages,
            number: self.number,
            page: self.data_page()?,
            key: &self.key,
            pointer_at,
        }))
    }

    fn find(&mut self, key: &[u8]) -> Result<CursorState> {
        let mut number = self.table.root();
        for _ in 0..self.table.open.summary.levels {
            let (position, child) = self.table.descend(Portable, number, key)?;
            self.parent = Some((number, position));
            number = child;
        }
        self.walked = 0;
        self.load(number)?;
        let entry = self.data_page()?.find_group(Portable, key);
        self.start_group(entry.ok_or_else(|| self.table.malformed(number))?.group)?;
        while let RecordStep::Record(pointer_at) = self.step_in_page()? {
            if *self.key >= *key {
                return Ok(CursorState::Holding(pointer_at));
            }
        }
        Ok(CursorState::Moving)
    }

    /// Goes to the next data page, if there is one.
    fn turn_page(&mut self) -> Result<bool> {
        let Some((mut parent, mut position)) = self.parent else {
            return Ok(false);
        };
        let table = self.table;
        let index_page = |number| table.page(number).map(IndexPage);
        position += 1;
        if Some(position) >= index_page(parent)?.count() {
            parent += 1;
            position = 0;
            let bottom = table.open.summary.bottom_level(table.open.pages.count());
            if !bottom.contains(&parent) {
                return Ok(false);
            }
        }
        // Data pages ascend, so a malformed index cannot make a walk longer than the file.
        let next = index_page(parent)?.child(position);
        let next = next.filter(|&next| next > self.number);
        let next = next.ok_or_else(|| table.malformed(parent))?;
        self.parent = Some((parent, position));
        self.walked += 1;
        table.open.pages.read_ahead(next, self.walked);
        self.load(next)?;
        self.start_group(0)?;
        Ok(true)
    }

    fn load(&mut self, number: u32) -> Result<()> {
        if number != self.number || self.page.is_empty() {
            self.page = self.table.open.pages.read(number)?;
            self.number = number;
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
            if let RecordStep::End = self.step_in_page()? {
                return Err(self.table.malformed(self.number));
            }
        }
        Ok(())
    }

    #[inline]
    fn step_in_page(&mut self) -> Result<RecordStep> {
        DataPage::new(&self.page)
            .and_then(|page| self.records.step(&page, &mut self.key))
            .ok_or_else(|| self.table.malformed(self.number))
    }

    #[inline]
    fn data_page(&self) -> Result<DataPage<'_>> {
        DataPage::new(&self.page).ok_or_else(|| self.table.malformed(self.number))
    }
}

#[derive(Clone, Copy)]
pub struct PageEntry<'c> {
    pages: &'c Pages,
    pub number: u32,
    pub page: DataPage<'c>,
    pub key: &'c [u8],
    pub pointer_at: usize,
}

impl<'c> PageEntry<'c> {
    #[inline]
    pub fn values(&self) -> Result<Values<'c>> {
        Values::read(self.pages, self.number, &self.page, self.pointer_at)
    }
}
