//! Feature strings, stored in a fifth of their size.
//!
//! The fields that all words of a left id start with are that id's *head*, stored once. The rest
//! is a word's *tail*, in codes of one byte:
//!
//! ```text
//! 0 to 253      one of the commonest symbols
//! 254, n        the first n bytes of the word itself
//! 255, ...      any other character, in UTF-8
//! ```
//!
//! A *symbol* is a character, or a repeat of one of the tail's first fields with its comma. UniDic
//! gives most readings four times or more.
//!
//! The blob is:
//!
//! ```text
//! the commonest symbols: 254 u32s | for each left id: its head's offset: u32, a column: u16
//! the heads, each counted | the tails, each counted
//! ```

use foldhash::HashMap;
use stemleaf_store::raw::BlobView;
use stemleaf_store::raw::bytes::{Fields, put_counted};

use crate::segment::entry::{Row, USER};
use crate::{Error, Result};

const SYMBOLS: usize = 254;
const SURFACE: u8 = 254;
const OTHER: u8 = 255;

/// The symbol that repeats a tail's first field. It follows the characters, and those for the other
/// fields follow it.
const FIRST_REPEAT: usize = char::MAX as usize + 1;
const REPEATABLE_FIELDS: usize = 32;
/// A longer field is not repeated, which bounds what a tail can unfold into.
const MAX_REPEAT_LEN: usize = 255;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Char(char),
    /// The field of the tail that has this index.
    Repeat(u8),
}

impl Symbol {
    const COUNT: usize = FIRST_REPEAT + REPEATABLE_FIELDS;

    fn from_number(number: usize) -> Option<Self> {
        match number {
            FIRST_REPEAT..Self::COUNT => Some(Self::Repeat((number - FIRST_REPEAT) as u8)),
            _ => char::from_u32(number as u32).map(Self::Char),
        }
    }

    fn number(self) -> usize {
        match self {
            Self::Char(c) => c as usize,
            Self::Repeat(field) => FIRST_REPEAT + usize::from(field),
        }
    }
}

const HEADS_AT: usize = 4 * SYMBOLS;
/// A head's offset, and the column of some word that has it.
const HEAD_LEN: usize = 6;
const MAX_VARINT_LEN: usize = 5;
/// Few heads or tails are longer.
const USUAL_LEN: usize = 96;

#[inline]
fn head_entry_at(left: u16) -> usize {
    HEADS_AT + HEAD_LEN * usize::from(left)
}

pub struct Features<'d> {
    blob: BlobView<'d>,
    symbols: Vec<Symbol>,
}

impl<'d> Features<'d> {
    pub fn new(blob: BlobView<'d>) -> Result<Self> {
        let codes = blob.get(0, HEADS_AT)?.as_chunks().0.iter();
        let symbols = codes.map(|&code| Symbol::from_number(u32::from_le_bytes(code) as usize));
        let symbols = symbols.collect::<Option<_>>();
        let symbols = symbols.ok_or_else(|| blob.malformed(0))?;
        Ok(Self { blob, symbols })
    }

    /// Asks far storage for what [`new`](Self::new) reads.
    pub fn foresee_symbols(blob: BlobView<'_>) {
        blob.foresee(0, HEADS_AT);
    }

    /// Asks far storage for what [`push`](Self::push) reads for each left id and tail.
    pub fn foresee(&self, words: &[(u16, u32)]) -> Result<()> {
        for &(left, tail) in words {
            self.blob.foresee(head_entry_at(left), HEAD_LEN);
            self.blob.foresee(tail as usize, USUAL_LEN);
        }
        for &(left, _) in words {
            self.blob.foresee(self.head_entry(left)?.0, USUAL_LEN);
        }
        Ok(())
    }

    /// The offset of a left id's head, and a column that goes with it.
    #[inline]
    fn head_entry(&self, left: u16) -> Result<(usize, u16)> {
        let mut fields = Fields(self.blob.get(head_entry_at(left), HEAD_LEN)?);
        let head_at = fields.u32().unwrap_or(0);
        Ok((head_at as usize, fields.u16().unwrap_or(0)))
    }

    /// The head of a left id, and a column that goes with it.
    pub fn head(&self, left: u16) -> Result<(&'d str, u16)> {
        let (head_at, right) = self.head_entry(left)?;
        let head = simdutf8::basic::from_utf8(self.counted(head_at)?);
        Ok((head.map_err(|_| self.blob.malformed(head_at))?, right))
    }

