//! Words that are laid over a dictionary at run time.

use std::fmt;

use super::connected::{Entry, Guesser, USER};
use super::segmenter::{Model, Segmenter};
use crate::dictionary::Fingerprint;
use crate::error::{Error, Result};
use crate::file::bytes::put_varint;
use crate::{Dictionary, ListBuilder, TableOptions};

/// Further words for one dictionary, held in memory. [`read`](Self::read) reads
/// them, and [`Segmenter::with_user`] takes them. Any number of threads can share one.
pub struct UserDictionary {
    /// Its values are as those of the main dictionary.
    pub(super) words: Dictionary,
    pub(super) main: Fingerprint,
    /// The features of a connected model's entries.
    pub(super) features: Vec<String>,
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
    pub surface: &'a str,
    /// The left and the right one.
    pub ids: Option<(u16, u16)>,
    pub cost: Option<i16>,
    pub count: Option<u64>,
    pub features: &'a str,
}

pub struct UserBuilder<'d> {
    main: Segmenter<'d>,
    guesser: Guesser<'d>,
    words: ListBuilder,
    features: Vec<String>,
}

impl<'d> UserBuilder<'d> {
    pub fn new(main: &'d Dictionary) -> Result<Self> {
        let main = Segmenter::new(main)?;
        let guesser = match &main.model {
            Model::Connected(model) => Guesser::new(&model.tables)?,
            Model::Unigram(_) => Guesser::default(),
            Model::Grammar(_) => {
                return Err(Error::invalid(
                    "a grammar takes no user dictionary; add the words to one of its lists",
                ));
            }
        };
        Ok(Self {
            main,
            guesser,
            words: ListBuilder::in_memory(TableOptions::new())?,
            features: Vec::new(),
        })
    }

    /// Whether words have connection ids and a cost, and no count.
    pub fn is_connected(&self) -> bool {
        matches!(self.main.model, Model::Connected(_))
    }

    pub fn push(&mut self, word: &UserWord) -> Result<()> {
        TableOptions::new().check_key(word.surface.as_bytes())?;
        match &mut self.main.model {
            Model::Connected(model) => {
                let (entry, features) = self.guesser.complete(&model.tables, word)?;
                let entry = Entry {
                    features: USER | self.features.len() as u32,
                    ..entry
                };
                self.features.push(features);
                self.words.push(word.surface, entry.encode())
            }
            Model::Unigram(model) => {
                let count = word
                    .count
                    .map_or_else(|| model.winning_count(word.surface), Ok)?;
                let mut value = Vec::new();
                put_varint(&mut value, count);
                value.extend(word.features.bytes());
                self.words.push(model.key(word.surface).as_bytes(), value)
            }
            Model::Grammar(_) => Err(UserDictionary::misfit()),
        }
    }

    pub fn finish(self) -> Result<UserDictionary> {
        Ok(UserDictionary {
            main: self.main.main,
            words: self.words.finish()?,
            features: self.features,
        })
    }
}
