//! Hyphenation patterns: TeX's files, and libhyphen's.

mod exceptions;
mod expand;
mod export;
mod libhyphen;
mod source;
mod tex;
mod written;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};

use source::PatternFile;
use stemleaf_store::Writer;

use crate::text::Encoding;
use crate::wording::Term;
use crate::{Error, Result, TableOptions};

/// Compiles the patterns at `path` into `writer`, and returns what the user should be told. Beside
/// other sources they go last, so that the main table stays that of the words.
///
/// A `.pat.txt` file takes its exceptions from the `.hyp.txt` file beside it. `encoding` is also
/// that of the `^^xx` escapes in TeX's files.
pub fn import<W: Write + Seek>(
    path: &Path,
    encoding: Option<Encoding>,
    merges: bool,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let source = PatternFile::open(&tex::patterns_beside(path), encoding)?;
    compile(source, encoding, merges, table, writer)
}

/// As [`import`], for a text that is part of the library.
pub(super) fn import_embedded<W: Write + Seek>(
    text: &str,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    compile(PatternFile::embedded(text), None, false, table, writer)
}

fn compile<W: Write + Seek>(
    mut source: PatternFile,
    encoding: Option<Encoding>,
    merges: bool,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let rules = if source.is_libhyphen {
        libhyphen::read(&mut source, merges)?
    } else {
        tex::read(&mut source, encoding)?
    };
    if rules.patterns().all(|(_, pattern)| pattern.is_empty()) && rules.exceptions.is_empty() {
        let cause = format!(
            "there are no patterns, such as 4m1p, in it; {} makes them from hyphenated words",
            Term::Operation("learn")
        );
        return Err(Error::invalid(cause).in_file(Some(&source.path)));
    }
    rules.write(table, writer)?;
    Ok(source.warnings.into_messages())
}

/// All the files that the patterns at `path` are read from.
pub(super) fn files(path: &Path) -> Vec<PathBuf> {
    tex::files(&tex::patterns_beside(path))
}
