//! What a name stands for, and how it is compiled.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use crate::import::{bundled, grammar, hunspell, mecab, patterns};
use crate::text::ReadOptions;
use crate::{Error, Layout, Result, TableOptions, Writer};

/// Where a dictionary comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// A `.leaf` file.
    Compiled(PathBuf),
    /// The name of a [bundled] lexicon.
    Bundled(String),
    /// A `.dic` file with its `.aff` beside it.
    Hunspell(PathBuf),
    /// The TOML file of a grammar.
    Grammar(PathBuf),
    /// The folder of a MeCab dictionary's sources.
    Mecab(PathBuf),
    /// A file of hyphenation [patterns].
    Patterns(PathBuf),
}

impl Source {
    /// `compiled`, `bundled`, `hunspell`, `grammar`, `mecab` or `patterns`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Compiled(_) => "compiled",
            Self::Bundled(_) => "bundled",
            Self::Hunspell(_) => "hunspell",
            Self::Grammar(_) => "grammar",
            Self::Mecab(_) => "mecab",
            Self::Patterns(_) => "patterns",
        }
    }

    /// The file or folder by which it is named.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Compiled(path)
            | Self::Hunspell(path)
            | Self::Grammar(path)
            | Self::Mecab(path)
            | Self::Patterns(path) => Some(path),
            Self::Bundled(_) => None,
        }
    }

    /// All the files that it is read from. For a grammar, that takes reading its TOML file.
    pub fn files(&self) -> Vec<PathBuf> {
        match self {
            Self::Compiled(path) => vec![path.clone()],
            Self::Bundled(_) => Vec::new(),
            Self::Hunspell(path) => hunspell::files(path).into(),
            Self::Grammar(path) => grammar::files(path),
            Self::Mecab(folder) => mecab::files(folder),
            Self::Patterns(path) => patterns::files(path),
        }
    }

    /// Equal for sources that are the same files behind symbolic links.
    pub(super) fn identity(&self) -> Vec<PathBuf> {
        let files = match self {
            Self::Bundled(name) => return vec![name.into()],
            // These stay themselves when they gain a list.
            Self::Grammar(path) | Self::Mecab(path) | Self::Patterns(path) => vec![path.clone()],
            _ => self.files(),
        };
        let resolved = |file: PathBuf| file.canonicalize().unwrap_or(file);
        files.into_iter().map(resolved).collect()
    }

    /// The bytes of the dictionary, and the importer's warnings.
    pub(super) fn compile(&self) -> Result<(Vec<u8>, Vec<String>)> {
        let (mut writer, options) = (Writer::new(Cursor::new(Vec::new())), TableOptions::new());
        let warnings = match self {
            Self::Compiled(_) => return Err(Error::invalid("it is compiled already")),
            Self::Bundled(name) => bundled::compile(name, &mut writer)?,
            Self::Hunspell(dic) => hunspell::import(dic, None, options, &mut writer)?,
            Self::Grammar(path) => grammar(path, ReadOptions::new(), options, &mut writer)?,
            Self::Mecab(folder) => mecab::import(folder, None, options, &mut writer)?,
            Self::Patterns(path) => {
                let packed = options.layout(Layout::Packed);
                patterns::import(path, patterns::Options::new(), packed, &mut writer)?
            }
        };
        Ok((writer.finish()?.into_inner(), warnings))
    }
}
