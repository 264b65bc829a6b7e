//! All that the workers of one Python dictionary share.

use std::io::{self, Write};
use std::path::{self, PathBuf};
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use stemleaf::{Dictionary, Exceptions, PersonalDictionary, ReadAt, Speller, UserDictionary, View};

use crate::error::{Result, keep_warnings};
use crate::file_object::Reader;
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

/// Linux caches a file in pieces as large as the writes, and maps each piece whole.
const WRITTEN_AT_ONCE: usize = 64 << 10;
/// So much of a file object is copied for one request.
const COPIED_AT_ONCE: u64 = 4 << 20;

pub struct Store {
    pub dictionary: Dictionary,
    /// How it reads its file object, if it has one.
    pub reader: Option<Reader>,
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
    personal: Option<Arc<PersonalDictionary>>,
    pub user: Option<Arc<UserDictionary>>,
    pub exceptions: Option<Arc<Exceptions>>,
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
        let keys = view.table().info().keys;
        let is_text = !options.raw && view.is_text();
        let composes = !options.raw && view.is_composed();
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
            keys,
            is_text,
            composes,
            personal: personal.transpose()?.map(Arc::new),
            user: user.transpose()?.map(Arc::new),
            exceptions: exceptions.transpose()?.map(Arc::new),
            reader: None,
            patterns: OnceLock::new(),
            dictionary,
            origin,
            options,
        })
    }

    pub fn of_file_object(
        reader: Reader,
        options: Options,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let open = |warnings| {
            Self::new(
                Dictionary::from_reader(reader.clone())?,
                None,
                options,
                warnings,
            )
        };
        let mut store = reader.end_call(open(warnings))?;
        // Only copies are asked anything more.
        store.dictionary.release_pages();
        store.reader = Some(reader);
        Ok(store)
    }

    /// The store for one worker. The pages of a file object are freed only with the dictionary that
    /// has read them, so there each worker gets its own, over the cache that all share.
    pub fn for_worker(self: &Arc<Self>) -> Result<Arc<Self>> {
        let Some(shared) = &self.reader else {
            return Ok(self.clone());
        };
        let reader = Reader::new(shared.file.clone());
        let opened = Dictionary::from_reader(reader.clone());
        Ok(Arc::new(Self {
            dictionary: reader.end_call(opened.map_err(Into::into))?,
            reader: Some(reader),
            origin: None,
            options: self.options.clone(),
            path: None,
            personal: self.personal.clone(),
            user: self.user.clone(),
            exceptions: self.exceptions.clone(),
            patterns: OnceLock::new(),
            ..**self
        }))
    }

    /// What a worker's call comes to: see [`Reader::end_call`].
    #[inline]
    pub fn end_call<T>(&self, outcome: Result<T>) -> Result<T> {
        match &self.reader {
            Some(reader) => reader.end_call(outcome),
            None => outcome,
        }
    }

    /// Whether a worker may be kept after a call with this `outcome`. It is not if it has read too
    /// much, nor if a read may have failed, since what it remembers could then be incomplete.
    #[inline]
    pub fn may_keep_worker<T>(&self, outcome: &Result<T>) -> bool {
        self.reader.as_ref().is_none_or(|reader| {
            outcome.is_ok() && self.dictionary.kept_bytes() <= reader.max_kept_bytes()
        })
    }

    pub fn view(&self) -> Result<View<'_>> {
        Ok(View::new(&self.dictionary, self.options.table.as_deref())?)
    }

    pub fn speller(&self) -> Result<Speller<'_>> {
        let speller = Speller::new(&self.dictionary)?;
        Ok((self.personal.as_deref().into_iter()).try_fold(speller, Speller::with_personal)?)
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

    /// Writes all the bytes of the file.
    pub fn write_to(&self, out: &mut impl Write) -> io::Result<()> {
        let mut write = |bytes: &[u8]| {
            bytes
                .chunks(WRITTEN_AT_ONCE)
                .try_for_each(|it| out.write_all(it))
        };
        let Some(reader) = &self.reader else {
            return write(self.dictionary.as_bytes().unwrap_or_default());
        };
        let len = self.dictionary.byte_len();
        for start in (0..len).step_by(COPIED_AT_ONCE as usize) {
            let mut piece = vec![0; COPIED_AT_ONCE.min(len - start) as usize];
            reader.read_exact_at(&mut piece, start)?;
            write(&piece)?;
        }
        Ok(())
    }
}
