//! The pages that were read from a source that is not in memory.
//!
//! Answers borrow from their page, so a page stays until someone holds the store
//! exclusively and releases them all.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

type Slots<T> = Box<[OnceLock<T>]>;

/// Slots are made a shelf at a time, so that opening a huge file costs nothing.
const SHELF: usize = 256;

/// A page or, for a range of a blob that crosses blocks, several in one piece.
struct Run {
    bytes: Box<[u8]>,
    /// One with the same start. It cannot replace this one, which may be borrowed.
    longer: OnceLock<Box<Run>>,
}

#[derive(Default)]
pub struct KeptPages {
    shelves: OnceLock<Slots<Slots<Box<Run>>>>,
    bytes: AtomicUsize,
}

impl KeptPages {
    /// At least `len` bytes from the start of page `number`.
    #[inline]
    pub fn get(&self, number: u32, len: usize) -> Option<&[u8]> {
        let shelf = self.shelves.get()?.get(number as usize / SHELF)?.get()?;
        let mut run = shelf[number as usize % SHELF].get()?;
        while run.bytes.len() < len {
            run = run.longer.get()?;
        }
        Some(&run.bytes)
    }

    /// Keeps `bytes`, which start at page `number` of `count`, unless another thread was quicker.
    pub fn keep(&self, number: u32, count: u32, mut bytes: Vec<u8>) -> &[u8] {
        let shelves = (count as usize).div_ceil(SHELF);
        let shelves = self.shelves.get_or_init(|| self.slots(shelves));
        let shelf = shelves[number as usize / SHELF].get_or_init(|| self.slots(SHELF));
        let len = bytes.len();
        let mut slot = &shelf[number as usize % SHELF];
        loop {
            let run = slot.get_or_init(|| {
                self.bytes.fetch_add(len, Ordering::Relaxed);
                Box::new(Run {
                    bytes: std::mem::take(&mut bytes).into(),
                    longer: OnceLock::new(),
                })
            });
            if run.bytes.len() >= len {
                return &run.bytes;
            }
            slot = &run.longer;
        }
    }

    /// The heap that the pages and their slots take.
    pub fn bytes(&self) -> usize {
        self.bytes.load(Ordering::Relaxed)
    }

    fn slots<T>(&self, count: usize) -> Slots<T> {
        let bytes = count * size_of::<OnceLock<T>>();
        self.bytes.fetch_add(bytes, Ordering::Relaxed);
        (0..count).map(|_| OnceLock::new()).collect()
    }
}
