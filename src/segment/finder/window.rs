//! The next few characters of a text, as numbers.

const LEN: usize = 16;

/// UTF-8 has neither this byte nor a tag's filling, so no word matches past a text's end.
const PADDING: u8 = 0xFE;

/// Up to eight bytes of text as a little-endian number, filled up with 0xFF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(pub u64);

impl Tag {
    pub const MAX_LEN: usize = 8;
    pub const EMPTY: Self = Self(u64::MAX);

    /// Fibonacci hashing: the factor is 2^64 over the golden ratio. Only the high bits mix well.
    #[inline(always)]
    pub fn hash(self) -> u64 {
        self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

/// A text with room after it for a window at any byte.
#[derive(Default)]
pub struct Padded(Vec<u8>);

impl Padded {
    #[inline]
    pub fn set(&mut self, text: &str) {
        self.0.clear();
        self.0.extend_from_slice(text.as_bytes());
        self.0.extend_from_slice(&[PADDING; LEN]);
    }

    /// The window from the character at byte `at`.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn window(&self, at: usize) -> Window<'_> {
        Window(self.0[at..].first_chunk().unwrap_or(&[PADDING; LEN]))
    }
}

#[derive(Clone, Copy)]
pub struct Window<'t>(&'t [u8; LEN]);

/// The first three characters of a window.
#[derive(Clone, Copy)]
pub struct LeadingChars {
    pub one: Tag,
    pub pair: Tag,
    pub third: Tag,
    pub one_byte_len: u8,
    pub pair_byte_len: u8,
}

impl Window<'_> {
    #[cfg_attr(not(small_code), inline(always))]
    pub fn start(self) -> LeadingChars {
        // With the usual lengths as constants, no step waits for the one before.
        if self.has_three_chars_of_three_bytes() {
            return self.start_of([3; 3]);
        }
        let first = self.char_byte_len(0);
        let second = self.char_byte_len(first);
        self.start_of([first, second, self.char_byte_len(first + second)])
    }

    /// Whether bytes 0, 3 and 6 all are `1110xxxx`, as in most Chinese and Japanese. Their AND
    /// shows that all have the three ones, and then their OR that none has a fourth.
    #[inline(always)]
    fn has_three_chars_of_three_bytes(self) -> bool {
        self.0[0] & self.0[3] & self.0[6] >= 0xE0 && self.0[0] | self.0[3] | self.0[6] < 0xF0
    }

    /// The length of the character at byte `at`.
    #[inline(always)]
    pub fn char_byte_len(self, at: usize) -> usize {
        const BY_HIGH_BITS: [u8; 16] = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4];
        BY_HIGH_BITS[usize::from(self.0[at % LEN] >> 4)].into()
    }

    #[inline(always)]
    fn start_of(self, [first, second, third]: [usize; 3]) -> LeadingChars {
        LeadingChars {
            one: self.tag(0, first),
            pair: self.tag(0, first + second),
            third: self.tag(first + second, third),
            one_byte_len: first as u8,
            pair_byte_len: (first + second) as u8,
        }
    }

    /// That of the `len` bytes from byte `at`. Both are at most 8, and `len` is not 0.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn tag(self, at: usize, len: usize) -> Tag {
        debug_assert!(at <= Tag::MAX_LEN && (1..=Tag::MAX_LEN).contains(&len));
        let bytes = self.0[at..].first_chunk().copied().unwrap_or_default();
        // `!0 << 8 * len`, written so that eight bytes do not shift by the whole width.
        let filling = !0xFF << (8 * (len - 1));
        Tag(u64::from_le_bytes(bytes) | filling)
    }
}
