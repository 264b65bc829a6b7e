//! The contestants' files for one list. The peers' are kept between runs; ours is always rebuilt.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::PathBuf;

use tempfile::NamedTempFile;

use crate::contestant::Contestant;
use crate::harness::{self, OURS, Result, locked_version};

pub struct Files<'a> {
    list: &'a str,
    keys: &'a [&'a str],
    keys_hash: u64,
    /// The layout that our file has, and the one that it should have.
    built: Option<&'static str>,
    pub layout: &'static str,
}

impl<'a> Files<'a> {
    pub fn new(list: &'a str, keys: &'a [&'a str]) -> Self {
        let mut hasher = DefaultHasher::new();
        keys.hash(&mut hasher);
        Self {
            list,
            keys,
            keys_hash: hasher.finish(),
            built: None,
            layout: "paged",
        }
    }

    /// The contestant's file, built if need be. Its name holds all that its bytes depend on.
    pub fn path(&mut self, contestant: &Contestant) -> Result<PathBuf> {
        let Self {
            list, keys_hash, ..
        } = *self;
        let folder = harness::folder()?;
        let package = contestant.package;
        let version = locked_version(package)?;
        let path = folder.join(format!("{list}-{keys_hash:016x}-{package}-{version}"));
        let stale = package == OURS && self.built.replace(self.layout) != Some(self.layout);
        if stale || !path.exists() {
            // An interrupted run must not leave half a file for the next one.
            let mut file = NamedTempFile::new_in(folder)?;
            file.write_all(&(contestant.build)(self.keys)?)?;
            file.persist(&path)?;
        }
        Ok(path)
    }
}
