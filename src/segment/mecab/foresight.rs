//! Asking far storage for what a text needs in a few rounds, however long it is: the pages of all
//! positions, then the matrix's rows for all words there, and then the best path's features.

use std::sync::atomic::{AtomicBool, Ordering};

use stemleaf_store::raw::cancel;

use super::features::Features;
use super::tables::Tables;
use crate::Result;
use crate::segment::entry::{Entry, StoredEntry, USER};
use crate::segment::token::RawToken;

/// Asks for the rows of all words that may start at a character of `text`.
#[cold]
pub fn foresee_rows(tables: &Tables<'_>, text: &str) -> Result<()> {
    let mut is_asked = vec![false; tables.connections.lefts];
    let mut foresee = |entries: &[StoredEntry]| {
        for Entry { left, .. } in entries.iter().map(Entry::decode) {
            if let Some(is_asked @ false) = is_asked.get_mut(usize::from(left)) {
                *is_asked = true;
                tables.connections.foresee_row(left);
            }
        }
    };
    // The text's end.
    foresee(&[Entry::default().encode()]);
    for (start, first) in text.char_indices() {
        cancel::tick()?;
        let mut is_known = false;
        for word in tables.words.prefixes(&text[start..])? {
            foresee(word.first_value(&tables.words)?.as_chunks().0);
            is_known = true;
        }
        let class = tables.class_of(first as usize);
        if class.invoke || !is_known {
            foresee(class.entries);
        }
    }
    Ok(())
}

/// The features of a path. They are asked for when the first is read, since a caller that wants
/// only the surfaces reads none.
#[derive(Default)]
pub struct UnreadFeatures {
    /// The left id and the tail of each word.
    words: Vec<(u16, u32)>,
    /// Tokens are read through a shared reference, from any thread.
    is_due: AtomicBool,
}

impl UnreadFeatures {
    #[inline]
    pub fn set(&mut self, path: &[RawToken]) {
        let stored = path.iter().filter(|token| token.features & USER == 0);
        self.words.clear();
        self.words.extend(stored.map(|it| (it.left, it.features)));
        *self.is_due.get_mut() = !self.words.is_empty();
    }

    #[inline]
    pub fn foresee(&self, features: &Features<'_>) -> Result<()> {
        if self.is_due.load(Ordering::Relaxed) {
            self.is_due.store(false, Ordering::Relaxed);
            features.foresee(&self.words)?;
        }
        Ok(())
    }
}
