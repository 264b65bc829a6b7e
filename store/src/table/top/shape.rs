//! What the directory says of a top.
//!
//! ```text
//! pages: u32 | bytes of the slots: u32 | bytes of a slot: u8 | the root's slot: u64 | CRC32C: u32
//! ```

use super::slot::{NARROW, Slot, WIDE};
use crate::file::bytes::Fields;

/// The most bytes of a top. A reader takes it in one piece.
pub const MAX_LEN: usize = 12 << 20;

/// All zeros for a table that has no top.
#[derive(Clone, Copy, Default)]
pub struct TopShape {
    pub pages: u32,
    /// The value lists start here.
    pub slots_len: u32,
    pub width: u8,
    pub root: Slot,
    pub checksum: u32,
}

impl TopShape {
    pub fn encode(&self, out: &mut Vec<u8>) {
        out.extend(self.pages.to_le_bytes());
        out.extend(self.slots_len.to_le_bytes());
        out.push(self.width);
        out.extend(self.root.0.to_le_bytes());
        out.extend(self.checksum.to_le_bytes());
    }

    pub fn decode(fields: &mut Fields<'_>, page_shift: u8) -> Option<Self> {
        let shape = Self {
            pages: fields.u32()?,
            slots_len: fields.u32()?,
            width: fields.u8()?,
            root: Slot(fields.u64()?),
            checksum: fields.u32()?,
        };
        let len = u64::from(shape.pages) << page_shift;
        let is_sound = (u64::from(shape.slots_len)..=MAX_LEN as u64).contains(&len)
            && [NARROW, WIDE].contains(&shape.width.into());
        is_sound.then_some(shape)
    }
}
