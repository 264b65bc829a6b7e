//! From a name to its source.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::Source;
use crate::import::{bundled, hunspell, mecab};
use crate::text::{plain_or_packed, unpacked_extension};
use crate::wording::BUILD;
use crate::{Error, Result};

/// What the name of a language's patterns has before that of its Hunspell dictionary.
const HYPH: &str = "hyph_";

/// A dictionary that can be opened by its name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CatalogEntry {
    /// Such as `es` or `ru_RU`.
    pub name: String,
    /// What the name stands for.
    pub source: Source,
}

pub fn entries(folders: &[PathBuf]) -> Vec<CatalogEntry> {
    let bundled = bundled::names().map(|name| CatalogEntry {
        name: name.into(),
        source: Source::Bundled(name.into()),
    });
    bundled.chain(installed(folders)).collect()
}

/// Of two with one name, the first folder's.
fn installed(folders: &[PathBuf]) -> Vec<CatalogEntry> {
    let mut found = BTreeMap::new();
    // Folders and entries that cannot be read are passed over.
    for file in folders.iter().flat_map(fs::read_dir).flatten().flatten() {
        let file = file.path();
        if let Some(name) = unpacked_name(&file).strip_suffix(".dic")
            && let Some(source) = dic(&file.with_file_name(name))
        {
            found.entry(name.to_owned()).or_insert(source);
        } else if let Some(name) = file.file_name().and_then(OsStr::to_str)
            && let Some(source) = mecab(&file)
        {
            found.entry(name.to_owned()).or_insert(source);
        }
    }
    let entry = |(name, source)| CatalogEntry { name, source };
    found.into_iter().map(entry).collect()
}

/// The `.dic` file of `base`, if it has an `.aff` or is named as patterns are.
fn dic(base: &Path) -> Option<Source> {
    let mut dic = base.as_os_str().to_owned();
    dic.push(".dic");
    let dic = plain_or_packed(dic.into());
    if !dic.is_file() {
        None
    } else if has_aff(&dic) {
        Some(Source::Hunspell(dic))
    } else if is_named_as_patterns(&dic) {
        Some(Source::Patterns(dic))
    } else {
        None
    }
}

fn has_aff(dic: &Path) -> bool {
    let [_, aff] = hunspell::files(dic);
    aff.is_file()
}

/// The name that a file has without `.gz`.
fn unpacked_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.strip_suffix(".gz").unwrap_or(&name).to_owned()
}

fn is_named_as_patterns(path: &Path) -> bool {
    let name = unpacked_name(path);
    let endings = [".tex", ".pat", ".pat.txt", ".hyp.txt"];
    let is_libhyphen = name.starts_with(HYPH) && name.ends_with(".dic");
    is_libhyphen || endings.iter().any(|it| name.ends_with(it))
}

fn mecab(folder: &Path) -> Option<Source> {
    mecab::has_dictionary(folder).then(|| Source::Mecab(folder.into()))
}

pub fn find(path: &Path, folders: &[PathBuf]) -> Result<Source> {
    if path.is_file() {
        return Ok(match unpacked_extension(path).as_str() {
            _ if is_named_as_patterns(path) => Source::Patterns(path.into()),
            _ if mecab::is_sys_dic(path) && !has_aff(path) => Source::Mecab(path.into()),
            "dic" | "aff" => {
                let [dic, _] = hunspell::files(path);
                Source::Hunspell(dic)
            }
            "toml" => Source::Grammar(path.into()),
            _ => Source::Compiled(path.into()),
        });
    }
    let name = path.to_str().filter(|_| is_bare(path));
    if let Some(name) = name.filter(|&name| bundled::names().any(|known| known == name)) {
        return Ok(Source::Bundled(name.into()));
    }
    let at = |path: &Path| dic(path).or_else(|| mecab(path));
    let in_folders = |name| folders.iter().find_map(|folder| at(&folder.join(name)));
    if let Some(source) = at(path).or_else(|| name.and_then(in_folders)) {
        return Ok(source);
    }
    let installed = installed(folders);
    let alike = name.map_or(Vec::new(), |name| alike(name, &installed));
    if let Some(source) = the_only(alike, path)? {
        return Ok(source);
    }
    Err(why_not_found(path, folders))
}

/// Whether `path` has no folder in it.
fn is_bare(path: &Path) -> bool {
    path.file_name() == Some(path.as_os_str())
}

