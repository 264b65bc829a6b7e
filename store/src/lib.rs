#![doc = include_str!("../README.md")]
// A reader leaves unused the encoding half of each codec, which lies beside the decoding half.
#![cfg_attr(not(feature = "write"), allow(dead_code))]
// Of the types in `raw`, whose callers never ask that.
#![allow(clippy::len_without_is_empty)]

mod cancel;
mod error;
mod file;
mod fuzzy;
#[cfg(feature = "write")]
mod list_builder;
#[doc(hidden)]
pub mod raw;
mod shared_sort;
mod store;
mod table;
mod trie;
#[cfg(feature = "write")]
mod writer;

#[cfg(not(feature = "foldhash"))]
use std::collections::{HashMap, HashSet};

pub use cancel::cancellable;
#[cfg(feature = "text-errors")]
pub use error::{Encoding, TextError, TextErrorKind};
pub use error::{Error, ErrorKind, Result};
pub use file::ReadAt;
#[cfg(feature = "foldhash")]
use foldhash::{HashMap, HashSet};
pub use fuzzy::{Fuzzy, FuzzyMatch, FuzzyOptions};
pub use store::Store;
pub use table::{Batch, Cursor, Entry, Layout, Match, Prefixes, Scan, Table, TableInfo, Values};
#[doc(hidden)]
pub use table::{ExplainedLevel, ExplainedRecord, Explanation, kernel_name};
#[cfg(feature = "write")]
pub use {
    file::AtomicFile,
    list_builder::ListBuilder,
    table::TableOptions,
    writer::{TableBuilder, Writer},
};
