//! A bounded cache of a file that is slow to reach, and the planning of requests to fill it.
//!
//! It lies under the store, whose own pages are borrowed and so can only be released all at once.
//! Those that are still in use then come from here. It does no input itself: JavaScript must await
//! a request, and Python must hold its interpreter.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::header::Header;
use crate::shared_sort::SharedSort;
use crate::{HashMap, HashSet};

/// As the blocks of a large grammar are.
const BLOCK_LEN: u64 = 1024;

/// A first answer reads no more than it must. Once this many blocks are here, the file is in real
/// use, and a request brings a whole [`GROUP`], to spare later ones.
const FEW_BLOCKS: usize = 1024;
/// The blocks of a usual page.
const GROUP: u64 = 4;

/// Requests are joined across gaps, for at most one further block in this many.
const WANTED_FOR_A_GAP: usize = 4;

/// The numbers of blocks to be fetched.
#[derive(Default)]
pub struct Wanted(HashSet<u64>);

impl Wanted {
    /// Moves those of `other` here.
    pub fn append(&mut self, other: &mut Self) {
        self.0.extend(other.0.drain());
    }
}

struct Block {
    bytes: Box<[u8]>,
    used_at: u64,
}

#[derive(Default)]
struct Blocks {
    by_number: HashMap<u64, Block>,
    clock: u64,
}

/// Blocks of one file. The least recently used go first.
pub struct BlockCache {
    file_len: u64,
    max_bytes: usize,
    blocks: Mutex<Blocks>,
}

impl BlockCache {
    /// The memory for a file unless its user says otherwise.
    pub const USUAL_BUDGET: usize = 64 << 20;

    /// `budget` is shared evenly with the pages that a store [keeps](Self::max_kept_bytes).
    pub fn new(file_len: u64, budget: usize) -> Self {
        Self {
            file_len,
            max_bytes: budget / 2,
            blocks: Mutex::default(),
        }
    }

    /// The length that a file which starts with `start` was written with, for storage that does
    /// not tell. Opening the file checks the header.
    pub fn claimed_len(start: &[u8]) -> u64 {
        Header::claimed_len(start).unwrap_or(start.len() as u64)
    }

    /// The length of the whole file.
    pub fn file_len(&self) -> u64 {
        self.file_len
    }

    /// A store over this cache should release its pages once it keeps more.
    pub fn max_kept_bytes(&self) -> usize {
        self.max_bytes
    }

    /// Fills `buffer` from `offset` on, and says whether all of it was here.
    pub fn read(&self, mut buffer: &mut [u8], offset: u64) -> bool {
        let blocks = &mut *self.lock();
        blocks.clock += 1;
        let mut at = offset;
        while !buffer.is_empty() {
            let Some(block) = blocks.by_number.get_mut(&(at / BLOCK_LEN)) else {
                return false;
            };
            block.used_at = blocks.clock;
            let Some(bytes @ [_, ..]) = block.bytes.get((at % BLOCK_LEN) as usize..) else {
                return false;
            };
            let (filled, rest) = buffer.split_at_mut(bytes.len().min(buffer.len()));
            filled.copy_from_slice(&bytes[..filled.len()]);
            at += filled.len() as u64;
            buffer = rest;
        }
        true
    }

    /// Adds to `wanted` what is not here of `len` bytes from `offset`.
    pub fn want(&self, offset: u64, len: u64, wanted: &mut Wanted) {
        let end = offset.saturating_add(len).min(self.file_len);
        if offset < end {
            let blocks = self.lock();
            let numbers = offset / BLOCK_LEN..end.div_ceil(BLOCK_LEN);
            (wanted.0).extend(numbers.filter(|number| !blocks.by_number.contains_key(number)));
        }
    }

    /// The ranges of bytes to ask for, in order, so that all that is `wanted` is here.
    pub fn plan(&self, wanted: Wanted) -> Vec<Range<u64>> {
        let blocks = self.lock();
        let mut numbers = Vec::from_iter(wanted.0);
        numbers.retain(|number| !blocks.by_number.contains_key(number));
        if blocks.by_number.len() >= FEW_BLOCKS {
            let count = self.file_len.div_ceil(BLOCK_LEN);
            let group_of = |number: u64| {
                let first = number / GROUP * GROUP;
                first..count.min(first + GROUP)
            };
            numbers = numbers.into_iter().flat_map(group_of).collect();
        }
        numbers.shared_sort();
        numbers.dedup();
        let widest_gap = widest_gap_to_fill(&numbers);
        let runs = numbers.chunk_by(|before, after| after - before - 1 <= widest_gap);
        let end_of = |last: u64| self.file_len.min((last + 1) * BLOCK_LEN);
        runs.map(|run| run[0] * BLOCK_LEN..end_of(run[run.len() - 1]))
            .collect()
    }

