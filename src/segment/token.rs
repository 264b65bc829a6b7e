//! A word of a text.

use std::fmt;
use std::ops::Range;

use super::entry::{Entry, USER};
use crate::Result;

/// What a model says of a token: a [`Token`] without the text and the model that it borrows.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct RawToken {
    pub start_byte: u32,
    pub end_byte: u32,
    /// With `left`, how the model finds the features.
    pub features: u32,
    pub left: u16,
    pub known: bool,
}

impl RawToken {
    #[inline]
    pub fn new(range: Range<usize>, known: bool) -> Self {
        Self {
            start_byte: range.start as u32,
            end_byte: range.end as u32,
            known,
            ..Self::default()
        }
    }

    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start_byte as usize..self.end_byte as usize
    }
}

/// What tokens and lattices ask of the model that made them.
pub trait TokenSource: Sync {
    fn push_features(&self, raw: &RawToken, surface: &str, out: &mut String) -> Result<()>;

    /// A word's ids and cost, if the model is MeCab's.
    fn entry(&self, _raw: &RawToken, _surface: &str) -> Result<Entry> {
        Ok(Entry::default())
    }

    /// Makes one word of those neighbours on a path that the model keeps together.
    fn join_unknown(&self, _text: &str, _tokens: &mut Vec<RawToken>) {}
}

/// A word of a text. It borrows the text and, through its segmenter, the dictionary.
#[derive(Clone, Copy)]
pub struct Token<'s, 't> {
    pub(super) text: &'t str,
    pub(super) raw: RawToken,
    pub(super) model: &'s dyn TokenSource,
}

impl<'s, 't> Token<'s, 't> {
    /// The word as the text has it.
    #[inline]
    pub fn surface(&self) -> &'t str {
        &self.text[self.range()]
    }

    /// The word's bytes in the text.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.raw.range()
    }

    /// Whether the word is in the dictionary, or in the user's.
    #[inline]
    pub fn is_known(&self) -> bool {
        self.raw.known
    }

    /// What the dictionary says of the word, as fields with commas between them.
    ///
    /// Cost: features are read only now, from a page or two.
    pub fn features(&self) -> Result<String> {
        let mut features = String::new();
        self.push_features(&mut features).map(|()| features)
    }

    /// Appends the [`features`](Self::features) to a buffer that can be used again.
    pub fn push_features(&self, out: &mut String) -> Result<()> {
        self.model.push_features(&self.raw, self.surface(), out)
    }

    /// With a MeCab dictionary, a number that only this reading has, unless it is the user's.
    /// Words of the same reading have the same features.
    #[inline]
    pub(crate) fn reading(&self) -> Option<u32> {
        Some(self.raw.features).filter(|features| features & USER == 0)
    }

    pub(crate) fn entry(&self) -> Result<Entry> {
        self.model.entry(&self.raw, self.surface())
    }
}

impl fmt::Debug for Token<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.surface(), self.range())
    }
}
