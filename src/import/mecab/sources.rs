//! A dictionary's sources: `*.csv`, `matrix.def`, `char.def` and `unk.def`.

use std::path::Path;

use super::file::SourceFile;
use super::folder::{CHAR_DEF, Folder, MATRIX_DEF, UNK_DEF};
use super::rows::RowFile;
use super::{chars, matrix};
use crate::segment::mecab::Source;
use crate::{Result, TableOptions};

/// Reads the sources in `folder`, each as `decode` does, and gives them to `take`.
pub fn read(
    folder: &Folder,
    decode: impl Fn(&Path) -> Result<SourceFile>,
    options: TableOptions,
    warnings: &mut Vec<String>,
    take: impl FnOnce(Source<'_>) -> Result<()>,
) -> Result<()> {
    let matrix = matrix::read(&folder.file(MATRIX_DEF), warnings)?;
    let characters = decode(&folder.file(CHAR_DEF))?;
    let unknown = RowFile::new(decode(&folder.file(UNK_DEF))?);
    let (characters, categories) = chars::read(&characters, &unknown, &matrix, warnings)?;

    let lists = folder.lists()?;
    let lists = lists.iter().map(|path| decode(path).map(RowFile::new));
    let lists = lists.collect::<Result<Vec<_>>>()?;
    let mut words = Vec::new();
    for list in &lists {
        list.each_row(&matrix, warnings, |row| {
            options.check_key(row.surface.as_bytes())?;
            words.push(row);
            Ok(())
        })?;
    }
    take(Source {
        words,
        matrix,
        categories,
        characters,
    })
}
