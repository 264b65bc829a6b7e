//! What a name stands for, and how it is compiled.

use std::path::{Path, PathBuf};

use crate::{Build, Dictionary, Layout, Notice, Result, TableOptions};

/// Where a dictionary comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// A `.leaf` file.
    Compiled(PathBuf),
    /// The name of a [bundled](Dictionary::bundled) lexicon.
    Bundled(String),
    /// A `.dic` file with its `.aff` beside it.
    Hunspell(PathBuf),
    /// The TOML file of a grammar.
    Grammar(PathBuf),
    /// The folder of a MeCab dictionary, or its `sys.dic`.
    Mecab(PathBuf),
    /// A file of hyphenation patterns.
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
        match self.build() {
            Some(build) => build.files(),
            None => Vec::from_iter(self.path().map(Path::to_owned)),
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

    /// The dictionary, in memory. `tell` hears of the warnings.
    pub(super) fn compile(&self, merges: bool, mut tell: impl FnMut(Notice)) -> Result<Dictionary> {
        let warn = |notice| {
            if matches!(notice, Notice::Warning { .. }) {
                tell(notice);
            }
        };
        if let Self::Bundled(name) = self {
            return Dictionary::bundled(name);
        }
        let build = self.build().expect("it is not compiled");
        build.merge(merges).notices(warn).in_memory()
    }

    fn build<'a>(&self) -> Option<Build<'a>> {
        let options = TableOptions::new();
        Some(match self {
            Self::Compiled(_) | Self::Bundled(_) => return None,
            Self::Hunspell(path) => Build::new(options).hunspell(path),
            Self::Grammar(path) => Build::new(options).grammar(path),
            Self::Mecab(folder) => Build::new(options).mecab(folder),
            Self::Patterns(path) => Build::new(options.layout(Layout::Packed)).patterns(path),
        })
    }
}
