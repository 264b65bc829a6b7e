//! The baseline kernel of x86-64.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Sse2;

/// One bit for each byte of two registers of flags.
#[inline(always)]
fn mask(low: __m128i, high: __m128i) -> u32 {
    // SAFETY: every x86-64 processor has SSE2, and this touches no memory.
    unsafe { (_mm_movemask_epi8(high) as u32) << 16 | _mm_movemask_epi8(low) as u32 }
}

impl Kernel for Sse2 {
    #[inline(always)]
    fn equal(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [__m128i; 2] = bytemuck::cast(*bytes);
        // SAFETY: every x86-64 processor has SSE2, and these touch no memory.
        unsafe {
            let byte = _mm_set1_epi8(byte as i8);
            mask(_mm_cmpeq_epi8(low, byte), _mm_cmpeq_epi8(high, byte))
        }
    }

    #[inline(always)]
    fn at_most(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [__m128i; 2] = bytemuck::cast(*bytes);
        // There is no unsigned compare, but `a <= b` is `min(a, b) == a`.
        // SAFETY: every x86-64 processor has SSE2, and these touch no memory.
        unsafe {
            let byte = _mm_set1_epi8(byte as i8);
            mask(
                _mm_cmpeq_epi8(_mm_min_epu8(low, byte), low),
                _mm_cmpeq_epi8(_mm_min_epu8(high, byte), high),
            )
        }
    }
}
