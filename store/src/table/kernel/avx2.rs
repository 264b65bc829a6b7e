//! The kernel for x86-64 processors since 2013.
//!
//! It is a token that only `detect` can make, so holding one proves that the processor has the
//! instructions. Vectors are made from arrays by safe casts; no intrinsic here reads memory.
//!
//! Of BMI2 only the compiler's shifts and masks are used. Bit deposit is not, since AMD's
//! processors before Zen 3 run it in microcode.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::{Job, Kernel, Vector, portable};

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("movbe");
        has_all.then_some(Self(()))
    }

    #[inline(always)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,movbe")]
        fn run<J: Job>(job: J, kernel: Avx2) -> J::Output {
            job.run(kernel)
        }
        // SAFETY: `self` proves that `detect` found these same features.
        unsafe { run(job, self) }
    }

    /// Bit `n`: word `n` of the vectors is above `wanted`.
    #[inline(always)]
    fn words_above(self, vectors: &[Vector], wanted: u64) -> u64 {
        let mut above = 0;
        // SAFETY: `self` proves AVX2.
        unsafe {
            // AVX2 compares only signed words, so both sides have their sign flipped.
            let sign = _mm256_set1_epi64x(i64::MIN);
            let wanted = _mm256_set1_epi64x(wanted as i64 ^ i64::MIN);
            for (at, &words) in vectors.iter().enumerate() {
                let flags = _mm256_cmpgt_epi64(_mm256_xor_si256(cast(words), sign), wanted);
                above |= (_mm256_movemask_pd(_mm256_castsi256_pd(flags)) as u64) << (4 * at);
            }
        }
        above
    }
}

impl Kernel for Avx2 {
    #[inline(always)]
    fn equal(self, bytes: &Vector, byte: u8) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let flags = _mm256_cmpeq_epi8(cast(*bytes), _mm256_set1_epi8(byte as i8));
            _mm256_movemask_epi8(flags) as u32
        }
    }

    #[inline(always)]
    fn at_most(self, bytes: &Vector, byte: u8) -> u32 {
        // There is no unsigned compare, but `a <= b` is `min(a, b) == a`.
        // SAFETY: `self` proves AVX2.
        unsafe {
            let lowered = _mm256_min_epu8(cast(*bytes), _mm256_set1_epi8(byte as i8));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(lowered, cast(*bytes))) as u32
        }
    }

    #[inline(always)]
    fn rank<const N: usize>(self, words: &[u8], count: usize, wanted: u64) -> Option<usize> {
        match words.as_chunks().0.get(..N / 4) {
            Some(vectors) if count <= N => {
                // The words ascend, so the rank is the index of the first one above. Bit `count`
                // stands in if there is none, and hides whatever follows the words.
                let above = self.words_above(vectors, wanted) | 1 << count;
                Some(above.trailing_zeros() as usize)
            }
            _ => portable::rank(words, count, wanted),
        }
    }
}
