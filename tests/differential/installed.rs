//! Skipping a test where its program or dictionary is missing.
//!
//! If `STEMLEAF_TEST_INSTALLED` is `1`, as it is in CI, the test fails instead.

use std::io::{self, Write};
use std::path::PathBuf;
use std::{env, thread};

/// Passes on what was `found`. If that is nothing, names the Debian package that would supply it.
pub fn or_skip<T>(found: Option<T>, package: &str) -> Option<T> {
    if found.is_none() {
        let is_required = env::var_os("STEMLEAF_TEST_INSTALLED").is_some_and(|value| value == "1");
        assert!(!is_required, "this test needs the package {package}");
        let test = thread::current();
        let test = test.name().unwrap_or("a test");
        // The harness would hide what `eprintln!` prints in a test that passes.
        let mut stderr = io::stderr();
        writeln!(stderr, "{test}: skipped, for lack of {package}").unwrap();
    }
    found
}

pub fn file(path: &str, package: &str) -> Option<PathBuf> {
    let path = PathBuf::from(path);
    or_skip(path.exists().then_some(path), package)
}

/// The program `name` on the `PATH`, or else in one of `other_folders`.
pub fn program(name: &str, other_folders: &[&str], package: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&path).chain(other_folders.iter().map(PathBuf::from));
    let mut candidates = folders.map(|folder| folder.join(name));
    or_skip(candidates.find(|file| file.is_file()), package)
}
