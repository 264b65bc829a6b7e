//! The kernel of 64-bit ARM.
#![allow(unsafe_code)]

use std::arch::aarch64::*;

use bytemuck::cast;

use super::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Neon;

/// One bit for each byte of two registers of flags.
#[inline(always)]
fn mask(low: uint8x16_t, high: uint8x16_t) -> u32 {
    // NEON has no instruction for this. Each flag keeps the bit for its place among eight, and
    // three sums of neighbours bring every eight together in one byte.
    let places: uint8x16_t = cast([[1u8, 2, 4, 8, 16, 32, 64, 128]; 2]);
    // SAFETY: this module is compiled only for targets that have NEON, and these touch no memory.
    let eights = unsafe {
        let twos = vpaddq_u8(vandq_u8(low, places), vandq_u8(high, places));
        let fours = vpaddq_u8(twos, twos);
        vpaddq_u8(fours, fours)
    };
    let [first, ..]: [[u8; 4]; 4] = cast(eights);
    u32::from_le_bytes(first)
}

impl Kernel for Neon {
    #[inline(always)]
    fn equal(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [uint8x16_t; 2] = cast(*bytes);
        // SAFETY: as in `mask`.
        unsafe {
            let byte = vdupq_n_u8(byte);
            mask(vceqq_u8(low, byte), vceqq_u8(high, byte))
        }
    }

    #[inline(always)]
    fn at_most(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [uint8x16_t; 2] = cast(*bytes);
        // SAFETY: as in `mask`.
        unsafe {
            let byte = vdupq_n_u8(byte);
            mask(vcleq_u8(low, byte), vcleq_u8(high, byte))
        }
    }
}
