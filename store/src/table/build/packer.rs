//! Keeps a little over a page of records, and cuts pages from them.
//!
//! It looks ahead because a page's layout depends on the start that all its keys share, which is
//! known only once the page's end is.

use std::io::{Seek, Write};

use super::pending::{PageStart, Pending, PendingRecord};
use super::plan::Plan;
use super::top::PlacedPage;
use super::written::Written;
use crate::error::Result;
use crate::file::{CHECKSUM_LEN, FileWriter};

/// Records whose equal values share a list may be far more than a page before they fill one.
/// Past this many pages' worth, a page is written short instead.
const MAX_LOOKAHEAD: usize = 32;

pub struct Packer {
    page_size: usize,
    /// The bytes of a page that are filled, which is less than all if there is slack.
    fill: usize,
    /// Whether it writes a run of an update, whose pages may use up their slack.
    is_run: bool,
    records: Vec<PendingRecord>,
    pending: Pending,
    /// The weight at which to try a page.
    threshold: usize,
    page_start: PageStart,
    plan: Plan,
    page: Vec<u8>,
}

impl Packer {
    pub fn new(page_size: usize, slack: u8) -> Self {
        Self {
            page_size,
            fill: page_size - CHECKSUM_LEN - page_size * usize::from(slack) / 100,
            is_run: false,
            records: Vec::new(),
            pending: Pending::default(),
            threshold: page_size,
            page_start: PageStart::default(),
            plan: Plan::default(),
            page: Vec::new(),
        }
    }

    /// Adds a record, and says whether it is time for [`write_pages`](Self::write_pages).
    #[inline]
    pub fn push(&mut self, shared: usize, suffix: &[u8], list: &[u8]) -> bool {
        self.records.push(PendingRecord {
            suffix_at: self.pending.suffixes.len() as u32,
            list_at: self.pending.lists.len() as u32,
            shared: shared as u16,
            suffix_len: suffix.len() as u16,
            list_len: list.len() as u16,
        });
        self.pending.suffixes.extend_from_slice(suffix);
        if !list.is_empty() {
            self.pending.lists.extend_from_slice(list);
        }
        self.is_due()
    }

