//! Tables of full forms: a form, its lemma and its tags on each line.

mod columns;
mod table;

use std::io::{Seek, Write};
use std::path::Path;

pub use columns::Columns;
use stemleaf_store::Writer;
use table::FormTable;

use super::paradigms;
use crate::text::Encoding;
use crate::{Result, TableOptions};

/// Compiles the table at `path` into stems and shared paradigms, and returns the warnings.
///
/// Without `columns`, their order is that of the header row if there is one, and otherwise form,
/// lemma, tags. Without an `encoding`, it is detected. An error names the file and the line.
///
/// Cost: sorts the rows once, within the memory of `options`, and holds the stems and the
/// paradigms.
pub fn import<W: Write + Seek>(
    path: &Path,
    columns: Option<Columns>,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let table = FormTable::new(columns);
    paradigms::import(path, table, encoding, options, writer)
}