    /// Appends the features of the word `surface`, whose tail is at offset `tail`.
    pub fn push(&self, left: u16, tail: u32, surface: &str, out: &mut String) -> Result<()> {
        out.push_str(self.head(left)?.0);
        let decoded = self.decode(Fields(self.counted(tail as usize)?), surface, out);
        decoded.ok_or_else(|| self.blob.malformed(tail as usize))
    }

    fn decode(&self, mut codes: Fields, surface: &str, out: &mut String) -> Option<()> {
        let tail_start = out.len();
        // Where each field starts in the tail. The last of them has not ended yet.
        let mut starts = [0_u32; REPEATABLE_FIELDS + 1];
        let mut ended = 0;
        while let Some(code) = codes.u8() {
            match code {
                SURFACE => out.push_str(surface.get(..codes.u8()?.into())?),
                OTHER => {
                    // In UTF-8, the first of two to four bytes starts with as many ones.
                    let len = codes.0.first()?.leading_ones().max(1);
                    out.push_str(str::from_utf8(codes.bytes(len as usize)?).ok()?);
                }
                _ => match self.symbols[usize::from(code)] {
                    Symbol::Char(c) => out.push(c),
                    Symbol::Repeat(field) => {
                        let &[start, end] = starts[..=ended].get(field.into()..)?.first_chunk()?;
                        let field = tail_start + start as usize..tail_start + end as usize;
                        out.extend_from_within(
                            Some(field).filter(|it| it.len() <= MAX_REPEAT_LEN)?,
                        );
                    }
                },
            }
            if out.ends_with(',') && ended < REPEATABLE_FIELDS {
                ended += 1;
                starts[ended] = u32::try_from(out.len() - tail_start).ok()?;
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
    codes: HashMap<Symbol, u8>,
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

        let mut symbols =
            commonest(rows.map(|row| &row.features[head_lens[usize::from(row.left)]..]));
        let codes = symbols.iter().copied().zip(0..).collect();
        symbols.resize(SYMBOLS, Symbol::Char('\0'));
        let symbols = symbols.into_iter().map(|symbol| symbol.number() as u32);
        let mut bytes: Vec<_> = symbols.flat_map(u32::to_le_bytes).collect();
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
        self.tail.clear();
        for (field, repeat) in fields(&row.features[self.head_lens[usize::from(row.left)]..]) {
            match repeat.and_then(|repeat| self.codes.get(&repeat)) {
                Some(&code) => self.tail.push(code),
                None => self.spell(field, surface),
            }
        }
        put_counted(&mut self.bytes, &self.tail);
        Ok(offset)
    }

    /// Adds one field to the tail. No code goes past a comma, so the reader sees each field end.
    fn spell(&mut self, field: &str, surface: &str) {
        let mut rest = field;
        while let Some(next) = rest.chars().next() {
            let shared = shared_start(surface, rest).len();
            let code = self.codes.get(&Symbol::Char(next));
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

/// The fields of a tail with their commas, and for each the symbol that would repeat it.
fn fields(tail: &str) -> impl Iterator<Item = (&str, Option<Symbol>)> {
    let mut earlier = [""; REPEATABLE_FIELDS];
    (tail.split_inclusive(',').enumerate()).map(move |(index, field)| {
        let same = earlier.iter().take(index).position(|&other| other == field);
        if let Some(slot) = earlier.get_mut(index) {
            *slot = field;
        }
        let same = same.filter(|_| field.len() <= MAX_REPEAT_LEN);
        (field, same.map(|index| Symbol::Repeat(index as u8)))
    })
}

/// Up to [`SYMBOLS`] symbols, the commonest first.
fn commonest<'a>(tails: impl Iterator<Item = &'a str>) -> Vec<Symbol> {
    let mut counts = vec![0_u64; Symbol::COUNT];
    for (field, repeat) in tails.flat_map(fields) {
        match repeat {
            Some(repeat) => counts[repeat.number()] += 1,
            None => field.chars().for_each(|c| counts[c as usize] += 1),
        }
    }
    let used = (0..Symbol::COUNT).filter(|&number| counts[number] > 0);
    let mut symbols: Vec<_> = used.filter_map(Symbol::from_number).collect();
    symbols.sort_by_key(|symbol| std::cmp::Reverse(counts[symbol.number()]));
    symbols.truncate(SYMBOLS);
    symbols
}
