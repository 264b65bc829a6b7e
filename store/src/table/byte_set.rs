//! A set of bytes, as the directory stores it.

/// Byte `b` is bit `b / 16 % 8` of entry `b % 16` of half `b / 128`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet(pub [[u8; 16]; 2]);

impl ByteSet {
    pub const ALL: Self = Self([[0xFF; 16]; 2]);

    #[inline(always)]
    fn half_entry_and_bit(byte: u8) -> (usize, usize, u8) {
        (
            usize::from(byte >> 7),
            usize::from(byte & 15),
            1 << (byte >> 4 & 7),
        )
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        let (half, entry, bit) = Self::half_entry_and_bit(byte);
        self.0[half][entry] & bit != 0
    }

    #[inline]
    pub fn insert(&mut self, byte: u8) {
        let (half, entry, bit) = Self::half_entry_and_bit(byte);
        self.0[half][entry] |= bit;
    }
}
