//! Decodes the records of a data page one after another.

use super::chunk::Chunk;
use super::page::{DataPage, GUIDE_BYTES};

/// A place in a data page. It borrows nothing, so a cursor can keep it beside the page.
#[derive(Clone, Copy, Default)]
pub struct Records {
    /// The next length of the page's prefix to try for a mark.
    next_mark: usize,
    pub group: usize,
    /// `None` before the group's first chunk.
    chunk: Option<Chunk>,
    /// The starts of the chunk's records that are still to come.
    ahead: u64,
    record: usize,
}

/// What became of a step.
pub enum RecordStep {
    /// A record, whose key is now in the buffer, and the offset of its value pointer.
    Record(usize),
    End,
}

impl Records {
    /// The place before the first record of `group`. Group 0 starts with the block prefix.
    pub fn at_group(page: &DataPage<'_>, group: usize, key: &mut Vec<u8>) -> Option<Self> {
        key.clear();
        let mut records = Self {
            group,
            ..Self::default()
        };
        if group > 0 {
            // The separator has all the bytes that the group's first record shares.
            key.extend_from_slice(page.prefix()?);
            key.extend_from_slice(&page.guide(group)?.to_be_bytes()[..GUIDE_BYTES]);
            records.next_mark = usize::MAX;
        }
        Some(records)
    }

    /// Turns `key`, the previous record's, into the next one's. `None` means a malformed page.
    #[inline]
    pub fn step(&mut self, page: &DataPage<'_>, key: &mut Vec<u8>) -> Option<RecordStep> {
        while self.next_mark <= page.prefix_len() {
            let len = self.next_mark;
            self.next_mark += 1;
            key.extend_from_slice(page.prefix()?.get(key.len()..len)?);
            if page.is_marked(len)? {
                return Some(RecordStep::Record(page.mark_pointer_at(len)?));
            }
        }
        loop {
            match &self.chunk {
                Some(chunk) if self.ahead != 0 => {
                    let record = self.record;
                    let shared = chunk.shared(page, record)?;
                    let (suffix, ends) =
                        chunk.suffix(page, self.ahead.trailing_zeros() as usize)?;
                    // This clears the lowest set bit, which is the record's start.
                    self.ahead &= self.ahead - 1;
                    self.record = record + 1;
                    if shared > key.len() {
                        return None;
                    }
                    key.truncate(shared);
                    key.extend_from_slice(suffix);
                    if ends {
                        return Some(RecordStep::Record(chunk.pointer_at(record)));
                    }
                }
                Some(chunk) if chunk.ends_group() && self.group + 1 >= page.groups() => {
                    return Some(RecordStep::End);
                }
                // Chunks only go forward, so a malformed page cannot make a loop.
                Some(chunk) => {
                    self.group += usize::from(chunk.ends_group());
                    self.enter(page, chunk.end(page))?;
                }
                None => self.enter(page, page.chunk_at(self.group)?)?,
            }
        }
    }

    fn enter(&mut self, page: &DataPage<'_>, at: usize) -> Option<()> {
        let chunk = Chunk::at(page, at)?;
        self.chunk = Some(chunk);
        self.ahead = chunk.starts;
        self.record = 0;
        Some(())
    }
}
