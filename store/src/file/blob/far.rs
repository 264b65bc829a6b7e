//! Reading a blob that is not in memory: only the blocks that are touched, each once.

use std::ops::Range;

use super::{Blob, BlobView};
use crate::error::Result;

/// Ranges that cross blocks are kept in one piece each. They overlap, and in a crafted file they
/// could do so without end. Past this many times the blob's length, it is read whole.
const MAX_OVERLAP: usize = 4;

impl Blob {
    /// Bytes that start with `blocks`, of a source that is not in memory.
    #[inline]
    pub(super) fn far_blocks(&self, blocks: Range<usize>) -> Result<&[u8]> {
        match self.kept_blocks(blocks.clone()) {
            Some(bytes) => Ok(bytes),
            None => self.read_blocks(blocks),
        }
    }

    #[inline]
    fn kept_blocks(&self, blocks: Range<usize>) -> Option<&[u8]> {
        let size = self.pages.page_size();
        let from = |first: usize| {
            let run = (self.pages.kept).get(first as u32, (blocks.end - first) * size)?;
            Some(&run[(blocks.start - first) * size..])
        };
        // Most runs are of two blocks, or are the whole blob. Those are worth looking into.
        from(blocks.start)
            .or_else(|| from(blocks.start.checked_sub(1)?))
            .or_else(|| from(0))
    }

    #[inline(never)]
    fn read_blocks(&self, wanted: Range<usize>) -> Result<&[u8]> {
        let size = self.pages.page_size();
        let all = 0..self.checked.len();
        let blocks = if self.kept_bytes() / MAX_OVERLAP > self.pages.count() as usize * size {
            all
        } else {
            wanted.clone()
        };
        self.will_read(blocks.clone());
        let mut bytes = Vec::with_capacity(blocks.len() * size);
        for (run, kept) in self.runs(blocks.clone()) {
            match kept {
                Some(block) => bytes.extend_from_slice(&block[..size]),
                None => {
                    let read = self.pages.read_run(run.start as u32..run.end as u32)?;
                    for (block, contents) in run.zip(read.chunks(size)) {
                        self.check_block(block, contents)?;
                    }
                    bytes.extend_from_slice(&read);
                }
            }
        }
        let kept = (self.pages.kept).keep(blocks.start as u32, self.pages.count(), bytes);
        Ok(&kept[(wanted.start - blocks.start) * size..])
    }

    /// Cuts `blocks` into single ones that are kept, with their bytes, and runs that are not.
    fn runs(
        &self,
        mut blocks: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, Option<&[u8]>)> {
        std::iter::from_fn(move || {
            let kept = |block: usize| self.kept_blocks(block..block + 1);
            let first = blocks.next()?;
            let bytes = kept(first);
            while bytes.is_none() && !blocks.is_empty() && kept(blocks.start).is_none() {
                blocks.start += 1;
            }
            Some((first..blocks.start, bytes))
        })
    }

    /// Asks for those of `blocks` that are not kept, and for their checksums.
    fn will_read(&self, blocks: Range<usize>) {
        for (run, _) in self.runs(blocks).filter(|(_, kept)| kept.is_none()) {
            self.pages.will_read(run.start as u32..run.end as u32);
            (self.pages).fetch_together(self.sums_page(run.start)..=self.sums_page(run.end - 1));
        }
    }
}

impl BlobView<'_> {
    /// Whether its blocks have to be read.
    #[inline]
    pub fn is_far(&self) -> bool {
        self.blob.pages.in_place().is_empty()
    }

    /// Tells a far source that `len` bytes from `at`, or as many as there are, will be read soon.
    pub fn foresee(&self, at: usize, len: usize) {
        let end = at.saturating_add(len).min(self.blob.len);
        if self.is_far() && at < end {
            let blocks = self.blob.blocks_of(at..end);
            if self.blob.kept_blocks(blocks.clone()).is_none() {
                self.blob.will_read(blocks);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, Write};

    use super::*;
    use crate::file::{Container, FileWriter, Source};

    #[test]
    fn any_range_of_a_far_blob_is_right_and_overlaps_are_bounded() {
        let mut random = fastrand::Rng::with_seed(1);
        let bytes = Vec::from_iter((0..40_000).map(|_| random.u8(..)));
        let mut writer = FileWriter::new(Cursor::new(Vec::new()), None);
        Blob::write(&mut writer, "b", &bytes, 128).unwrap();
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(writer.finish().unwrap().get_ref()).unwrap();
        let container = Container::open(Source::reader(file).unwrap()).unwrap();
        for longest in [8, 128, 600, bytes.len()] {
            let (entry, pages) = container.tables().next().unwrap();
            let blob = Blob::new(entry, pages).unwrap();
            let reads_before = container.source().reads();
            for _ in 0..5000 {
                let at = random.usize(..=bytes.len());
                let len = random.usize(..=longest.min(bytes.len() - at));
                blob.view().foresee(at, len + 9);
                assert!(blob.view().get(at, len).unwrap() == &bytes[at..at + len]);
            }
            assert!(blob.view().get(bytes.len(), 1).is_err());
            assert!(blob.kept_bytes() < (MAX_OVERLAP + 3) * bytes.len());
            if longest <= 128 {
                assert!(container.source().reads() - reads_before <= entry.pages as usize);
            }
        }
    }
}
