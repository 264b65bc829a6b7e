//! From a name to its source.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::Source;
use crate::import::{bundled, mecab};
use crate::{Error, Result};

/// A dictionary that can be opened by its name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Such as `es` or `ru_RU`.
    pub name: String,
    /// What the name stands for.
    pub source: Source,
}

pub fn entries(folders: &[PathBuf]) -> Vec<Entry> {
    let bundled = bundled::names().map(|name| Entry {
        name: name.into(),
        source: Source::Bundled(name.into()),
    });
    bundled.chain(installed(folders)).collect()
}

/// Of two with one name, the first folder's.
fn installed(folders: &[PathBuf]) -> Vec<Entry> {
    let mut found = BTreeMap::new();
    for file in folders.iter().flat_map(fs::read_dir).flatten().flatten() {
        let file = file.path();
        if file.extension() == Some(OsStr::new("dic"))
            && let Some(name) = file.file_stem().and_then(OsStr::to_str)
            && let Some(source) = hunspell(&file.with_extension(""))
        {
            found.entry(name.to_owned()).or_insert(source);
        } else if let Some(name) = file.file_name().and_then(OsStr::to_str)
            && let Some(source) = mecab(&file)
        {
            found.entry(name.to_owned()).or_insert(source);
        }
    }
    let entry = |(name, source)| Entry { name, source };
    found.into_iter().map(entry).collect()
}

/// A `.dic` without an `.aff` is something else, such as hyphenation patterns.
fn hunspell(base: &Path) -> Option<Source> {
    let mut dic = base.as_os_str().to_owned();
    dic.push(".dic");
    let dic = PathBuf::from(dic);
    (dic.is_file() && dic.with_extension("aff").is_file()).then_some(Source::Hunspell(dic))
}

fn mecab(folder: &Path) -> Option<Source> {
    mecab::has_sources(folder).then(|| Source::Mecab(folder.into()))
}

pub fn find(path: &Path, folders: &[PathBuf]) -> Result<Source> {
    if path.is_file() {
        return Ok(match path.extension().and_then(OsStr::to_str) {
            Some("dic" | "aff") => Source::Hunspell(path.with_extension("dic")),
            Some("toml") => Source::Grammar(path.into()),
            _ => Source::Compiled(path.into()),
        });
    }
    let is_bare = path.file_name() == Some(path.as_os_str());
    let name = path.to_str().filter(|_| is_bare);
    if let Some(name) = name.filter(|&name| bundled::names().any(|known| known == name)) {
        return Ok(Source::Bundled(name.into()));
    }
    let at = |path: &Path| hunspell(path).or_else(|| mecab(path));
    let in_folders = |name| folders.iter().find_map(|folder| at(&folder.join(name)));
    if let Some(source) = at(path).or_else(|| name.and_then(in_folders)) {
        return Ok(source);
    }
    let refuse = |cause: &str| Error::invalid(cause).in_file(Some(path));
    let installed = installed(folders);
    let alike = name.map_or(Vec::new(), |name| alike(name, &installed));
    if let [first, others @ ..] = &alike[..] {
        let identity = first.source.identity();
        if others
            .iter()
            .all(|other| other.source.identity() == identity)
        {
            return Ok(first.source.clone());
        }
        let names = names_of(alike);
        return Err(refuse(&format!(
            "several dictionaries fit; name one of {names}"
        )));
    }
    Err(match path.try_exists() {
        Err(error) => Error::from(error).in_file(Some(path)),
        Ok(true) => refuse(
            "not a regular file; name a .leaf, .dic or .toml file, or a folder of MeCab sources",
        ),
        Ok(false) if !is_bare || path.extension().is_some() => {
            refuse("no such file; check the path, or make it with `stemleaf build`")
        }
        Ok(false) => refuse(&format!(
            "no such file or dictionary; the names are: {}. For more, install a Hunspell \
             or MeCab dictionary (such as the package hunspell-ru or mecab-ipadic), add its \
             folder to DICPATH, or make your own with `stemleaf build`",
            names_of(&entries(folders))
        )),
    })
}

/// Those that are `name` in another spelling or, if none is, that add a region or variant to it.
fn alike<'e>(name: &str, entries: &'e [Entry]) -> Vec<&'e Entry> {
    let folded = |name: &str| name.to_lowercase().replace('-', "_") + "_";
    let name = folded(name);
    let longer = entries
        .iter()
        .filter(|entry| folded(&entry.name).starts_with(&name));
    let (same, longer): (Vec<_>, _) = longer.partition(|entry| folded(&entry.name) == name);
    if same.is_empty() { longer } else { same }
}

fn names_of<'e>(entries: impl IntoIterator<Item = &'e Entry>) -> String {
    let names = entries.into_iter().map(|entry| entry.name.as_str());
    names.collect::<Vec<_>>().join(", ")
}
