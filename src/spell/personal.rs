//! The user's own words, alone and among those of the dictionary.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::LazyLock;

use foldhash::HashSet;
use stemleaf_store::raw::{Fingerprint, SharedSort, Shown};

use super::added::AddedWords;
use crate::morph::hunspell::MAX_BREAKS;
use crate::text::{as_seen, is_word_char, retyped};
use crate::{Analyzer, Dictionary, Error, ListBuilder, Result, TableOptions};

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

    /// For a speller that has only added words.
    pub(super) fn empty() -> &'static Self {
        static EMPTY: LazyLock<PersonalDictionary> = LazyLock::new(|| {
            let main = Dictionary::from_keys([""; 0]);
            let empty = main.and_then(|main| PersonalDictionary::new([], &main, None));
            empty.expect("nothing is read, and nothing is written but to memory")
        });
        &EMPTY
    }
}

/// How strictly the dictionary is asked about a word.
pub type CheckFn<'d> = fn(&mut Analyzer<'d>, &str) -> Result<bool>;

/// Where a text has the user's words: the listed ones, and the added ones.
type PhraseSpans = [Vec<Range<usize>>; 2];

/// Checks the words that the dictionary has refused.
pub struct PersonalChecker<'d> {
    source: &'d PersonalDictionary,
    pub list: Analyzer<'d>,
    converted: Analyzer<'d>,
    /// The speller's own analyser may be in the middle of a text.
    main: Analyzer<'d>,
    breaks: Vec<String>,
    pub added: AddedWords,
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
            added: AddedWords::default(),
        })
    }

    /// Accepts `word` from now on, and says whether it had not been added before.
    pub fn add(&mut self, word: &str) -> Result<bool> {
        let word = as_seen(word.trim());
        if word.is_empty() || word.contains(char::is_control) {
            return Err(Error::invalid(format!(
                "{} is empty or has a control character; add one word or expression at a time",
                Shown(word.as_bytes())
            )));
        }
        TableOptions::new().check_key(word.as_bytes())?;
        let converted = self.main.converted(&word);
        Ok(self.added.insert(word, converted, self.main.casing()))
    }

    /// A personal dictionary over `main` that has the added words too.
    pub fn with_added(&self, main: &Dictionary) -> Result<PersonalDictionary> {
        let mut listed = BTreeMap::new();
        let mut words = self.source.words.main_table().cursor();
        while let Some(entry) = words.step()? {
            listed.insert(String::from_utf8_lossy(entry.key()).into_owned(), true);
        }
        listed.extend(
            self.source
                .forbidden
                .iter()
                .map(|word| (word.clone(), false)),
        );
        listed.extend(self.added.written().iter().map(|word| (word.clone(), true)));
        PersonalDictionary::new(listed, main, None)
    }

    /// Whether `word` is a personal one, or is joined from such and from words that pass `ask`.
    pub fn accepts(&mut self, word: &str, ask: CheckFn<'d>) -> Result<bool> {
        Ok(self.lists(word)? || self.is_joined(word, ask)?)
    }

    fn lists(&mut self, word: &str) -> Result<bool> {
        // A conversion knows a word only as it is usually typed.
        let mut is_listed = false;
        for typed in [word.to_owned()].into_iter().chain(retyped(word, false)) {
            let converted = self.main.converted(&typed);
            // It came later than any line that forbids it.
            if self.added.has(&converted, self.main.casing()) {
                return Ok(true);
            }
            is_listed = is_listed || self.converted.check(&converted)?;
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
        cuts.shared_sort();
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
        phrases: &mut Option<PhraseSpans>,
    ) -> Result<bool> {
        if self.accepts(&text[span.clone()], Analyzer::check)? {
            return Ok(true);
        }
        let phrases = match phrases {
            Some(phrases) => phrases,
            None => phrases.insert(self.phrases_in(text)?),
        };
        Ok(phrases.iter().any(|phrases| {
            let around = phrases.get(phrases.partition_point(|phrase| phrase.end < span.end));
            around.is_some_and(|phrase| phrase.start <= span.start)
        }))
    }

    fn phrases_in(&mut self, text: &str) -> Result<PhraseSpans> {
        let mut spans = PhraseSpans::default();
        if self.source.has_phrases {
            spans[0] = self.list.known_spans(text)?;
        }
        if let Some(added) = self.added.phrase_list()? {
            let mut list = Analyzer::new(added)?.with_casing(self.main.casing());
            spans[1] = list.known_spans(text)?;
        }
        Ok(spans)
    }
}

/// Whether `words` have `word`, however it is typed.
fn holds(words: &HashSet<String>, word: &str) -> bool {
    !words.is_empty()
        && (words.contains(word) || retyped(word, false).iter().any(|it| words.contains(it)))
}
