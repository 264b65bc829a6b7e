//! A hash set of short words that are plainly right.
//!
//! Most of a text is short words, and a verdict alone needs no stem and no suffix. The set may
//! lack any word, which is then searched for as usual, so it is bounded and has no overflow.
//! It is a blob of buckets, each eight words of eight bytes padded with zeros.

use stemleaf_store::raw::BlobView;
use stemleaf_store::raw::bytes::head;

use crate::morph::heap::Heap;

pub const SHORT_WORDS: &str = "short words";

const BUCKET_LEN: usize = 64;
/// The mean number of words that are offered to the eight slots of a bucket.
const WORDS_PER_BUCKET: usize = 6;

#[derive(Clone, Copy)]
pub struct ShortWords<'d>(pub BlobView<'d>);

impl ShortWords<'_> {
    /// The longest word, in bytes.
    pub const MAX_BYTES: usize = 8;

    /// A short word as a big-endian number, with zeros after it. A word that ends in a zero byte
    /// has none, since the padding would hide that byte; so no key is 0, which marks a free slot.
    #[inline(always)]
    pub fn key(word: &[u8]) -> Option<u64> {
        (word.len() <= Self::MAX_BYTES && *word.last()? != 0).then(|| head(word, 0))
    }

    /// The length in bytes of the word that `key` stands for.
    pub fn word_len(key: u64) -> usize {
        Self::MAX_BYTES - key.trailing_zeros() as usize / 8
    }

    /// The byte at which the bucket of `key` starts, in a blob of `blob_len` bytes.
    #[inline(always)]
    fn bucket_at(key: u64, blob_len: usize) -> usize {
        // Fibonacci hashing: the top half of the product with 2^64 / φ. A word's letters are the
        // key's top bytes, which reach few bits of a product, so they are first folded down.
        let hash = (key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        // `hash / 2^32` is a fraction below 1, so this picks a bucket without a division.
        let bucket = (hash * (blob_len / BUCKET_LEN) as u64) >> 32;
        bucket as usize * BUCKET_LEN
    }

    /// The blob for distinct `keys`. Where a bucket is full, the earlier ones stay.
    pub fn encode(keys: &[u64]) -> Vec<u8> {
        let mut blob = vec![0; keys.len().div_ceil(WORDS_PER_BUCKET) * BUCKET_LEN];
        for &key in keys {
            let at = Self::bucket_at(key, blob.len());
            let slots = blob[at..at + BUCKET_LEN].as_chunks_mut().0;
            if let Some(free) = slots.iter_mut().find(|slot| **slot == [0; 8]) {
                *free = key.to_be_bytes();
            }
        }
        blob
    }

    /// The blob less the words that `goes` picks.
    pub fn without(blob: &[u8], goes: impl Fn(&[u8]) -> bool) -> Vec<u8> {
        let mut blob = blob.to_vec();
        for slot in blob.as_chunks_mut().0 {
            if goes(&slot[..Self::word_len(u64::from_be_bytes(*slot))]) {
                *slot = [0; 8];
            }
        }
        blob
    }

    #[inline(always)]
    pub fn contains(&self, heap: &Heap<'_>, key: u64) -> bool {
        let bucket = self.0.get(Self::bucket_at(key, self.0.len()), BUCKET_LEN);
        let slots = heap
            .ok(bucket)
            .and_then(|bucket| bucket.as_chunks().0.first_chunk::<8>());
        // The least difference over all the slots takes no branch that could be mispredicted. The
        // compiler would turn a chain of comparisons into branches.
        let differences = slots
            .into_iter()
            .flatten()
            .map(|&slot| u64::from_be_bytes(slot) ^ key);
        differences.fold(u64::MAX, u64::min) == 0
    }
}
