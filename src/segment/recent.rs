//! What the latest words' values came to.
//!
//! A few thousand words make up most of a text. Their values lie all over the table, and that of
//! a short word often takes a second search of its page.

use std::ops::Range;

const SLOT_BITS: u32 = 13;
/// A word of up to this many bytes is its own tag.
const MAX_LEN: usize = 15;

/// By length, the bits of a word; quicker than shifting so wide a number.
const MASKS: [u128; MAX_LEN + 1] = {
    let (mut masks, mut len) = ([0; MAX_LEN + 1], 0);
    while len <= MAX_LEN {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// A word's bytes with its length above them, which is 0 only in an empty slot.
type Tag = [u64; 2];

pub struct Recent<V> {
    slots: Box<[(Tag, V); 1 << SLOT_BITS]>,
    /// The text, with room after it to read a whole tag at any word.
    padded: Vec<u8>,
}

impl<V: Copy + Default> Recent<V> {
    pub fn new() -> Self {
        let slots = vec![Default::default(); 1 << SLOT_BITS].try_into();
        Self {
            slots: slots.unwrap_or_else(|_| unreachable!("the lengths are equal")),
            padded: Vec::new(),
        }
    }

    /// Sets the text that words are cut from.
    #[inline]
    pub fn start(&mut self, text: &str) {
        self.padded.clear();
        self.padded.extend_from_slice(text.as_bytes());
        self.padded.extend([0; MAX_LEN + 1]);
    }

    /// The value of the word at these bytes of the text, which are not none, or else the place to
    /// leave it.
    #[inline(always)]
    pub fn get(&mut self, word: Range<usize>) -> Result<V, Vacancy<'_, V>> {
        let (len, bytes) = (
            word.end - word.start,
            self.padded[word.start..].first_chunk(),
        );
        let (1..=MAX_LEN, Some(&bytes)) = (len, bytes) else {
            return Err(Vacancy(None));
        };
        let tag = u128::from_le_bytes(bytes) & MASKS[len] | (len as u128) << 120;
        let tag = [tag as u64, (tag >> 64) as u64];
        let hash = (tag[0] ^ tag[1]).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS);
        match &mut self.slots[hash as usize] {
            (known, value) if *known == tag => Ok(*value),
            slot => Err(Vacancy(Some((slot, tag)))),
        }
    }
}

pub struct Vacancy<'a, V>(Option<(&'a mut (Tag, V), Tag)>);

impl<V> Vacancy<'_, V> {
    #[inline]
    pub fn fill(self, value: V) {
        if let Some((slot, tag)) = self.0 {
            *slot = (tag, value);
        }
    }
}
