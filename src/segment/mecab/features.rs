//! Feature strings, stored in a fifth of their size.
//!
//! The fields that all words of a left id start with are that id's *head*, stored once. The rest
//! is a word's *tail*, in codes of one byte:
//!
//! ```text
//! 0 to 253      one of the commonest characters
//! 254, n        the first n bytes of the word itself
//! 255, ...      any other character, in UTF-8
//! ```
//!
//! The blob is:
//!
//! ```text
//! the commonest characters: 254 u32s | for each left id: its head's offset: u32, a column: u16
//! the heads, each counted | the tails, each counted
//! ```

use foldhash::HashMap;
use stemleaf_store::raw::BlobView;
use stemleaf_store::raw::bytes::{Fields, put_counted};

use crate::segment::entry::{Row, USER};
use crate::{Error, Result};

const LETTERS: usize = 254;
const SURFACE: u8 = 254;
const OTHER: u8 = 255;

const HEADS_AT: usize = 4 * LETTERS;
/// A head's offset, and the column of some word that has it.
const HEAD_LEN: usize = 6;
const MAX_VARINT_LEN: usize = 5;

pub struct Features<'d> {
    blob: BlobView<'d>,
    letters: Vec<char>,
}

impl<'d> Features<'d> {
    pub fn new(blob: BlobView<'d>) -> Result<Self> {
        let codes = blob.get(0, HEADS_AT)?.as_chunks().0.iter();
        let letters = codes.map(|&code| char::from_u32(u32::from_le_bytes(code)));
        let letters = letters.collect::<Option<_>>();
        let letters = letters.ok_or_else(|| blob.malformed(0))?;
        Ok(Self { blob, letters })
    }

    /// The head of a left id, and a column that goes with it.
    pub fn head(&self, left: u16) -> Result<(&'d str, u16)> {
        let at = HEADS_AT + HEAD_LEN * usize::from(left);
        let mut fields = Fields(self.blob.get(at, HEAD_LEN)?);
        let head_at = fields.u32().unwrap_or(0);
        let right = fields.u16().unwrap_or(0);
        let head = simdutf8::basic::from_utf8(self.counted(head_at as usize)?);
        Ok((head.map_err(|_| self.blob.malformed(at))?, right))
    }

    /// Appends the features of the word `surface`, whose tail is at offset `tail`.
    pub fn push(&self, left: u16, tail: u32, surface: &str, out: &mut String) -> Result<()> {
        out.push_str(self.head(left)?.0);
        let decoded = self.decode(Fields(self.counted(tail as usize)?), surface, out);
        decoded.ok_or_else(|| self.blob.malformed(tail as usize))
    }

    fn decode(&self, mut codes: Fields, surface: &str, out: &mut String) -> Option<()> {
        while let Some(code) = codes.u8() {
            match code {
                SURFACE => out.push_str(surface.get(..codes.u8()?.into())?),
                OTHER => {
                    // In UTF-8, the first of two to four bytes starts with as many ones.
                    let len = codes.0.first()?.leading_ones().max(1);
                    out.push_str(str::from_utf8(codes.bytes(len as usize)?).ok()?);
                }
                _ => out.push(self.letters[usize::from(code)]),
            }
        }
        Some(())
    }

    fn counted(&self, at: usize) -> Result<&'d [u8]> {
        let room = self.blob.len().saturating_sub(at).min(MAX_VARINT_LEN);
        let mut fields = Fields(self.blob.get(at, room)?);
        let len = fields.varint().ok_or_else(|| self.blob.malformed(at))?;
        self.blob.get(at + room - fields.0.len(), len as usize)
    }
}

/// Writes the blob: first what all the rows share, then each one's tail.
pub struct FeatureEncoder {
    bytes: Vec<u8>,
    head_lens: Vec<usize>,
    codes: HashMap<char, u8>,
    tail: Vec<u8>,
}

impl FeatureEncoder {
    pub fn new<'a>(lefts: usize, rows: impl Iterator<Item = &'a Row<'a>> + Clone) -> Self {
        let mut heads = vec![None; lefts];
        for row in rows.clone() {
            let (head, _) = heads[usize::from(row.left)].get_or_insert((row.features, row.right));
            let shared = shared_start(head, row.features);
            *head = &shared[..shared.rfind(',').map_or(0, |comma| comma + 1)];
        }
        let heads: Vec<_> = heads.into_iter().map(Option::unwrap_or_default).collect();
        let head_lens: Vec<_> = heads.iter().map(|(head, _)| head.len()).collect();

        let mut letters =
            commonest(rows.map(|row| &row.features[head_lens[usize::from(row.left)]..]));
        let codes = letters.iter().copied().zip(0..).collect();
        letters.resize(LETTERS, '\0');
        let letters = letters.into_iter().map(u32::from);
        let mut bytes: Vec<_> = letters.flat_map(u32::to_le_bytes).collect();
        let mut texts = Vec::new();
        for (head, right) in heads {
            bytes.extend(((HEADS_AT + HEAD_LEN * lefts + texts.len()) as u32).to_le_bytes());
            bytes.extend(right.to_le_bytes());
            put_counted(&mut texts, head.as_bytes());
        }
        bytes.extend(texts);
        Self {
            bytes,
            head_lens,
            codes,
            tail: Vec::new(),
        }
    }

    /// The offset of the next tail.
    pub fn offset(&self) -> Result<u32> {
        let offset = u32::try_from(self.bytes.len()).ok().filter(|&at| at < USER);
        offset.ok_or_else(|| Error::invalid("the features take over 2 GiB; leave out some columns"))
    }

    /// Adds the tail of `row`, and returns its offset.
    pub fn push(&mut self, row: &Row) -> Result<u32> {
        let offset = self.offset()?;
        // The code for the word's own bytes has one byte for their count.
        let usable = (0..=255).rfind(|&at| row.surface.is_char_boundary(at));
        let surface = &row.surface[..usable.unwrap_or(0)];
        let mut rest = &row.features[self.head_lens[usize::from(row.left)]..];
        self.tail.clear();
        while let Some(next) = rest.chars().next() {
            let shared = shared_start(surface, rest).len();
            let code = self.codes.get(&next);
            let mut len = next.len_utf8();
            if shared > len || (shared == len && code.is_none()) {
                self.tail.extend([SURFACE, shared as u8]);
                len = shared;
            } else if let Some(&code) = code {
                self.tail.push(code);
            } else {
                self.tail.push(OTHER);
                self.tail.extend(&rest.as_bytes()[..len]);
            }
            rest = &rest[len..];
        }
        put_counted(&mut self.bytes, &self.tail);
        Ok(offset)
    }

    pub fn finish(self) -> Vec<u8> {
        self.bytes
    }
}

/// The whole characters that both start with.
fn shared_start<'a>(a: &'a str, b: &str) -> &'a str {
    let len = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    &a[..(0..=len).rfind(|&at| a.is_char_boundary(at)).unwrap_or(0)]
}

/// Up to [`LETTERS`] characters, the commonest first.
fn commonest<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<char> {
    let mut counts = vec![0_u64; char::MAX as usize + 1];
    for c in texts.flat_map(str::chars) {
        counts[c as usize] += 1;
    }
    let mut letters: Vec<_> = ('\0'..=char::MAX)
        .filter(|&c| counts[c as usize] > 0)
        .collect();
    letters.sort_by_key(|&c| std::cmp::Reverse(counts[c as usize]));
    letters.truncate(LETTERS);
    letters
}
