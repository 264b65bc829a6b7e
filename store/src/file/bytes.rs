//! Little-endian fields and varints, read with their bounds checked.

use byteorder::{BigEndian, ByteOrder, LittleEndian};

/// The `N` bytes at `at`, if they are all there.
#[inline(always)]
pub fn array_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // An end that wraps lies before the start, and `get` refuses such a range.
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

/// The 16-bit field at `at`, widened since it is always an offset or a count.
#[inline(always)]
pub fn u16_at(bytes: &[u8], at: usize) -> Option<usize> {
    array_at::<2>(bytes, at).map(|field| LittleEndian::read_u16(field).into())
}

/// The 32-bit field at `at`.
#[inline(always)]
pub fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    array_at::<4>(bytes, at).map(|field| LittleEndian::read_u32(field))
}

/// The 64-bit field at `at`.
#[inline(always)]
pub fn u64_at(bytes: &[u8], at: usize) -> Option<u64> {
    array_at::<8>(bytes, at).map(|field| LittleEndian::read_u64(field))
}

/// The eight bytes of `text` from `at` as a big-endian number, with zeros past the text's end.
/// Such numbers sort as the texts do, save that different texts may tie.
#[cfg_attr(not(small_code), inline(always))]
pub fn head(text: &[u8], at: usize) -> u64 {
    match array_at::<8>(text, at) {
        Some(bytes) => BigEndian::read_u64(bytes),
        None => short_head(text.get(at..).unwrap_or_default()),
    }
}

/// For under eight bytes. Overlapping loads avoid a loop whose length could not be predicted.
#[inline]
fn short_head(text: &[u8]) -> u64 {
    let len = text.len();
    debug_assert!(len < 8);
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        // From four bytes up, the first and the last four cover all. Where they overlap they agree.
        u64::from(u32::from_be_bytes(first)) << 32
            | u64::from(u32::from_be_bytes(last)) << (64 - 8 * len)
    } else if len > 0 {
        // Of one to three bytes, each is the first, the middle or the last.
        let byte = |at: usize| u64::from(text[at]) << (56 - 8 * at);
        byte(0) | byte(len / 2) | byte(len - 1)
    } else {
        0
    }
}

/// Appends an offset or a count within a page, which always fits 16 bits.
#[inline]
pub fn put_u16(out: &mut Vec<u8>, value: usize) {
    debug_assert!(value <= usize::from(u16::MAX));
    out.extend((value as u16).to_le_bytes());
}

/// Appends `value` seven bits at a time, lowest first; a set high bit means that more follow.
#[inline]
pub fn put_varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

/// Appends `bytes` behind their length.
#[inline]
pub fn put_counted(out: &mut Vec<u8>, bytes: &[u8]) {
    put_varint(out, bytes.len() as u64);
    out.extend_from_slice(bytes);
}

/// Takes fields from the front of a slice. Every call gives `None` if the slice is too short.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    /// The next `len` bytes.
    #[inline]
    pub fn bytes(&mut self, len: usize) -> Option<&'a [u8]> {
        self.0.split_off(..len)
    }

    /// The next `N` bytes.
    #[inline]
    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.bytes(N)?.first_chunk().copied()
    }

    /// The next byte.
    #[inline]
    pub fn u8(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    /// A 16-bit field.
    #[inline]
    pub fn u16(&mut self) -> Option<u16> {
        self.bytes(2).map(LittleEndian::read_u16)
    }

    /// A 32-bit field.
    #[inline]
    pub fn u32(&mut self) -> Option<u32> {
        self.bytes(4).map(LittleEndian::read_u32)
    }

    /// A 64-bit field.
    #[inline]
    pub fn u64(&mut self) -> Option<u64> {
        self.bytes(8).map(LittleEndian::read_u64)
    }

    /// A number as [`put_varint`] writes it.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn varint(&mut self) -> Option<u64> {
        let low = |byte: u8| u64::from(byte & 0x7F);
        let (value, rest) = match *self.0 {
            [a @ ..0x80, ref rest @ ..] => (low(a), rest),
            [a, b @ ..0x80, ref rest @ ..] => (low(a) | low(b) << 7, rest),
            [a, b, c @ ..0x80, ref rest @ ..] => (low(a) | low(b) << 7 | low(c) << 14, rest),
            _ => return self.long_varint(),
        };
        self.0 = rest;
        Some(value)
    }

    fn long_varint(&mut self) -> Option<u64> {
        let mut value = 0;
        let mut shift = 0;
        while shift < 64 {
            let byte = self.u8()?;
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(value);
            }
            shift += 7;
        }
        None
    }

    /// Bytes behind their length, as [`put_counted`] writes them.
    #[inline]
    pub fn counted(&mut self) -> Option<&'a [u8]> {
        let len = self.varint()?.try_into().ok()?;
        self.bytes(len)
    }
}
