//! All that the workers of one Python dictionary share.

use std::path::{self, PathBuf};
use std::sync::OnceLock;

use pyo3::prelude::*;
use stemleaf::{Dictionary, Exceptions, PersonalDictionary, Speller, UserDictionary, View};

use crate::error::{Result, keep_warnings};
use crate::list::List;
use crate::origin::Origin;
use crate::reading::parsed;

/// The arguments of `open` after the name.
#[derive(Clone, Default, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    pub table: Option<String>,
    pub raw: bool,
    pub personal: Option<List>,
    pub user: Option<List>,
    pub exceptions: Option<List>,
    /// That of those lists, unless they are UTF-8.
    pub encoding: Option<String>,
}

pub struct Store {
    pub dictionary: Dictionary,
    /// A dictionary that was built in memory has none.
    pub origin: Option<Origin>,
    pub options: Options,
    /// The compiled file, whatever the current folder becomes.
    pub path: Option<PathBuf>,
    pub keys: u64,
    /// Whether keys and values are `str`.
    pub is_text: bool,
    /// Whether queries for keys are composed to NFC, as the keys were.
    pub composes: bool,
    pub personal: Option<PersonalDictionary>,
    pub user: Option<UserDictionary>,
    pub exceptions: Option<Exceptions>,
    /// Patterns that are installed beside the dictionary, once they have been asked for.
    patterns: OnceLock<Dictionary>,
}

impl Store {
    pub fn new(
        dictionary: Dictionary,
        origin: Option<Origin>,
        options: Options,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let view = View::new(&dictionary, options.table.as_deref())?;
        let info = view.table().info();
        let is_plain = view.is_plain();
        drop(view);
        let encoding = parsed("encoding", options.encoding.as_deref())?;
        let mut tell = keep_warnings(warnings);
        let personal = (options.personal.as_ref()).map(|list| {
            PersonalDictionary::read(
                [list.input().fallback_encoding(encoding)],
                &dictionary,
                &mut tell,
            )
        });
        let user = (options.user.as_ref()).map(|list| {
            UserDictionary::read(
                [list.input().fallback_encoding(encoding)],
                &dictionary,
                &mut tell,
            )
        });
        let exceptions = (options.exceptions.as_ref())
            .map(|list| Exceptions::read(list.input().fallback_encoding(encoding), &mut tell));
        Ok(Self {
            path: dictionary.path().and_then(|it| path::absolute(it).ok()),
            keys: info.keys,
            // MeCab's words are text, although they are not composed.
            is_text: !options.raw && (info.normalized || !is_plain),
            composes: !options.raw && info.normalized,
            personal: personal.transpose()?,
            user: user.transpose()?,
            exceptions: exceptions.transpose()?,
            patterns: OnceLock::new(),
            dictionary,
            origin,
            options,
        })
    }

    pub fn view(&self) -> Result<View<'_>> {
        Ok(View::new(&self.dictionary, self.options.table.as_deref())?)
    }

    pub fn speller(&self) -> Result<Speller<'_>> {
        let speller = Speller::new(&self.dictionary)?;
        Ok((self.personal.iter()).try_fold(speller, Speller::with_personal)?)
    }

    /// The dictionary that hyphenates for this one, or this one if there is none.
    pub fn patterns(&self, warnings: &mut Vec<String>) -> Result<&Dictionary> {
        if self.dictionary.has_patterns() {
            return Ok(&self.dictionary);
        }
        if let Some(patterns) = self.patterns.get() {
            return Ok(patterns);
        }
        let found = self.origin.as_ref().map(|it| it.open_patterns(warnings));
        match found.transpose()?.flatten() {
            Some(found) => Ok(self.patterns.get_or_init(|| found)),
            None => Ok(&self.dictionary),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        (self.dictionary.as_bytes()).expect("it is mapped or in memory")
    }
}
