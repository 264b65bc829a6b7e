//! How messages spell the options and operations that their remedies name.
//!
//! One option is `--list-format commas` to the command and `list_format="commas"` to Python. The
//! library writes a [`Term`], and the program around it says once how terms are spelled. Spelling
//! them as a message is made, and not in the finished text, leaves users' words in it untouched.

use std::fmt;
use std::sync::OnceLock;

/// An option or an operation that a message names. Names are the library's, in `snake_case`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term<'a> {
    /// An operation, such as `build`.
    Operation(&'a str),
    /// An option, with no value or with one that the user is to choose.
    Option(&'a str),
    /// An option and its value, which is a number.
    Number(&'a str, u64),
    /// An option and its value, which is text.
    Text(&'a str, &'a str),
}

type Spelling = fn(Term<'_>) -> Option<String>;

static SPELLING: OnceLock<Spelling> = OnceLock::new();

/// Has every later error and warning of this process spell its [`Term`]s as `spell` does, or in the
/// default way where that returns `None`. Only the first call has an effect.
///
/// ```
/// use stemleaf::Term;
///
/// assert_eq!(Term::Option("encoding").to_string(), "`encoding`");
/// stemleaf::spell_terms(|term| match term {
///     Term::Option(name) => Some(format!("--{name}")),
///     _ => None,
/// });
/// assert_eq!(Term::Option("encoding").to_string(), "--encoding");
/// ```
pub fn spell_terms(spell: fn(Term<'_>) -> Option<String>) {
    SPELLING.get_or_init(|| spell);
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(spelled) = SPELLING.get().and_then(|spell| spell(*self)) {
            return f.write_str(&spelled);
        }
        match self {
            Self::Operation(name) | Self::Option(name) => write!(f, "`{name}`"),
            Self::Number(name, value) => write!(f, "`{name}` = {value}"),
            Self::Text(name, value) => write!(f, "`{name}` = {value}"),
        }
    }
}

pub const BUILD: Term<'_> = Term::Operation("build");
pub const COLUMNS: Term<'_> = Term::Option("columns");
pub const ENCODING: Term<'_> = Term::Option("encoding");
pub const MERGE: Term<'_> = Term::Option("merge");
pub const RAW: Term<'_> = Term::Option("raw");
