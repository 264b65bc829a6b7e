//! One lemma for each word of a text, from an analyser and, where text has no spaces, a segmenter.

mod conllu;
mod evaluate;
mod recent;

use std::fmt;
use std::ops::Range;

pub use evaluate::{Accuracy, Evaluation};
use recent::Recent;

use crate::text::{csv, has_letter};
use crate::{Analysis, Analyzer, Dictionary, Kind, Result, Segmenter};

/// Gives each word its likeliest lemma, with any kind of dictionary.
///
/// That is the lemma of the word's first [reading](Analyzer::analyze), guesses included, and
/// failing any the word itself. It borrows the dictionary and owns only buffers, so make one for
/// each thread and reuse it.
///
/// ```
/// let spanish = stemleaf::Dictionary::bundled("es")?;
/// let mut lemmatizer = stemleaf::Lemmatizer::new(&spanish)?;
/// let words = lemmatizer.lemmatize("Tuiteábamos desde las ventanas")?;
/// let lemmas: Vec<_> = words.map(|word| word.lemma).collect();
/// assert_eq!(lemmas[1..], ["desde", "el", "ventana"]);
/// assert_eq!(lemmatizer.lemma("tuiteábamos")?, "tuitear");
/// # Ok::<(), stemleaf::Error>(())
/// ```
pub struct Lemmatizer<'d> {
    analyzer: Analyzer<'d>,
    /// For a language without spaces.
    segmenter: Option<Segmenter<'d>>,
    is_mecab: bool,
    recent: Recent,
    /// The lemmas of the latest text, one after another.
    lemmas: String,
    /// For each of its words, the bytes in the text and in `lemmas`.
    words: Vec<(Range<usize>, Range<usize>)>,
}

/// The bytes of a word, with its reading if the cut has chosen one already.
type CutWord = (Range<usize>, Option<Box<Analysis>>);

/// A word of a text with its lemma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lemma<'a> {
    /// The byte at which the word starts in the text as given.
    pub start: usize,
    /// The byte after it.
    pub end: usize,
    /// Its dictionary form.
    pub lemma: &'a str,
}

impl<'d> Lemmatizer<'d> {
    /// Cost: reads a few pages of the dictionary.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let mut analyzer = Analyzer::new(dict)?;
        let is_mecab = dict.kind() == Kind::Mecab;
        analyzer.set_guessing(!is_mecab);
        Ok(Self {
            analyzer,
            segmenter: Segmenter::if_unspaced(dict)?,
            is_mecab,
            recent: Recent::default(),
            lemmas: String::new(),
            words: Vec::new(),
        })
    }

    /// As [`Analyzer::set_guessing`]. A lemmatiser guesses unless it is told not to.
    pub fn set_guessing(&mut self, guesses: bool) {
        if self.analyzer.is_guessing() != guesses && !self.is_mecab {
            self.analyzer.set_guessing(guesses);
            self.recent = Recent::default();
        }
    }

    /// The lemma of `word`, taken whole.
    pub fn lemma(&mut self, word: &str) -> Result<&str> {
        self.lemmas.clear();
        self.push_lemma(word)?;
        Ok(&self.lemmas)
    }

    /// The [words](Analyzer::words) of `text` with their lemmas. Numbers, punctuation and
    /// addresses are skipped.
    ///
    /// Cost: one page for a word that the treebank has. Other words take some dozens of queries,
    /// and the latest of them are remembered.
    pub fn lemmatize(
        &mut self,
        text: &str,
    ) -> Result<impl ExactSizeIterator<Item = Lemma<'_>> + use<'_, 'd>> {
        self.lemmas.clear();
        self.words.clear();
        for (bytes, reading) in self.cut(text)? {
            let start = self.lemmas.len();
            match reading {
                _ if !has_letter(&text[bytes.clone()]) => continue,
                Some(reading) => self.lemmas.push_str(&reading.lemma),
                None => self.push_lemma(&text[bytes.clone()])?,
            }
            self.words.push((bytes, start..self.lemmas.len()));
        }
        Ok(self.words.iter().map(|(word, lemma)| Lemma {
            start: word.start,
            end: word.end,
            lemma: &self.lemmas[lemma.clone()],
        }))
    }

    fn cut(&mut self, text: &str) -> Result<Vec<CutWord>> {
        let Some(segmenter) = &mut self.segmenter else {
            return self
                .analyzer
                .word_spans(text)
                .map(|bytes| Ok((bytes?, None)))
                .collect();
        };
        let mut words = Vec::new();
        for token in segmenter.segment(text)? {
            let features = self.is_mecab.then(|| token.features()).transpose()?;
            let reading = features.map(|it| mecab_reading(token.surface(), token.is_known(), it));
            words.push((token.range(), reading.map(Box::new)));
        }
        Ok(words)
    }

    fn push_lemma(&mut self, word: &str) -> Result<()> {
        if self.analyzer.push_seen_lemma(word, &mut self.lemmas)? {
            return Ok(());
        }
        if let Some(lemma) = self.recent.get(word) {
            self.lemmas.push_str(lemma);
            return Ok(());
        }
        let first = self.first_reading(word)?;
        let lemma = first.as_ref().map_or(word, |reading| &reading.lemma);
        self.lemmas.push_str(lemma);
        self.recent.insert(word, lemma);
        Ok(())
    }

    fn first_reading(&mut self, word: &str) -> Result<Option<Analysis>> {
        if self.is_mecab {
            let mut tokens = self.cut(word)?.into_iter();
            let whole = tokens.find(|(bytes, _)| bytes.len() == word.len());
            return Ok(whole.and_then(|(_, reading)| reading).map(|it| *it));
        }
        Ok(self.analyzer.analyze(word)?.into_iter().next())
    }
}

/// MeCab leaves it to each dictionary where the lemma stands, and the usual ones differ in length.
fn mecab_reading(surface: &str, is_known: bool, features: String) -> Analysis {
    let fields: Vec<_> = csv::fields(&features).collect();
    let lemma = match fields.len() {
        _ if !is_known => "*",
        7 => &fields[4],      // JUMAN
        9..=11 => &fields[6], // IPADIC, NAIST-jdic
        // UniDic's `orthBase`. Its `lemma` would respell the word.
        17.. => &fields[10],
        _ => "*",
    };
    let lemma = if matches!(lemma, "*" | "") {
        surface
    } else {
        lemma
    };
    Analysis::new(lemma.to_owned(), features)
}

impl fmt::Debug for Lemmatizer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lemmatizer").finish_non_exhaustive()
    }
}
