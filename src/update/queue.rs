//! Changes in any order, to be taken key by key.

use std::path::{Path, PathBuf};

use stemleaf_store::raw::{MAX_PAGE_SIZE, Sorter};

use crate::Result;

/// Removals sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Remove,
    Add,
}

/// One change to a key.
pub struct Change {
    pub action: Action,
    pub value: Option<Vec<u8>>,
}

/// Where queues keep what outgrows their memory.
pub struct SortSpace {
    output: PathBuf,
    memory: usize,
}

impl SortSpace {
    pub fn beside(output: &Path, memory: usize) -> Self {
        Self {
            output: output.to_owned(),
            // The changes to a table are drained into those to its two reversed tables.
            memory: (memory / 3).max(1 << 16),
        }
    }

    pub fn queue(&self) -> ChangeQueue {
        ChangeQueue {
            sorter: Sorter::beside(Some(&self.output), self.memory),
            additions: 0,
        }
    }

    /// For the starts of a filter, which are far smaller than changes.
    pub fn small_sorter(&self) -> Sorter {
        Sorter::beside(Some(&self.output), self.memory / 4)
    }
}

/// A sorted value is a byte of [`ADDS`] and [`HAS_VALUE`], and then the change's value.
pub struct ChangeQueue {
    sorter: Sorter,
    pub additions: u64,
}

const ADDS: u8 = 1;
const HAS_VALUE: u8 = 2;

impl ChangeQueue {
    pub fn push(&mut self, action: Action, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        let mut flags = 0;
        if action == Action::Add {
            flags |= ADDS;
            self.additions += 1;
        }
        if value.is_some() {
            flags |= HAS_VALUE;
        }
        // Only a key to remove can be this long, and its start is as absent from any table.
        let key = &key[..key.len().min(MAX_PAGE_SIZE / 2)];
        let flagged = [&[flags], value.unwrap_or_default()].concat();
        self.sorter.push(key, Some(&flagged))
    }

    /// Calls `each` with every key, in order, and its changes: removals first, each as they came.
    pub fn drain(self, mut each: impl FnMut(&[u8], &[Change]) -> Result<()>) -> Result<()> {
        let mut current_key = Vec::new();
        let mut changes = Vec::<Change>::new();
        let mut hand_over = |key: &[u8], changes: &mut Vec<Change>| {
            if changes.is_empty() {
                return Ok(());
            }
            // The sort is stable, so changes of one action stay in their order.
            changes.sort_by_key(|change| change.action);
            each(key, changes)?;
            changes.clear();
            Ok(())
        };
        self.sorter.finish(&mut |key, value| {
            if key != current_key {
                hand_over(&current_key, &mut changes)?;
                key.clone_into(&mut current_key);
            }
            let (flags, value) = value.and_then(<[u8]>::split_first).unwrap_or((&0, &[]));
            let action = match flags & ADDS {
                0 => Action::Remove,
                _ => Action::Add,
            };
            let value = (flags & HAS_VALUE != 0).then(|| value.to_vec());
            changes.push(Change { action, value });
            Ok(())
        })?;
        hand_over(&current_key, &mut changes)
    }
}
