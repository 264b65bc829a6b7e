//! The places that systems keep dictionaries and caches in.

use std::env;
use std::path::PathBuf;

use etcetera::BaseStrategy;

/// Under the user's home.
const OWN: &[&str] = &["Library/Spelling"];

/// Linux and the BSDs, then macOS with Homebrew and MacPorts.
const SHARED: &[&str] = &[
    "/usr/local/share/hunspell",
    "/usr/local/share/myspell",
    "/usr/share/hunspell",
    "/usr/share/myspell",
    "/usr/share/myspell/dicts",
    "/Library/Spelling",
    "/opt/homebrew/share/hunspell",
    "/opt/local/share/hunspell",
    "/usr/local/share/mecab/dic",
    "/usr/share/mecab/dic",
    // Compiled dictionaries come after the sources, so `ipadic` is the same with both.
    "/usr/local/lib/mecab/dic",
    "/var/lib/mecab/dic",
    "/usr/lib/mecab/dic",
    "/usr/lib64/mecab/dic",
    "/opt/homebrew/lib/mecab/dic",
    "/usr/local/share/hyphen",
    "/usr/share/hyphen",
    "/opt/homebrew/share/hyphen",
    "/opt/local/share/hyphen",
];

/// Under each folder of data.
const IN_DATA: [&str; 2] = ["hunspell", "hyphen"];

/// The folders to search, the user's own first. They need not exist.
pub fn searched() -> Vec<PathBuf> {
    let listed = |variable| {
        let list = env::var_os(variable).unwrap_or_default();
        let paths = env::split_paths(&list).filter(|path| !path.as_os_str().is_empty());
        paths.collect::<Vec<_>>()
    };
    let mut folders = listed("DICPATH");
    if let Ok(user) = etcetera::choose_base_strategy() {
        folders.extend(IN_DATA.map(|folder| user.data_dir().join(folder)));
        folders.extend(OWN.iter().map(|folder| user.home_dir().join(folder)));
    }
    // Nix, Guix and Flatpak announce their folders so. By the specification a relative one is
    // invalid: it would make the dictionary depend on the current folder.
    folders.extend(
        listed("XDG_DATA_DIRS")
            .iter()
            .filter(|data| data.is_absolute())
            .flat_map(|data| IN_DATA.map(|folder| data.join(folder))),
    );
    folders.extend(SHARED.iter().map(PathBuf::from));
    folders
}

/// `None` for a user without a home.
pub fn cache() -> Option<PathBuf> {
    let user = etcetera::choose_base_strategy().ok()?;
    Some(user.cache_dir().join("stemleaf"))
}
