//! A log-linear model of which candidate is the lemma, and its training.
//!
//! The blob is 16-bit weights in units of 1/1024, which add to the [`DEFAULTS`]:
//!
//! ```text
//! one for each feature | the same for each of four kinds of word | slots for hashed features
//! ```

use stemleaf_store::raw::cancel;

use super::candidates::Candidate;
use super::rule::Rule;
use crate::Result;

/// What is measured of a candidate. Files hold weights in this order.
#[derive(Clone, Copy)]
pub enum Feature {
    /// Its rule's share of the word's endings.
    Share,
    LogShare,
    LogShareInCase,
    /// The letters that the longest ending with its rule has before what the rule takes off.
    Context,
    /// It is the word itself.
    Itself,
    /// The dictionary gives it as a lemma of the word.
    GivenItself,
    GivenOther,
    /// The treebank has it as the lemma of what the dictionary gives.
    Further,
    /// Its share of the endings of what the dictionary gives.
    OnwardShare,
    LogOnwardShare,
    /// The dictionary has it as a lemma, or only as a form of another.
    Entry,
    MereForm,
    /// The dictionary gives it and the word a lemma in common.
    SameParadigm,
    /// The word has a capital, and the dictionary has this in small letters.
    CommonWord,
    /// Its share among the treebank's readings of the word in other cases.
    OtherCase,
    /// The treebank has it as a lemma, or only as a form of another.
    SeenLemma,
    SeenMereForm,
    LogCount,
}

const FEATURES: usize = Feature::LogCount as usize + 1;
/// A word has a capital or none, and the dictionary knows it or not.
const KINDS: usize = 4;
const DENSE_WEIGHTS: usize = FEATURES * (1 + KINDS);
const SPARSE_FEATURES: usize = 3;
const UNIT: f32 = 1024.0;

/// The weights before any training. They rank for a treebank that is too small to move them, and
/// guess for a dictionary that has none.
const DEFAULTS: [(Feature, f32); 8] = [
    (Feature::LogShare, 1.5),
    (Feature::LogShareInCase, 0.5),
    (Feature::GivenItself, 2.0),
    (Feature::GivenOther, 3.0),
    (Feature::Entry, 1.0),
    (Feature::OtherCase, 5.0),
    (Feature::SeenLemma, 1.0),
    (Feature::LogCount, 1.0),
];
/// An unknown word with a capital is most often a name.
const DEFAULT_FOR_NAMES: f32 = 1.5;
const UNKNOWN_WITH_CAPITAL: usize = 1;

const EPOCHS: usize = 8;
const LEARNING_RATE: f32 = 0.3;

#[derive(Clone, Copy)]
pub struct Features {
    dense: [f32; FEATURES],
    /// Which of the [`KINDS`] the word is of.
    kind: usize,
    sparse: [u32; SPARSE_FEATURES],
}

impl Features {
    pub fn new(has_capital: bool, is_known: bool) -> Self {
        Self {
            dense: [0.0; FEATURES],
            kind: usize::from(has_capital) + 2 * usize::from(is_known),
            sparse: [0; SPARSE_FEATURES],
        }
    }

    pub fn set(&mut self, feature: Feature, value: f32) {
        self.dense[feature as usize] = value;
    }

    pub fn flag(&mut self, feature: Feature, holds: bool) {
        self.set(feature, holds.into());
    }

    /// Sets the features of which there are too many to list: the rule together with what the
    /// dictionary says of its result, and how the lemma ends.
    pub fn set_sparse(&mut self, rule: Rule<'_>, verdicts: [bool; 3], lemma: &str) {
        let verdicts = verdicts.map(u8::from);
        let ending = |letters: usize| {
            let start = lemma
                .char_indices()
                .nth_back(letters - 1)
                .map_or(0, |it| it.0);
            hash([
                &lemma.as_bytes()[start..],
                &[letters as u8, self.kind as u8 % 2],
            ])
        };
        let of_rule = hash(
            rule.parts()
                .map(str::as_bytes)
                .into_iter()
                .chain([&verdicts[..]]),
        );
        self.sparse = [of_rule, ending(2), ending(3)];
    }

