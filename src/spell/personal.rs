//! The user's own words, alone and among those of the dictionary.

use std::ops::Range;

use foldhash::HashSet;
use stemleaf_store::raw::Fingerprint;

use crate::morph::hunspell::MAX_BREAKS;
use crate::text::{is_word_char, retyped};
use crate::{Analyzer, Dictionary, ListBuilder, Result, TableOptions};

/// A user's own words for a [`Speller`](crate::Speller), held in memory.
#[derive(Debug)]
pub struct PersonalDictionary {
    /// As they were written, for suggestions and for running text.
    words: Dictionary,
    /// As the main dictionary converts its input, for verdicts: in Dutch, `ij` is one letter.
    converted: Dictionary,
    /// Whether running text may cut a word into several tokens.
    has_phrases: bool,
    forbidden: HashSet<String>,
    /// The main dictionary with the words that inflect or are forbidden, if there are any.
    pub(super) amended: Option<Dictionary>,
    pub(super) main: Fingerprint,
}

impl PersonalDictionary {
    /// `listed` says of each word whether it is accepted, or else forbidden.
    pub(crate) fn new(
        listed: impl IntoIterator<Item = (String, bool)>,
        main: &Dictionary,
        amended: Option<Dictionary>,
    ) -> Result<Self> {
        let new_list = || ListBuilder::in_memory(TableOptions::new().normalized(true));
        let mut words = new_list()?;
        let mut converted = new_list()?;
        let mut analyzer = Analyzer::new(main)?;
        let mut forbidden = HashSet::default();
        let mut has_phrases = false;
        for (word, is_accepted) in listed {
            if !is_accepted {
                forbidden.insert(word);
                continue;
            }
            words.push_key(&word)?;
            has_phrases |= !word.chars().all(is_word_char);
            // A conversion may lengthen a word past any that could be right.
            let key = analyzer.converted(&word);
            if TableOptions::new().check_key(key.as_bytes()).is_ok() {
                converted.push_key(key)?;
            }
        }
        Ok(Self {
            words: words.finish()?,
            converted: converted.finish()?,
            has_phrases,
            forbidden,
            amended,
            main: main.store().fingerprint(),
        })
    }
}

/// How strictly the dictionary is asked about a word.
pub type CheckFn<'d> = fn(&mut Analyzer<'d>, &str) -> Result<bool>;

/// Checks the words that the dictionary has refused.
pub struct PersonalChecker<'d> {
    source: &'d PersonalDictionary,
    pub list: Analyzer<'d>,
    converted: Analyzer<'d>,
    /// The speller's own analyser may be in the middle of a text.
    main: Analyzer<'d>,
    breaks: Vec<String>,
}

impl<'d> PersonalChecker<'d> {
    pub fn new(source: &'d PersonalDictionary, main: &'d Dictionary) -> Result<Self> {
        let main = Analyzer::new(main)?;
        Ok(Self {
            source,
            list: Analyzer::new(&source.words)?.with_casing(main.casing()),
            converted: Analyzer::new(&source.converted)?.with_casing(main.casing()),
            breaks: main.inner_breaks(),
            main,
        })
    }

    /// Whether `word` is a personal one, or is joined from such and from words that pass `ask`.
    pub fn accepts(&mut self, word: &str, ask: CheckFn<'d>) -> Result<bool> {
        Ok(self.lists(word)? || self.is_joined(word, ask)?)
    }

    fn lists(&mut self, word: &str) -> Result<bool> {
        // A conversion knows a word only as it is usually typed.
        let mut is_listed = false;
        for typed in [word.to_owned()].into_iter().chain(retyped(word, false)) {
            is_listed = is_listed || self.converted.check(&self.main.converted(&typed))?;
        }
        Ok(is_listed && !holds(&self.source.forbidden, word))
    }

    /// Hunspell takes words with a `BREAK` between them for a word: `Stemleaf-Datei`.
    fn is_joined(&mut self, word: &str, ask: CheckFn<'d>) -> Result<bool> {
        let found = self
            .breaks
            .iter()
            .flat_map(|mark| word.match_indices(mark.as_str()));
        let cuts = found.map(|(at, mark)| (at, at + mark.len()));
        let mut cuts: Vec<_> = cuts.take(MAX_BREAKS).collect();
        if !(1..MAX_BREAKS).contains(&cuts.len()) || holds(&self.source.forbidden, word) {
            return Ok(false);
        }
        cuts.sort_unstable();
        // Where a piece may start, and whether a personal word lies before it. A piece may hold a
        // break itself.
        let mut starts = vec![(0, false)];
        for (end, next) in cuts.into_iter().chain([(word.len(), word.len())]) {
            let mut is_reached = false;
            let mut has_personal = false;
            for &(start, follows_personal) in starts.iter().filter(|(start, _)| *start < end) {
                let piece = &word[start..end];
                if self.lists(piece)? {
                    is_reached = true;
                    has_personal = true;
                } else if ask(&mut self.main, piece)? {
                    is_reached = true;
                    has_personal |= follows_personal;
                }
            }
            if end == word.len() {
                return Ok(has_personal);
            }
            if is_reached {
                starts.push((next, has_personal));
            }
        }
        Ok(false)
    }

    /// Whether the bytes `span` of `text` are right, alone or as part of a longer personal word
    /// such as `node.js`. `phrases` keeps the places of those for the next call on the same text.
    pub fn excuses(
        &mut self,
        text: &str,
        span: &Range<usize>,
        phrases: &mut Option<Vec<Range<usize>>>,
    ) -> Result<bool> {
        if self.accepts(&text[span.clone()], Analyzer::check)? {
            return Ok(true);
        }
        if !self.source.has_phrases {
            return Ok(false);
        }
        let phrases = match phrases {
            Some(phrases) => phrases,
            None => phrases.insert(self.list.known_spans(text)?),
        };
        let around = phrases.get(phrases.partition_point(|phrase| phrase.end < span.end));
        Ok(around.is_some_and(|phrase| phrase.start <= span.start))
    }
}

/// Whether `words` have `word`, however it is typed.
fn holds(words: &HashSet<String>, word: &str) -> bool {
    !words.is_empty()
        && (words.contains(word) || retyped(word, false).iter().any(|it| words.contains(it)))
}
