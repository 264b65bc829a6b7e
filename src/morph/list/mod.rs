//! A list as a morphology: each key is a word and its own lemma, and each value a reading's tags.

use std::ops::ControlFlow::{self, Break, Continue};

use stemleaf_store::raw::Walk;

use super::analysis::{Analysis, Form};
use super::capitals::keys_in_capitals;
use super::lexicon::Lexicon;
use super::near::found::{Found, Makeup};
use super::near::nearness::Nearness;
use crate::text::Shape;
use crate::{Count, Dictionary, Fuzzy, FuzzyOptions, Kind, Result, Table};

/// The words of a list, of counts or of a MeCab dictionary.
pub struct WordList<'d> {
    kind: Kind,
    /// The keys spelled backwards, if the file has them.
    reversed: Option<Table<'d>>,
}

impl<'d> WordList<'d> {
    pub fn new(dict: &'d Dictionary) -> Self {
        Self {
            kind: dict.kind(),
            reversed: dict.store().reversed_table(),
        }
    }

    pub fn knows(&self, lexicon: &Lexicon<'_>, word: &str) -> bool {
        self.each_reading(lexicon, word, |_, _| Break(()))
            .is_break()
    }

    /// Calls `each` with the length of every key that starts `text`.
    pub fn each_end(&self, lexicon: &Lexicon<'_>, text: &[u8], mut each: impl FnMut(usize)) {
        for key in lexicon.stems_at(text).into_iter().flatten() {
            each(key.key_len());
        }
    }

    pub fn analyze(
        &self,
        lexicon: &Lexicon<'_>,
        word: &str,
        each: &mut dyn FnMut(Analysis) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.each_reading(lexicon, word, |key, tags| {
            each(Analysis {
                morphs: vec![key.to_owned()],
                ..Analysis::new(key.to_owned(), tags)
            })
        })
    }

    pub fn inflect(
        &self,
        lexicon: &Lexicon<'_>,
        lemma: &str,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.each_value(lexicon, lemma, |tags| {
            let form = lemma.to_owned();
            each(Form { form, tags })
        })
    }

    /// Offers the keys near `word`, and says whether no limit was met.
    pub fn near(
        &self,
        lexicon: &Lexicon<'d>,
        word: &str,
        options: FuzzyOptions,
        found: &mut Found<'_>,
    ) -> Result<bool> {
        let mut keys = Fuzzy::new(lexicon.stems, self.reversed, word.as_bytes(), options)?;
        while let Some(key) = keys.next().filter(|_| !found.is_full()).transpose()? {
            found.offer(&key.key, key.distance, Makeup::default());
        }
        lexicon.count_pages(keys.pages());
        Ok(!found.is_full())
    }

    /// As [`near`](Self::near), for the keys that `nearness` accepts.
    pub fn within(
        &self,
        lexicon: &Lexicon<'d>,
        nearness: &impl Nearness,
        found: &mut Found<'_>,
    ) -> Result<bool> {
        let mut walk = Walk::new(nearness.start());
        let pages = walk.finish(&lexicon.stems, nearness, &mut |key, state, _| {
            if let Some(distance) = nearness.distance(state) {
                found.offer(key, distance, Makeup::default());
            }
        })?;
        lexicon.count_pages(pages);
        Ok(!found.is_full())
    }

    /// Calls `each` with the keys that `word` may stand for, and each of their tags.
    #[inline]
    fn each_reading(
        &self,
        lexicon: &Lexicon<'_>,
        word: &str,
        mut each: impl FnMut(&str, String) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let casing = lexicon.casing;
        let shape = casing.shape(word);
        casing.each_case(word, shape, |key| {
            self.each_value(lexicon, key, |tags| each(key, tags))
        })?;
        if shape != Shape::Upper {
            return Continue(());
        }
        // No rule leads from `IPOD` to `iPod`, so the list is searched for it.
        let keys = keys_in_capitals(&lexicon.stems, casing, word);
        for (key, len) in lexicon.heap.ok(keys).unwrap_or_default() {
            if len == word.len() && casing.shape(&key) == Shape::Mixed {
                self.each_value(lexicon, &key, |tags| each(&key, tags))?;
            }
        }
        Continue(())
    }

    /// Calls `each` with the tags of every reading of `key`. A key without values has one reading.
    fn each_value(
        &self,
        lexicon: &Lexicon<'_>,
        key: &str,
        mut each: impl FnMut(String) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        lexicon.count_pages(1);
        match lexicon.heap.ok(lexicon.stems.get(key)).flatten() {
            None => Continue(()),
            Some(values) if values.len() == 0 => each(String::new()),
            Some(mut values) => values.try_for_each(|value| {
                let tags = match self.kind {
                    Kind::Counts => Count::decode(&value).features,
                    // Its values are costs and offsets, which only a segmenter can read.
                    Kind::Mecab => &[],
                    _ => &value,
                };
                each(String::from_utf8_lossy(tags).into())
            }),
        }
    }
}
