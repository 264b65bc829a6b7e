//! The peers, each with a file of the very patterns that it has.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use hyphenation::{Hyphenator as _, Load as _};

use crate::Breaker;
use crate::harness::{self, Result};

#[derive(Clone, Copy)]
pub enum Language {
    English,
    German,
}

impl Language {
    pub fn of(data: &str) -> Self {
        match data {
            "de_DE" | "ngerman" => Self::German,
            _ => Self::English,
        }
    }

    /// Those that both peers use.
    pub fn minima(self) -> (usize, usize) {
        match self {
            Self::English => (2, 3),
            Self::German => (2, 2),
        }
    }

    /// hypher ships only its compiled tries, so the patterns are read back out of those.
    pub fn hypher(self) -> Result<(PathBuf, Breaker<'static>)> {
        let (name, language) = match self {
            Self::English => ("en", hypher::Lang::English),
            Self::German => ("de", hypher::Lang::German),
        };
        let trie = fs::read(folder_of("hypher")?.join(format!("tries/{name}.bin")))?;
        let root = u32::from_be_bytes(*trie.first_chunk().ok_or("the trie is empty")?);
        let path = harness::folder()?.join("hypher.pat");
        let mut list = Vec::new();
        list_patterns(&trie, root as usize, &mut Vec::new(), &mut list);
        fs::write(&path, list)?;
        let breaker: Breaker = Box::new(move |word, breaks| {
            let mut offset = 0;
            for syllable in hypher::hyphenate(word, language) {
                breaks.extend((offset > 0).then_some(offset));
                offset += syllable.len();
            }
            Ok(())
        });
        Ok((path, breaker))
    }

    /// With exceptions, on both sides.
    pub fn hyphenation(self) -> Result<(PathBuf, Breaker<'static>)> {
        let (name, language) = match self {
            Self::English => ("en-us", hyphenation::Language::EnglishUS),
            Self::German => ("de-1996", hyphenation::Language::German1996),
        };
        let folder = folder_of("hyphenation")?;
        let compiled = folder.join(format!("dictionaries/{name}.standard.bincode"));
        let dictionary = hyphenation::Standard::from_path(language, compiled)?;
        let breaker: Breaker = Box::new(move |word, breaks| {
            breaks.extend(dictionary.hyphenate(word).breaks);
            Ok(())
        });
        let patterns = folder.join(format!("patterns/hyph-{name}.pat.txt"));
        Ok((patterns, breaker))
    }
}

/// Where Cargo has unpacked a crate.
fn folder_of(name: &str) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.args(["metadata", "--format-version", "1"]).output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    let folder = manifest.and_then(|manifest| Path::new(manifest).parent());
    Ok(folder.ok_or(format!("Cargo knows no {name}"))?.into())
}

/// Appends a line for each pattern of hypher's `trie` that starts with `key`, whose node is `at`.
///
/// A node has a byte of flags and its degree, perhaps the place of its levels, a byte for each
/// child, and the distance to each child.
fn list_patterns(trie: &[u8], at: usize, key: &mut Vec<u8>, list: &mut Vec<u8>) {
    let number = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    let mut rest = &trie[at..];
    let mut take = |len| rest.split_off(..len).expect("the trie is whole");
    let flags = number(take(1));
    let degree = match flags & 31 {
        31 => number(take(1)),
        degree => degree,
    };
    if flags >= 0x80 {
        let place = number(take(2));
        let mut copied = 0;
        for level in &trie[place >> 4..][..place & 15] {
            let next = copied + usize::from(level / 10);
            list.extend(&key[copied..next]);
            list.push(b'0' + level % 10);
            copied = next;
        }
        list.extend(&key[copied..]);
        list.push(b'\n');
    }
    let width = flags >> 5 & 3;
    for &byte in take(degree) {
        let distance = match *take(width) {
            [only] => isize::from(only as i8),
            [high, low] => isize::from(i16::from_be_bytes([high, low])),
            ref biased => number(biased) as isize - (1 << 23),
        };
        key.push(byte);
        list_patterns(trie, at.wrapping_add_signed(distance), key, list);
        key.pop();
    }
}
