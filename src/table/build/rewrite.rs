//! Writes a table again with some of its records changed.

use std::io::{Seek, Write};

use super::patch::Patcher;
use super::{Encode, TableEncoder, TableOptions};
use crate::error::{ErrorKind, Result};
use crate::file::FileWriter;
use crate::table::{Cursor, Table};

/// The values of a key, or `None` if the table lacks the key.
pub type Held = Option<Vec<Vec<u8>>>;

/// Takes changes in the order of their keys.
pub struct Rewriter<'a> {
    old: Table<'a>,
    way: Way<'a>,
}

enum Way<'a> {
    /// Gives the very bytes that a build would.
    Merge(Box<Merger<'a, TableEncoder>>),
    Patch(Box<Patcher<'a>>),
}

impl<'a> Table<'a> {
    /// The options that the table was built with.
    pub(crate) fn options(&self) -> TableOptions {
        let info = self.info();
        let options = TableOptions::new().page_size(info.page_size);
        let options = options.layout(info.layout).numbered(info.numbered);
        let options = options.normalized(info.normalized).slack(info.slack);
        options.topless(self.open.summary.is_topless)
    }

    pub(crate) fn held(&self, key: &[u8]) -> Result<Held> {
        Ok(self.get(key)?.map(|values| values.map(Vec::from).collect()))
    }
}

impl<'a> Rewriter<'a> {
    pub fn begin<W: Write + Seek>(file: &mut FileWriter<W>, old: Table<'a>) -> Result<Self> {
        let way = if old.info().slack > 0 {
            Way::Patch(Patcher::begin(file, old)?.into())
        } else {
            let encoder = TableEncoder::begin(file, old.name(), old.options())?;
            Way::Merge(Merger::new(old, encoder).into())
        };
        Ok(Self { old, way })
    }

    /// Lets `change` alter what `key` holds, and gives what it held before and holds now.
    pub fn edit<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        change: impl FnOnce(&mut Held) -> Result<()>,
    ) -> Result<(Held, Held)> {
        let before = self.old.held(key)?;
        let mut after = before.clone();
        change(&mut after)?;
        match &mut self.way {
            _ if before == after => {}
            Way::Merge(merger) => merger.put(file, key, &after)?,
            Way::Patch(patcher) => patcher.put(file, key, &before, &after)?,
        }
        Ok((before, after))
    }

    pub fn finish<W: Write + Seek>(self, file: &mut FileWriter<W>) -> Result<()> {
        match self.way {
            Way::Merge(mut merger) => {
                merger.pass(file, None)?;
                merger.encoder.finish(file)
            }
            Way::Patch(patcher) => patcher.finish(file),
        }
    }
}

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
        held: &Held,
    ) -> Result<()> {
        self.pass(file, Some(key))?;
        if let Some(values) = held {
            self.encoder.push_all(file, key, values)?;
        }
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
