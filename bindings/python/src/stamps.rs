//! Whether a source's files are still those that were opened, without reading them.

use std::fs::Metadata;
use std::path::PathBuf;
use std::time::{Duration, UNIX_EPOCH};

use pyo3::prelude::*;
use stemleaf::Source;

/// No file system's clock ticks more slowly.
const TICK: Duration = Duration::from_secs(2);

#[derive(Clone, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Stamps {
    /// The length of each file, and when it was written, in nanoseconds.
    versions: Vec<Option<(u64, u128)>>,
    /// The inode of each that was so new that another could replace it and get the same time. An
    /// older one may have its copies on other machines, under other inodes.
    inodes: Vec<Option<u64>>,
}

impl Stamps {
    pub fn of(source: &Source) -> Self {
        let is_new = |file: &&Metadata| {
            let age = file.modified().ok().and_then(|time| time.elapsed().ok());
            age.is_none_or(|age| age <= TICK)
        };
        let stamp = |file: Option<Metadata>| {
            let file = file.as_ref();
            (file.and_then(version), file.filter(is_new).and_then(inode))
        };
        let (versions, inodes) = files(source).map(stamp).unzip();
        Self { versions, inodes }
    }

    pub fn fit(&self, source: &Source) -> bool {
        let files = Vec::from_iter(files(source));
        let versions = files.iter().map(|file| file.as_ref().and_then(version));
        let mut inodes = files.iter().zip(&self.inodes);
        versions.eq(self.versions.iter().copied())
            && inodes.all(|(file, &due)| due.is_none() || due == file.as_ref().and_then(inode))
    }
}

fn files(source: &Source) -> impl Iterator<Item = Option<Metadata>> {
    let metadata = |file: PathBuf| file.metadata().ok();
    source.files().into_iter().map(metadata)
}

fn version(file: &Metadata) -> Option<(u64, u128)> {
    let written = file.modified().ok()?.duration_since(UNIX_EPOCH);
    Some((file.len(), written.unwrap_or_default().as_nanos()))
}

#[cfg(unix)]
fn inode(file: &Metadata) -> Option<u64> {
    Some(std::os::unix::fs::MetadataExt::ino(file))
}

#[cfg(not(unix))]
fn inode(_: &Metadata) -> Option<u64> {
    None
}