    fn default_score(&self) -> f32 {
        let terms = DEFAULTS.map(|(feature, weight)| weight * self.dense[feature as usize]);
        let is_name =
            self.kind == UNKNOWN_WITH_CAPITAL && self.dense[Feature::Itself as usize] > 0.0;
        terms.iter().sum::<f32>() + if is_name { DEFAULT_FOR_NAMES } else { 0.0 }
    }

    /// Each of `count` weights that applies, by its index, with its feature's value.
    #[inline]
    fn terms(&self, count: usize) -> impl Iterator<Item = (usize, f32)> {
        let dense = self
            .dense
            .into_iter()
            .enumerate()
            .filter(|&(_, value)| value != 0.0);
        let of_kind = FEATURES * (1 + self.kind);
        let dense =
            dense.flat_map(move |(index, value)| [(index, value), (of_kind + index, value)]);
        let slots = count.saturating_sub(DENSE_WEIGHTS).max(1);
        dense.chain(
            self.sparse
                .map(|hash| (DENSE_WEIGHTS + hash as usize % slots, 1.0)),
        )
    }
}

/// FNV-1a, with a byte that UTF-8 lacks after each part. Files depend on it.
fn hash<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> u32 {
    let bytes = parts
        .into_iter()
        .flat_map(|part| part.iter().chain(&[0xFF]));
    bytes.fold(0x811C_9DC5, |hash, &byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    })
}

#[derive(Clone, Copy)]
pub struct Weights<'d>(&'d [[u8; 2]]);

impl<'d> Weights<'d> {
    pub fn stored(blob: &'d [u8]) -> Self {
        Self(blob.as_chunks().0)
    }

    /// The probability of each candidate.
    pub fn chances(&self, candidates: &[Candidate]) -> Vec<f32> {
        let weight = |index: usize| {
            let stored = self.0.get(index).copied().unwrap_or_default();
            f32::from(i16::from_le_bytes(stored)) / UNIT
        };
        softmax(
            candidates.iter().map(|it| &it.features),
            self.0.len(),
            weight,
        )
    }
}

fn softmax<'a>(
    candidates: impl Iterator<Item = &'a Features>,
    count: usize,
    weight: impl Fn(usize) -> f32,
) -> Vec<f32> {
    let score = |features: &Features| {
        let terms = features
            .terms(count)
            .map(|(index, value)| weight(index) * value);
        features.default_score() + terms.sum::<f32>()
    };
    let mut chances: Vec<_> = candidates.map(score).collect();
    let highest = chances.iter().copied().fold(f32::MIN, f32::max);
    for chance in &mut chances {
        *chance = (*chance - highest).exp();
    }
    let total: f32 = chances.iter().sum();
    for chance in &mut chances {
        *chance /= total;
    }
    chances
}

/// A seen word, taken for unseen.
pub struct Lesson {
    pub candidates: Vec<Features>,
    /// The index of its lemma among them.
    pub right: usize,
    pub importance: f32,
}

/// Maximises the likelihood of the right lemmas by AdaGrad, and returns the blob.
pub fn train(mut lessons: Vec<Lesson>) -> Result<Vec<u8>> {
    let count = DENSE_WEIGHTS + (8 * lessons.len()).clamp(256, 1 << 17);
    let mut weights = vec![0.0_f32; count];
    // The sums of the squared gradients. They start at 1, or a feature's first lesson, however
    // well it was known already, would move its weight by a whole step.
    let mut squares = vec![1.0_f32; count];
    let mut gradient = vec![0.0_f32; count];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..EPOCHS {
        random.shuffle(&mut lessons);
        for lesson in &lessons {
            cancel::tick()?;
            let chances = softmax(lesson.candidates.iter(), count, |index| weights[index]);
            for (place, (features, chance)) in lesson.candidates.iter().zip(chances).enumerate() {
                let error = (f32::from(place == lesson.right) - chance) * lesson.importance;
                for (index, value) in features.terms(count) {
                    gradient[index] += error * value;
                }
            }
            for (index, _) in lesson.candidates.iter().flat_map(|it| it.terms(count)) {
                let slope = std::mem::take(&mut gradient[index]);
                squares[index] += slope * slope;
                weights[index] += LEARNING_RATE * slope / squares[index].sqrt();
            }
        }
    }
    let stored = weights.iter().map(|weight| (weight * UNIT).round() as i16);
    Ok(stored.flat_map(i16::to_le_bytes).collect())
}
