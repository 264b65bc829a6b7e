//! How to update.

use stemleaf_store::raw::USUAL_MEMORY;

/// Which table an [`Update`](crate::Update) changes, and the memory for sorting its changes.
#[derive(Clone, Debug)]
pub struct UpdateOptions {
    pub(super) table: Option<String>,
    pub(super) memory: usize,
}

impl Default for UpdateOptions {
    fn default() -> Self {
        Self {
            table: None,
            memory: USUAL_MEMORY,
        }
    }
}

impl UpdateOptions {
    /// The main table, and 256 MiB.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes the table of this name, such as the counts beside a morphology.
    #[must_use]
    pub fn table(self, name: impl Into<String>) -> Self {
        let table = Some(name.into());
        Self { table, ..self }
    }

    /// Past about `memory` bytes, the changes to a list or to counts are sorted in temporary files
    /// beside the output.
    #[must_use]
    pub fn memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }
}
