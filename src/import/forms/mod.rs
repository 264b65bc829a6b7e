//! Tables of full forms: a form, its lemma and its tags on each line.

mod columns;
mod table;

use std::io::{Seek, Write};
use std::path::Path;

use super::paradigms;
use crate::text::Encoding;
use crate::{Result, TableOptions, Writer};
pub use columns::Columns;
use table::FormTable;

/// Compiles the table at `path` into stems and shared paradigms, and returns the warnings.
///
/// Without `columns`, their order is that of the header row if there is one, and otherwise form,
/// lemma, tags. Without an `encoding`, it is detected. An error names the file and the line.
///
/// Cost: sorts the rows once, within the writer's [memory](Writer::with_memory), and holds the
/// stems and the paradigms.
///
/// ```
/// use stemleaf::{Analyzer, Dictionary, TableOptions, Writer, import::forms};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("en.tsv");
/// std::fs::write(&path, "go\tgoes\tV;PRS;3;SG\ngo\twent\tV;PST\n")?;
/// let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
/// let columns = Some("lemma,form,tags".parse()?);
/// forms::import(&path, columns, None, TableOptions::new(), &mut writer)?;
/// let dict = Dictionary::from_bytes(writer.finish()?.into_inner())?;
/// assert_eq!(Analyzer::new(&dict)?.analyze("went")?[0].lemma, "go");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn import<W: Write + Seek>(
    path: impl AsRef<Path>,
    columns: Option<Columns>,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let table = FormTable::new(columns);
    paradigms::import(path.as_ref(), table, encoding, options, writer)
}
