//! Words that are laid over a dictionary at run time.

use std::borrow::Cow;
use std::fmt;

use stemleaf_store::raw::Fingerprint;

use crate::{Dictionary, Error};

/// Further words for one dictionary, held in memory. [`read`](Self::read) reads them, and
/// [`Segmenter::with_user`](crate::Segmenter::with_user) takes them. Any number of threads can
/// share one.
pub struct UserDictionary {
    /// Its values are as those of the main dictionary.
    pub(super) words: Dictionary,
    pub(super) main: Fingerprint,
    /// The rest of a MeCab model's entries.
    pub(super) readings: Vec<UserReading>,
    /// Whether any of them yields.
    pub(super) some_yield: bool,
}

pub(super) struct UserReading {
    pub features: String,
    /// It does not break up a longer word. Its cost was not given, and the one that was chosen for
    /// it would beat any other word.
    pub yields: bool,
}

impl UserDictionary {
    pub(super) fn misfit() -> Error {
        Error::invalid("the user dictionary was read for another dictionary; read it for this one")
    }
}

impl fmt::Debug for UserDictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UserDictionary").finish_non_exhaustive()
    }
}

/// A word to add. What is left out is chosen so that the word is found.
#[derive(Default)]
pub struct UserWord<'a> {
    pub surface: Cow<'a, str>,
    /// The left and the right one.
    pub ids: Option<(u16, u16)>,
    pub cost: Option<i16>,
    pub count: Option<u64>,
    pub features: Cow<'a, str>,
}
