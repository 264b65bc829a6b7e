//! Writes a paged table again, encoding only the pages that its changes touch.
//!
//! A page is copied if it would come out the same. So these are encoded, in runs:
//!
//! - a changed key's home;
//! - each later page whose separator starts with the key, since its block prefix has the key;
//! - the page before or after the home, if the key is at that edge. The separator between them may
//!   then change, and a page's prefix depends on the separators on both its sides;
//! - any page with a spilled list, which names a page by its number. No spill page is copied, so
//!   none outlives its values.
//!
//! The index is written anew, and the top around what it has of the copied pages.

use std::io::{Seek, Write};

use super::merge::{KeyValues, Merger};
use super::paged::PagedEncoder;
use super::top::{OldTop, PlacedPage, TopBuilder};
use super::written::{FEWEST_KEYS_WITH_TOP, Written};
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::Table;
use crate::table::index::IndexPage;
use crate::table::page::DataPage;
use crate::table::records::{RecordStep, Records};
use crate::table::summary::{PAGED, Summary};
use crate::table::values::Values;

/// A data page of the old table.
struct OldPage {
    separator: Vec<u8>,
    number: u32,
    is_touched: bool,
}

pub struct Patcher<'a> {
    old: Table<'a>,
    pages: Vec<OldPage>,
    /// The first of them that is neither copied nor part of a run.
    next: usize,
    /// The first of the copied pages just before it, of which the new top has nothing yet.
    copied_from: Option<usize>,
    old_top: Option<OldTop<'a>>,
    /// The encoder of a run has this until the run ends.
    written: Written,
    run: Option<Merger<'a, PagedEncoder>>,
    keys: u64,
    values: u64,
}

impl<'a> Patcher<'a> {
    pub fn begin<W: Write + Seek>(file: &mut FileWriter<W>, old: Table<'a>) -> Result<Self> {
        let options = old.options();
        let summary = &old.open.summary;
        file.begin_table(old.name(), PAGED, options.page_size)?;
        let mut written = Written::new(options.empty_summary()?);
        // A table that lacks a top for another reason than its few keys stays without. To gain one
        // it would have all its pages decoded in every update, and mostly in vain.
        if summary.top.pages == 0 && summary.keys >= FEWEST_KEYS_WITH_TOP {
            written.top = TopBuilder::default();
        }
        Ok(Self {
            old,
            pages: old_pages(old)?,
            next: 0,
            copied_from: None,
            old_top: OldTop::read(old),
            written,
            run: None,
            keys: summary.keys,
            values: summary.values,
        })
    }

