//! The processor's part in a query, and the choice of it at run time.
//!
//! A [`Job`] is written once, generic over a [`Kernel`], and compiled whole for each instruction
//! set, so that the choice costs one branch for a query or a batch. A further instruction set
//! needs two compares and a line in [`Dispatch`].

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(target_arch = "x86_64")]
mod sse2;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub use portable::Portable;

/// The bytes that a kernel compares at once, in as many registers as that takes.
pub type Vector = [u8; 32];

/// The operations that an instruction set does its own way.
pub trait Kernel: Copy {
    /// Bit `n`: `bytes[n] == byte`.
    fn equal(self, bytes: &Vector, byte: u8) -> u32;

    /// Bit `n`: `bytes[n] <= byte`.
    fn at_most(self, bytes: &Vector, byte: u8) -> u32;

    /// How many of the first `count` little-endian words of `words`, which ascend, are at most
    /// `wanted`. It is quickest when `count` is at most `N`, a multiple of 16.
    #[inline(always)]
    fn rank<const N: usize>(self, words: &[u8], count: usize, wanted: u64) -> Option<usize> {
        portable::rank(words, count, wanted)
    }
}

/// Joins the masks that `compare` gives for the two halves of `bytes`.
#[inline(always)]
pub fn over_halves(bytes: &[u8; 64], compare: impl Fn(&Vector) -> u32) -> u64 {
    let [low, high]: &[Vector; 2] = bytemuck::cast_ref(bytes);
    u64::from(compare(high)) << 32 | u64::from(compare(low))
}

/// Work to be compiled for every kernel. `run` and what it calls must be `inline(always)`.
pub trait Job {
    type Output;

    fn run<K: Kernel>(self, kernel: K) -> Self::Output;
}

/// A kernel that this processor can run.
#[derive(Clone, Copy)]
pub enum Dispatch {
    // A module with vectors does not load where there are none, so there this would be dead weight.
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    Neon,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Dispatch {
    /// All of them, the best last.
    pub fn available() -> Vec<Self> {
        let all = [
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Some(Self::Sse2),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Some(Self::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Self::Simd128),
        ];
        all.into_iter().flatten().collect()
    }

    /// The one that `STEMLEAF_KERNEL` names, if it is available, or else the best.
    pub fn chosen() -> Self {
        static CHOSEN: OnceLock<Dispatch> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let all = Self::available();
            let asked = std::env::var("STEMLEAF_KERNEL");
            let named = all.iter().find(|one| asked.as_deref() == Ok(one.name()));
            *named.or(all.last()).expect("every target has a kernel")
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => "sse2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Self::Neon => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128 => "simd128",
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
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            Self::Portable => apart(job, Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => apart(job, sse2::Sse2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(kernel) => kernel.run(job),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Self::Neon => apart(job, neon::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128 => apart(job, simd128::Simd128),
        }
    }
}

/// The instruction set that queries use here: `avx2`, `sse2`, `neon`, `simd128` or `portable`.
///
/// It is the best that the processor has, unless the environment variable `STEMLEAF_KERNEL`
/// names another that it has too. All give the same answers.
pub fn kernel_name() -> &'static str {
    Dispatch::chosen().name()
}
