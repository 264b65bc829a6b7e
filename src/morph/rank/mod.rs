//! Putting the likeliest reading first, and guessing readings for unknown words.
//!
//! A form that a treebank has [`seen`] gets its readings by their counts. For any other word, the
//! table of [`endings`] proposes [`rule`]s that lead to a lemma, and the dictionary proposes its
//! own lemmas. Each of those [`candidates`] has features, and their [`weights`] are
//! [learned](learn) from the treebank. `docs/lexicon-format.md` gives the bytes.

mod candidates;
mod endings;
mod learn;
mod model;
mod own_forms;
mod rule;
mod seen;
mod weights;

use candidates::Candidate;
pub use learn::learn;
pub use model::SeenForms;
use model::{Model, Spelling};
use seen::SeenReading;
use stemleaf_store::raw::SharedSort;

use super::{Analysis, Analyzer};
use crate::{Counts, Dictionary, Result};

/// What a seen form leaves to the lemmas that it was not seen with, as a count. It is under 1, so
/// they come last.
const UNSEEN_COUNT: f32 = 0.5;
/// An unknown word gets at most so many guesses, and after the first none that is less likely.
const MAX_GUESSES: usize = 5;
const MIN_GUESS_SCORE: f32 = 0.02;

/// What a dictionary has to rank by. Nothing is read until a word is analysed, so checking and
/// correcting do not pay for it.
pub struct Ranker<'d> {
    dict: &'d Dictionary,
    has_evidence: bool,
    pub guesses: bool,
    /// Makes a model for guessing where there is no treebank. That builds tables, so it is a pointer:
    /// a program that never sets it is linked without the builder.
    own_model: Option<fn(&Dictionary) -> Result<Model<'_>>>,
    model: Option<Model<'d>>,
    counts: Option<Counts<'d>>,
}

impl<'d> Ranker<'d> {
    pub fn new(dict: &'d Dictionary) -> Self {
        Self {
            dict,
            has_evidence: Model::is_in(dict.store()) || dict.has_counts(),
            guesses: false,
            own_model: None,
            model: None,
            counts: None,
        }
    }

    /// Whether readings may differ from the morphology's own, or come in another order.
    #[inline]
    pub fn is_active(&self) -> bool {
        self.has_evidence || self.guesses
    }
}

impl<'d> Analyzer<'d> {
    /// Has [`analyze`](Self::analyze) and [`words`](Self::words) guess readings for a word that is
    /// unknown. Each is marked as [`guessed`](Analysis::guessed). [`check`](Self::check) does not
    /// change.
    ///
    /// With a [treebank](crate::Build::corpus), a known word too gets a guess that is likelier than
    /// all of the dictionary's lemmas, and its readings without tags get the likeliest ones.
    ///
    /// Cost: without a treebank, the dictionary's first guess inflects a sample of its lemmas,
    /// which takes up to some tenths of a second.
    ///
    /// ```
    /// let spanish = stemleaf::Dictionary::bundled("es")?;
    /// let mut analyzer = stemleaf::Analyzer::new(&spanish)?;
    /// analyzer.set_guessing(true);
    /// let first = analyzer.analyze("tuiteábamos")?.remove(0);
    /// assert_eq!((&*first.lemma, first.guessed), ("tuitear", true));
    /// # Ok::<(), stemleaf::Error>(())
    /// ```
    pub fn set_guessing(&mut self, guesses: bool) {
        self.ranker.guesses = guesses;
        self.ranker.own_model = Some(own_forms::model);
    }

    /// As [`set_guessing`](Self::set_guessing), but an error where there is no treebank to guess
    /// by. It is for far storage, of which a sample of lemmas would read nearly all.
    #[doc(hidden)]
    pub fn set_guessing_by_treebank(&mut self, guesses: bool) -> Result<()> {
        let dict = self.ranker.dict;
        if guesses && !Model::is_in(dict.store()) {
            return Err(dict.unfit(
                "here guessing takes a treebank, and the dictionary has none; build it with --corpus",
            ));
        }
        self.ranker.guesses = guesses;
        Ok(())
    }

    pub(crate) fn is_guessing(&self) -> bool {
        self.ranker.guesses
    }

    /// `own`, the morphology's readings of `word`, with what the ranker adds, the likeliest first.
    #[inline]
    pub(super) fn ranked(&mut self, word: &str, own: Vec<Analysis>) -> Vec<Analysis> {
        if !self.ranker.is_active() || !(1..=Self::MAX_WORD_BYTES).contains(&word.len()) {
            return own;
        }
        // The candidates are analysed too, which says nothing of this word's own search.
        let was_cut_short = self.lexicon.cut_short.get();
        let ranked = self.rank(word, own);
        let mut ranked = self.lexicon.heap.ok(ranked).unwrap_or_default();
        self.lexicon
            .cut_short
            .set(was_cut_short || ranked.len() > Self::MAX_ANALYSES);
        ranked.truncate(Self::MAX_ANALYSES);
        ranked
    }

