//! The automaton's array, whose slots have just the bits that their fields need.
//!
//! ```text
//! label | its target has a failure link: 1 bit | output | its target's base     lowest bits first
//! ```

use std::hint::select_unpredictable;

use stemleaf_store::raw::bytes::u64_at;

/// A slot is read by one load of 8 bytes, and may start at any bit of the first.
const MAX_SLOT_BITS: u32 = 57;

/// Where the fields of a slot lie.
#[derive(Clone, Copy)]
pub struct SlotShape {
    pub label_bits: u32,
    pub output_bits: u32,
    pub base_bits: u32,
}

/// A slot's fields.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Slot {
    pub label: usize,
    /// Whether the state that it leads to has a stored failure link.
    pub has_failure_link: bool,
    pub output: usize,
    pub base: usize,
}

impl SlotShape {
    pub fn new(label_bits: u8, output_bits: u8, base_bits: u8) -> Option<Self> {
        let shape = Self {
            label_bits: label_bits.into(),
            output_bits: output_bits.into(),
            base_bits: base_bits.into(),
        };
        (shape.bits() <= MAX_SLOT_BITS && base_bits < 32).then_some(shape)
    }

    fn bits(self) -> u32 {
        self.label_bits + 1 + self.output_bits + self.base_bits
    }

    /// With room for the load of the last slot.
    pub fn byte_len(self, slots: u32) -> Option<usize> {
        usize::try_from(u64::from(slots) * u64::from(self.bits()) / 8 + 8).ok()
    }

    pub fn encode(self, slots: &[Slot]) -> Option<Vec<u8>> {
        let mut bytes = vec![0; self.byte_len(slots.len().try_into().ok()?)?];
        for (at, slot) in slots.iter().enumerate() {
            let mut bits = (slot.base as u64) << self.output_bits | slot.output as u64;
            bits = (bits << 1 | u64::from(slot.has_failure_link)) << self.label_bits
                | slot.label as u64;
            let at = at * self.bits() as usize;
            let word = bytes[at / 8..].first_chunk_mut()?;
            *word = (u64::from_le_bytes(*word) | bits << (at % 8)).to_le_bytes();
        }
        Some(bytes)
    }
}

/// Reads slots as words, which may have bits of the next slot above their own.
#[derive(Clone, Copy)]
pub struct Slots<'d> {
    bytes: &'d [u8],
    bits: u64,
    label_mask: u64,
    output_shift: u32,
    output_mask: u64,
    base_shift: u32,
    base_mask: u64,
}

impl<'d> Slots<'d> {
    pub fn new(shape: SlotShape, bytes: &'d [u8]) -> Self {
        let mask = |bits: u32| (1u64 << bits) - 1;
        Self {
            bytes,
            bits: shape.bits().into(),
            label_mask: mask(shape.label_bits),
            output_shift: shape.label_bits + 1,
            output_mask: mask(shape.output_bits),
            base_shift: shape.label_bits + 1 + shape.output_bits,
            base_mask: mask(shape.base_bits),
        }
    }

    /// A slot beyond the array is empty.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> u64 {
        let at = slot as u64 * self.bits;
        u64_at(self.bytes, (at / 8) as usize).unwrap_or(0) >> (at % 8)
    }

    /// The slot of the step from `base` on `label`, or 0 if there is no such step.
    #[inline(always)]
    pub fn step(&self, base: usize, label: usize) -> u64 {
        let slot = self.get(base.wrapping_add(label));
        select_unpredictable(slot & self.label_mask == label as u64, slot, 0)
    }

    #[inline(always)]
    pub fn has_failure_link(&self, slot: u64) -> bool {
        // The flag is the bit just above the label.
        slot & (self.label_mask + 1) != 0
    }

    #[inline(always)]
    pub fn output(&self, slot: u64) -> usize {
        (slot >> self.output_shift & self.output_mask) as usize
    }

    #[inline(always)]
    pub fn base(&self, slot: u64) -> usize {
        (slot >> self.base_shift & self.base_mask) as usize
    }
}
