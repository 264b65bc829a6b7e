//! What the tests of several parts share.

#![allow(dead_code, reason = "each test uses some of it")]

use std::fmt::Display;
use std::fs;

use stemleaf::{Build, Dictionary, Notice, Result};

/// A listener that keeps the warnings.
pub fn keep(warnings: &mut Vec<String>) -> impl FnMut(Notice) {
    |notice| {
        if let Notice::Warning { message, .. } = notice {
            warnings.push(message);
        }
    }
}

/// The bytes of the file, and the warnings.
pub fn compile(build: Build<'_>) -> Result<(Vec<u8>, Vec<String>)> {
    let (sender, notices) = std::sync::mpsc::channel();
    let dict = (build.notices(move |notice| sender.send(notice).unwrap())).in_memory()?;
    let mut warnings = Vec::new();
    notices.into_iter().for_each(keep(&mut warnings));
    Ok((dict.as_bytes().unwrap().into(), warnings))
}

/// The folder of the pinned files of each format version, the current one last.
pub const PINNED: [(u32, &str); 2] = [
    (1, concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pinned")),
    (2, concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pinned/v2")),
];

/// The pinned file of this name in each format version.
pub fn pinned(name: &str) -> [Dictionary; PINNED.len()] {
    PINNED.map(|(version, folder)| {
        let dict = Dictionary::open(format!("{folder}/{name}.leaf")).unwrap();
        assert_eq!(dict.format_version(), version);
        dict
    })
}

/// Checks that the current version's pinned files of these names have these bytes. A pinned file is
/// never replaced, so `NAME.2.leaf` and so on stand beside `NAME.leaf`, and the last one counts.
#[track_caller]
pub fn assert_pinned(files: impl IntoIterator<Item = (impl Display, Vec<u8>)>) {
    let mut changed = Vec::new();
    for (name, bytes) in files {
        let folder = PINNED[PINNED.len() - 1].1;
        let later = (2..).map(|number| format!("{folder}/{name}.{number}.leaf"));
        let paths = [format!("{folder}/{name}.leaf")].into_iter().chain(later);
        if paths.map_while(|path| fs::read(path).ok()).last().as_ref() != Some(&bytes) {
            let path = format!("{}/{name}.leaf", env!("CARGO_TARGET_TMPDIR"));
            fs::write(&path, bytes).unwrap();
            changed.push(path);
        }
    }
    assert!(
        changed.is_empty(),
        "a writer's bytes have changed; the new ones are in {changed:?}"
    );
}