    /// Replaces what `key` holds. Keys ascend.
    pub fn put<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        before: &KeyValues,
        after: &KeyValues,
    ) -> Result<()> {
        let home = self.touch(key)?;
        self.go_on_to(file, home + 1)?;
        let keys = |held: &KeyValues| u64::from(held.is_some());
        let values = |held: &KeyValues| held.as_ref().map_or(0, Vec::len) as u64;
        // The old counts may be nonsense.
        self.keys = (self.keys.wrapping_add(keys(after))).wrapping_sub(keys(before));
        self.values = (self.values.wrapping_add(values(after))).wrapping_sub(values(before));
        let run = self
            .run
            .as_mut()
            .expect("the key's home has just joined a run");
        run.put(file, key, after)
    }

    pub fn finish<W: Write + Seek>(mut self, file: &mut FileWriter<W>) -> Result<()> {
        self.go_on_to(file, self.pages.len())?;
        self.end_run(file, None)?;
        self.keep_top(self.pages.len());
        // An old page may have held keys that the index does not lead to.
        if !self.written.separators.ascend() {
            return Err(self.old.malformed(self.old.root()));
        }
        self.written.summary.keys = self.keys;
        self.written.summary.values = self.values;
        self.written.finish(file, self.old_top)
    }

    /// Marks the pages that a change of `key` touches, and gives the position of its home.
    fn touch(&mut self, key: &[u8]) -> Result<usize> {
        let home = self.pages.partition_point(|page| *page.separator <= *key) - 1;
        let (earlier, rest) = self.pages.split_at_mut(home);
        let (own, later) = rest.split_first_mut().expect("the home is a page");
        own.is_touched = true;
        let mut cursor = self.old.cursor();
        let mut has_key_within = |from: &[u8], bound: &[u8]| -> Result<bool> {
            cursor.seek(from)?;
            Ok(cursor.step()?.is_some_and(|entry| entry.key() < bound))
        };
        // A separator depends on the keys on its two sides, so a neighbour is safe only if another
        // key lies between it and this one. `key` and a zero is the least text after `key`.
        if let Some(page) = earlier.last_mut().filter(|page| !page.is_touched) {
            page.is_touched = !has_key_within(&own.separator, key)?;
        }
        if let Some(page) = later.first_mut().filter(|page| !page.is_touched) {
            page.is_touched = !has_key_within(&[key, &[0]].concat(), &page.separator)?;
        }
        let prefixed = later.iter_mut();
        for page in prefixed.take_while(|page| page.separator.starts_with(key)) {
            page.is_touched = true;
        }
        Ok(home)
    }

    /// Copies the pages before position `end`, or adds them to a run.
    fn go_on_to<W: Write + Seek>(&mut self, file: &mut FileWriter<W>, end: usize) -> Result<()> {
        let pages = &self.old.open.pages;
        let summary = &self.old.open.summary;
        let has_spills = summary.spill_pages(pages.count()) > 0;
        while self.next < end {
            let OldPage {
                number, is_touched, ..
            } = self.pages[self.next];
            pages.read_ahead(number, self.next as u32);
            let mut is_touched = is_touched;
            if has_spills && !is_touched {
                each_record(self.old, number, |page, _, pointer_at| {
                    is_touched |= Values::is_spilled(page, pointer_at);
                })?;
            }
            if !is_touched {
                self.end_run(file, Some(self.next))?;
                self.copy(file, self.next)?;
            } else if self.run.is_none() {
                self.begin_run(file, self.next)?;
            }
            self.next += 1;
        }
        Ok(())
    }

    fn copy<W: Write + Seek>(&mut self, file: &mut FileWriter<W>, position: usize) -> Result<()> {
        let OldPage {
            separator, number, ..
        } = &self.pages[position];
        let Written {
            separators,
            top,
            summary,
        } = &mut self.written;
        let bytes = self.old.open.pages.read(*number)?;
        let new_number = file.move_page(&bytes, *number)?;
        separators.push(separator, new_number);
        let bound = self.pages.get(position + 1).map(|page| &page.separator);
        if let Some(old_top) = &mut self.old_top {
            old_top.moved(*number, new_number);
            self.copied_from.get_or_insert(position);
        } else {
            let page = PlacedPage {
                bytes: &bytes,
                at: u64::from(new_number) * bytes.len() as u64,
                separator,
                shared_with_next: bound.map_or(0, |bound| bound.len() - 1),
            };
            top.add_page(&page)
                .ok_or_else(|| self.old.malformed(*number))?;
        }
        summary.data_pages += 1;
        summary.duplicated += DataPage::new(&bytes).map_or(0, |page| page.copies()) as u64;
        // The set of first bytes must lose those of removed keys, so it is gathered afresh.
        if bound.is_some_and(|bound| bound.first() == separator.first()) {
            summary.add_key(separator);
            return Ok(());
        }
        each_record(self.old, *number, |_, key, _| summary.add_key(key))
    }

    /// Gives the new top what the old one has of the copied pages before position `end`.
    fn keep_top(&mut self, end: usize) {
        if let (Some(old_top), Some(first)) = (&mut self.old_top, self.copied_from.take()) {
            let bound = self.pages.get(end).map(|page| &page.separator[..]);
            old_top.keep(&self.pages[first].separator, bound, &mut self.written.top);
        }
    }

    fn begin_run<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        position: usize,
    ) -> Result<()> {
        self.keep_top(position);
        let spent = Written::new(Summary::new(false));
        let written = std::mem::replace(&mut self.written, spent);
        let separator = &self.pages[position].separator;
        let encoder = PagedEncoder::begin_run(file, self.old, separator, written)?;
        let run = self.run.insert(Merger::new(self.old, encoder));
        run.cursor.seek(separator)
    }

    /// Ends any run before the page at `position`, or with the table.
    fn end_run<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        position: Option<usize>,
    ) -> Result<()> {
        let Some(mut run) = self.run.take() else {
            return Ok(());
        };
        let bound = position.map(|position| &self.pages[position].separator[..]);
        run.pass(file, bound)?;
        self.written = run.encoder.end_run(file, bound)?;
        Ok(())
    }
}

/// The children of the index's bottom level. They ascend, and the first separator is empty.
fn old_pages(table: Table<'_>) -> Result<Vec<OldPage>> {
    let page = |separator, number| OldPage {
        separator,
        number,
        is_touched: false,
    };
    if table.open.summary.levels == 0 {
        return Ok(vec![page(Vec::new(), table.root())]);
    }
    let mut pages: Vec<OldPage> = Vec::new();
    for number in table.open.summary.bottom_level(table.view.count()) {
        let index = IndexPage(table.page(number)?);
        for position in 0..index.count().unwrap_or(0) {
            let child = index.separator(position).zip(index.child(position));
            let child = child.filter(|(separator, child)| match pages.last() {
                None => separator.is_empty(),
                Some(last) => {
                    (last.separator < *separator && last.number < *child)
                        && separator.len() <= table.view.page_size / 4
                }
            });
            let (separator, child) = child.ok_or_else(|| table.malformed(number))?;
            pages.push(page(separator, child));
        }
    }
    if pages.len() == table.open.summary.data_pages as usize {
        Ok(pages)
    } else {
        Err(table.malformed(table.root()))
    }
}

/// Calls `each` with every key of a data page, copies included, and its value pointer's offset.
fn each_record(
    table: Table<'_>,
    number: u32,
    mut each: impl FnMut(&DataPage<'_>, &[u8], usize),
) -> Result<()> {
    let page = table.data_page(number)?;
    let mut key = Vec::new();
    let mut walk = || {
        let mut records = Records::at_group(&page, 0, &mut key)?;
        while let RecordStep::Record(pointer_at) = records.step(&page, &mut key)? {
            each(&page, &key, pointer_at);
        }
        Some(())
    };
    walk().ok_or_else(|| table.malformed(number))
}
