//! Writes a table again with some of its records changed.

use std::io::{Seek, Write};

use super::merge::{KeyValues, Merger};
use super::patch::Patcher;
use super::{TableEncoder, TableOptions};
use crate::error::Result;
use crate::file::FileWriter;
use crate::table::Table;

/// Takes changes in the order of their keys.
pub struct Rewriter<'a> {
    old: Table<'a>,
    strategy: Strategy<'a>,
}

enum Strategy<'a> {
    /// Gives the very bytes that a build would.
    Merge(Box<Merger<'a, TableEncoder>>),
    Patch(Box<Patcher<'a>>),
}

impl<'a> Table<'a> {
    /// The options that the table was built with.
    #[doc(hidden)]
    pub fn options(&self) -> TableOptions {
        let info = self.info();
        let options = TableOptions::new().page_size(info.page_size);
        let options = options.layout(info.layout).numbered(info.numbered);
        let options = options.normalized(info.normalized).slack(info.slack);
        options.topless(self.open.summary.is_topless)
    }

    pub(crate) fn held(&self, key: &[u8]) -> Result<KeyValues> {
        Ok(self.get(key)?.map(|values| values.map(Vec::from).collect()))
    }
}

impl<'a> Rewriter<'a> {
    /// Starts a table in `file` with the name and the options of `old`.
    pub fn begin<W: Write + Seek>(file: &mut FileWriter<W>, old: Table<'a>) -> Result<Self> {
        let strategy = if old.info().slack > 0 {
            Strategy::Patch(Patcher::begin(file, old)?.into())
        } else {
            let encoder = TableEncoder::begin(file, old.name(), old.options())?;
            Strategy::Merge(Merger::new(old, encoder).into())
        };
        Ok(Self { old, strategy })
    }

    /// Lets `change` alter what `key` holds, and gives what it held before and holds now.
    pub fn edit<W: Write + Seek>(
        &mut self,
        file: &mut FileWriter<W>,
        key: &[u8],
        change: impl FnOnce(&mut KeyValues) -> Result<()>,
    ) -> Result<(KeyValues, KeyValues)> {
        let before = self.old.held(key)?;
        let mut after = before.clone();
        change(&mut after)?;
        match &mut self.strategy {
            _ if before == after => {}
            Strategy::Merge(merger) => merger.put(file, key, &after)?,
            Strategy::Patch(patcher) => patcher.put(file, key, &before, &after)?,
        }
        Ok((before, after))
    }

    /// Copies the rest of the old table, and ends the new one.
    pub fn finish<W: Write + Seek>(self, file: &mut FileWriter<W>) -> Result<()> {
        match self.strategy {
            Strategy::Merge(mut merger) => {
                merger.pass(file, None)?;
                merger.encoder.finish(file)
            }
            Strategy::Patch(patcher) => patcher.finish(file),
        }
    }
}
