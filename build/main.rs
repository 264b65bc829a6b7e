//! Fingerprints the library, so that a dictionary that other code compiled into the user's cache
//! is compiled again. The version number alone would miss builds between releases.
//! It also writes the [`unicode`] tables.

mod unicode;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for folder in ["src", "store/src", "lexicons"] {
        // A packaged crate has the store by its exact version, and not as a folder.
        if !Path::new(folder).exists() {
            continue;
        }
        println!("cargo::rerun-if-changed={folder}");
        hash(Path::new(folder), &mut hasher)?;
    }
    println!(
        "cargo::rustc-env=STEMLEAF_FINGERPRINT={:016x}",
        hasher.finish()
    );
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    fs::write(Path::new(&folder).join("unicode.rs"), unicode::source())
}

fn hash(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        fs::read(path)?.hash(hasher);
    } else if path.is_dir() && path != Path::new("src/bin") {
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        entries.iter().try_for_each(|entry| hash(entry, hasher))?;
    }
    Ok(())
}
