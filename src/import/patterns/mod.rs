//! Hyphenation patterns: TeX's files, and libhyphen's.
//!
//! ```
//! use stemleaf::import::patterns::{self, Options};
//! use stemleaf::{Dictionary, Hyphenator, TableOptions, Writer};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("hyph.tex");
//! std::fs::write(&path, r"\patterns{ x1a xam3 4m1p 1p2l2 }")?;
//! let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
//! patterns::import(&path, Options::new(), TableOptions::new(), &mut writer)?;
//! let dict = Dictionary::from_bytes(writer.finish()?.into_inner())?;
//! assert_eq!(Hyphenator::new(&dict)?.hyphenate("example")?.join("-"), "ex-am-ple");
//! # Ok::<(), stemleaf::Error>(())
//! ```

mod expand;
mod export;
mod libhyphen;
mod source;
mod tex;
mod written;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};

pub use export::export;

use super::lines::{each_line, is_padding};
use crate::text::{Encoding, LineReader};
use crate::{Error, Exceptions, Result, TableOptions, Writer};
use source::Source;

/// How to read a file of patterns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    encoding: Option<Encoding>,
    merge: bool,
}

impl Options {
    /// The encoding is the one that the file declares or shows, and libhyphen's files are read as
    /// libhyphen reads them.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the encoding of the file, and of the `^^xx` escapes in TeX's.
    #[must_use]
    pub fn encoding(self, encoding: Option<Encoding>) -> Self {
        Self { encoding, ..self }
    }

    /// Applies every pattern that matches in a libhyphen file, as is always done for TeX's.
    /// libhyphen applies only the longest that ends at each letter, and some files rely on that.
    #[must_use]
    pub fn merge(self, merge: bool) -> Self {
        Self { merge, ..self }
    }
}

/// Compiles the patterns at `path` into `writer`, and returns what the user should be told. Beside
/// other sources they go last, so that the main table stays that of the words.
///
/// A file is libhyphen's if its first line names an encoding, and TeX's otherwise. A `.pat.txt`
/// file takes its exceptions from the `.hyp.txt` file beside it. With [`Layout::Packed`] in
/// `table`, the patterns become an automaton.
///
/// [`Layout::Packed`]: crate::Layout::Packed
pub fn import<W: Write + Seek>(
    path: impl AsRef<Path>,
    options: Options,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let path = tex::patterns_beside(path.as_ref());
    compile(
        Source::open(&path, options.encoding)?,
        options,
        table,
        writer,
    )
}

/// As [`import`], for a text that is part of the library.
pub(super) fn import_embedded<W: Write + Seek>(
    text: &str,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    compile(Source::embedded(text), Options::new(), table, writer)
}

fn compile<W: Write + Seek>(
    mut source: Source,
    options: Options,
    table: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let rules = match source.is_libhyphen {
        true => libhyphen::read(&mut source, options.merge)?,
        false => tex::read(&mut source, options.encoding)?,
    };
    if rules.patterns().all(|(_, pattern)| pattern.is_empty()) && rules.exceptions.is_empty() {
        let cause = "there are no patterns, such as 4m1p, in it; \
                     `stemleaf learn` makes them from hyphenated words";
        return Err(Error::invalid(cause).in_file(Some(&source.path)));
    }
    rules.write(table, writer)?;
    Ok(source.warnings.into_messages())
}

/// All the files that the patterns at `path` are read from.
pub(super) fn files(path: &Path) -> Vec<PathBuf> {
    tex::files(&tex::patterns_beside(path))
}

/// Reads a user's exceptions: words such as `ta-ble`, parted by spaces or lines, within TeX's
/// `\hyphenation{…}` or not. `%` and `#` start a comment.
pub fn exceptions(lines: &mut LineReader) -> Result<Exceptions> {
    let mut exceptions = Exceptions::new();
    each_line(lines, |_, line| {
        let line = line.split(['%', '#']).next().unwrap_or(line);
        let words = line.split(|c| is_padding(c) || c == '{' || c == '}');
        let mut words = words.filter(|word| !matches!(*word, "" | "\\hyphenation" | "\\endinput"));
        words.try_for_each(|word| match word.contains(['\\', ',', ';']) {
            true => Err(Error::invalid(
                "this is more than words such as ta-ble; part them by spaces or lines",
            )),
            false => exceptions.insert(word),
        })
    })?;
    Ok(exceptions)
}
