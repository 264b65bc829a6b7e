//! MeCab dictionaries: a folder with `dicrc`, and with [`sources`] or [`compiled`] files.

mod chars;
mod charset;
pub(super) mod compiled;
mod dicrc;
pub(super) mod fields;
mod file;
mod folder;
mod layout;
mod matrix;
mod output;
mod rows;
mod settings;
mod sources;
mod tagger;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};

use dicrc::Dicrc;
use file::SourceFile;
use folder::{DICRC, Folder};
pub(super) use folder::{has_dictionary, is_sys_dic};
pub use layout::FeatureLayout;
pub use output::MecabFormat;
use stemleaf_store::Writer;
pub use tagger::{Mecab, MecabOptions, MecabTagger};

use crate::segment::mecab::Source;
use crate::text::Encoding;
use crate::{Result, TableOptions};

/// Compiles the dictionary at `path`, a folder or its `sys.dic`, into `writer` for a
/// [`Segmenter`](crate::Segmenter), and returns what the user should be told, such as the rows that
/// were left out.
///
/// A source that is not UTF-8 is read in the encoding that `dicrc` declares, unless `encoding` is
/// given. `options` are for the table of words. Cost: the words are held in memory.
pub fn import<W: Write + Seek>(
    path: &Path,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let folder = Folder::new(path);
    folder.check()?;
    let mut warnings = Vec::new();
    let dicrc = Dicrc::read(&folder.file(DICRC), &mut warnings)?;
    let write = |source: Source<'_>| {
        let unk_feature = dicrc.unk_feature.as_deref();
        with_unk_feature(source, unk_feature).write(options, writer)
    };
    if folder.is_compiled {
        compiled::read(folder.path, options, &mut warnings, write)?;
    } else {
        let decode = |path: &Path| SourceFile::read(path, encoding, dicrc.encoding);
        sources::read(&folder, decode, options, &mut warnings, write)?;
    }
    if let Some(format) = &dicrc.output {
        writer.blob(output::BLOB, format)?;
    }
    Ok(warnings)
}

fn with_unk_feature<'a>(mut source: Source<'a>, features: Option<&'a str>) -> Source<'a> {
    for row in source.categories.iter_mut().flat_map(|it| &mut it.rows) {
        row.features = features.unwrap_or(row.features);
    }
    source
}

/// All the files that the dictionary at `path` is read from.
pub(super) fn files(path: &Path) -> Vec<PathBuf> {
    Folder::new(path).files()
}
