//! The language of the user's system.

use std::env;

/// The first of these variables that is set and not empty.
pub fn first_of(variables: &[&str]) -> Option<String> {
    let mut values = variables.iter().flat_map(env::var);
    values.find(|value| !value.is_empty())
}

/// `de_DE`, for a locale such as `de_DE.UTF-8@euro`.
pub fn language() -> Option<String> {
    let locale = first_of(&["LC_ALL", "LC_MESSAGES", "LANG"])?;
    match locale.split(['.', '@']).next()? {
        "" | "C" | "POSIX" => None,
        language => Some(language.into()),
    }
}
