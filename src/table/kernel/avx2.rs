//! The AVX2 and AVX-512 kernels.
//!
//! Each is a token that only `detect` can make, so holding one proves that the processor has the
//! instructions. Vectors are made from arrays by safe casts; no intrinsic here reads memory.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use bytemuck::cast;

use super::sse2::Sse2;
use super::walk::{self, Masks};
use super::{Found, Job, Kernel, portable};
use crate::table::byte_set::ByteSet;
use crate::table::chunk::{MAX_LABELS, MAX_RECORDS};
use crate::table::page::{DataPage, Way};

/// Defines a kernel's token from the list of the features that it may use.
macro_rules! token {
    ($name:ident: $($feature:tt),+) => {
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&+).then_some(Self(()))
            }

            #[inline(always)]
            pub fn run<J: Job>(self, job: J) -> J::Output {
                $(#[target_feature(enable = $feature)])+
                fn run<J: Job>(job: J, kernel: $name) -> J::Output {
                    job.run(kernel)
                }
                // SAFETY: `self` proves that `detect` found these same features.
                unsafe { run(job, self) }
            }
        }

        impl Kernel for $name {
            #[inline(always)]
            fn rank<const N: usize>(self, words: &[u8], count: usize, wanted: u64) -> Option<usize> {
                match words.as_chunks::<64>().0.get(..N / 8) {
                    Some(lines) if count <= N => {
                        let above = self.words_above(lines, wanted) | 1 << count;
                        Some(above.trailing_zeros() as usize)
                    }
                    _ => portable::rank(words, count, wanted),
                }
            }

            #[inline(always)]
            fn at_most(self, counts: &[u8; MAX_RECORDS], most: u8) -> u32 {
                Sse2.at_most(counts, most)
            }

            #[inline(always)]
            fn members(self, set: &ByteSet, bytes: &[u8; 64]) -> u64 {
                let [low, high]: [[u8; 32]; 2] = cast(*bytes);
                self.avx2().half_members(set, high) << 32 | self.avx2().half_members(set, low)
            }

            #[inline(always)]
            fn nth_bit(self, bits: u64, n: usize) -> usize {
                self.deposit(1 << n, bits).trailing_zeros() as usize
            }

            #[inline(always)]
            fn find(self, page: &DataPage<'_>, way: &Way, text: &[u8]) -> Option<Found> {
                walk::find(self, page, way, text)
            }

            #[inline(always)]
            fn prefetch(self, bytes: &[u8], at: usize) {
                Sse2.prefetch(bytes, at);
            }
        }
    };
}

