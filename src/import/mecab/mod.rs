//! MeCab dictionaries: a folder of `*.csv`, `matrix.def`, `char.def`, `unk.def` and `dicrc`.

mod chars;
mod dicrc;
pub(super) mod fields;
mod file;
mod matrix;
mod output;
mod rows;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};

use dicrc::Dicrc;
use file::SourceFile;
pub use output::MecabFormat;
use stemleaf_store::Writer;

use crate::segment::mecab::Source;
use crate::text::{Encoding, plain_or_packed, unpacked_extension};
use crate::{Error, Result, TableOptions};

const DICRC: &str = "dicrc";
const MATRIX_DEF: &str = "matrix.def";
const CHAR_DEF: &str = "char.def";
const UNK_DEF: &str = "unk.def";

/// Compiles the sources in `folder` into `writer`, for a [`Segmenter`](crate::Segmenter), and
/// returns what the user should be told, such as the rows that were left out.
///
/// A file that is not UTF-8 is read in the encoding that `dicrc` declares, unless `encoding` is
/// given. `options` are for the table of words. Cost: the sources' words are held in memory.
pub fn import<W: Write + Seek>(
    folder: &Path,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let lists = check_folder(folder)?;
    let mut warnings = Vec::new();
    let dicrc = Dicrc::read(&file_in(folder, DICRC), &mut warnings)?;
    let read = |path: &Path| SourceFile::read(path, encoding, dicrc.encoding);
    let matrix = matrix::read(&file_in(folder, MATRIX_DEF), &mut warnings)?;
    let characters = read(&file_in(folder, CHAR_DEF))?;
    let unknown = rows::RowFile::new(read(&file_in(folder, UNK_DEF))?);
    let (characters, mut categories) = chars::read(&characters, &unknown, &matrix, &mut warnings)?;
    if let Some(features) = &dicrc.unk_feature {
        for row in categories.iter_mut().flat_map(|it| &mut it.rows) {
            row.features = features;
        }
    }

    let lists = lists.iter().map(|path| read(path).map(rows::RowFile::new));
    let lists = lists.collect::<Result<Vec<_>>>()?;
    let mut words = Vec::new();
    for list in &lists {
        list.each_row(&matrix, &mut warnings, |row| {
            options.check_key(row.surface.as_bytes())?;
            words.push(row);
            Ok(())
        })?;
    }
    let source = Source {
        words,
        matrix,
        categories,
        characters,
    };
    source.write(options, writer)?;
    if let Some(format) = &dicrc.output {
        writer.blob(output::BLOB, format)?;
    }
    Ok(warnings)
}

fn file_in(folder: &Path, name: &str) -> PathBuf {
    plain_or_packed(folder.join(name))
}

/// Whether `folder` seems to hold the sources of a dictionary.
pub(super) fn has_sources(folder: &Path) -> bool {
    file_in(folder, MATRIX_DEF).is_file()
}

/// All the files that the dictionary in `folder` is read from.
pub(super) fn files(folder: &Path) -> Vec<PathBuf> {
    let fixed = [MATRIX_DEF, CHAR_DEF, UNK_DEF, DICRC].map(|name| file_in(folder, name));
    // Only `dicrc` may be missing.
    let is_read = |path: &PathBuf| path.exists() || !path.ends_with(DICRC);
    let mut lists = lists(folder).unwrap_or_default();
    lists.sort();
    fixed.into_iter().filter(is_read).chain(lists).collect()
}

/// The word lists, in the order in which the system gives them. MeCab takes them so, and that
/// decides between rows of two lists that differ only in their features.
fn lists(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut lists = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        // An archive made on macOS has a hidden `._Noun.csv` beside `Noun.csv`.
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let path = entry.path();
        // `gzip --keep` leaves both, and the rows must not come twice.
        let is_copy =
            path.extension().is_some_and(|it| it == "gz") && path.with_extension("").exists();
        let is_list = unpacked_extension(&path) == "csv" && !is_copy;
        if is_list && !is_hidden && !path.is_dir() {
            lists.push(path);
        }
    }
    Ok(lists)
}

/// Returns the word lists, if the folder has all that it needs.
pub(super) fn check_folder(folder: &Path) -> Result<Vec<PathBuf>> {
    let refuse = |cause: String| Err(Error::invalid(cause).in_file(Some(folder)));
    if folder.is_file() {
        return refuse(format!(
            "this is a file; name the folder that holds {MATRIX_DEF}"
        ));
    }
    let lists = lists(folder).map_err(|error| Error::from(error).in_file(Some(folder)))?;
    let needed = [MATRIX_DEF, CHAR_DEF, UNK_DEF].into_iter();
    let missing = needed.filter(|name| !file_in(folder, name).is_file());
    let missing: Vec<_> = missing.chain(lists.is_empty().then_some("*.csv")).collect();
    match missing.join(", ") {
        missing if missing.is_empty() => Ok(lists),
        missing if folder.join("sys.dic").exists() => refuse(format!(
            "this dictionary is compiled for MeCab and lacks {missing}; name the folder of its \
             sources, which Debian has under /usr/share/mecab/dic"
        )),
        missing => refuse(format!(
            "the folder lacks {missing}; name the folder of a MeCab dictionary's sources"
        )),
    }
}
