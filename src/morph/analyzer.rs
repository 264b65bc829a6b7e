//! The analyser's public face: one word, or one lemma.

use std::fmt;
use std::hash::Hash;
use std::ops::ControlFlow::{self, Break, Continue};

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::analysis::{Analysis, Form};
use super::decompose::Scratch;
use super::hunspell::Options;
use super::lexicon::{Lexicon, Record};
use super::morphology::Morphology;
use super::rank::Ranker;
use crate::text::{Casing, Tokenizer, retyped};
use crate::{Dictionary, Result};

/// Analyses, checks and inflects words with a dictionary's morphology.
///
/// It borrows the dictionary and owns only buffers, so make one for each thread and reuse it. A
/// plain list serves too: its keys are the words, and their values the tags.
///
/// A word matches as written or with its capitals lowered, with either apostrophe, without its
/// invisible characters and stress marks, and whether or not its accents are composed.
pub struct Analyzer<'d> {
    pub(super) lexicon: Lexicon<'d>,
    pub(super) scratch: Scratch,
    pub(super) tokenizer: Tokenizer,
    pub(super) morphology: Morphology<'d>,
    pub(super) ranker: Ranker<'d>,
}

impl<'d> Analyzer<'d> {
    /// A longer word, in bytes, is unknown without a search.
    pub const MAX_WORD_BYTES: usize = 4096;
    /// The most analyses that a word gets.
    pub const MAX_ANALYSES: usize = 1000;
    /// The most forms that [`inflect`](Self::inflect) returns.
    pub const MAX_FORMS: usize = 100_000;

