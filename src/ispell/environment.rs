//! The defaults that Hunspell takes from the environment.

use std::env;
use std::path::PathBuf;

use crate::Encoding;

/// The first of these variables that is set and not empty.
fn first_of(variables: &[&str]) -> Option<String> {
    let mut values = variables.iter().flat_map(env::var);
    values.find(|value| !value.is_empty())
}

/// `DICTIONARY`, or the language of a locale such as `de_DE.UTF-8@euro`.
pub fn dictionaries() -> String {
    first_of(&["DICTIONARY"]).unwrap_or_else(|| {
        let locale = first_of(&["LC_ALL", "LC_MESSAGES", "LANG"]).unwrap_or_default();
        match locale.split(['.', '@']).next() {
            None | Some("" | "C" | "POSIX") => "en_US".into(),
            Some(language) => language.into(),
        }
    })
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
