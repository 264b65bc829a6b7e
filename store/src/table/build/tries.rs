//! The start and the end of a table in a trie layout. [`crate::table::tries`] has its summary's
//! bytes.

use std::io::{Seek, Write};

use super::TableOptions;
use crate::error::{Error, Result};
use crate::file::{BLOCK, Blob, FileWriter};
use crate::table::summary::{Layout, Summary};
use crate::table::tries::LAYOUTS;
use crate::trie::TrieEncoder;

/// Starts the table if `options` ask for a trie.
pub fn begin<W: Write + Seek>(
    file: &mut FileWriter<W>,
    name: &str,
    options: TableOptions,
) -> Result<Option<TrieEncoder>> {
    if let Some(&(_, kind, code)) = LAYOUTS.iter().find(|known| known.0 == options.layout) {
        file.begin_table(name, code, BLOCK)?;
        return Ok(Some(TrieEncoder::new(kind, options.numbered)));
    }
    let cause = match options.layout {
        Layout::Paged if !options.numbered => return Ok(None),
        Layout::Paged => {
            "the paged layout does not number its keys; choose the layout packed or compact"
        }
        _ => "a blob has no keys; choose the layout paged, packed or compact",
    };
    Err(Error::invalid(cause))
}

pub fn finish<W: Write + Seek>(
    file: &mut FileWriter<W>,
    trie: TrieEncoder,
    summary: &Summary,
) -> Result<()> {
    let (blob, shape) = trie.finish()?;
    let mut fields = Vec::from(summary.values.to_le_bytes());
    fields.push(summary.normalized.into());
    fields.extend(summary.first_bytes.0.as_flattened());
    fields.extend(shape);
    Blob::fill(file, &blob, &fields)
}
