//! Hunspell dictionaries: a `.dic` file of entries, and the `.aff` file of rules beside it.

mod aff;
mod amend;
mod compile;
mod conditions;
mod dic;
mod directives;
mod grants;
mod hints;
mod notation;
mod phone;
mod short;
mod source;
mod suffixes;

use std::io::{Seek, Write};
use std::path::Path;

pub(super) use amend::{HunspellAmender, model_after, model_slash};
pub(super) use source::files;
use stemleaf_store::Writer;

use crate::text::Encoding;
use crate::{Result, TableOptions};

/// Compiles the dictionary `dic` into `writer`, and returns what the user should be told, such as
/// the directives that are not supported.
///
/// Both files are read in the encoding that the `.aff` file declares, unless `encoding` is given.
/// `options` are for the table of stems.
pub fn import<W: Write + Seek>(
    dic: &Path,
    encoding: Option<Encoding>,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<Vec<String>> {
    let (mut aff_file, mut dic_file, decoder) = source::open(dic, encoding)?;
    let mut aff = aff::Aff::parse(&mut aff_file, decoder);
    let entries = dic::parse(&mut dic_file, &mut aff, options)?;
    compile::write(&aff, &entries, options, writer)?;
    Ok([aff_file, dic_file]
        .into_iter()
        .flat_map(source::File::into_warnings)
        .collect())
}
