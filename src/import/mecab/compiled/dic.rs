//! The rows of a `.dic` file.
//!
//! ```text
//! the header | the double array of the words | a token for each row | the rows' features
//!
//! a word's value   (the number of its first token << 8) + how many it has
//! a token          left id: u16 | right id: u16 | part of speech: u16 | cost: i16
//!                  offset of its features: u32 | 0: u32
//! features         text in the file's charset, and a zero byte
//! ```

use std::ops::Range;
use std::path::Path;

use stemleaf_store::raw::{MAX_FILE_BYTES, Shown, cancel};

use super::damaged;
use super::darts::{DoubleArray, KeyEnd};
use super::header::{DicKind, Header};
use crate::import::mecab::charset::Charset;
use crate::import::mecab::file::LINES_TO_AN_INVALID;
use crate::segment::mecab::Row;
use crate::{Error, Result};

const TOKEN_LEN: usize = 16;

/// Words share their starts, and rows may share features, so a small file could unfold into any
/// amount of text. No real one grows by even half.
const MAX_GROWTH: usize = 16;

/// A `.dic` file, decoded. Its ids are within the matrix that its header names.
pub struct Dic {
    pub header: Header,
    /// The words and the features, in UTF-8.
    text: String,
    rows: Vec<DecodedRow>,
}

/// A [`Row`] whose texts are ranges of [`Dic::text`].
struct DecodedRow {
    surface: Range<usize>,
    features: Range<usize>,
    token: Token,
}

#[derive(Clone, Copy)]
struct Token {
    left: u16,
    right: u16,
    cost: i16,
    features_at: u32,
}

impl Token {
    fn decode(bytes: &[u8; TOKEN_LEN]) -> Self {
        let &[l0, l1, r0, r1, _, _, c0, c1, f0, f1, f2, f3, ..] = bytes;
        Self {
            left: u16::from_le_bytes([l0, l1]),
            right: u16::from_le_bytes([r0, r1]),
            cost: i16::from_le_bytes([c0, c1]),
            features_at: u32::from_le_bytes([f0, f1, f2, f3]),
        }
    }
}

impl Dic {
    pub fn open(path: &Path, kind: DicKind, warnings: &mut Vec<String>) -> Result<Self> {
        // A huge file of another sort is refused before it is read.
        Header::read(path, kind)?;
        let bytes = std::fs::read(path).map_err(|error| Error::from(error).in_file(Some(path)))?;
        Self::parse(&bytes, path, kind, warnings)
    }

    /// Messages call the file `name`.
    pub fn parse(
        bytes: &[u8],
        name: &Path,
        kind: DicKind,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let mut parse = || {
            let mut dic = Self {
                header: Header::parse(bytes, bytes.len() as u64, kind)?,
                text: String::with_capacity(bytes.len()),
                rows: Vec::new(),
            };
            if let Some(cause) = dic.decode(bytes)? {
                warnings.push(format!("{}: {cause}", name.display()));
            }
            Ok(dic)
        };
        parse().map_err(|error: Error| error.in_file(Some(name)))
    }

