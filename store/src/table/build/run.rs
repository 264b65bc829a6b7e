//! Encodes a run of pages between others that are copied.

use std::io::{Seek, Write};

use super::paged::PagedEncoder;
use super::written::Written;
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::Table;
use crate::table::key::shared_len;

impl PagedEncoder {
    /// An encoder in the state that the keys of `old` before `separator` would leave. From
    /// here on, the counts of keys and values in `written` mean nothing.
    pub(super) fn begin_run<W: Write + Seek>(
        file: &mut FileWriter<W>,
        old: Table<'_>,
        separator: &[u8],
        written: Written,
    ) -> Result<Self> {
        let mut encoder = Self::new(old.options(), written);
        encoder.written.summary.keys = 0;
        encoder.packer.begin_run();
        // A separator is one byte longer than what it shares with the key before.
        let Some((_, shared)) = separator.split_last() else {
            return Ok(encoder);
        };
        let chain: Vec<_> = old.prefixes(shared)?.collect();
        let mut links = Vec::new();
        for link in chain.into_iter().rev() {
            let key = link.key();
            let values = link.values()?;
            let before = links.last().map_or(0, |(len, _)| *len);
            encoder.chain.check(key, before, values.len() > 0)?;
            encoder.chain.push(key.len(), before);
            for value in values {
                encoder.list.push(file, &value)?;
            }
            links.push((key.len(), encoder.close_list(file)?));
        }
        encoder.packer.pass_over(shared, links);
        encoder.key = shared.to_vec();
        Ok(encoder)
    }

    /// Writes the run's last pages. `bound` is the separator of the page that follows, if any.
    pub(super) fn end_run<W: Write + Seek>(
        mut self,
        file: &mut FileWriter<W>,
        bound: Option<&[u8]>,
    ) -> Result<Written> {
        self.close_key(file)?;
        self.list.flush(file)?;
        let shared = bound.map(|bound| shared_len(&self.key, bound));
        self.packer.end_run(file, &mut self.written, shared)?;
        Ok(self.written)
    }

    fn close_list<W: Write + Seek>(&mut self, file: &mut FileWriter<W>) -> Result<Vec<u8>> {
        if self.list.is_empty() {
            return Ok(Vec::new());
        }
        let list = self.list.close(file, self.chain.room_for_list())?;
        self.chain.set_list_len(list.len());
        Ok(list.to_vec())
    }
}
