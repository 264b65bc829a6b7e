//! The lexicons that are embedded in the library.
//!
//! ```
//! use stemleaf::import::bundled;
//!
//! let spanish = bundled::open("es").expect("a bundled name")?;
//! assert_eq!(spanish.main_table().prefixes("consto")?.count(), 3);
//! # Ok::<(), stemleaf::Error>(())
//! ```

use super::list::ListFormat;
use crate::text::{LineReader, ReadOptions};
use crate::{Dictionary, ListBuilder, Result, TableOptions};

/// The name of the lexicon that serves when none is asked for.
pub const DEFAULT: &str = "es";

const LEXICONS: &[(&str, &str)] = &[("es", include_str!("../../lexicons/es/stems.tsv"))];

/// The names of the bundled lexicons.
pub fn names() -> impl Iterator<Item = &'static str> {
    LEXICONS.iter().map(|&(name, _)| name)
}

/// Compiles the lexicon called `name` in memory; `None` if there is no such lexicon.
pub fn open(name: &str) -> Option<Result<Dictionary>> {
    let &(name, list) = LEXICONS.iter().find(|lexicon| lexicon.0 == name)?;
    Some(compile(name, list))
}

fn compile(name: &str, list: &str) -> Result<Dictionary> {
    // The smallest pages give so short a list an index and block prefixes for `explain` to show.
    let options = TableOptions::new().page_size(512).normalized(true);
    let mut builder = ListBuilder::in_memory(options)?;
    let mut lines = LineReader::new(list.as_bytes(), name, ReadOptions::new());
    ListFormat::new().read(&mut lines, |key, value| builder.push(key, value))?;
    builder.finish()
}
