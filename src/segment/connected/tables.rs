//! The stored model. `docs/segmentation.md` gives its bytes.

use std::borrow::Cow;

use super::features::Features;
use super::matrix::Connections;
use crate::error::Result;
use crate::file::bytes::Fields;
use crate::segment::finder::Filter;
use crate::{Dictionary, Table};

pub const WORDS: &str = crate::dictionary::SEGMENT_WORDS;
pub const CLASSES: &str = "segment classes";
pub const CONNECTIONS: &str = "segment connections";
pub const FEATURES: &str = "segment features";

/// The characters that have a class of their own. All later ones have class 0.
pub const CHARACTERS: usize = 1 << 16;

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
        let ([l0, l1], [r0, r1]) = (self.left.to_le_bytes(), self.right.to_le_bytes());
        let ([c0, c1], [f0, f1, f2, f3]) = (self.cost.to_le_bytes(), self.features.to_le_bytes());
        [l0, l1, r0, r1, c0, c1, f0, f1, f2, f3]
    }
}

/// How unknown words start at the characters that have the same categories.
#[derive(Clone, Copy, Default)]
pub struct Class<'d> {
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
    pub connections: Connections<'d>,
    pub features: Features<'d>,
    /// The features of unknown words lie before this offset.
    pub known_from: u32,
    class_of: &'d [u8; CHARACTERS],
    classes: Box<[Class<'d>; 256]>,
}

impl<'d> Tables<'d> {
    /// `None` if the dictionary is of another kind.
    pub fn of(dict: &'d Dictionary) -> Result<Option<Self>> {
        let Some(classes) = dict.blob(CLASSES) else {
            return Ok(None);
        };
        let malformed = || classes.malformed(0);
        let (start, header) = (CHARACTERS + 16, classes.get(CHARACTERS, 16)?);
        let [lefts, rights, known_from, len] = bytemuck::pod_read_unaligned::<[u32; 4]>(header)
            .map(|field| u32::from_le(field) as usize);
        let fields = Fields(classes.get(start, len)?);
        let ids = 1..=1 << 16;
        if !ids.contains(&lefts) || !ids.contains(&rights) {
            return Err(malformed());
        }
        let blob = |name| dict.blob(name).ok_or_else(malformed);
        Ok(Some(Self {
            words: dict.table(WORDS).ok_or_else(malformed)?,
            filter: Filter::of(dict),
            connections: Connections::new(blob(CONNECTIONS)?, lefts, rights)?,
            features: Features::new(blob(FEATURES)?)?,
            known_from: known_from as u32,
            class_of: (classes.get(0, CHARACTERS)?.first_chunk()).ok_or_else(malformed)?,
            classes: read_classes(fields).ok_or_else(malformed)?,
        }))
    }

    /// The bytes of the entries of `word`.
    pub fn entries_of(&self, word: &str) -> Result<Cow<'d, [u8]>> {
        let value = self.words.get(word)?.into_iter().flatten().next();
        Ok(value.unwrap_or_default())
    }

    /// The class of the character at byte `at` of UTF-8 text, and its length; `None` at the end.
    #[inline(always)]
    pub fn class_at(&self, text: &[u8], at: usize) -> Option<(&Class<'d>, usize)> {
        let first = usize::from(*text.get(at)?);
        let next = |place: usize| Some(usize::from(text.get(at + place)? & 0x3F));
        let (code, len) = match first {
            ..0x80 => (first, 1),
            0xE0..0xF0 => ((first & 0x0F) << 12 | next(1)? << 6 | next(2)?, 3),
            0x80..0xE0 => ((first & 0x1F) << 6 | next(1)?, 2),
            _ => return Some((&self.classes[0], 4)),
        };
        Some((self.class_of(code), len))
    }

    #[inline(always)]
    pub fn class_of(&self, code: usize) -> &Class<'d> {
        &self.classes[usize::from(*self.class_of.get(code).unwrap_or(&0))]
    }
}

/// A class number that is not listed stands for class 0, so that looking one up cannot fail.
fn read_classes(mut fields: Fields<'_>) -> Option<Box<[Class<'_>; 256]>> {
    let mut classes = Vec::with_capacity(256);
    while !fields.0.is_empty() && classes.len() < 256 {
        let (categories, [invoke, group, length]) = (fields.u32()?, fields.array()?);
        classes.push(Class {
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
