//! The new file: the old one's tables in their order, each copied or written again.

use std::path::Path;

use stemleaf_store::raw::{
    BLOCK, Blob, Encode, FileWriter, KeyValues, Rewriter, Shown, TableEncoder, reverse,
};

use super::queue::{Action, ChangeQueue, SortSpace};
use crate::{AtomicFile, Dictionary, Result, Table, TableOptions};

pub struct NewFile<'d> {
    old: &'d Dictionary,
    file: FileWriter<AtomicFile>,
    pub sort_space: SortSpace,
    /// The tables that are not to be copied, or have been.
    settled: Vec<String>,
    pub warnings: Vec<String>,
}

/// A table that is being written again.
pub struct TableEdits<'e, 'd> {
    file: &'e mut FileWriter<AtomicFile>,
    rewriter: Rewriter<'d>,
    /// The keys that came or went, spelled backwards, if the table has a reversed one.
    reversed: Option<ChangeQueue>,
    /// A new key that would not read back from there.
    irreversible: Option<Vec<u8>>,
}

impl<'d> NewFile<'d> {
    pub fn create(old: &'d Dictionary, path: &Path, sort_space: SortSpace) -> Result<Self> {
        Ok(Self {
            old,
            file: FileWriter::new(AtomicFile::create(path)?, Some(path.to_owned())),
            sort_space,
            settled: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// Keeps these tables from being copied, wherever they lie. The caller writes or drops them.
    pub fn claim(&mut self, names: &[&str]) {
        self.settled.extend(names.iter().map(|&name| name.into()));
    }

    /// Writes `table` with the changes that `edit` makes, and then any reversed table of it.
    pub fn rewrite(
        &mut self,
        table: Table<'d>,
        edit: impl FnOnce(&mut TableEdits<'_, 'd>) -> Result<()>,
    ) -> Result<()> {
        let is_main = table.name() == self.old.main_table().name();
        let reversed = self.old.store().reversed_table().filter(|_| is_main);
        let mut edits = self.begin(table, reversed.is_some())?;
        edit(&mut edits)?;
        edits.rewriter.finish(edits.file)?;
        let Some((reversed, queue)) = reversed.zip(edits.reversed) else {
            return Ok(());
        };
        if let Some(key) = edits.irreversible {
            self.claim(&[reversed.name()]);
            self.warnings.push(format!(
                "key {} is broken UTF-8 that cannot be spelled backwards, so the reversed table \
                 is dropped and approximate search reads more pages",
                Shown(&key)
            ));
            return Ok(());
        }
        let mut edits = self.begin(reversed, false)?;
        queue.drain(|key, changes| {
            // Each key was edited once, so it either came or went. It has no values here.
            let came = changes[0].action == Action::Add;
            edits.set(key, came.then(Vec::new))
        })?;
        edits.rewriter.finish(edits.file)
    }

    fn begin(&mut self, table: Table<'d>, has_reversed: bool) -> Result<TableEdits<'_, 'd>> {
        self.copy_before(Some(table.name()))?;
        Ok(TableEdits {
            rewriter: Rewriter::begin(&mut self.file, table)?,
            file: &mut self.file,
            reversed: has_reversed.then(|| self.sort_space.queue()),
            irreversible: None,
        })
    }

    /// Writes a table that the old file lacks.
    pub fn table<'r>(
        &mut self,
        name: &str,
        options: TableOptions,
        rows: impl IntoIterator<Item = (&'r [u8], &'r [u8])>,
    ) -> Result<()> {
        let mut encoder = TableEncoder::begin(&mut self.file, name, options)?;
        for (key, value) in rows {
            encoder.push(&mut self.file, key, Some(value))?;
        }
        encoder.finish(&mut self.file)
    }

    /// Writes a blob in the place of the old one of that name.
    pub fn blob(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        self.blob_in_blocks(name, bytes, BLOCK)
    }

    pub fn blob_in_blocks(&mut self, name: &str, bytes: &[u8], block: usize) -> Result<()> {
        self.copy_before(Some(name))?;
        Blob::write(&mut self.file, name, bytes, block)
    }

    pub fn finish(mut self) -> Result<AtomicFile> {
        self.copy_before(None)?;
        self.file.finish()
    }

    /// Checks and copies the unsettled tables that lie before `name`, which it claims; or all.
    pub fn copy_before(&mut self, name: Option<&str>) -> Result<()> {
        self.claim(name.as_slice());
        let tables = self.old.store().container().tables();
        for (entry, pages) in tables.take_while(|(entry, _)| Some(&*entry.name) != name) {
            if !self.settled.contains(&entry.name) {
                self.old.store().verify_checksums(&entry.name)?;
                self.file.copy_table(entry, &pages)?;
                self.claim(&[&entry.name]);
            }
        }
        Ok(())
    }
}

impl TableEdits<'_, '_> {
    pub fn set(&mut self, key: &[u8], new: KeyValues) -> Result<()> {
        self.edit(key, |held| {
            *held = new;
            Ok(())
        })
    }

    /// Lets `change` alter what `key` holds. Keys ascend.
    pub fn edit(
        &mut self,
        key: &[u8],
        change: impl FnOnce(&mut KeyValues) -> Result<()>,
    ) -> Result<()> {
        let (before, after) = self.rewriter.edit(self.file, key, change)?;
        let action = match (before, after) {
            (None, Some(_)) => Action::Add,
            (Some(_), None) => Action::Remove,
            _ => return Ok(()),
        };
        let Some(queue) = &mut self.reversed else {
            return Ok(());
        };
        let mut backwards = Vec::new();
        if !reverse(key, &mut backwards) {
            self.irreversible = Some(key.to_vec());
        }
        queue.push(action, &backwards, None)
    }
}
