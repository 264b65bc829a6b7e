//! A table's queries, answered by a [`Trie`].
//!
//! The directory's summary of such a table is:
//!
//! ```text
//! length of the blob: u64 | values: u64 | 1 if the keys are text: u8 | first bytes: 256 bits
//! then the trie's shape
//! ```

use super::byte_set::ByteSet;
use super::matches::Answer;
use super::summary::{Layout, Summary, TableInfo};
use super::{Table, Values};
use crate::HashMap;
use crate::error::{Error, Result, Shown};
use crate::file::bytes::Fields;
use crate::file::{Blob, DirectoryEntry, Pages};
use crate::trie::{BlockMeter, Lengths, Trie, TrieKind, ValueList};

/// Each layout with its code in the directory.
pub const LAYOUTS: [(Layout, TrieKind, u8); 2] = [
    (Layout::Packed, TrieKind::Packed, 3),
    (Layout::Compact, TrieKind::Compact, 4),
];

impl Table<'_> {
    /// Returns the place of `key` in the order of the keys, from 0, or `None` if it is no key.
    /// That is a minimal perfect hash. The table must be [numbered](crate::TableOptions::numbered).
    ///
    /// Cost: a step for each byte.
    ///
    /// ```
    /// use stemleaf_store::{Layout, ListBuilder, TableOptions};
    ///
    /// let options = TableOptions::new().layout(Layout::Compact).numbered(true);
    /// let mut builder = ListBuilder::in_memory(options)?;
    /// for key in ["cat", "car", "cart"] {
    ///     builder.push_key(key)?;
    /// }
    /// let store = builder.finish()?;
    /// assert_eq!(store.main_table().ordinal("cart")?, Some(1));
    /// assert_eq!(store.main_table().key_at(2)?.unwrap(), b"cat");
    /// # Ok::<(), stemleaf_store::Error>(())
    /// ```
    pub fn ordinal(&self, key: impl AsRef<[u8]>) -> Result<Option<u64>> {
        Ok(self.numbered()?.ordinal(key.as_ref())?.map(u64::from))
    }

    /// Returns the key that has this [`ordinal`](Self::ordinal), or `None` past the last.
    ///
    /// Cost: for each byte of the key, a look at the bytes that sort before it there.
    pub fn key_at(&self, ordinal: u64) -> Result<Option<Vec<u8>>> {
        let ordinal = u32::try_from(ordinal).unwrap_or(u32::MAX);
        self.numbered()?.key_at(ordinal)
    }

    fn numbered(&self) -> Result<&Trie> {
        let trie = self.trie().filter(|trie| trie.is_numbered());
        trie.ok_or_else(|| {
            self.refusal("has no ordinals; build it with --numbered and --layout compact or packed")
        })
    }

    pub(super) fn refusal(&self, cause: &str) -> Error {
        let error = Error::invalid(format!("table {} {cause}", Shown(self.name().as_bytes())));
        error.in_file(self.open.pages.path())
    }
}

pub fn open(entry: &DirectoryEntry, pages: Pages) -> Option<(Summary, Option<Box<Trie>>)> {
    let &(_, kind, _) = LAYOUTS.iter().find(|known| known.2 == entry.layout)?;
    let mut fields = Fields(entry.summary.get(8..)?);
    let values = fields.u64()?;
    let normalized = fields.u8()? != 0;
    let first_bytes = ByteSet([fields.array()?, fields.array()?]);
    let trie = Trie::new(kind, Blob::new(entry, pages)?, fields.0)?;
    let summary = Summary {
        keys: trie.key_count().into(),
        values,
        first_bytes,
        ..Summary::new(normalized)
    };
    Some((summary, Some(trie.into())))
}

pub fn info(trie: &Trie, common: TableInfo) -> TableInfo {
    let (slots, used) = trie.slots().unwrap_or_default();
    TableInfo {
        layout: match trie.kind() {
            TrieKind::Packed => Layout::Packed,
            TrieKind::Compact => Layout::Compact,
        },
        pages: trie.blob.pages.count().into(),
        spill_pages: 0,
        numbered: trie.is_numbered(),
        slots: slots.into(),
        used_slots: used.into(),
        ..common
    }
}

#[inline]
pub fn answer(trie: &Trie, text: &[u8]) -> Result<Answer> {
    match trie.short_matches(text)? {
        Some(lengths) => Ok(Answer::without_page(lengths)),
        None => long_answer(trie, text),
    }
}

/// The highest window of the matches of `text`.
#[cold]
pub fn long_answer(trie: &Trie, text: &[u8]) -> Result<Answer> {
    let mut lengths = Lengths::default();
    trie.matches(text, None, |len, _| lengths.reach(len, true))?;
    Ok(Answer::without_page(lengths))
}

/// The pages on the way of a query, as far as they can be read.
pub fn pages(trie: &Trie, text: &[u8]) -> usize {
    let meter = BlockMeter::new(&trie.blob);
    let _ = trie.matches(text, Some(&meter), |_, _| ());
    meter.count()
}

pub fn values_of<'a>(trie: &'a Trie, key: &[u8]) -> Result<Values<'a>> {
    let ordinal = trie.ordinal(key)?;
    values(trie, ordinal.ok_or_else(|| trie.malformed(trie.root()))?)
}

#[inline]
pub fn values(trie: &Trie, ordinal: u32) -> Result<Values<'_>> {
    decode(trie, trie.list(ordinal)?)
}

#[inline]
fn decode<'a>(trie: &Trie, list: ValueList<'a>) -> Result<Values<'a>> {
    match list {
        ValueList::One(value) => Ok(Values::one(value)),
        ValueList::Counted(values, at) => {
            Values::several(values.into()).ok_or_else(|| trie.blob.view().malformed(at))
        }
    }
}

/// Gives what the directory should say.
pub fn verify(trie: &Trie) -> Result<Summary> {
    trie.blob.verify()?;
    trie.prove()?;
    let mut seen = Summary::new(false);
    for byte in 0..=u8::MAX {
        let edge = trie.edge(trie.root(), byte, None)?;
        if trie.has_empty_key() || edge.is_some_and(|edge| edge.label == byte) {
            seen.first_bytes.insert(byte);
        }
    }
    seen.keys = trie.key_count().into();
    // Many keys may share one long list, which is counted once.
    let mut counts: HashMap<_, _> = HashMap::default();
    for ordinal in (0..trie.key_count()).take_while(|_| trie.has_values()) {
        seen.values += match trie.list(ordinal)? {
            list @ ValueList::Counted(bytes, at) if bytes.len() > 64 => match counts.get(&at) {
                Some(&count) => count,
                None => *counts.entry(at).or_insert(decode(trie, list)?.len()),
            },
            list => decode(trie, list)?.len(),
        } as u64;
    }
    Ok(seen)
}
