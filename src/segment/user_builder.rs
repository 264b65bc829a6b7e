//! Makes a [`UserDictionary`], and chooses the costs or counts that its words lack.

use foldhash::HashSet;
use stemleaf_store::raw::bytes::put_varint;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::entry::{Entry, USER};
use super::mecab::{EntryGuesser, MatrixSize, MecabModel};
use super::segmenter::{Model, Segmenter};
use super::unigram::Unigram;
use super::user::{UserDictionary, UserReading, UserWord};
use crate::{Dictionary, Error, ListBuilder, Result, TableOptions};

/// Why a word that was given will not be found.
pub type NoEffect = &'static str;

const STARTS_WITH_MARK: NoEffect =
    "the word starts with a mark, which belongs to the letter before it; mend it";

pub struct UserBuilder<'d> {
    main: Segmenter<'d>,
    guesser: EntryGuesser<'d>,
    added: Added,
}

struct Added {
    words: ListBuilder,
    readings: Vec<UserReading>,
    /// The keys that have been given a count.
    counted: HashSet<String>,
}

impl<'d> UserBuilder<'d> {
    pub fn new(main: &'d Dictionary) -> Result<Self> {
        let main = Segmenter::new(main)?;
        let guesser = match &main.model {
            Model::Mecab(model) => EntryGuesser::new(&model.tables)?,
            Model::Unigram(_) | Model::Learned(_) => EntryGuesser::default(),
            Model::Grammar(_) => {
                return Err(Error::invalid(
                    "a grammar takes no user dictionary; add the words to one of its lists",
                ));
            }
        };
        let added = Added {
            words: ListBuilder::in_memory(TableOptions::new())?,
            readings: Vec::new(),
            counted: HashSet::default(),
        };
        Ok(Self {
            main,
            guesser,
            added,
        })
    }

    /// Whether words have connection ids and a cost, and no count.
    pub fn is_mecab(&self) -> bool {
        self.matrix_size().is_some()
    }

    pub fn matrix_size(&self) -> Option<MatrixSize> {
        match &self.main.model {
            Model::Mecab(model) => Some(model.tables.connections.size()),
            _ => None,
        }
    }

    pub fn push(&mut self, word: &UserWord) -> Result<Option<NoEffect>> {
        TableOptions::new().check_key(word.surface.as_bytes())?;
        match &mut self.main.model {
            Model::Mecab(model) => self.added.push_row(model, &self.guesser, word),
            Model::Unigram(model) => self.added.push_counted(model, word),
            Model::Learned(_) => self.added.push_overruling(word),
            Model::Grammar(_) => Err(UserDictionary::misfit()),
        }
    }

    pub fn finish(self) -> Result<UserDictionary> {
        let Added {
            words, readings, ..
        } = self.added;
        Ok(UserDictionary {
            main: self.main.main,
            words: words.finish()?,
            some_yield: readings.iter().any(|reading| reading.yields),
            readings,
        })
    }
}

impl Added {
    fn push_row(
        &mut self,
        model: &MecabModel<'_>,
        guesser: &EntryGuesser<'_>,
        word: &UserWord,
    ) -> Result<Option<NoEffect>> {
        if word.count == Some(0) {
            return Ok(Some(
                "no word can be struck out of a MeCab dictionary; remove the line",
            ));
        }
        if word.surface.starts_with([' ', '\t']) {
            return Ok(Some(
                "the word starts with a space, which MeCab passes over; remove that",
            ));
        }
        for (entry, features) in guesser.complete(&model.tables, word)? {
            let entry = Entry {
                features: USER | self.readings.len() as u32,
                ..entry
            };
            self.words.push(&*word.surface, entry.encode())?;
            self.readings.push(UserReading {
                features,
                yields: word.cost.is_none(),
            });
        }
        Ok(None)
    }

    fn push_counted(
        &mut self,
        model: &mut Unigram<'_>,
        word: &UserWord,
    ) -> Result<Option<NoEffect>> {
        let key = model.key(&word.surface);
        let listed = model.features_of_key(&key)?;
        let winning = model.winning_count(&key)?;
        let count = word.count.unwrap_or(winning);
        let features = match &listed {
            Some(listed) if word.features.is_empty() => listed,
            _ => &*word.features,
        };
        self.push_count(&key, count, features)?;

        // A lower count does something only to a word that was found before.
        let is_new = self.counted.insert(key.into_owned()) && listed.is_none();
        Ok(if word.surface.starts_with(is_combining_mark) {
            Some(STARTS_WITH_MARK)
        } else if is_new && count == 0 {
            Some("the dictionary does not have the word that is struck out; remove the line")
        } else if is_new && count < winning {
            Some("with so low a count the word's parts always win; raise it, or leave it out")
        } else {
            None
        })
    }

    /// Learned boundaries have no counts to weigh a word against. Any but 0 makes it a word.
    fn push_overruling(&mut self, word: &UserWord) -> Result<Option<NoEffect>> {
        let key: String = word.surface.nfc().collect();
        self.push_count(&key, word.count.unwrap_or(1), &word.features)?;
        Ok(key
            .starts_with(is_combining_mark)
            .then_some(STARTS_WITH_MARK))
    }

    fn push_count(&mut self, key: &str, count: u64, features: &str) -> Result<()> {
        let mut value = Vec::new();
        put_varint(&mut value, count);
        value.extend(features.bytes());
        self.words.push(key, value)
    }
}
