//! What this repository's command, Python package, tests and benchmarks share with the library.
//!
//! None of it is part of the API: any release may change it.

pub use crate::import::list_writer::ListWriter;
pub use crate::import::mecab::OutputFormat;
pub use crate::import::patterns::export as export_patterns;
pub use crate::table::{ExplainedLevel, ExplainedRecord, Explanation, kernel_name};
pub use crate::text::{
    Block, LineReader, Normalized, Normalizer, ReadOptions, Text, drives_terminal, escape,
};
pub use crate::view::View;

/// Whether `dict` was compiled from MeCab's sources.
pub fn is_mecab(dict: &crate::Dictionary) -> bool {
    dict.main_table().name() == crate::dictionary::SEGMENT_WORDS
}
