//! Little-endian fields and varints, read with their bounds checked.

/// The `N` bytes at `at`, if they are all there.
#[inline(always)]
pub fn array_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

#[inline(always)]
pub fn u16_at(bytes: &[u8], at: usize) -> Option<usize> {
    array_at(bytes, at).map(|&field| u16::from_le_bytes(field).into())
}

#[inline(always)]
pub fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    array_at(bytes, at).map(|&field| u32::from_le_bytes(field))
}

#[inline(always)]
pub fn u64_at(bytes: &[u8], at: usize) -> Option<u64> {
    array_at(bytes, at).map(|&field| u64::from_le_bytes(field))
}

/// The eight bytes of `text` from `at` as a big-endian number, with zeros past the text's end.
/// Such numbers sort as the texts do, save that different texts may tie.
#[inline(always)]
pub fn head(text: &[u8], at: usize) -> u64 {
    match array_at(text, at) {
        Some(&bytes) => u64::from_be_bytes(bytes),
        None => short_head(text.get(at..).unwrap_or_default()),
    }
}

/// For under eight bytes. Overlapping loads avoid a loop whose length could not be predicted.
#[inline]
fn short_head(text: &[u8]) -> u64 {
    let len = text.len();
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        u64::from(u32::from_be_bytes(first)) << 32
            | u64::from(u32::from_be_bytes(last)) << (64 - 8 * len)
    } else if len > 0 {
        let place = |at: usize| u64::from(text[at]) << (56 - 8 * at);
        place(0) | place(len / 2) | place(len - 1)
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
    #[inline]
    pub fn bytes(&mut self, len: usize) -> Option<&'a [u8]> {
        self.0.split_off(..len)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.bytes(N)?.first_chunk().copied()
    }

    #[inline]
    pub fn u8(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    #[inline]
    pub fn u16(&mut self) -> Option<u16> {
        self.array().map(u16::from_le_bytes)
    }

    #[inline]
    pub fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn u64(&mut self) -> Option<u64> {
        self.array().map(u64::from_le_bytes)
    }

    #[inline(always)]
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
        let (mut value, mut shift) = (0, 0);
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
