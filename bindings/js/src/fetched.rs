//! Storage that has only the blocks that JavaScript has fetched.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stemleaf::ReadAt;
use stemleaf_store::raw::{BlockCache, Wanted};

#[derive(Clone)]
pub struct Fetched(Arc<Shared>);

struct Shared {
    cache: BlockCache,
    attempt: Mutex<Attempt>,
}

#[derive(Default)]
struct Attempt {
    wanted: Wanted,
    has_missed: bool,
}

impl Fetched {
    pub fn new(cache: BlockCache) -> Self {
        let attempt = Mutex::default();
        Self(Arc::new(Shared { cache, attempt }))
    }

    pub fn cache(&self) -> &BlockCache {
        &self.0.cache
    }

    /// Gives what the attempt has wanted, if any read has failed. Mere hints are dropped: an answer
    /// that did without them must not burden the next one.
    pub fn end_attempt(&self) -> Option<Wanted> {
        let Attempt { wanted, has_missed } = std::mem::take(&mut *self.attempt());
        has_missed.then_some(wanted)
    }

    fn attempt(&self) -> MutexGuard<'_, Attempt> {
        (self.0.attempt.lock()).unwrap_or_else(PoisonError::into_inner)
    }
}

impl ReadAt for Fetched {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.cache().file_len())
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        if self.cache().read(buffer, offset) {
            return Ok(());
        }
        let len = buffer.len() as u64;
        // No request could bring these bytes, so they must not be waited for.
        if offset.saturating_add(len) > self.cache().file_len() {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        self.will_read(offset, len);
        self.attempt().has_missed = true;
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn will_read(&self, offset: u64, len: u64) {
        self.cache().want(offset, len, &mut self.attempt().wanted);
    }
}
