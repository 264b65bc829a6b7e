//! Building a dictionary of one table from records in any order.

use std::fmt;
use std::path::Path;

use crate::{Dictionary, Result, TableOptions};

/// Builds a dictionary from keys in any order. A key's distinct values keep the order in which
/// they came, and repeats are dropped. It takes keys as bytes; for text, compose them to NFC and say
/// that they are [normalized](TableOptions::normalized), or use [`Build`](crate::Build).
///
/// While the keys come sorted they go straight to the file, in one pass. From the first key out
/// of order they are sorted, through temporary files beside the output if need be.
///
/// ```
/// let mut builder = stemleaf::ListBuilder::in_memory(stemleaf::TableOptions::new())?;
/// builder.push("con", "preposition")?;
/// builder.push_key("co")?;
/// let dict = builder.finish()?;
/// assert_eq!(dict.prefixes("consto")?.count(), 2);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct ListBuilder(stemleaf_store::ListBuilder);

impl ListBuilder {
    /// Starts a file that replaces `path` at [`finish`](Self::finish).
    pub fn create(path: impl AsRef<Path>, options: TableOptions) -> Result<Self> {
        stemleaf_store::ListBuilder::create(path, options).map(Self)
    }

    /// Starts a dictionary that lives in memory, and is sorted there.
    pub fn in_memory(options: TableOptions) -> Result<Self> {
        stemleaf_store::ListBuilder::in_memory(options).map(Self)
    }

    /// Adds a key without a value.
    pub fn push_key(&mut self, key: impl AsRef<[u8]>) -> Result<()> {
        self.0.push_key(key)
    }

    /// Adds a key with a value of any size.
    pub fn push(&mut self, key: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.0.push(key, value)
    }

    /// Completes the dictionary and opens it.
    pub fn finish(self) -> Result<Dictionary> {
        self.0.finish().map(Dictionary::from)
    }
}

impl fmt::Debug for ListBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
