//! Paradigm induction: from rows of form, lemma and tags to a lexicon that gives the same rows.
//!
//! [`rows`] sorts the rows into [`lexemes`], [`cut`] cuts each form into a prefix, a stem and an
//! ending, and [`share`] stores equal endings and equal paradigms once. A stem takes only the
//! endings that its rows gave it, so the choice of a cut decides size and speed, and never an
//! answer.

mod amend;
mod cut;
pub(super) mod delaf_entry;
mod lexemes;
mod rows;
mod share;

use std::io::{Seek, Write};
use std::path::Path;

pub use amend::FormsAmender;
use cut::Cutter;
pub use rows::Rows;
use share::Paradigms;
use stemleaf_store::Writer;

use super::lines::each_line;
use crate::text::{Encoding, LineReader, ReadOptions};
use crate::{Error, Result, TableOptions};

/// A format that lists forms line by line.
pub trait Format {
    /// Takes a line that is composed and not blank. An error is blamed on that line.
    fn line(&mut self, number: u64, line: &str, rows: &mut Rows) -> Result<()>;

    /// After the last line: what the user should be told, and the line that it is about.
    fn finish(&mut self, _rows: &Rows) -> Result<Vec<(u64, String)>, (u64, Error)> {
        Ok(Vec::new())
    }
}

/// Compiles the file at `path`, and returns the warnings.
pub fn import<W: Write + Seek>(
    path: &Path,
    mut format: impl Format,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let reading = ReadOptions::new().encoding(encoding).read_ahead(true);
    let mut lines = LineReader::open(path, reading)?;
    // Rows that fit are held twice for a moment: sorted, and then gathered.
    let mut rows = Rows::new(options, writer.sorter(options));
    read(&mut lines, &mut format, &mut rows)?;
    let lexemes = rows.into_lexemes()?;
    let mut warnings = lines.take_warnings();
    let about_file = |warning| format!("{}: {warning}", lines.name());
    warnings.extend(lexemes.warnings().into_iter().map(about_file));

    let cutter = Cutter::learn(&lexemes)?;
    let mut paradigms = Paradigms::default();
    lexemes.for_each(|lemma, forms| cutter.cut(lemma, forms, |stem| paradigms.add(stem)))?;
    paradigms.write(options, writer)?;
    Ok(warnings)
}

fn read(lines: &mut LineReader, format: &mut impl Format, rows: &mut Rows) -> Result<()> {
    let name = lines.name().to_owned();
    each_line(lines, |number, line| format.line(number, line, rows))?;
    let finished = format.finish(rows);
    for (number, warning) in finished.map_err(|(line, error)| error.in_source(&name, line))? {
        lines.warn(number, &warning);
    }
    Ok(())
}
