//! A user dictionary that `mecab-dict-index -u` has compiled.

use std::path::Path;

use stemleaf_store::raw::{Shown, cancel};

use crate::import::mecab::compiled::{Dic, DicKind};
use crate::segment::{UserBuilder, UserWord};
use crate::{Error, Notice, Result};

/// Messages call the file `name`.
pub fn read(
    bytes: &[u8],
    name: &str,
    builder: &mut UserBuilder,
    tell: impl FnMut(Notice),
) -> Result<()> {
    let path = Path::new(name);
    let blame = |error: Error| error.in_file(Some(path));
    let mut warnings = Vec::new();
    let dic = Dic::parse(bytes, path, DicKind::User, &mut warnings)?;
    if let Some(matrix) = builder.matrix_size() {
        dic.header.check_matrix(matrix).map_err(blame)?;
    }
    let mut first_idle = None;
    for row in dic.rows() {
        cancel::tick()?;
        let word = UserWord {
            surface: row.surface.into(),
            ids: Some((row.left, row.right)),
            cost: Some(row.cost),
            count: None,
            features: row.features.into(),
        };
        if let Some(cause) = builder.push(&word).map_err(blame)? {
            first_idle.get_or_insert((Shown(row.surface.as_bytes()), cause));
        }
    }
    warnings.extend(first_idle.map(|(word, cause)| format!("{name}, at {word}: {cause}")));
    warnings.into_iter().map(Notice::warning).for_each(tell);
    Ok(())
}
