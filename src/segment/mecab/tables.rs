//! The stored model: the words with their [entries](crate::segment::entry), the connection
//! [costs](super::matrix), the [features](super::features), and the classes of characters.
//!
//! The classes are MeCab's `char.def` and `unk.def` together:
//!
//! ```text
//! the class of each character under U+10000: u8
//! left ids: u32 | right ids: u32 | start of the known words' features: u32
//! bytes that follow: u32
//! for each class: categories: u32 | invoke: u8 | group: u8 | length: u8 | entries: counted
//! ```

use std::borrow::Cow;

use stemleaf_store::raw::bytes::Fields;

use super::features::Features;
use super::matrix::ConnectionCosts;
use crate::segment::entry::{Entry, StoredEntry};
use crate::segment::finder::Filter;
use crate::{Dictionary, Result, Table};

pub const WORDS: &str = crate::kind::MECAB_WORDS;
pub const CLASSES: &str = "segment classes";
pub const CONNECTIONS: &str = "segment connections";
pub const FEATURES: &str = "segment features";

/// The characters that have a class of their own. All later ones have class 0.
pub const CHARACTERS: usize = 1 << 16;

/// How unknown words start at the characters that have the same categories.
#[derive(Clone, Copy, Default)]
pub struct CharClass<'d> {
    /// A bit for each category. Two characters are compatible if they share one.
    pub categories: u32,
    /// Unknown words start here even if known ones do.
    pub invoke: bool,
    /// The whole run of compatible characters is a word.
    pub group: bool,
    /// So are the first 1 to `length` characters.
    pub length: u8,
    /// The readings of each such word; at least one.
    pub entries: &'d [StoredEntry],
}

pub struct Tables<'d> {
    pub words: Table<'d>,
    pub filter: Option<Filter<'d>>,
    pub connections: ConnectionCosts<'d>,
    pub features: Features<'d>,
    /// The features of unknown words lie before this offset.
    pub known_features_at: u32,
    class_of: &'d [u8; CHARACTERS],
    classes: Box<[CharClass<'d>; 256]>,
}

impl<'d> Tables<'d> {
    /// `dict` must be of the kind [`Mecab`](crate::Kind::Mecab).
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let missing = || dict.damaged("it has MeCab's words and no classes of characters");
        let classes = dict.blob(CLASSES).ok_or_else(missing)?;
        let malformed = || classes.malformed(0);
        let blob = |name| dict.blob(name).ok_or_else(malformed);
        let words = dict.table(WORDS).ok_or_else(malformed)?;
        let features = blob(FEATURES)?;
        // Every text needs these, so far storage is asked for them together.
        words.foresee_index();
        Features::foresee_symbols(features);
        classes.foresee(0, classes.len());

        let start = CHARACTERS + 16;
        let header = classes.get(CHARACTERS, 16)?;
        let [lefts, rights, known_features_at, len] =
            bytemuck::pod_read_unaligned::<[u32; 4]>(header)
                .map(|field| u32::from_le(field) as usize);
        let fields = Fields(classes.get(start, len)?);
        let ids = 1..=1 << 16;
        if !ids.contains(&lefts) || !ids.contains(&rights) {
            return Err(malformed());
        }
        Ok(Self {
            words,
            filter: Filter::of(dict),
            connections: ConnectionCosts::new(blob(CONNECTIONS)?, lefts, rights)?,
            features: Features::new(features)?,
            known_features_at: known_features_at as u32,
            class_of: (classes.get(0, CHARACTERS)?.first_chunk()).ok_or_else(malformed)?,
            classes: read_classes(fields).ok_or_else(malformed)?,
        })
    }

    /// The bytes of the entries of `word`.
    pub fn entries_of(&self, word: &str) -> Result<Cow<'d, [u8]>> {
        let value = self.words.get(word)?.into_iter().flatten().next();
        Ok(value.unwrap_or_default())
    }

    /// The features of the first row of `word`.
    pub fn first_features(&self, word: &str) -> Result<String> {
        let mut features = String::new();
        if let Some(entry) = self.entries_of(word)?.first_chunk().map(Entry::decode) {
            (self.features).push(entry.left, entry.features, word, &mut features)?;
        }
        Ok(features)
    }

    /// The class of the character at byte `at` of UTF-8 text, and its length; `None` at the end.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn class_at(&self, text: &[u8], at: usize) -> Option<(&CharClass<'d>, usize)> {
        let first = usize::from(*text.get(at)?);
        let next = |offset: usize| Some(usize::from(text.get(at + offset)? & 0x3F));
        // The first byte has the code's high bits, and each further one six. A character of four
        // bytes has no class of its own, so it is not decoded.
        let (code, len) = match first {
            ..0x80 => (first, 1),
            0xE0..0xF0 => ((first & 0x0F) << 12 | next(1)? << 6 | next(2)?, 3),
            0x80..0xE0 => ((first & 0x1F) << 6 | next(1)?, 2),
            _ => return Some((&self.classes[0], 4)),
        };
        Some((self.class_of(code), len))
    }

    #[inline(always)]
    pub fn class_of(&self, code: usize) -> &CharClass<'d> {
        &self.classes[usize::from(*self.class_of.get(code).unwrap_or(&0))]
    }
}

/// A class number that is not listed stands for class 0, so that looking one up cannot fail.
fn read_classes(mut fields: Fields<'_>) -> Option<Box<[CharClass<'_>; 256]>> {
    let mut classes = Vec::with_capacity(256);
    while !fields.0.is_empty() && classes.len() < 256 {
        let categories = fields.u32()?;
        let [invoke, group, length] = fields.array()?;
        classes.push(CharClass {
            categories,
            invoke: invoke != 0,
            group: group != 0,
            length,
            entries: Some(fields.counted()?.as_chunks().0).filter(|all| !all.is_empty())?,
        });
    }
    classes.resize(256, *classes.first()?);
    classes.try_into().ok()
}