    /// Takes the whole blocks of `bytes`, which lie at `offset`, where a planned range starts.
    pub fn insert(&self, offset: u64, bytes: &[u8]) {
        debug_assert!(offset.is_multiple_of(BLOCK_LEN));
        let blocks = &mut *self.lock();
        blocks.clock += 1;
        for (number, bytes) in (offset / BLOCK_LEN..).zip(bytes.chunks(BLOCK_LEN as usize)) {
            let whole_len = BLOCK_LEN.min(self.file_len.saturating_sub(number * BLOCK_LEN));
            if bytes.len() as u64 == whole_len {
                let block = Block {
                    bytes: bytes.into(),
                    used_at: blocks.clock,
                };
                blocks.by_number.insert(number, block);
            }
        }
    }

    /// Whether it holds more than its share of the budget.
    pub fn is_overfull(&self) -> bool {
        self.lock().by_number.len() > self.max_blocks()
    }

    /// Drops blocks if it is overfull. The caller picks the time, so that no query loses what was
    /// fetched for it before it has read it.
    pub fn trim(&self) {
        let blocks = &mut self.lock().by_number;
        if blocks.len() > self.max_blocks() {
            let mut times = Vec::from_iter(blocks.values().map(|block| block.used_at));
            times.shared_sort();
            // A quarter is freed, so that this sort is rare.
            let dropped = blocks.len() - self.max_blocks() / 4 * 3;
            let last_dropped = times[dropped - 1];
            blocks.retain(|_, block| block.used_at > last_dropped);
        }
    }

    fn max_blocks(&self) -> usize {
        self.max_bytes / BLOCK_LEN as usize
    }

    fn lock(&self) -> MutexGuard<'_, Blocks> {
        self.blocks.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each gap that is filled spares a request, so the narrow ones are the best buy. This is the
/// greatest width, in blocks, for which all gaps up to it are within the allowance.
fn widest_gap_to_fill(numbers: &[u64]) -> u64 {
    let mut gaps = Vec::from_iter(numbers.windows(2).map(|pair| pair[1] - pair[0] - 1));
    gaps.shared_sort();
    let mut allowance = (numbers.len() / WANTED_FOR_A_GAP) as u64;
    let mut widest = 0;
    for equal in gaps.chunk_by(|a, b| a == b) {
        match allowance.checked_sub(equal.iter().sum()) {
            Some(left) => allowance = left,
            None => break,
        }
        widest = equal[0];
    }
    widest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fetch(cache: &BlockCache, file: &[u8], wanted: Wanted) -> u64 {
        let ranges = cache.plan(wanted);
        for range in &ranges {
            cache.insert(range.start, &file[range.start as usize..range.end as usize]);
        }
        ranges.iter().map(|range| range.end - range.start).sum()
    }

    #[test]
    fn what_was_wanted_can_be_read_and_the_bound_holds() {
        let mut random = fastrand::Rng::with_seed(1);
        let file = Vec::from_iter((0..300 * BLOCK_LEN + 17).map(|_| random.u8(..)));
        let cache = BlockCache::new(file.len() as u64, 100 * BLOCK_LEN as usize);
        for _ in 0..300 {
            let mut wanted = Wanted::default();
            let reads = Vec::from_iter((0..random.usize(1..40)).map(|_| {
                let start = random.usize(..file.len());
                start..file.len().min(start + random.usize(..9000))
            }));
            for read in &reads {
                cache.want(read.start as u64, read.len() as u64, &mut wanted);
            }
            let wanted_bytes = wanted.0.len() as u64 * BLOCK_LEN;
            assert!(fetch(&cache, &file, wanted) <= wanted_bytes / 4 * 5);
            for read in reads {
                let mut buffer = vec![0; read.len()];
                assert!(cache.read(&mut buffer, read.start as u64));
                assert!(buffer == file[read]);
            }
            cache.trim();
            assert!(cache.lock().by_number.len() <= 50);
        }
    }

    #[test]
    fn a_block_in_use_outlasts_the_others() {
        let cache = BlockCache::new(100 * BLOCK_LEN, 16 * BLOCK_LEN as usize);
        for number in 0..100 {
            cache.insert(number * BLOCK_LEN, &[0; BLOCK_LEN as usize]);
            assert!(cache.read(&mut [0], 0));
            cache.trim();
        }
        assert!(!cache.read(&mut [0], BLOCK_LEN));
    }

    #[test]
    fn narrow_gaps_are_filled_first_and_a_short_block_is_not_taken() {
        let cache = BlockCache::new(100 * BLOCK_LEN, 1 << 20);
        let ranges = cache.plan(Wanted(HashSet::from_iter([9, 0, 2, 3])));
        assert_eq!(ranges, [0..4 * BLOCK_LEN, 9 * BLOCK_LEN..10 * BLOCK_LEN]);
        cache.insert(0, &[1; 100]);
        assert!(!cache.read(&mut [0], 0));
    }
}
