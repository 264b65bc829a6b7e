//! Writes the index: a level over the data pages, and levels over that until one page is left.

use std::io::{Seek, Write};

use crate::error::Result;
use crate::file::FileWriter;
use crate::file::bytes::{Fields, put_counted};
use crate::table::index;
use crate::table::key::shared_len;
use crate::table::summary::Summary;

/// The separators and numbers of the pages of one level: the only part of a build that grows
/// with its input, so it is kept tight.
#[derive(Default)]
pub struct Separators {
    bytes: Vec<u8>,
    count: usize,
}

impl Separators {
    pub fn push(&mut self, separator: &[u8], page: u32) {
        put_counted(&mut self.bytes, separator);
        self.bytes.extend(page.to_le_bytes());
        self.count += 1;
    }

    /// Whether they are in order, which [`write_index`](Self::write_index) relies on.
    pub fn ascend(&self) -> bool {
        self.children().is_sorted_by(|a, b| a.0 < b.0)
    }

    fn children(&self) -> impl Iterator<Item = (&[u8], u32)> {
        let mut fields = Fields(&self.bytes);
        std::iter::from_fn(move || Some((fields.counted()?, fields.u32()?)))
    }

    pub fn write_index<W: Write + Seek>(
        mut self,
        file: &mut FileWriter<W>,
        page_size: usize,
        summary: &mut Summary,
    ) -> Result<()> {
        while self.count > 1 {
            self = self.write_level(file, page_size)?;
            if summary.levels == 0 {
                summary.bottom_pages = self.count as u32;
            }
            summary.index_pages += self.count as u32;
            summary.levels += 1;
        }
        Ok(())
    }

    /// Writes the pages that hold these separators, and gives those pages' own.
    fn write_level<W: Write + Seek>(
        &self,
        file: &mut FileWriter<W>,
        page_size: usize,
    ) -> Result<Self> {
        let mut children = self.children();
        let mut above = Self::default();
        let mut window = Vec::new();
        let mut page = Vec::new();
        loop {
            // One more than a page can hold, so that the next page's separator is in sight.
            let most = index::capacity(page_size);
            window.extend(children.by_ref().take(most + 1 - window.len()));
            let Some(&(first, _)) = window.first() else {
                return Ok(above);
            };
            let prefix_len = |count: usize| match window.get(count) {
                Some(&(next, _)) => shared_len(first, next),
                None => 0,
            };
            // Two always fit, because a separator is no longer than a quarter of a page.
            let mut fits = window.len().min(2);
            let mut too_many = window.len().min(most) + 1;
            while too_many - fits > 1 {
                let count = fits.midpoint(too_many);
                if index::fits(&window[..count], prefix_len(count), page_size) {
                    fits = count;
                } else {
                    too_many = count;
                }
            }
            index::encode(&window[..fits], prefix_len(fits), page_size, &mut page);
            above.push(first, file.write_page(&mut page)?);
            window.drain(..fits);
        }
    }
}
