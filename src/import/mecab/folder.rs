//! The files in a dictionary's folder, and whether its sources or its compiled files are read.

use std::path::{Path, PathBuf};

use super::compiled::{self, SYS_DIC};
use crate::text::{plain_or_packed, unpacked_extension};
use crate::{Error, Result};

pub const DICRC: &str = "dicrc";
pub const MATRIX_DEF: &str = "matrix.def";
pub const CHAR_DEF: &str = "char.def";
pub const UNK_DEF: &str = "unk.def";

const DEFINITIONS: [&str; 3] = [MATRIX_DEF, CHAR_DEF, UNK_DEF];

pub struct Folder<'p> {
    pub path: &'p Path,
    /// Whether `sys.dic` and the files beside it are read, and not the sources.
    pub is_compiled: bool,
}

impl<'p> Folder<'p> {
    /// `path` is a folder, whose sources are read if it has them all; or it is the `sys.dic` of one.
    pub fn new(path: &'p Path) -> Self {
        if let Some(folder) = path.parent().filter(|_| is_sys_dic(path)) {
            return Self {
                path: folder,
                is_compiled: true,
            };
        }
        let sources = Self {
            path,
            is_compiled: false,
        };
        Self {
            is_compiled: path.join(SYS_DIC).is_file() && sources.check().is_err(),
            ..sources
        }
    }

    /// The path of a source, which may be packed.
    pub fn file(&self, name: &str) -> PathBuf {
        plain_or_packed(self.path.join(name))
    }

    /// All the files that the dictionary is read from.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut files = self.needed();
        files.extend(Some(self.file(DICRC)).filter(|path| path.exists()));
        if !self.is_compiled {
            let mut lists = self.lists().unwrap_or_default();
            lists.sort();
            files.extend(lists);
        }
        files
    }

    /// The files of fixed names that must be there.
    fn needed(&self) -> Vec<PathBuf> {
        if self.is_compiled {
            compiled::FILES.map(|name| self.path.join(name)).into()
        } else {
            DEFINITIONS.map(|name| self.file(name)).into()
        }
    }

    /// The word lists, in the order in which the system gives them. MeCab takes them so, and that
    /// decides between rows of two lists that differ only in their features.
    pub fn lists(&self) -> Result<Vec<PathBuf>> {
        let blame = |error| Error::from(error).in_file(Some(self.path));
        let mut lists = Vec::new();
        for entry in self.path.read_dir().map_err(blame)? {
            let entry = entry.map_err(blame)?;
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

    /// Checks that the folder has all that it needs.
    pub fn check(&self) -> Result<()> {
        let refuse = |cause: String| Err(Error::invalid(cause).in_file(Some(self.path)));
        if self.path.is_file() {
            return refuse(format!(
                "this is a file; name the folder that holds {MATRIX_DEF} or {SYS_DIC}"
            ));
        }
        let needed = self.needed();
        let missing = needed.iter().filter(|path| !path.is_file());
        let mut missing: Vec<_> = missing.filter_map(|it| it.file_name()?.to_str()).collect();
        if !self.is_compiled && self.lists()?.is_empty() {
            missing.push("*.csv");
        }
        match missing.join(", ") {
            missing if missing.is_empty() => Ok(()),
            missing if self.is_compiled => refuse(format!(
                "this compiled MeCab dictionary lacks {missing}; install or compile it again"
            )),
            missing => refuse(format!(
                "the folder lacks {missing}; name the folder of a MeCab dictionary's sources, \
                 or one with {SYS_DIC}"
            )),
        }
    }
}

/// Whether `folder` seems to hold a dictionary in either form.
pub fn has_dictionary(folder: &Path) -> bool {
    plain_or_packed(folder.join(MATRIX_DEF)).is_file() || folder.join(SYS_DIC).is_file()
}

pub fn is_sys_dic(path: &Path) -> bool {
    path.ends_with(SYS_DIC) && path.is_file()
}