    /// The first lemma of `word`, if the treebank has it spelled so. Cost: one page.
    #[inline]
    pub(crate) fn push_seen_lemma(&mut self, word: &str, out: &mut String) -> Result<bool> {
        let Some(model) = self.treebank_model()? else {
            return Ok(false);
        };
        let spelling = Spelling::of(word, self.casing());
        let Some(entry) = model.seen(&spelling.lower)? else {
            return Ok(false);
        };
        let first = entry.readings().find(|it| it.form == spelling.exact);
        out.extend(first.map(|reading| reading.lemma));
        Ok(first.is_some())
    }

    #[inline]
    fn treebank_model(&mut self) -> Result<Option<Model<'d>>> {
        let ranker = &mut self.ranker;
        if ranker.has_evidence && ranker.model.is_none() {
            ranker.model = Model::open(ranker.dict.store(), ranker.dict)?;
        }
        Ok(ranker.model)
    }

    fn rank(&mut self, word: &str, mut own: Vec<Analysis>) -> Result<Vec<Analysis>> {
        let dict = self.ranker.dict;
        let model = match (self.treebank_model()?, self.ranker.own_model) {
            (Some(model), _) => model,
            (None, Some(own_model)) if own.is_empty() && self.ranker.guesses => own_model(dict)?,
            (None, _) => return self.by_counts(own),
        };
        let spelling = Spelling::of(word, self.casing());
        let entry = model.seen(&spelling.lower)?;
        let seen: Vec<_> = entry.iter().flat_map(|entry| entry.readings()).collect();
        if self.is_list() && !seen.is_empty() {
            // Such a reading says only that the word is in the list.
            own.retain(|reading| !reading.tags.is_empty());
        }
        let mut readings = if seen.iter().any(|reading| reading.form == spelling.exact) {
            self.by_sight(&model, &spelling, &seen, own)
        } else if own.is_empty() && seen.is_empty() && !self.ranker.guesses {
            Vec::new()
        } else {
            self.by_weights(&model, &spelling, &seen, own)?
        };
        sort_by_score(&mut readings);
        Ok(readings)
    }

    /// With only frequencies to go by, a lemma is as likely as it is frequent as a word.
    fn by_counts(&mut self, mut readings: Vec<Analysis>) -> Result<Vec<Analysis>> {
        if self.ranker.counts.is_none() {
            self.ranker.counts = Counts::of(self.ranker.dict)?;
        }
        let Some(counts) = self.ranker.counts else {
            return Ok(readings);
        };
        // Most words have one lemma, which has the whole share whatever its count.
        if readings.iter().all(|it| it.lemma == readings[0].lemma) {
            readings.iter_mut().for_each(|it| it.set_score(1.0));
            return Ok(readings);
        }
        let mut shares = Shares::default();
        for reading in &readings {
            let lemma = self.lowered(&reading.lemma);
            let count = counts.get(&reading.lemma)?.max(counts.get(&lemma)?);
            let count = count.map_or(counts.least() as f32 * UNSEEN_COUNT, |it| it as f32);
            shares.offer(lemma, count.max(UNSEEN_COUNT));
        }
        self.set_scores(&mut readings, &shares);
        sort_by_score(&mut readings);
        Ok(readings)
    }

    /// The readings of a form that the treebank has, spelled exactly so.
    fn by_sight(
        &self,
        model: &Model<'_>,
        spelling: &Spelling<'_>,
        seen: &[SeenReading<'_>],
        own: Vec<Analysis>,
    ) -> Vec<Analysis> {
        let (exact, in_other_case): (Vec<&SeenReading>, Vec<_>) =
            seen.iter().partition(|it| it.form == spelling.exact);
        let mut shares = Shares::default();
        for reading in &exact {
            shares.add(self.lowered(reading.lemma), reading.count as f32);
        }
        let mut readings = attested(model, spelling, exact.into_iter().chain(in_other_case), own);
        let mut unseen = Shares::default();
        for reading in &readings {
            let lemma = self.lowered(&reading.lemma);
            if !shares.0.contains_key(&lemma) {
                unseen.offer(lemma, 1.0);
            }
        }
        let each = UNSEEN_COUNT / unseen.0.len().max(1) as f32;
        shares
            .0
            .extend(unseen.0.into_keys().map(|lemma| (lemma, each)));
        self.set_scores(&mut readings, &shares);
        readings
    }

    /// The readings of a form that the treebank lacks, or has only in another case.
    fn by_weights(
        &mut self,
        model: &Model<'_>,
        spelling: &Spelling<'_>,
        seen: &[SeenReading<'_>],
        own: Vec<Analysis>,
    ) -> Result<Vec<Analysis>> {
        let candidates = self.candidates(model, spelling, &own, seen, &[])?;
        let chances = match candidates.len() {
            1 => vec![1.0],
            _ => model.weights.chances(&candidates),
        };
        let mut likeliest: Vec<_> = candidates.iter().zip(chances).collect();
        likeliest.shared_sort_by(|a, b| b.1.total_cmp(&a.1));

        let mut readings = attested(model, spelling, seen, own);
        let lemmas: Vec<_> = readings.iter().map(|it| self.lowered(&it.lemma)).collect();
        let mut shares = Shares::default();
        let mut may_guess = self.ranker.guesses;
        for (candidate, chance) in likeliest {
            let is_attested = lemmas.contains(&candidate.lemma);
            let guesses = readings.len() - lemmas.len();
            may_guess &= !is_attested && guesses < MAX_GUESSES;
            may_guess &= guesses == 0 || chance >= MIN_GUESS_SCORE;
            if may_guess {
                readings.push(self.guessed(model, spelling, candidate));
            }
            if is_attested && self.ranker.guesses {
                for (reading, lemma) in readings.iter_mut().zip(&lemmas) {
                    if reading.tags.is_empty() && *lemma == candidate.lemma {
                        reading.tags = model.tags(candidate.tags).to_owned();
                    }
                }
            }
            // Without guesses, the word is taken to have one of the attested lemmas.
            if is_attested || self.ranker.guesses {
                shares.offer(candidate.lemma.clone(), chance.max(f32::MIN_POSITIVE));
            }
        }
        self.set_scores(&mut readings, &shares);
        Ok(readings)
    }

    fn guessed(&self, model: &Model<'_>, word: &Spelling<'_>, candidate: &Candidate) -> Analysis {
        let mut lemma = String::new();
        if !candidate.keeps_capital {
            lemma.push_str(&candidate.lemma);
        } else if candidate.lemma == word.lower {
            lemma.push_str(&word.exact);
        } else {
            self.casing()
                .push_with_initial(&candidate.lemma, true, &mut lemma);
        }
        // The morphs are what the word shares with the lemma, and the rest.
        let same = word.lower.chars().zip(candidate.lemma.chars());
        let shared = same.take_while(|(a, b)| a == b).count();
        let cut = word.exact.char_indices().nth(shared);
        let (stem, ending) = word.exact.split_at(cut.map_or(word.exact.len(), |it| it.0));
        let mut reading = Analysis {
            lemma,
            tags: model.tags(candidate.tags).to_owned(),
            guessed: true,
            ..Analysis::default()
        };
        reading.push_morph(stem);
        reading.push_morph(ending);
        reading
    }

    fn set_scores(&self, readings: &mut [Analysis], shares: &Shares) {
        let total: f32 = shares.0.values().sum();
        for reading in readings {
            let share = shares.0.get(&self.lowered(&reading.lemma));
            reading.set_score(share.map_or(0.0, |share| share / total));
        }
    }

    pub(crate) fn lowered(&self, word: &str) -> String {
        Spelling::of(word, self.casing()).lower.into_owned()
    }
}

/// How likely each lemma is, in small letters and on any scale.
#[derive(Default)]
struct Shares(indexmap::IndexMap<String, f32, foldhash::fast::RandomState>);

impl Shares {
    fn add(&mut self, lemma: String, share: f32) {
        *self.0.entry(lemma).or_default() += share;
    }

    /// A lemma that is offered twice counts once.
    fn offer(&mut self, lemma: String, share: f32) {
        self.0.entry(lemma).or_insert(share);
    }
}

/// The seen readings, and then those of the morphology that say anything more.
fn attested<'s>(
    model: &Model<'_>,
    word: &Spelling<'_>,
    seen: impl IntoIterator<Item = &'s SeenReading<'s>>,
    own: Vec<Analysis>,
) -> Vec<Analysis> {
    let mut readings: Vec<Analysis> = Vec::new();
    for reading in seen.into_iter().take(Analyzer::MAX_ANALYSES + 1) {
        let tags = model.tags(reading.tags);
        if readings
            .iter()
            .any(|it| it.lemma == reading.lemma && it.tags == tags)
        {
            continue;
        }
        let morphs = match own.iter().find(|it| it.lemma == reading.lemma) {
            _ if !reading.words.is_empty() => reading.words.split('\t').map(String::from).collect(),
            Some(same_lemma) => same_lemma.morphs.clone(),
            None => vec![word.exact.to_string()],
        };
        readings.push(Analysis {
            lemma: reading.lemma.to_owned(),
            tags: tags.to_owned(),
            morphs,
            ..Analysis::default()
        });
    }
    let seen_count = readings.len();
    for reading in own {
        let says_no_more = |seen: &Analysis| {
            seen.lemma == reading.lemma && (reading.tags.is_empty() || seen.tags == reading.tags)
        };
        if !readings[..seen_count].iter().any(says_no_more) {
            readings.push(reading);
        }
    }
    readings
}

/// The sort is stable, so the readings of one lemma stay in the order of their counts.
fn sort_by_score(readings: &mut [Analysis]) {
    let score = |reading: &Analysis| reading.score().unwrap_or_default();
    readings.shared_sort_by(|a, b| score(b).total_cmp(&score(a)));
}
