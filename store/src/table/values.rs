//! The values of one key.
//!
//! A value pointer is the offset of a list in the same page, or 0 for no values. Keys with equal
//! lists share one. A list starts with a varint of its length in bytes, shifted left by two over
//! its kind:
//!
//! ```text
//! 0, one value   | the value
//! 1, several     | each value behind a varint of its length
//! 2, spilled     | page: u32 | offset: u16     where such a run of values starts
//! ```
//!
//! Spilled values run on through consecutive pages, around their checksums.

use std::borrow::Cow;
use std::iter::FusedIterator;

use super::page::DataPage;
use crate::error::Result;
use crate::file::bytes::Fields;
use crate::file::{CHECKSUM_LEN, Pages};

pub const ONE: u64 = 0;
pub const SEVERAL: u64 = 1;
pub const SPILLED: u64 = 2;

/// The low bits of a list's tag, which hold one of those kinds. The rest is a length.
const KIND_BITS: u32 = 2;
const KIND_MASK: u64 = (1 << KIND_BITS) - 1;
/// A list of several values, which are none.
pub const NO_VALUES: &[u8] = &[SEVERAL as u8];

/// The varint that starts a list of this kind, whose values take `len` bytes.
#[inline]
pub fn tag(kind: u64, len: u64) -> u64 {
    len << KIND_BITS | kind
}

/// The list with which `bytes` start, or none if they are empty.
#[inline]
pub fn whole(bytes: &[u8]) -> Option<&[u8]> {
    if bytes.is_empty() {
        return Some(bytes);
    }
    let mut fields = Fields(bytes);
    let tag = fields.varint()?;
    let len = match tag & KIND_MASK {
        SPILLED => size_of::<u32>() + size_of::<u16>(),
        _ => usize::try_from(tag >> KIND_BITS).ok()?,
    };
    fields.bytes(len)?;
    Some(&bytes[..bytes.len() - fields.0.len()])
}

/// The values of a key, in the order in which they were added.
///
/// They are borrowed from the store, unless they were too large for their page.
#[derive(Clone, Debug, Default)]
pub struct Values<'a> {
    bytes: Cow<'a, [u8]>,
    /// Where the next length is; `None` if `bytes` is one bare value.
    at: Option<usize>,
    left: usize,
}

impl<'a> Values<'a> {
    /// The value of the list with which these bytes start, if it is a single one that lies there.
    #[inline(always)]
    pub(super) fn only(list: &'a [u8]) -> Option<&'a [u8]> {
        let mut fields = Fields(list);
        let tag = fields.varint().filter(|tag| tag & KIND_MASK == ONE)?;
        fields.bytes((tag >> KIND_BITS) as usize)
    }

    /// Whether the pointer at `pointer_at` leads out of the page.
    pub(super) fn is_spilled(page: &DataPage<'_>, pointer_at: usize) -> bool {
        // A varint has its lowest bits first, so the kind is in its first byte.
        let tag = page.list(pointer_at).and_then(<[u8]>::first);
        tag.is_some_and(|&tag| u64::from(tag) & KIND_MASK == SPILLED)
    }

    /// Follows the pointer at `pointer_at` in data page `number`.
    #[inline]
    pub(super) fn read(
        pages: &Pages,
        number: u32,
        page: &DataPage<'a>,
        pointer_at: usize,
    ) -> Result<Self> {
        let list = page
            .list(pointer_at)
            .ok_or_else(|| pages.malformed(number))?;
        Self::decode(pages, number, list)
    }

    /// Decodes the list with which these bytes of page `number` start.
    #[inline]
    pub(super) fn decode(pages: &Pages, number: u32, list: &'a [u8]) -> Result<Self> {
        if list.is_empty() {
            return Ok(Self::default());
        }
        let read = || {
            let mut fields = Fields(list);
            let tag = fields.varint()?;
            let len = usize::try_from(tag >> KIND_BITS).ok()?;
            match tag & KIND_MASK {
                ONE => Some(Ok(Self::one(fields.bytes(len)?))),
                SEVERAL => Self::several(fields.bytes(len)?.into()).map(Ok),
                SPILLED => match read_spilled(pages, fields.u32()?, fields.u16()?.into(), len) {
                    Ok(bytes) => Self::several(bytes?.into()).map(Ok),
                    Err(error) => Some(Err(error)),
                },
                _ => None,
            }
        };
        read().unwrap_or_else(|| Err(pages.malformed(number)))
    }

    #[inline]
    pub(super) fn one(value: &'a [u8]) -> Self {
        Self {
            bytes: value.into(),
            at: None,
            left: 1,
        }
    }

    /// Checks all the lengths now, so that iterating cannot fail.
    pub(super) fn several(bytes: Cow<'a, [u8]>) -> Option<Self> {
        let mut fields = Fields(&bytes);
        let mut left = 0;
        while !fields.0.is_empty() {
            fields.counted()?;
            left += 1;
        }
        let at = Some(0);
        Some(Self { bytes, at, left })
    }
}

/// `None` if the range does not lie in the table. Memory grows only as pages prove sound.
#[cold]
fn read_spilled(pages: &Pages, first: u32, offset: usize, len: usize) -> Result<Option<Vec<u8>>> {
    let payload = pages.page_size() - CHECKSUM_LEN;
    let room = u64::from(pages.count().saturating_sub(first)) * payload as u64;
    if offset >= payload || (offset as u64).saturating_add(len as u64) > room {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    let mut from = offset;
    let mut walked = 0;
    while bytes.len() < len {
        pages.read_ahead(first + walked, walked);
        let page = pages.read(first + walked)?;
        bytes.extend_from_slice(&page[from..payload.min(from + (len - bytes.len()))]);
        from = 0;
        walked += 1;
    }
    Ok(Some(bytes))
}

impl<'a> Iterator for Values<'a> {
    type Item = Cow<'a, [u8]>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        let Some(at) = &mut self.at else {
            return Some(std::mem::take(&mut self.bytes));
        };
        let mut fields = Fields(&self.bytes[*at..]);
        let len = fields.counted()?.len();
        *at = self.bytes.len() - fields.0.len();
        let value = *at - len..*at;
        Some(match &mut self.bytes {
            Cow::Borrowed(bytes) => Cow::Borrowed(&bytes[value]),
            // The last value takes the buffer, so that one huge value is not held twice.
            Cow::Owned(bytes) if self.left == 0 => {
                bytes.drain(..value.start);
                Cow::Owned(std::mem::take(bytes))
            }
            Cow::Owned(bytes) => Cow::Owned(bytes[value].to_vec()),
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Values<'_> {}

impl FusedIterator for Values<'_> {}
