//! One reading of a word in a MeCab dictionary: as an importer gives it, and as it is stored.
//!
//! ```text
//! left id: u16 | column of the right id: u16 | word cost: i16 | offset of the features: u32
//! ```

/// Set in an entry's `features` if the rest is an index into the user dictionary's readings.
pub const USER: u32 = 1 << 31;

/// One reading of a word. Its ids must be within the matrix.
pub struct Row<'a> {
    /// Empty for an unknown word.
    pub surface: &'a str,
    pub left: u16,
    pub right: u16,
    pub cost: i16,
    pub features: &'a str,
}

/// One reading of a word: all that the search needs, and where the rest is.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub left: u16,
    /// The column of its right id.
    pub right: u16,
    pub cost: i16,
    pub features: u32,
}

pub type StoredEntry = [u8; 10];

impl Entry {
    #[inline(always)]
    pub fn decode(bytes: &StoredEntry) -> Self {
        let &[l0, l1, r0, r1, c0, c1, features @ ..] = bytes;
        Self {
            left: u16::from_le_bytes([l0, l1]),
            right: u16::from_le_bytes([r0, r1]),
            cost: i16::from_le_bytes([c0, c1]),
            features: u32::from_le_bytes(features),
        }
    }

    pub fn encode(&self) -> StoredEntry {
        let [l0, l1] = self.left.to_le_bytes();
        let [r0, r1] = self.right.to_le_bytes();
        let [c0, c1] = self.cost.to_le_bytes();
        let [f0, f1, f2, f3] = self.features.to_le_bytes();
        [l0, l1, r0, r1, c0, c1, f0, f1, f2, f3]
    }
}

/// The index among the user's readings that an entry's `features` hold. If they lack [`USER`], this
/// sets it, and the index is past every reading: so one check of bounds tells the two apart.
#[inline(always)]
pub fn user_reading_index(features: u32) -> usize {
    (features ^ USER) as usize
}
