//! Walking a table in key order.

use std::fmt;

use super::page_cursor::{PageCursor, PageEntry};
use super::values::Values;
use super::{Table, tries};
use crate::error::{Result, Shown};
use crate::trie::{Keys, Trie};

impl<'a> Table<'a> {
    /// A cursor before the first key. Cost: reads nothing until it moves.
    #[inline]
    pub fn cursor(&self) -> Cursor<'a> {
        Cursor {
            inner: match self.trie() {
                Some(trie) => LayoutCursor::Trie(Keys::new(trie)),
                None => LayoutCursor::Page(PageCursor::new(*self)),
            },
            within: Vec::new(),
            is_done: false,
        }
    }

    /// A cursor over the keys that start with `prefix`.
    ///
    /// Cost: one search of the index, then the pages that the keys taken lie in.
    ///
    /// ```
    /// let store = stemleaf_store::Store::from_keys(["car", "cart", "cat"])?;
    /// let mut cursor = store.main_table().complete("car")?;
    /// let mut keys = Vec::new();
    /// while let Some(entry) = cursor.step()? {
    ///     keys.push(entry.key().to_vec());
    /// }
    /// assert_eq!(keys, [&b"car"[..], b"cart"]);
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    pub fn complete(&self, prefix: impl AsRef<[u8]>) -> Result<Cursor<'a>> {
        let mut cursor = self.cursor();
        cursor.within = prefix.as_ref().to_vec();
        cursor.seek(prefix)?;
        Ok(cursor)
    }
}

/// A place between two keys of a table, which moves forward a key at a time or jumps anywhere.
///
/// After an error it gives no more keys until the next [`seek`](Self::seek).
#[derive(Clone)]
pub struct Cursor<'a> {
    inner: LayoutCursor<'a>,
    /// The start that all its keys have.
    within: Vec<u8>,
    is_done: bool,
}

#[derive(Clone)]
enum LayoutCursor<'a> {
    Page(PageCursor<'a>),
    Trie(Keys<'a>),
}

impl Cursor<'_> {
    /// Moves to just before the first key that is not less than `key`.
    ///
    /// Cost: one search of the index, then one data page.
    pub fn seek(&mut self, key: impl AsRef<[u8]>) -> Result<()> {
        let key = key.as_ref().max(&self.within);
        let sought = match &mut self.inner {
            LayoutCursor::Page(cursor) => cursor.seek(key),
            LayoutCursor::Trie(keys) => keys.seek(key),
        };
        self.is_done = sought.is_err();
        sought
    }

    /// Moves over the next key and returns it, or `None` after the last.
    pub fn step(&mut self) -> Result<Option<Entry<'_>>> {
        if std::mem::replace(&mut self.is_done, true) {
            return Ok(None);
        }
        let found = match &mut self.inner {
            LayoutCursor::Page(cursor) => cursor.step()?.map(LayoutEntry::Page),
            LayoutCursor::Trie(keys) => keys
                .step()?
                .map(|ordinal| LayoutEntry::Trie(keys.trie(), keys.key(), ordinal)),
        };
        let is_within =
            |entry: &Entry<'_>| self.within.is_empty() || entry.key().starts_with(&self.within);
        let entry = found.map(Entry).filter(is_within);
        self.is_done = entry.is_none();
        Ok(entry)
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}

/// A key that a [`Cursor`] has passed. It lasts until the cursor moves again.
#[derive(Clone, Copy)]
pub struct Entry<'c>(LayoutEntry<'c>);

#[derive(Clone, Copy)]
enum LayoutEntry<'c> {
    Page(PageEntry<'c>),
    /// With the key and its ordinal.
    Trie(&'c Trie, &'c [u8], u32),
}

impl<'c> Entry<'c> {
    /// The key.
    #[inline]
    pub fn key(&self) -> &'c [u8] {
        match self.0 {
            LayoutEntry::Page(PageEntry { key, .. }) | LayoutEntry::Trie(_, key, _) => key,
        }
    }

    /// The key's values. Cost: the pages of any values that spilled.
    #[inline]
    pub fn values(&self) -> Result<Values<'c>> {
        match self.0 {
            LayoutEntry::Page(entry) => entry.values(),
            LayoutEntry::Trie(trie, _, ordinal) => tries::values(trie, ordinal),
        }
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Shown(self.key()))
    }
}
