//! The pages that were read from a source that is not in memory.
//!
//! Answers borrow from their page, so a page stays until someone holds the store
//! exclusively and releases them all.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

type Slots<T> = Box<[OnceLock<T>]>;

/// Slots are made a shelf at a time, so that opening a huge file costs nothing.
const SHELF: usize = 256;

#[derive(Default)]
pub struct KeptPages {
    shelves: OnceLock<Slots<Slots<Box<[u8]>>>>,
    bytes: AtomicUsize,
}

impl KeptPages {
    pub fn get(&self, number: u32) -> Option<&[u8]> {
        let shelf = self.shelves.get()?.get(number as usize / SHELF)?.get()?;
        shelf[number as usize % SHELF].get().map(|page| &**page)
    }

    /// Keeps page `number` of `count`, unless another thread was quicker.
    pub fn keep(&self, number: u32, count: u32, page: Vec<u8>) -> &[u8] {
        let shelves = (count as usize).div_ceil(SHELF);
        let shelves = self.shelves.get_or_init(|| self.slots(shelves));
        let shelf = shelves[number as usize / SHELF].get_or_init(|| self.slots(SHELF));
        shelf[number as usize % SHELF].get_or_init(|| {
            self.bytes.fetch_add(page.len(), Ordering::Relaxed);
            page.into()
        })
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
