//! What an approximate search looks for.

use crate::error::{Error, Result};

/// How far an approximate search reaches.
///
/// An edit substitutes, omits or inserts a character, or swaps two neighbours; no character is
/// edited twice (optimal string alignment).
#[derive(Clone, Copy, Debug)]
pub struct FuzzyOptions {
    #[doc(hidden)]
    pub edits: u8,
    pub(crate) prefix: bool,
    pub(crate) swap_around: bool,
    #[doc(hidden)]
    pub fixed: usize,
    pub(crate) max_pages: usize,
}

impl FuzzyOptions {
    /// The most edits that a search takes. It refuses more.
    pub const MAX_EDITS: u8 = 3;

    /// All within `edits` of the whole query, from any number of pages.
    pub fn new(edits: u8) -> Self {
        Self {
            edits,
            prefix: false,
            swap_around: false,
            fixed: 0,
            max_pages: usize::MAX,
        }
    }

    /// Measures a key against the nearest prefix of the query, which may then be any text.
    /// For tables only.
    #[must_use]
    pub fn prefix(self, prefix: bool) -> Self {
        Self { prefix, ..self }
    }

    /// Counts the swap of two characters around a third as one edit: `comtupational`.
    #[must_use]
    pub fn swap_around(self, swap_around: bool) -> Self {
        Self {
            swap_around,
            ..self
        }
    }

    /// Finds only what starts with the query's first `fixed` characters, which is much quicker.
    #[must_use]
    pub fn fixed(self, fixed: usize) -> Self {
        Self { fixed, ..self }
    }

    /// Stops after this many data pages. For tables only.
    #[must_use]
    pub fn max_pages(self, max_pages: usize) -> Self {
        Self { max_pages, ..self }
    }

    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        let edits = self.edits;
        let most = Self::MAX_EDITS;
        if edits > most {
            return Err(Error::invalid(format!(
                "an approximate search takes at most {most} edits, not {edits}"
            )));
        }
        Ok(())
    }
}
