//! The processor's part in a query, and the choice of it at run time.
//!
//! A [`Job`] is written once, generic over a [`Kernel`], and compiled whole for each instruction
//! set, so that the choice costs one branch for a query or a batch.

#[cfg(target_arch = "x86_64")]
mod avx;
mod portable;
pub mod skip;
#[cfg(target_arch = "x86_64")]
mod sse2;
#[cfg(target_arch = "x86_64")]
mod walk;

use std::sync::OnceLock;

use super::byte_set::ByteSet;
use super::chunk::MAX_RECORDS;
use super::page::{DataPage, Way};
pub use portable::Portable;

/// The keys that a text matches in one group, all shorter than 64 bytes.
#[derive(Clone, Copy, Default)]
pub struct Found {
    /// Bit `n`: the text's first `n` bytes are a key.
    pub lengths: u64,
    pub pointers: Pointers,
}

/// Where the value pointers of the longest matches are: those in the last chunk that has any.
#[derive(Clone, Copy, Default)]
pub struct Pointers {
    /// Bit `n`: the pointer `n` places after `at` is a match's.
    pub matched: u32,
    pub at: u16,
}

impl Pointers {
    /// Takes the place of the longest one's, or 0 if it is not known.
    #[inline(always)]
    pub fn pop(&mut self) -> u16 {
        let last = self.matched.checked_ilog2();
        self.matched &= !(1 << last.unwrap_or(0));
        last.map_or(0, |last| self.at.wrapping_add(2 * last as u16))
    }
}

/// The operations that an instruction set does its own way. The defaults are portable.
pub trait Kernel: Copy {
    /// How many of the first `count` little-endian words of `words`, which ascend, are at most
    /// `wanted`. It is quickest when `count` is at most `N`, a multiple of 16.
    #[inline(always)]
    fn rank<const N: usize>(self, words: &[u8], count: usize, wanted: u64) -> Option<usize> {
        portable::rank(words, count, wanted)
    }

    /// Bit `n`: `counts[n] <= most`.
    #[inline(always)]
    fn at_most(self, counts: &[u8; MAX_RECORDS], most: u8) -> u32 {
        portable::at_most(counts, most)
    }

    /// Bit `n`: `bytes[n]` is in `set`.
    #[inline(always)]
    fn members(self, set: &ByteSet, bytes: &[u8; 64]) -> u64 {
        let bytes = bytes.iter();
        bytes.rfold(0, |bits, &byte| bits << 1 | u64::from(set.contains(byte)))
    }

    /// The place of set bit number `n` of `bits`, which has that many.
    #[inline(always)]
    fn nth_bit(self, bits: u64, n: usize) -> usize {
        skip::nth_bit(bits, n)
    }

    /// Matches `text` in its group. `None` leaves the case to [`skip::scan`], which takes all.
    #[inline(always)]
    fn find(self, page: &DataPage<'_>, way: &Way, text: &[u8]) -> Option<Found> {
        let (mut found, mut short) = (Found::default(), true);
        skip::scan(self, page, way, text, |len, pointer_at| {
            short = len < 64;
            found.lengths |= 1 << (len % 64);
            found.pointers = Pointers {
                matched: 1,
                at: pointer_at as u16,
            };
        })?;
        short.then_some(found)
    }

    /// Asks for the cache line at `at`, if there is one.
    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        let _ = (bytes, at);
    }
}

/// Work to be compiled for every kernel. `run` and what it calls must be `inline(always)`.
pub trait Job {
    type Output;

    fn run<K: Kernel>(self, kernel: K) -> Self::Output;
}

/// A kernel that this processor can run.
#[derive(Clone, Copy)]
pub enum Dispatch {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx::Avx512),
}

impl Dispatch {
    /// All of them, the best last.
    pub fn available() -> Vec<Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Some(Self::Sse2),
            #[cfg(target_arch = "x86_64")]
            avx::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            avx::Avx512::detect().map(Self::Avx512),
        ];
        all.into_iter().flatten().collect()
    }

    /// The one that `STEMLEAF_KERNEL` names, if it is available, or else the best.
    pub fn chosen() -> Self {
        static CHOSEN: OnceLock<Dispatch> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let (all, asked) = (Self::available(), std::env::var("STEMLEAF_KERNEL"));
            let named = all.iter().find(|one| asked.as_deref() == Ok(one.name()));
            *named.or(all.last()).unwrap_or(&Self::Portable)
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => "sse2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
        }
    }

    #[inline(always)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        /// Keeps the baseline kernels' code out of the caller's loop.
        #[inline(never)]
        fn apart<J: Job>(job: J, kernel: impl Kernel) -> J::Output {
            job.run(kernel)
        }
        match self {
            Self::Portable => apart(job, Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => apart(job, sse2::Sse2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(kernel) => kernel.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(kernel) => kernel.run(job),
        }
    }
}

/// The instruction set that queries use here: `avx512`, `avx2`, `sse2` or `portable`.
///
/// It is the best that the processor has, unless the environment variable `STEMLEAF_KERNEL`
/// names another that it has too. All give the same answers.
pub fn kernel_name() -> &'static str {
    Dispatch::chosen().name()
}