token!(Avx2: "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "movbe");
token!(Avx512: "avx512f", "avx512bw", "avx512vl", "avx512dq", "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "movbe");

impl Avx2 {
    #[inline(always)]
    fn avx2(self) -> Self {
        self
    }

    #[inline(always)]
    fn half_members(self, set: &ByteSet, bytes: [u8; 32]) -> u64 {
        let [ascii, others]: [__m256i; 2] = cast(set.0.map(|half| [half; 2]));
        // SAFETY: `self` proves AVX2.
        unsafe {
            // A shuffle gives 0 for an index with its high bit set, so each half answers for its own.
            let (bytes, high) = (cast(bytes), _mm256_set1_epi8(i8::MIN));
            let others = _mm256_shuffle_epi8(others, _mm256_xor_si256(bytes, high));
            let entries = _mm256_or_si256(_mm256_shuffle_epi8(ascii, bytes), others);
            let places = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
            let bits = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            let bits = _mm256_shuffle_epi8(bits, places);
            let flags = _mm256_cmpeq_epi8(_mm256_and_si256(entries, bits), bits);
            (_mm256_movemask_epi8(flags) as u32).into()
        }
    }

    /// Bit `n`: word `n` of the lines is above `wanted`.
    #[inline(always)]
    fn words_above(self, lines: &[[u8; 64]], wanted: u64) -> u64 {
        let mut above = 0;
        // SAFETY: `self` proves AVX2.
        unsafe {
            // AVX2 compares only signed words, so both sides have their sign flipped.
            let sign = _mm256_set1_epi64x(i64::MIN);
            let wanted = _mm256_set1_epi64x(wanted as i64 ^ i64::MIN);
            for (at, &half) in lines.as_flattened().as_chunks::<32>().0.iter().enumerate() {
                let flags = _mm256_cmpgt_epi64(_mm256_xor_si256(cast(half), sign), wanted);
                above |= (_mm256_movemask_pd(_mm256_castsi256_pd(flags)) as u64) << (4 * at);
            }
        }
        above
    }
}

impl Masks for Avx2 {
    #[inline(always)]
    fn counts_equal(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let flags = _mm256_cmpeq_epi8(cast(*counts), _mm256_set1_epi8(count as i8));
            (_mm256_movemask_epi8(flags) as u32).into()
        }
    }

    #[inline(always)]
    fn counts_below(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let raised = _mm256_max_epu8(cast(*counts), _mm256_set1_epi8(count as i8));
            (!_mm256_movemask_epi8(_mm256_cmpeq_epi8(raised, cast(*counts))) as u32).into()
        }
    }

    #[inline(always)]
    fn labels_equal(self, labels: &[u8; MAX_LABELS], label: u8) -> u64 {
        let [low, high]: [[u8; 32]; 2] = cast(*labels);
        self.counts_equal(&high, label) << 32 | self.counts_equal(&low, label)
    }

    #[inline(always)]
    fn deposit(self, bits: u64, places: u64) -> u64 {
        // SAFETY: `self` proves BMI2.
        unsafe { _pdep_u64(bits, places) }
    }

    #[inline(always)]
    fn low_bits(self, count: u8) -> u64 {
        // SAFETY: `self` proves BMI2.
        unsafe { _bzhi_u64(!0, count.into()) }
    }

    #[inline(always)]
    fn extract(self, bits: u64, places: u64) -> u64 {
        // SAFETY: `self` proves BMI2.
        unsafe { _pext_u64(bits, places) }
    }
}

impl Avx512 {
    /// The features of AVX-512's token include those of AVX2's.
    #[inline(always)]
    fn avx2(self) -> Avx2 {
        Avx2(())
    }

    /// Bit `n`: word `n` of the lines is above `wanted`.
    #[inline(always)]
    fn words_above(self, lines: &[[u8; 64]], wanted: u64) -> u64 {
        let mut above = 0;
        for (at, &[low, high]) in lines.as_chunks().0.iter().enumerate() {
            // SAFETY: `self` proves AVX-512 F.
            let flags = unsafe {
                let wanted = _mm512_set1_epi64(wanted as i64);
                let low = _mm512_cmpgt_epu64_mask(cast(low), wanted);
                let high = _mm512_cmpgt_epu64_mask(cast(high), wanted);
                _mm512_kunpackb(high.into(), low.into())
            };
            above |= u64::from(flags) << (16 * at);
        }
        above
    }
}

impl Masks for Avx512 {
    #[inline(always)]
    fn counts_equal(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64 {
        self.avx2().counts_equal(counts, count)
    }

    #[inline(always)]
    fn counts_below(self, counts: &[u8; MAX_RECORDS], count: u8) -> u64 {
        self.avx2().counts_below(counts, count)
    }

    #[inline(always)]
    fn labels_equal(self, labels: &[u8; MAX_LABELS], label: u8) -> u64 {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_cmpeq_epi8_mask(cast(*labels), _mm512_set1_epi8(label as i8)) }
    }

    #[inline(always)]
    fn deposit(self, bits: u64, places: u64) -> u64 {
        self.avx2().deposit(bits, places)
    }

    #[inline(always)]
    fn low_bits(self, count: u8) -> u64 {
        self.avx2().low_bits(count)
    }

    #[inline(always)]
    fn extract(self, bits: u64, places: u64) -> u64 {
        self.avx2().extract(bits, places)
    }
}
