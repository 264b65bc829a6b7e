//! The kernel of WebAssembly. Its intrinsics are safe, since a module with vectors does not load
//! where there are none.

use std::arch::wasm32::*;

use bytemuck::cast;

use super::{Kernel, Vector};

#[derive(Clone, Copy)]
pub struct Simd128;

/// One bit for each byte of two registers of flags.
#[inline(always)]
fn mask(low: v128, high: v128) -> u32 {
    u32::from(u8x16_bitmask(high)) << 16 | u32::from(u8x16_bitmask(low))
}

impl Kernel for Simd128 {
    #[inline(always)]
    fn equal(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [v128; 2] = cast(*bytes);
        let byte = u8x16_splat(byte);
        mask(u8x16_eq(low, byte), u8x16_eq(high, byte))
    }

    #[inline(always)]
    fn at_most(self, bytes: &Vector, byte: u8) -> u32 {
        let [low, high]: [v128; 2] = cast(*bytes);
        let byte = u8x16_splat(byte);
        mask(u8x16_le(low, byte), u8x16_le(high, byte))
    }
}
