//! What a table's data pages leave for the parts that follow them: the top and the index.

use std::io::{Seek, Write};

use super::levels::Separators;
use super::top::{OldTop, TopBuilder};
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::summary::Summary;

/// Fewer keys are searched as quickly without a top, which would take a page of its own.
pub const FEWEST_KEYS_WITH_TOP: u64 = 5;

/// The data pages of a table so far.
pub struct Written {
    pub separators: Separators,
    pub top: TopBuilder,
    pub summary: Summary,
}

impl Written {
    pub fn new(summary: Summary) -> Self {
        Self {
            separators: Separators::default(),
            top: TopBuilder::new(!summary.is_topless),
            summary,
        }
    }

    /// Whether the next data page is the table's first.
    pub fn is_empty(&self) -> bool {
        self.summary.data_pages == 0
    }

    /// Writes the top and the index, and ends the table.
    pub fn finish<W: Write + Seek>(
        self,
        file: &mut FileWriter<W>,
        old: Option<OldTop<'_>>,
    ) -> Result<()> {
        let mut summary = self.summary;
        if summary.keys >= FEWEST_KEYS_WITH_TOP {
            summary.top = self.top.write(file, old)?;
        }
        let page_size = file.page_size();
        self.separators.write_index(file, page_size, &mut summary)?;
        file.end_table(summary.encode());
        Ok(())
    }
}
