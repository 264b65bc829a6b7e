//! What the crate `stemleaf` builds its applications from: blobs, codecs, encoders and walks.
//!
//! None of it is part of the API, and neither are the methods that the documentation hides. Any
//! release may change them, so `stemleaf` depends on one exact version of this crate.

pub mod bytes {
    pub use crate::file::bytes::*;
}

pub mod cancel {
    pub use crate::cancel::*;
}

pub use crate::error::Shown;
#[cfg(feature = "text-errors")]
pub use crate::error::{MAX_FILE_BYTES, MAX_LINE_BYTES};
pub use crate::file::{
    BLOCK, Blob, BlobView, BlockCache, MAX_PAGE_SIZE, Source, Wanted, expect_regular,
};
pub use crate::fuzzy::reversed::{REVERSED, reverse};
pub use crate::fuzzy::{Edits, EndingReach, State, letters};
pub use crate::shared_sort::SharedSort;
pub use crate::store::Fingerprint;
pub use crate::table::intersect::{Automaton, ValuesAt, Walk};
#[cfg(feature = "write")]
pub use crate::{
    file::{FileWriter, LockFile},
    table::{Encode, KeyValues, Rewriter, Sink, Sorter, TableEncoder, USUAL_MEMORY},
    trie::Placer,
};
