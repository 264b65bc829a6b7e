//! Merges the records of an old table with changes, on their way to an encoder.

use std::io::{Seek, Write};

use super::Encode;
use crate::error::{ErrorKind, Result};
use crate::file::FileWriter;
use crate::table::{Cursor, Table};

/// The values of a key, or `None` if the table lacks the key.
pub type KeyValues = Option<Vec<Vec<u8>>>;

/// Old records on their way to an encoder.
pub struct Merger<'a, E> {
    old: Table<'a>,
    pub cursor: Cursor<'a>,
    pub encoder: E,
}

impl<'a, E: Encode> Merger<'a, E> {
    pub fn new(old: Table<'a>, encoder: E) -> Self {
        let cursor = old.cursor();
        Self {
            old,
            cursor,
            encoder,
        }
    }

    /// Hands on the records before `key`, and `held` in place of the key's own.
    pub fn put<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        held: &KeyValues,
    ) -> Result<()> {
        self.pass(file, Some(key))?;
        if let Some(values) = held {
            self.encoder.push_all(file, key, values)?;
        }
        // `key` and a zero is the least text after `key`.
        self.cursor.seek([key, &[0]].concat())
    }

    /// Hands on the records before `bound`, or all. The cursor may then be one too far.
    pub fn pass<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        bound: Option<&[u8]>,
    ) -> Result<()> {
        while let Some(entry) = self.cursor.step()?
            && bound.is_none_or(|bound| entry.key() < bound)
        {
            let pushed = self.encoder.push_all(file, entry.key(), entry.values()?);
            pushed.map_err(|error| match error.kind() {
                ErrorKind::Unsorted { .. } | ErrorKind::KeyTooLong { .. } => self.old.malformed(0),
                _ => error,
            })?;
        }
        Ok(())
    }
}
