//! Changes in any order, to be taken key by key.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::file::MAX_PAGE_SIZE;
use crate::table::Sorter;

/// Removals sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Remove,
    Add,
}

pub type Change = (Action, Option<Vec<u8>>);

/// Where queues keep what outgrows their memory.
pub struct Room {
    output: PathBuf,
    memory: usize,
}

impl Room {
    pub fn beside(output: &Path, memory: usize) -> Self {
        Self {
            output: output.to_owned(),
            // The changes to a table are drained into those to its outlines and its reversed keys.
            memory: (memory / 3).max(1 << 16),
        }
    }

    pub fn queue(&self) -> Queue {
        Queue {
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
pub struct Queue {
    sorter: Sorter,
    pub additions: u64,
}

const ADDS: u8 = 1;
const HAS_VALUE: u8 = 2;

impl Queue {
    pub fn push(&mut self, action: Action, key: &[u8], value: Option<&[u8]>) -> Result<()> {
        let flags = if action == Action::Add { ADDS } else { 0 } | value.map_or(0, |_| HAS_VALUE);
        // Only a key to remove can be this long, and its start is as absent from any table.
        let key = &key[..key.len().min(MAX_PAGE_SIZE / 2)];
        self.additions += u64::from(action == Action::Add);
        (self.sorter).push(key, Some(&[&[flags], value.unwrap_or_default()].concat()))
    }

    /// Calls `each` with every key, in order, and its changes: removals first, each as they came.
    pub fn drain(self, mut each: impl FnMut(&[u8], &[Change]) -> Result<()>) -> Result<()> {
        let (mut open, mut changes) = (Vec::new(), Vec::<Change>::new());
        let mut close = |key: &[u8], changes: &mut Vec<Change>| {
            changes.sort_by_key(|change| change.0);
            let taken = (!changes.is_empty()).then(|| each(key, changes));
            changes.clear();
            taken.unwrap_or(Ok(()))
        };
        self.sorter.finish(&mut |key, value| {
            if key != open {
                close(&open, &mut changes)?;
                key.clone_into(&mut open);
            }
            let (flags, value) = value.and_then(<[u8]>::split_first).unwrap_or((&0, &[]));
            let action = match flags & ADDS {
                0 => Action::Remove,
                _ => Action::Add,
            };
            changes.push((action, (flags & HAS_VALUE != 0).then(|| value.to_vec())));
            Ok(())
        })?;
        close(&open, &mut changes)
    }
}
