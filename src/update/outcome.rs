//! What an update did.

use stemleaf_store::raw::Shown;

/// The removals that found nothing are named up to this many.
const MAX_NAMED: u64 = 5;

/// What an [`Update`](crate::Update) did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Updated {
    /// Additions that were not there already.
    pub added: u64,
    /// Removals that found what they named.
    pub removed: u64,
    /// Removals that did not.
    pub missing: u64,
    /// What the user should be told, such as the first few of those.
    pub warnings: Vec<String>,
}

impl Updated {
    pub(super) fn count_removal(&mut self, was_there: bool, key: &[u8], value: Option<&[u8]>) {
        if was_there {
            self.removed += 1;
        } else {
            self.count_missing(|| match value {
                Some(value) => format!("{} with {} is not there", Shown(key), Shown(value)),
                None => format!("{} is not there", Shown(key)),
            });
        }
    }

    pub(super) fn count_missing(&mut self, cause: impl FnOnce() -> String) {
        self.missing += 1;
        if self.missing <= MAX_NAMED {
            self.warnings.push(format!("not removed: {}", cause()));
        }
    }

    /// Ends the list of what was missing.
    pub(super) fn close(mut self) -> Self {
        if self.missing > MAX_NAMED {
            let more = self.missing - MAX_NAMED;
            let warning = format!("not removed: {more} more that are not there");
            self.warnings.push(warning);
        }
        self
    }
}
