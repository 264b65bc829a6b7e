//! The defaults that Hunspell takes from the environment.

use std::env;
use std::path::PathBuf;

use crate::Encoding;
use crate::import::installed::locale::{self, first_of};

/// `DICTIONARY`, or the locale's language.
pub fn dictionaries() -> String {
    let named = first_of(&["DICTIONARY"]).or_else(locale::language);
    named.unwrap_or_else(|| "en_US".into())
}

/// The encoding that the locale names, if it names one that we know.
pub fn encoding() -> Option<Encoding> {
    let locale = first_of(&["LC_ALL", "LC_CTYPE", "LANG"])?;
    let (_, name) = locale.split('@').next()?.split_once('.')?;
    name.parse().ok()
}

pub fn word_list() -> Option<PathBuf> {
    let path = env::var_os("WORDLIST").filter(|path| !path.is_empty());
    path.map(PathBuf::from)
}