    /// A word's rows come in the order of the source.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().map(|row| Row {
            surface: &self.text[row.surface.clone()],
            left: row.token.left,
            right: row.token.right,
            cost: row.token.cost,
            features: &self.text[row.features.clone()],
        })
    }

    /// Fills `text` and `rows`, and returns a warning if some rows are left out.
    fn decode(&mut self, bytes: &[u8]) -> Result<Option<String>> {
        let words = DoubleArray::new(&bytes[Header::LEN..][..self.header.array_len])?;
        let tokens = Tokens::new(bytes, &self.header)?;
        let charset = self.header.charset();
        let charset_of_keys = match self.header.kind {
            DicKind::Unknown => Charset::UTF_8,
            DicKind::System | DicKind::User => charset,
        };
        let max_text_len = MAX_FILE_BYTES.max(bytes.len().saturating_mul(2));
        let max_text_len = max_text_len.min(bytes.len().saturating_mul(MAX_GROWTH));
        // What is not valid adds no text, yet it takes as long to read.
        let mut read_len = 0;
        let mut spend = |len: usize, text: &str, end: KeyEnd| {
            read_len += len;
            if read_len.max(text.len()) > max_text_len {
                return Err(end.damaged("it holds far more text than a file of its size can"));
            }
            Ok(())
        };

        let mut key = Vec::new();
        let mut previous_key = Vec::new();
        let mut first_invalid = None;
        let mut next_token = 0;
        for &end in &words.ends {
            cancel::tick()?;
            words.spell(end, &mut key)?;
            if key <= previous_key {
                return Err(end.damaged("its words are out of order"));
            }
            // A word's tokens follow those of the word before. Counting from there also reads a
            // word with over 255 of them, whose count has run over into the token's number.
            let count = u64::from(end.value).checked_sub((next_token as u64) << 8);
            let count = count.filter(|&count| count <= (self.header.rows - next_token) as u64);
            let count = count.ok_or_else(|| end.damaged("a word has the wrong tokens"))? as usize;

            let surface = charset_of_keys.decode(&key, &mut self.text);
            spend(key.len(), &self.text, end)?;
            for number in next_token..next_token + count {
                let (token, features) = tokens.get(number, charset)?;
                match (surface.clone(), charset.decode(features, &mut self.text)) {
                    (Some(surface), Some(features)) => self.rows.push(DecodedRow {
                        surface,
                        features,
                        token,
                    }),
                    _ => _ = first_invalid.get_or_insert_with(|| key.clone()),
                }
                spend(features.len(), &self.text, end)?;
            }
            next_token += count;
            std::mem::swap(&mut key, &mut previous_key);
        }
        if next_token != self.header.rows {
            return Err(damaged(Header::LEN, "its trie lacks some of the words"));
        }
        first_invalid.map(|key| self.left_out(&key)).transpose()
    }

    /// The warning for a few rows that are not valid in the charset, and the error for many.
    fn left_out(&self, first_key: &[u8]) -> Result<String> {
        let count = self.header.rows - self.rows.len();
        let cause = format!(
            "{count} of {} rows are not valid {}, the first for the word {}",
            self.header.rows,
            self.header.charset().encoding(),
            Shown(first_key),
        );
        if count * LINES_TO_AN_INVALID > self.header.rows {
            return Err(Error::invalid(format!(
                "{cause}; compile it again, and name the charset of its source"
            )));
        }
        Ok(format!("{cause}, so they are left out"))
    }
}

/// The tokens and the features of a file.
struct Tokens<'a> {
    tokens: Vec<Token>,
    features: &'a [u8],
    /// Where each row's features start, in rising order. In UTF-16 a zero byte does not tell
    /// their end.
    starts: Vec<u32>,
    /// The offsets of the two parts in the file.
    tokens_at: usize,
    features_at: usize,
}

impl<'a> Tokens<'a> {
    fn new(file: &'a [u8], header: &Header) -> Result<Self> {
        let tokens_at = Header::LEN + header.array_len;
        let features_at = tokens_at + header.tokens_len;
        let (stored, _) = file[tokens_at..features_at].as_chunks();
        let stored = stored.get(..header.rows);
        let stored = stored.ok_or_else(|| damaged(12, "it has fewer tokens than rows"))?;
        let tokens: Vec<_> = stored.iter().map(Token::decode).collect();
        let fits = |token: &Token| header.matrix.check_ids(token.left, token.right).is_ok();
        if let Some(number) = tokens.iter().position(|token| !fits(token)) {
            let at = tokens_at + TOKEN_LEN * number;
            return Err(damaged(at, "a row's id is outside the matrix"));
        }
        let mut starts: Vec<_> = tokens.iter().map(|token| token.features_at).collect();
        starts.sort_unstable();
        Ok(Self {
            tokens,
            features: &file[features_at..],
            starts,
            tokens_at,
            features_at,
        })
    }

    /// A token, and its features as they are stored.
    fn get(&self, number: usize, charset: Charset) -> Result<(Token, &'a [u8])> {
        let token = self.tokens[number];
        let start = token.features_at as usize;
        if start >= self.features.len() {
            let at = self.tokens_at + TOKEN_LEN * number;
            return Err(damaged(at, "a row's features are outside the file"));
        }
        let next = self.starts.partition_point(|&at| at <= token.features_at);
        let end = self.starts.get(next).map_or(usize::MAX, |&at| at as usize);
        match &self.features[start..end.min(self.features.len())] {
            [features @ .., 0] if charset.is_wide() || !features.contains(&0) => {
                Ok((token, features))
            }
            _ => {
                let at = self.features_at + start;
                Err(damaged(at, "a row's features do not end where they should"))
            }
        }
    }
}