    /// Fails if the dictionary [has no words](Dictionary::has_words).
    ///
    /// Cost: reads a page or two of the dictionary.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let lexicon = Lexicon::new(dict.with_words()?)?;
        let morphology = Morphology::new(dict, &lexicon)?;
        Ok(Self {
            lexicon,
            scratch: Scratch::default(),
            tokenizer: morphology.tokenizer(),
            morphology,
            ranker: Ranker::new(dict),
        })
    }

    /// Whether `word`, taken whole, is a word of the language.
    pub fn check(&mut self, word: &str) -> Result<bool> {
        let known = self.knows(word);
        self.lexicon.heap.check().map(|()| known)
    }

    /// All the readings of `word`, taken whole.
    ///
    /// If the dictionary has a [treebank](crate::Build::corpus) or counts, the likeliest lemma
    /// comes first, and each reading has a [score](Analysis::score). Otherwise those with the
    /// longest first morph come first.
    ///
    /// Cost: one page for each place where a stem may start, in each case that is tried. A word that
    /// the treebank lacks takes that for each of its likely lemmas too.
    pub fn analyze(&mut self, word: &str) -> Result<Vec<Analysis>> {
        self.lexicon.cut_short.set(false);
        let analyses = self.analyses(word);
        let analyses = self.ranked(word, analyses);
        self.lexicon.heap.check().map(|()| analyses)
    }

    /// As [`analyze`](Self::analyze), but lazily: unless readings are ranked, the search stops
    /// when `each` breaks.
    pub fn analyze_each(
        &mut self,
        word: &str,
        mut each: impl FnMut(Analysis) -> ControlFlow<()>,
    ) -> Result<()> {
        if self.ranker.is_active() {
            let _ = self.analyze(word)?.into_iter().try_for_each(each);
            return Ok(());
        }
        let mut seen = Seen::new();
        self.lexicon.cut_short.set(false);
        self.each_analysis(word, &mut |analysis| seen.pass_new(analysis, &mut each));
        self.lexicon.heap.check()
    }

    /// The forms of `lemma`, up to [`MAX_FORMS`](Self::MAX_FORMS).
    pub fn inflect(&mut self, lemma: &str) -> Result<Vec<Form>> {
        Ok(self.inflect_with(lemma, "", Self::MAX_FORMS)?.forms)
    }

    /// As [`inflect`](Self::inflect), but lazily and without a limit.
    pub fn inflect_each(
        &mut self,
        lemma: &str,
        mut each: impl FnMut(Form) -> ControlFlow<()>,
    ) -> Result<()> {
        self.lexicon.cut_short.set(false);
        let others = retyped(lemma, self.is_decomposed());
        for lemma in [lemma].into_iter().chain(others.iter().map(String::as_str)) {
            if (1..=Self::MAX_WORD_BYTES).contains(&lemma.len())
                && (self.each_form(lemma, &mut each) || self.inflect_compound(lemma, &mut each))
            {
                break;
            }
        }
        self.lexicon.heap.check()
    }

    /// What the lexicon says of `stem`, a key of its main table, whose values are in a private
    /// form: the lemma and the tags of each reading.
    pub(crate) fn describe_stem(&mut self, stem: &str) -> Result<Vec<Analysis>> {
        let lexicon = &self.lexicon;
        let mut readings = Vec::new();
        if let Some(values) = lexicon.stems.get(stem).transpose() {
            let _ = lexicon.offsets::<()>(values, |offset| {
                let record = Record::at(&lexicon.heap, offset);
                let mut reading = Analysis::default();
                lexicon.push_lemma(stem, &record, &mut reading.lemma);
                lexicon.push_tags(record.tags, &mut reading.tags);
                reading.push_morph(stem);
                readings.push(reading);
                Continue(())
            });
        }
        lexicon.heap.check().map(|()| distinct(readings))
    }

    /// Whether the latest call of `analyze`, `inflect` or their lazy forms found all that there is,
    /// and did not stop at a limit.
    pub fn was_complete(&self) -> bool {
        !self.lexicon.cut_short.get()
    }

    /// The data pages of stems that this analyser has read. In a trie layout, a query counts as
    /// one.
    pub fn pages(&self) -> usize {
        self.lexicon.pages.get()
    }

    pub(crate) fn is_hunspell(&self) -> bool {
        self.morphology.hunspell().is_some()
    }

    /// Whether the dictionary spells its words in NFD, as Hunspell's Korean does.
    pub(super) fn is_decomposed(&self) -> bool {
        let hunspell = self.morphology.hunspell();
        hunspell.is_some_and(|hunspell| hunspell.rules.has(Options::DECOMPOSED))
    }

    /// Asks `found` of `word`, and then of the other ways to type it until one is found.
    #[inline]
    fn any_typing(&mut self, word: &str, mut found: impl FnMut(&mut Self, &str) -> bool) -> bool {
        if !(1..=Self::MAX_WORD_BYTES).contains(&word.len()) {
            return false;
        }
        if found(self, word) {
            return true;
        }
        let others = retyped(word, self.is_decomposed());
        others.iter().any(|word| found(self, word))
    }

    #[inline]
    pub(super) fn knows(&mut self, word: &str) -> bool {
        self.any_typing(word, |this, word| {
            this.morphology
                .knows(&this.lexicon, &mut this.scratch, word)
        })
    }

    pub(super) fn analyses(&mut self, word: &str) -> Vec<Analysis> {
        let mut analyses = Vec::new();
        self.each_analysis(word, &mut |analysis| {
            analyses.push(analysis);
            Continue(())
        });
        distinct(analyses)
    }

    /// Gives up to [`MAX_ANALYSES`](Self::MAX_ANALYSES), some of which may be equal.
    fn each_analysis(&mut self, word: &str, each: &mut dyn FnMut(Analysis) -> ControlFlow<()>) {
        self.any_typing(word, |this, word| {
            let mut count = 0;
            let mut give = |analysis| {
                // After a failed read, an analysis may lack a part.
                if count == Self::MAX_ANALYSES || this.lexicon.heap.has_failed() {
                    this.lexicon.cut_short.set(true);
                    return Break(());
                }
                count += 1;
                each(analysis)
            };
            let _ = this
                .morphology
                .analyze(&this.lexicon, &mut this.scratch, word, &mut give);
            count > 0
        });
    }

    /// Gives the forms with one stem, each once, and says whether there were any.
    fn each_form(&mut self, lemma: &str, each: &mut dyn FnMut(Form) -> ControlFlow<()>) -> bool {
        let mut seen = Seen::new();
        let mut give = |form: Form| {
            if self.lexicon.heap.has_failed() {
                return Break(());
            }
            seen.pass_new(form, |form| {
                self.lexicon.idle_steps.set(0);
                each(form)
            })
        };
        let _ = self
            .morphology
            .inflect(&self.lexicon, &mut self.scratch, lemma, &mut give);
        !seen.is_empty()
    }

    /// As [`each_form`](Self::each_form), for a lemma of several stems.
    fn inflect_compound(
        &mut self,
        lemma: &str,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> bool {
        let mut seen = Seen::new();
        let _ = self.compound_forms(lemma, &mut |form| seen.pass_new(form, &mut *each));
        !seen.is_empty()
    }

    /// No list holds a compound, so its last part is inflected and each result analysed.
    fn compound_forms(
        &mut self,
        lemma: &str,
        each: &mut dyn FnMut(Form) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let casing = Casing::default();
        let has_lemma = |analysis: &Analysis| analysis.lemma == lemma;
        let Some(whole) = self.analyses(lemma).into_iter().find(has_lemma) else {
            return Continue(());
        };
        let mut cut = 0;
        for morph in &whole.morphs {
            cut += morph.len();
            let Some((head, last)) = lemma.split_at_checked(cut) else {
                break;
            };
            let capital_inside = last.starts_with(|first| casing.is_capital(first));
            let mut forms = Vec::new();
            // A noun is listed with its capital, which it loses inside a compound.
            for capital in [false, true] {
                let mut listed = String::new();
                casing.push_with_initial(last, capital, &mut listed);
                self.each_form(&listed, &mut |form| {
                    forms.push(form.form);
                    if forms.len() < Self::MAX_FORMS {
                        Continue(())
                    } else {
                        Break(())
                    }
                });
            }
            for last in forms {
                let mut form = head.to_owned();
                casing.push_with_initial(&last, capital_inside, &mut form);
                for Analysis { tags, .. } in self.analyses(&form).into_iter().filter(has_lemma) {
                    each(Form {
                        form: form.clone(),
                        tags,
                    })?;
                }
            }
        }
        Continue(())
    }
}

/// The items that a lazy search has given, so that it gives none twice.
struct Seen<T>(HashSet<T>);

impl<T: Clone + Eq + Hash> Seen<T> {
    fn new() -> Self {
        Self(HashSet::default())
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Calls `each` with `item`, unless it has come before.
    fn pass_new(&mut self, item: T, each: impl FnOnce(T) -> ControlFlow<()>) -> ControlFlow<()> {
        if self.0.insert(item.clone()) {
            each(item)
        } else {
            Continue(())
        }
    }
}

/// Keeps the first of equal analyses.
fn distinct(mut analyses: Vec<Analysis>) -> Vec<Analysis> {
    // Nearly every word has so few that comparing them all is quicker than hashing.
    const FEW: usize = 8;
    if analyses.len() > FEW {
        let set: IndexSet<_, RandomState> = analyses.into_iter().collect();
        return set.into_iter().collect();
    }
    for at in (1..analyses.len()).rev() {
        if analyses[..at].contains(&analyses[at]) {
            analyses.remove(at);
        }
    }
    analyses
}

impl fmt::Debug for Analyzer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analyzer").finish_non_exhaustive()
    }
}
