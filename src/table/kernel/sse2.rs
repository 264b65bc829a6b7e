//! The baseline kernel of x86-64.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Kernel;
use crate::table::chunk::MAX_RECORDS;

#[derive(Clone, Copy)]
pub struct Sse2;

impl Kernel for Sse2 {
    #[inline(always)]
    fn at_most(self, counts: &[u8; MAX_RECORDS], most: u8) -> u32 {
        let [low, high]: [__m128i; 2] = bytemuck::cast(*counts);
        // SAFETY: every x86-64 processor has SSE2, and these touch no memory.
        unsafe {
            let most = _mm_set1_epi8(most as i8);
            let low = _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_min_epu8(low, most), low));
            let high = _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_min_epu8(high, most), high));
            (high as u32) << 16 | low as u32
        }
    }

    #[inline(always)]
    fn prefetch(self, bytes: &[u8], at: usize) {
        // SAFETY: every x86-64 processor has SSE, and a prefetch of any address is harmless.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
    }
}
