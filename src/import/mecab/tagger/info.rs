//! What `mecab -D` says of the dictionaries.

use std::path::Path;

use super::options::Setup;
use crate::Result;
use crate::import::mecab::compiled::{DicKind, Header};

pub fn describe(setup: &Setup) -> Result<String> {
    let mut info = match &setup.sys_dic {
        Some(path) => of_compiled(path, DicKind::System)?,
        None => {
            let path = setup.source.path().unwrap_or(Path::new(""));
            of_other(path, DicKind::System)
        }
    };
    for path in setup.user_dictionaries() {
        info += &if Header::starts_file(&path)? {
            of_compiled(&path, DicKind::User)?
        } else {
            of_other(&path, DicKind::User)
        };
    }
    Ok(info)
}

fn of_compiled(path: &Path, kind: DicKind) -> Result<String> {
    let header = Header::read(path, kind)?;
    // MeCab names the sides after the two words, so its left size counts right ids.
    Ok(format!(
        "filename:\t{}\nversion:\t{}\ncharset:\t{}\ntype:\t{}\nsize:\t{}\n\
         left size:\t{}\nright size:\t{}\n\n",
        path.display(),
        Header::VERSION,
        header.charset_name,
        kind as u8,
        header.rows,
        header.matrix.rights,
        header.matrix.lefts,
    ))
}

/// Sources and `.leaf` files have no header to quote.
fn of_other(path: &Path, kind: DicKind) -> String {
    let path = path.display();
    let kind = kind as u8;
    format!("filename:\t{path}\ncharset:\tUTF-8\ntype:\t{kind}\n\n")
}
