//! The blob that holds a lexicon's records, lists and strings, each stored once.
//!
//! Everything is a run of little-endian 32-bit words, found by its offset in words. A record is
//! a fixed number of them; a list has its length first; a string has its length in bytes first
//! and is padded. Offset 0 is the empty list and the empty string.

use std::cell::Cell;

use foldhash::HashMap;
use stemleaf_store::raw::{BLOCK, BlobView};

use crate::{Error, Result};

/// An offset in the heap.
pub type Ref = u32;

/// A [`Next`](super::lexicon::Next) keeps four bits beside an offset.
const MAX_WORDS: usize = 1 << 28;

/// The size of the blocks for a finished `heap`. A word needs some dozens of records, which in a large
/// heap lie a block apart or more. So there, far storage reads less if the blocks are small.
pub fn heap_block_len(heap: &[u8]) -> usize {
    if heap.len() > 16 * BLOCK { 1024 } else { BLOCK }
}

pub struct HeapWriter {
    words: Vec<u32>,
    known: HashMap<Box<[u32]>, Ref>,
    scratch: Vec<u32>,
}

impl HeapWriter {
    /// A heap whose words from 1 to `reserved` are left for [`finish`](Self::finish).
    pub fn new(reserved: usize) -> Self {
        Self {
            words: vec![0; 1 + reserved],
            known: HashMap::from_iter([(Box::from([0]), 0)]),
            scratch: Vec::new(),
        }
    }

    /// A heap that goes on after the bytes of a finished one, whose offsets stay right.
    pub fn after(bytes: &[u8]) -> Self {
        let words = bytes.as_chunks().0.iter();
        Self {
            words: words.map(|&word| u32::from_le_bytes(word)).collect(),
            ..Self::new(0)
        }
    }

    /// Adds words without looking for equal ones.
    pub fn append(&mut self, words: &[u32]) -> Ref {
        self.words.extend_from_slice(words);
        (self.words.len() - words.len()) as Ref
    }

    pub fn record(&mut self, words: &[u32]) -> Ref {
        if let Some(&at) = self.known.get(words) {
            return at;
        }
        let at = self.append(words);
        self.known.insert(words.into(), at);
        at
    }

    pub fn list(&mut self, items: &[u32]) -> Ref {
        self.counted(items.len(), items.iter().copied())
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Ref {
        // Little-endian, so that the finished heap has the bytes in their order.
        let word = |part: &[u8]| {
            part.iter()
                .rfold(0, |word, &byte| word << 8 | u32::from(byte))
        };
        self.counted(bytes.len(), bytes.chunks(4).map(word))
    }

    pub fn string(&mut self, text: &str) -> Ref {
        self.bytes(text.as_bytes())
    }

    fn counted(&mut self, count: usize, words: impl Iterator<Item = u32>) -> Ref {
        if count == 0 {
            return 0;
        }
        let mut record = std::mem::take(&mut self.scratch);
        record.clear();
        record.push(count as u32);
        record.extend(words);
        let at = self.record(&record);
        self.scratch = record;
        at
    }

    pub fn finish(mut self, reserved: &[u32]) -> Result<Vec<u8>> {
        if self.words.len() > MAX_WORDS {
            return Err(Error::invalid(
                "the classes, affixes and tags take over 1 GiB; split the dictionary",
            ));
        }
        self.words[1..=reserved.len()].copy_from_slice(reserved);
        Ok(self
            .words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect())
    }
}

/// Reads a heap. After a failure it gives zeros and empty lists, and keeps the error for
/// [`check`](Self::check), so that a search need not test every read.
pub struct Heap<'d> {
    blob: Option<BlobView<'d>>,
    /// All the bytes, once so many have been read that checking the rest costs little more.
    /// Reads then need no look at the blob's flags. A far blob is never taken whole.
    whole: Cell<&'d [u8]>,
    reads: Cell<usize>,
    fault: Cell<Option<Error>>,
}

impl<'d> Heap<'d> {
    pub fn new(blob: Option<BlobView<'d>>) -> Self {
        Self {
            blob,
            whole: Cell::default(),
            reads: Cell::new(0),
            fault: Cell::new(None),
        }
    }

    /// Keeps the error of any read, from the heap or from a table.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn ok<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.fail(error)).ok()
    }

    #[cold]
    fn fail(&self, error: Error) {
        self.fault.set(self.fault.take().or(Some(error)));
    }

    /// Notes that what lies at `at` makes no sense.
    #[cold]
    pub fn malformed(&self, at: Ref) {
        if let Some(blob) = &self.blob {
            self.fail(blob.malformed(4 * at as usize));
        }
    }

    pub fn has_failed(&self) -> bool {
        let fault = self.fault.take();
        let has_failed = fault.is_some();
        self.fault.set(fault);
        has_failed
    }

    /// The first error since the last call. An answer counts only if there was none.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.fault.take().map_or(Ok(()), Err)
    }

    /// `len` bytes from the word `at`.
    #[cfg_attr(not(small_code), inline(always))]
    fn raw(&self, at: usize, len: usize) -> &'d [u8] {
        match self.whole.get().get(4 * at..4 * at + len) {
            Some(bytes) => bytes,
            None => self.read(4 * at, len).unwrap_or_default(),
        }
    }

    #[cold]
    #[inline(never)]
    fn read(&self, byte_offset: usize, len: usize) -> Option<&'d [u8]> {
        // Checking this many bytes is reckoned to cost what one checked read does.
        const BYTES_FOR_A_READ: usize = 64;
        let blob = self.blob?;
        let reads = self.reads.get();
        self.reads.set(reads + 1);
        if reads == blob.len() / BYTES_FOR_A_READ && !blob.is_far() {
            self.whole.set(self.ok(blob.get(0, blob.len()))?);
        }
        self.ok(blob.get(byte_offset, len))
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn record<const N: usize>(&self, at: Ref) -> [u32; N] {
        let words = self.raw(at as usize, 4 * N).as_chunks().0.first_chunk();
        words.map_or([0; N], |words| words.map(u32::from_le_bytes))
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn list(&self, at: Ref) -> HeapList<'d> {
        let [len] = self.record(at);
        HeapList(self.raw(at as usize + 1, 4 * len as usize).as_chunks().0)
    }

    #[inline]
    pub fn bytes(&self, at: Ref) -> &'d [u8] {
        let [len] = self.record(at);
        self.raw(at as usize + 1, len as usize)
    }

    #[inline]
    pub fn string(&self, at: Ref) -> &'d str {
        str::from_utf8(self.bytes(at)).unwrap_or_else(|_| {
            self.malformed(at);
            ""
        })
    }
}

/// A list of words in the heap.
#[derive(Clone, Copy, Default)]
pub struct HeapList<'d>(&'d [[u8; 4]]);

impl<'d> HeapList<'d> {
    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn get(self, at: usize) -> Option<u32> {
        self.0.get(at).map(|&word| u32::from_le_bytes(word))
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = u32> + 'd {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }

    /// In an ascending list, the index of the first item from `from` on that is not below `item`.
    #[inline]
    pub fn seek(self, from: usize, item: u32) -> usize {
        let rest = self.0.get(from..).unwrap_or_default();
        from + rest.partition_point(|&word| u32::from_le_bytes(word) < item)
    }

    /// Whether an ascending list has `item`.
    #[inline]
    pub fn contains(self, item: u32) -> bool {
        self.get(0) == Some(item) || self.get(self.seek(1, item)) == Some(item)
    }
}