fn why_not_found(path: &Path, folders: &[PathBuf]) -> Error {
    let refuse = |cause: &str| Error::invalid(cause).in_file(Some(path));
    let missing = |cause: &str| Error::not_found(cause).in_file(Some(path));
    let is_several = is_bare(path) && path.to_str().is_some_and(|name| name.contains(','));
    let is_of_words = |entry: &&CatalogEntry| !matches!(entry.source, Source::Patterns(_));
    match path.try_exists() {
        Err(error) => Error::from(error).in_file(Some(path)),
        Ok(true) => refuse(
            "not a regular file; name a .leaf, .dic or .toml file, or a MeCab dictionary's folder",
        ),
        Ok(false) if is_several => {
            refuse("one dictionary serves at a time, except in a speller; name one")
        }
        Ok(false) if !is_bare(path) || path.extension().is_some() => missing(&format!(
            "no such file; check the path, or make it with {BUILD}"
        )),
        Ok(false) => missing(&format!(
            "no such file or dictionary; the names are: {}. For more, install a Hunspell \
             or MeCab dictionary (such as the package hunspell-ru or mecab-ipadic), add its \
             folder to DICPATH, or make your own with {BUILD}",
            names_of(entries(folders).iter().filter(is_of_words))
        )),
    }
}

pub fn find_patterns(path: &Path, folders: &[PathBuf]) -> Result<Source> {
    let is_name = is_bare(path) && path.extension().is_none() && !path.is_file();
    let Some(name) = path.to_str().filter(|_| is_name) else {
        return find(path, folders).and_then(patterns_beside);
    };
    if bundled::patterns_of(name).is_some() {
        return Ok(Source::Bundled(name.into()));
    }
    let full_name = format!("{HYPH}{}", name.strip_prefix(HYPH).unwrap_or(name));
    // The empty path is the current folder.
    let mut places = [PathBuf::new()].into_iter().chain(folders.iter().cloned());
    if let Some(source) = places.find_map(|folder| dic(&folder.join(&full_name))) {
        return Ok(source);
    }
    let mut entries = installed(folders);
    entries.retain(|entry| matches!(entry.source, Source::Patterns(_)));
    the_only(alike(&full_name, &entries), path)?.ok_or_else(|| {
        let bundled = bundled::names().filter(|name| bundled::patterns_of(name).is_some());
        let installed = entries
            .iter()
            .filter_map(|entry| entry.name.strip_prefix(HYPH));
        let names: Vec<_> = bundled
            .map(|name| -> &str { name })
            .chain(installed)
            .collect();
        let cause = format!(
            "no hyphenation patterns have this name; the names are: {}. For more, install some \
             (such as the package hyphen-de), add their folder to DICPATH, or name a file of them",
            names.join(", ")
        );
        Error::not_found(cause).in_file(Some(path))
    })
}

/// For a Hunspell file its patterns, and for a `.dic` without an `.aff` the file itself.
fn patterns_beside(source: Source) -> Result<Source> {
    let Source::Hunspell(path) = source else {
        return Ok(source);
    };
    if !has_aff(&path) {
        return Ok(Source::Patterns(path));
    }
    let name = unpacked_name(&path);
    let name = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
    dic(&path.with_file_name(format!("{HYPH}{name}"))).ok_or_else(|| {
        let cause = format!("there is no {HYPH}{name}.dic beside it; name a file of patterns");
        Error::not_found(cause).in_file(Some(&path))
    })
}

/// The source that all of `alike` stand for, if there are any.
fn the_only(alike: Vec<&CatalogEntry>, asked: &Path) -> Result<Option<Source>> {
    let Some((first, others)) = alike.split_first() else {
        return Ok(None);
    };
    let identity = first.source.identity();
    if others.iter().all(|it| it.source.identity() == identity) {
        return Ok(Some(first.source.clone()));
    }
    let cause = format!("several dictionaries fit; name one of {}", names_of(alike));
    Err(Error::invalid(cause).in_file(Some(asked)))
}

/// Those that are `name` in another spelling or, if none is, that add a region or variant to it.
fn alike<'e>(name: &str, entries: &'e [CatalogEntry]) -> Vec<&'e CatalogEntry> {
    // With the last `_`, `ru` starts `ru_RU` but not `rue`.
    let folded = |name: &str| name.to_lowercase().replace('-', "_") + "_";
    let name = folded(name);
    let longer = entries
        .iter()
        .filter(|entry| folded(&entry.name).starts_with(&name));
    let (same, longer): (Vec<_>, _) = longer.partition(|entry| folded(&entry.name) == name);
    if same.is_empty() { longer } else { same }
}

fn names_of<'e>(entries: impl IntoIterator<Item = &'e CatalogEntry>) -> String {
    let names = entries.into_iter().map(|entry| entry.name.as_str());
    names.collect::<Vec<_>>().join(", ")
}