    /// Writes the pages that are full. The last record stays, as the next page's bound.
    pub fn write_pages<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        written: &mut Written,
    ) -> Result<()> {
        while self.is_due() {
            let most = self.records.len() - 1;
            let count = self.plan_filled(written, most);
            if count == most && self.threshold < MAX_LOOKAHEAD * self.page_size {
                self.threshold *= 2;
            } else {
                self.write_page(file, written, count)?;
            }
        }
        Ok(())
    }

    /// Writes the remaining pages. A table without keys gets one empty page.
    pub fn finish<W: Write + Seek>(
        mut self,
        file: &mut FileWriter<W>,
        written: &mut Written,
    ) -> Result<()> {
        while !self.records.is_empty() || written.is_empty() {
            let count = self.plan_filled(written, self.records.len());
            self.write_page(file, written, count)?;
        }
        Ok(())
    }

    /// Goes on after pages that were written elsewhere.
    pub fn begin_run(&mut self) {
        self.is_run = true;
        self.threshold = self.least_threshold();
    }

    /// Takes in what those pages leave behind: the start that their last key shares with the next
    /// one, and the length and the list of each key within it.
    pub fn pass_over(&mut self, shared: &[u8], links: Vec<(usize, Vec<u8>)>) {
        self.page_start.key = shared.to_vec();
        for (len, list) in links {
            self.page_start.link(len, &list);
        }
    }

    /// Writes the remaining pages of a run. If a page follows, its first key shares `shared` bytes
    /// with the last one here.
    pub fn end_run<W: Write + Seek>(
        mut self,
        file: &mut FileWriter<W>,
        written: &mut Written,
        shared: Option<usize>,
    ) -> Result<()> {
        // A record without a suffix stands in for that key. It bounds the last page's prefix,
        // and is never written.
        if let Some(shared) = shared {
            self.push(shared, &[], &[]);
        }
        let bounds = usize::from(shared.is_some());
        while self.records.len() > bounds || written.is_empty() {
            let most = self.records.len() - bounds;
            let mut count = self.plan_page(written, most, self.room());
            if count < most {
                // Halves, because a page that overflowed into a full and a tiny one would soon
                // shed another tiny one.
                let halves = 2 * count >= most;
                count = self.plan_filled(written, if halves { most.div_ceil(2) } else { most });
            }
            self.write_page(file, written, count)?;
        }
        Ok(())
    }

    fn room(&self) -> usize {
        self.page_size - CHECKSUM_LEN
    }

    /// A run keeps two pages back, so that a page which outgrows its slack can be halved.
    fn least_threshold(&self) -> usize {
        self.page_size << usize::from(self.is_run)
    }

    #[inline]
    fn is_due(&self) -> bool {
        let bytes = self.pending.suffixes.len() + self.pending.lists.len();
        self.records.len() + bytes >= self.threshold && self.records.len() > 1
    }

    fn plan_filled(&mut self, written: &Written, most: usize) -> usize {
        self.plan_page(written, most, self.fill)
    }

    /// Lays out up to `most` records in `room` bytes, and says how many the page takes.
    fn plan_page(&mut self, written: &Written, most: usize, room: usize) -> usize {
        if let Some(first) = self.records.first() {
            self.page_start.advance(first, &self.pending);
        }
        let mut prefix_len = self.prefix_len(written, most);
        let mut count = self.lay_out(most, prefix_len, room);
        // The fewer records that fit may share a longer prefix than all `most` do.
        if count > 0 && self.prefix_len(written, count) > prefix_len {
            prefix_len = self.prefix_len(written, count);
            count = self.lay_out(count, prefix_len, room);
        }
        if count == 0 && room < self.room() {
            // A long chain needs the slack too.
            return self.plan_page(written, most, self.room());
        }
        if count == 0 && most > 0 {
            // The plainest layout of one key and its prefixes is what `ChainBudget` vouched for.
            count = self.lay_out(1, 0, room);
            assert_eq!(count, 1, "a chain that was checked does not fit");
        }
        if count == most {
            count
        } else {
            self.best_cut(count)
        }
    }

    fn lay_out(&mut self, most: usize, prefix_len: usize, room: usize) -> usize {
        let records = &self.records[..most];
        self.plan
            .lay_out(&self.page_start, records, &self.pending, prefix_len, room)
    }

    /// What the separators on both sides of a page of `count` records share.
    fn prefix_len(&self, written: &Written, count: usize) -> usize {
        match self.records.get(..=count) {
            Some([first, rest @ ..]) if !written.is_empty() => {
                // A separator is one byte longer than what its key shares with the one before.
                let shared = rest.iter().map(|record| record.shared);
                shared.fold(first.shared + 1, u16::min).into()
            }
            // The first and the last page take texts with any start.
            _ => 0,
        }
    }

    /// Gives up a little of the page for a shorter separator and a shorter block prefix.
    fn best_cut(&self, count: usize) -> usize {
        let enough = self
            .plan
            .len_with(count)
            .saturating_sub(self.page_size / 32);
        let cuts = (1..=count).rev();
        let cuts = cuts.take_while(|&cut| self.plan.len_with(cut) >= enough);
        cuts.min_by_key(|&cut| self.records[cut].shared)
            .unwrap_or(count)
    }

    fn write_page<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        written: &mut Written,
        count: usize,
    ) -> Result<()> {
        self.plan.encode(&self.page_start, count, &mut self.page);
        let separator_len = match self.records.first() {
            Some(first) if !written.is_empty() => usize::from(first.shared) + 1,
            _ => 0,
        };
        let separator = &self.page_start.key[..separator_len];
        let page = PlacedPage {
            bytes: &self.page,
            at: u64::from(file.next_page()) * self.page_size as u64,
            separator,
            shared_with_next: self.records.get(count).map_or(0, |next| next.shared.into()),
        };
        let added = written.top.add_page(&page);
        added.expect("a page that has just been encoded is sound");
        written
            .separators
            .push(separator, file.write_page(&mut self.page)?);
        written.summary.data_pages += 1;
        written.summary.duplicated += self.page_start.links.len() as u64;

        self.page_start.pass(&self.records[..count], &self.pending);
        self.records.drain(..count);
        if let Some(&PendingRecord {
            suffix_at, list_at, ..
        }) = self.records.first()
        {
            self.pending.suffixes.drain(..suffix_at as usize);
            self.pending.lists.drain(..list_at as usize);
            for record in &mut self.records {
                record.suffix_at -= suffix_at;
                record.list_at -= list_at;
            }
        }
        // Halving lets a run of pages with shared values keep its longer lookahead.
        self.threshold = self.least_threshold().max(self.threshold / 2);
        Ok(())
    }
}
