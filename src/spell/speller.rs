//! The corrector's public face.

use std::fmt;
use std::ops::Range;

use super::language::Language;
use super::personal::PersonalDictionary;
use super::suggestions::Suggestions;
use crate::text::{is_apostrophe, is_word_char};
use crate::{Analyzer, Dictionary, Error, Result};

/// Checks spelling and suggests corrections, with any kind of dictionary.
///
/// It borrows the dictionary and owns only buffers, so make one for each thread and reuse it.
///
/// ```
/// use stemleaf::{Dictionary, Speller};
///
/// let dict = Dictionary::from_keys(["knowledge", "noise", "receive", "relieve"])?;
/// let mut speller = Speller::new(&dict)?;
/// assert!(!speller.check("Recieve")?);
/// assert_eq!(speller.suggest("Recieve", 5)?, ["Receive", "Relieve"]);
/// assert_eq!(speller.suggest("nolij", 1)?, ["knowledge"]);
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Speller<'d> {
    first: Language<'d>,
    others: Vec<Language<'d>>,
}

impl<'d> Speller<'d> {
    /// A longer word, in characters, gets no suggestions.
    pub const MAX_WORD_CHARS: usize = Analyzer::MAX_NEAR_CHARS;

    /// Cost: reads a few pages of the dictionary.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        Ok(Self {
            first: Language::new(dict)?,
            others: Vec::new(),
        })
    }

    /// The spellers of `dictionaries`, joined by [`or`](Self::or), with any `personal` words laid over
    /// the first. There must be at least one.
    #[doc(hidden)]
    pub fn of_several(
        dictionaries: &'d [Dictionary],
        personal: Option<&'d PersonalDictionary>,
    ) -> Result<Self> {
        let Some((first, others)) = dictionaries.split_first() else {
            return Err(Error::invalid(
                "a speller needs a dictionary; give at least one",
            ));
        };
        let mut speller = personal
            .into_iter()
            .try_fold(Self::new(first)?, Self::with_personal)?;
        for other in others {
            speller = speller.or(Self::new(other)?);
        }
        Ok(speller)
    }

    /// Accepts and suggests the words of `personal` too, which was
    /// [read](PersonalDictionary::read) for the same dictionary. A speller takes only one.
    pub fn with_personal(mut self, personal: &'d PersonalDictionary) -> Result<Self> {
        self.first.set_personal(personal)?;
        Ok(self)
    }

    /// Accepts and suggests the words of `other` too. This speller's first dictionary stays the
    /// one that cuts text into words, and that [personal](Self::with_personal) and
    /// [added](Self::add_word) words are laid over.
    ///
    /// ```
    /// use stemleaf::{Dictionary, Speller};
    ///
    /// let english = Dictionary::from_keys(["the", "window"])?;
    /// let spanish = Dictionary::bundled("es")?;
    /// let mut speller = Speller::new(&english)?.or(Speller::new(&spanish)?);
    /// assert!(speller.check("window")? && speller.check("ventanas")?);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    #[must_use]
    pub fn or(mut self, other: Self) -> Self {
        self.others.push(other.first);
        self.others.extend(other.others);
        self
    }

    /// Accepts and suggests `word` from now on, as if it were a personal word: it may have spaces
    /// or signs, follows the dictionary's case rules, and is not inflected. No file is changed.
    ///
    /// Cost: constant. The next suggestion builds a table of all the user's words, and every one
    /// makes a few analysers anew.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["stem", "leaf"])?;
    /// let mut speller = stemleaf::Speller::new(&dict)?;
    /// speller.add_word("stemleaf")?;
    /// assert!(speller.check("Stemleaf")?);
    /// assert_eq!(speller.suggest("stemlaef", 1)?, ["stemleaf"]);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn add_word(&mut self, word: &str) -> Result<()> {
        self.first.add_word(word)
    }

    /// The analyser of the first dictionary, which knows no personal words.
    #[doc(hidden)]
    pub fn analyzer(&mut self) -> &mut Analyzer<'d> {
        &mut self.first.vocabulary.analyzer
    }

    /// Whether `word`, taken whole and untrimmed, is in any of the dictionaries.
    #[inline]
    pub fn check(&mut self, word: &str) -> Result<bool> {
        if self.first.vocabulary.check(word)? {
            return Ok(true);
        }
        for other in &mut self.others {
            if other.vocabulary.check(word)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The byte ranges of the words of `text` that are in none of the dictionaries.
    #[inline]
    pub fn misspellings<'a>(
        &'a mut self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Range<usize>>> + use<'a, 'd> {
        // Several dictionaries read the whole text at once. A single one's words come lazily.
        let mut of_all = (!self.others.is_empty()).then(|| match self.misspellings_of_all(text) {
            Ok(spans) => Vec::from_iter(spans.into_iter().rev().map(Ok)),
            Err(error) => vec![Err(error)],
        });
        let mut of_first = self.first.misspellings(text);
        std::iter::from_fn(move || match &mut of_all {
            Some(last_first) => last_first.pop(),
            None => of_first.next(),
        })
    }

    /// Each dictionary cuts text in its own way: `usw.` keeps its dot in German, and `l'homme` is
    /// one word in French. So each reads the whole text, and a word of the first one's is wrong if
    /// some part of it is wrong for all.
    fn misspellings_of_all(&mut self, text: &str) -> Result<Vec<Range<usize>>> {
        let words: Vec<_> = self.first.misspellings(text).collect::<Result<_>>()?;
        let mut parts = words.clone();
        for other in &mut self.others {
            if !parts.is_empty() {
                let theirs: Vec<_> = other.misspellings(text).collect::<Result<_>>()?;
                parts = overlaps(&parts, &theirs);
            }
        }
        let mut wrong = Vec::new();
        for part in parts {
            let word = &words[words.partition_point(|word| word.end <= part.start)];
            // One may know a part of what it refused whole, as in `Bücherregal-wobbles`. But `wan`
            // is no excuse for `wan't`.
            let is_excused = !is_elided(text, &part) && self.check(&text[part])?;
            if !is_excused && wrong.last() != Some(word) {
                wrong.push(word.clone());
            }
        }
        Ok(wrong)
    }

    /// Up to `limit` words that may have been meant by `word`, best first and in its letter case.
    /// `word` itself is never one of them, but even a word that is right gets some. Each passes
    /// [`check`](Self::check), or is words that do.
    ///
    /// `word` may be a phrase, whose words and spaces are corrected together. The limit changes
    /// neither the order nor a score.
    ///
    /// Cost: a narrow search, and wider ones only while nothing likely has been found. They stop at a
    /// fixed amount of work, which takes some tens of milliseconds.
    pub fn suggest(&mut self, word: &str, limit: usize) -> Result<Vec<String>> {
        let found = self.suggest_scored(word, limit)?;
        Ok(found.words.into_iter().map(|it| it.word).collect())
    }

    /// As [`suggest`](Self::suggest), with a score for each. It also says whether the search was
    /// cut short.
    ///
    /// ```
    /// let dict = stemleaf::Dictionary::from_keys(["is", "love", "the", "where"])?;
    /// let found = stemleaf::Speller::new(&dict)?.suggest_scored("whereis th elove", 1)?;
    /// assert_eq!(found.words[0].word, "where is the love");
    /// assert!(found.words[0].score > 0.9 && found.complete);
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn suggest_scored(&mut self, word: &str, limit: usize) -> Result<Suggestions> {
        if limit == 0 {
            return Ok(Suggestions::of(Vec::new()));
        }
        let languages = [&mut self.first].into_iter().chain(&mut self.others);
        let lists = languages.map(|language| language.suggest(word));
        let mut found = Suggestions::of(lists.collect::<Result<_>>()?);
        found.words.truncate(limit);
        Ok(found)
    }
}

/// Whether an apostrophe joins these `bytes` of `text` to more of a word.
fn is_elided(text: &str, bytes: &Range<usize>) -> bool {
    let before = text[..bytes.start].strip_suffix(is_apostrophe);
    let after = text[bytes.end..].strip_prefix(is_apostrophe);
    before.is_some_and(|it| it.ends_with(is_word_char))
        || after.is_some_and(|it| it.starts_with(is_word_char))
}

/// The bytes that are in both lists, each of which is in order and has no byte twice.
fn overlaps(ours: &[Range<usize>], theirs: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut shared = Vec::new();
    for our in ours {
        let first = theirs.partition_point(|their| their.end <= our.start);
        let touching = theirs[first..]
            .iter()
            .take_while(|their| their.start < our.end);
        shared.extend(touching.map(|their| our.start.max(their.start)..our.end.min(their.end)));
    }
    shared
}

impl fmt::Debug for Speller<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Speller").finish_non_exhaustive()
    }
}
