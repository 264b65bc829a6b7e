//! DELAF, the full-form dictionaries of Unitex: `mange,manger.V+z1:P1s:P3s/comment`.

use std::io::{Seek, Write};
use std::path::Path;

use stemleaf_store::Writer;

use super::lines::is_padding;
use super::paradigms::{self, Format, Rows, delaf_entry};
use crate::text::Encoding;
use crate::{Result, TableOptions};

/// Compiles the DELAF at `path` into stems and shared paradigms, and returns the warnings.
///
/// Each inflection code gives one analysis: `mange,manger.V+z1:P1s:P3s` is tagged `V+z1:P1s` and
/// `V+z1:P3s`. Without an `encoding`, it is detected. An error names the file and the line.
///
/// Cost: sorts the rows once, within the memory of `options`, and holds the stems and the
/// paradigms.
pub fn import<W: Write + Seek>(
    path: &Path,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    paradigms::import(path, Delaf, encoding, options, writer)
}

struct Delaf;

impl Format for Delaf {
    fn line(&mut self, _number: u64, line: &str, rows: &mut Rows) -> Result<()> {
        let line = line.trim_start_matches(is_padding);
        // A slash starts a comment, unless it is the form itself.
        if line.starts_with('/') && !line.starts_with("/,") {
            return Ok(());
        }
        delaf_entry::each_row(line, |form, lemma, tags| rows.push(form, lemma, tags))
    }
}
