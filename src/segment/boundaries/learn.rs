//! Learning the weights of boundaries by logistic regression, and writing their tables.

use std::io::{Seek, Write};
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use stemleaf_store::Writer;
use stemleaf_store::raw::cancel;

use super::evidence::{Band, Evidence, WORD_WEIGHTS, WordKind};
use super::ngrams::{FILTER, NGRAMS, REACH_BACK, RECORDS, WINDOW, weight_count};
use super::units::{
    CLASS_BITS, CLASS_CONTEXTS, CONTEXT_UNITS, UnitText, classes_beside, is_settled,
};
use super::{MAX_WORD_UNITS, UNIT, UNSPACED, WEIGHTS, WHOLE_RUNS, length_bit};
use crate::segment::finder::FilterBuilder;
use crate::treebank::{Sentence, Treebank};
use crate::{Counts, Dictionary, Error, Kind, Result, TableOptions};

/// In the treebank's own sentences every word is known, so a model would trust its words too far.
/// While it learns, a word is known only if it also occurs in another of so many parts.
const FOLDS: usize = 10;
/// The gaps for which an n-gram has a weight, of which a longer one uses the last.
const NGRAM_SLOTS: usize = 2 * WINDOW;
/// The parts of a class context that have weights of their own: the first unit and how many.
const CLASS_NGRAMS: [(usize, usize); 8] = [
    (0, 4),
    (0, 3),
    (1, 3),
    (0, 2),
    (1, 2),
    (2, 2),
    (1, 1),
    (2, 1),
];
/// What a change of class is worth where the treebank has never shown it, as a small one may not.
const CLASS_CHANGE: f32 = 2.0;

const EPOCHS: usize = 10;
const LEARNING_RATE: f32 = 0.4;
/// AdaGrad's sums start here, so that a gap that was nearly right moves a new weight little.
const FIRST_SQUARES: f32 = 0.3;
/// Most gaps soon have less of an error, and are then passed over.
const MIN_ERROR: f32 = 0.005;
/// An n-gram with no greater weight is left out. That is a third of the table, and changes little.
const MIN_WEIGHT: f32 = 0.15;

/// Where each kind of weight starts in the one vector that is trained.
const CLASSES_AT: usize = 0;
const EVIDENCE_AT: usize = CLASSES_AT + CLASS_NGRAMS.len() * CLASS_CONTEXTS;
const OWN_WORDS_AT: usize = EVIDENCE_AT + WORD_WEIGHTS;
const NGRAMS_AT: usize = OWN_WORDS_AT + WORD_WEIGHTS;

/// Writes the model of the boundaries of `treebank`, with the words of `dict` as evidence. A
/// morphology cuts text with spaces by itself, and for such text it gets none.
pub fn learn<W: Write + Seek>(
    treebank: &Treebank,
    dict: &Dictionary,
    out: &mut Writer<W>,
) -> Result<()> {
    let flags = survey(treebank)?;
    if dict.kind() == Kind::Morphology && flags & UNSPACED == 0 {
        return Ok(());
    }
    let whole_runs = flags & WHOLE_RUNS != 0;
    // The bands start at the least count. That is kept, so that an update cannot move them.
    let band_shift = Counts::of(dict)?.map_or(0, |counts| counts.least().max(1).ilog2());
    let mut lessons = Lessons {
        units: UnitText::new(whole_runs),
        evidence: Evidence::of(dict, whole_runs, band_shift)?,
        words: own_words(treebank),
        ngrams: IndexMap::default(),
        features: Vec::new(),
        gaps: Vec::new(),
    };
    for (index, sentence) in treebank.sentences.iter().enumerate() {
        lessons.add(sentence, fold_of(index, treebank))?;
    }
    let weights = lessons.train()?;
    lessons.write_ngrams(&weights, out)?;

    let of_context = |context| {
        let learned: f32 = class_features(context).map(|index| weights[index]).sum();
        stored(learned + class_prior(context))
    };
    let blob = [flags, band_shift as i16]
        .into_iter()
        .chain((0..CLASS_CONTEXTS).map(of_context));
    let blob = blob.chain(
        weights[EVIDENCE_AT..OWN_WORDS_AT]
            .iter()
            .map(|&it| stored(it)),
    );
    out.blob(WEIGHTS, &Vec::from_iter(blob.flat_map(i16::to_le_bytes)))
}

/// The flags that suit the treebank's way of writing.
fn survey(treebank: &Treebank) -> Result<i16> {
    let mut units = UnitText::new(true);
    let [mut all, mut unspaced, mut within_runs] = [0; 3];
    for sentence in &treebank.sentences {
        units.cut(&sentence.text)?;
        for pair in sentence.tokens.windows(2) {
            all += 1;
            unspaced += usize::from(pair[0].bytes.end == pair[1].bytes.start);
            within_runs += usize::from(units.unit_at(pair[1].bytes.start).is_none());
        }
    }
    // A few cuts such as `do|n't` are not worth the risk of cutting any foreign word.
    let whole_runs = if 20 * within_runs <= all {
        WHOLE_RUNS
    } else {
        0
    };
    Ok(whole_runs | if 2 * unspaced > all { UNSPACED } else { 0 })
}

/// Neighbours stay together, since the sentences of one document share their names.
fn fold_of(sentence: usize, treebank: &Treebank) -> usize {
    sentence * FOLDS / treebank.sentences.len()
}

/// Each word with its count in each fold.
fn own_words(treebank: &Treebank) -> HashMap<&str, [u32; FOLDS]> {
    let mut words = HashMap::<_, [u32; FOLDS]>::default();
    for (index, sentence) in treebank.sentences.iter().enumerate() {
        for token in &sentence.tokens {
            let counts = words
                .entry(&sentence.text[token.bytes.clone()])
                .or_default();
            counts[fold_of(index, treebank)] += 1;
        }
    }
    words
}

fn class_features(context: usize) -> impl Iterator<Item = usize> {
    (0..).zip(CLASS_NGRAMS).map(move |(index, (first, len))| {
        let after = CONTEXT_UNITS - first - len;
        let part = context >> (CLASS_BITS * after) & ((1 << (CLASS_BITS * len)) - 1);
        CLASSES_AT + index * CLASS_CONTEXTS + part
    })
}

fn class_prior(context: usize) -> f32 {
    let [before, after] = classes_beside(context);
    if before == after { 0.0 } else { CLASS_CHANGE }
}

/// Calls `each` with every gap of a word of `len` units, counted from its start, and the index of
/// the weight that it has there.
fn each_word_gap(len: usize, kind: WordKind, mut each: impl FnMut(usize, usize)) {
    let [at_start, inside, at_end] = kind.weight_indices();
    each(0, at_start);
    (1..len).for_each(|gap| each(gap, inside));
    each(len, at_end);
}

fn stored(weight: f32) -> i16 {
    (weight * UNIT).round() as i16
}

struct Lessons<'t, 'd> {
    units: UnitText,
    evidence: Option<Evidence<'d>>,
    words: HashMap<&'t str, [u32; FOLDS]>,
    /// In the order of their weights.
    ngrams: IndexMap<&'t str, (), RandomState>,
    /// The indices of the weights of one gap after another.
    features: Vec<u32>,
    gaps: Vec<Gap>,
}

struct Gap {
    features: Range<usize>,
    class_context: u16,
    is_boundary: bool,
}

impl<'t> Lessons<'t, '_> {
    fn add(&mut self, sentence: &'t Sentence, fold: usize) -> Result<()> {
        let text = sentence.text.as_str();
        self.units.cut(text)?;
        let units = &self.units;
        let count = units.len();
        let mut by_gap = vec![Vec::new(); count + 1];
        let contexts: Vec<_> = units.class_contexts().collect();
        if let Some(evidence) = &mut self.evidence {
            evidence.each_word(text, units, |start, len, kind| {
                each_word_gap(len, kind, |gap, index| {
                    by_gap[start + gap].push(EVIDENCE_AT + index)
                });
            })?;
        }
        for start in 0..count {
            cancel::tick()?;
            for end in (start + 1..=count).take(MAX_WORD_UNITS) {
                // A space says all there is to say of its gaps, so no key reaches across one.
                if units.is_space(end - 1) {
                    break;
                }
                let piece = &text[units.start(start)..units.start(end)];
                let len = end - start;
                let counts = self.words.get(piece);
                let elsewhere = counts.map_or(0, |it| it.iter().sum::<u32>() - it[fold]);
                if elsewhere > 0 {
                    let kind = WordKind::new(len, Band::of(elsewhere.into()));
                    each_word_gap(len, kind, |gap, index| {
                        by_gap[start + gap].push(OWN_WORDS_AT + index)
                    });
                }
                let gaps = end.saturating_sub(WINDOW)..=count.min(start + WINDOW);
                let mut gaps = gaps.filter(|&gap| !is_settled(contexts[gap])).peekable();
                if len <= WINDOW && gaps.peek().is_some() {
                    let first = NGRAMS_AT + NGRAM_SLOTS * self.ngrams.insert_full(piece, ()).0;
                    gaps.for_each(|gap| by_gap[gap].push(first + gap + REACH_BACK - start));
                }
            }
        }

        let mut is_boundary = vec![false; count + 1];
        for gap in sentence
            .tokens
            .iter()
            .filter_map(|it| units.unit_at(it.bytes.start))
        {
            is_boundary[gap] = true;
        }
        for gap in (0..=count).filter(|&gap| !is_settled(contexts[gap])) {
            let first = self.features.len();
            self.features
                .extend(by_gap[gap].iter().map(|&index| index as u32));
            self.gaps.push(Gap {
                features: first..self.features.len(),
                class_context: contexts[gap] as u16,
                is_boundary: is_boundary[gap],
            });
        }
        Ok(())
    }

    /// Maximises the likelihood of the gaps by AdaGrad.
    fn train(&mut self) -> Result<Vec<f32>> {
        #[derive(Clone, Copy)]
        struct Trained {
            weight: f32,
            /// The sum of its squared gradients.
            squares: f32,
        }
        let start = Trained {
            weight: 0.0,
            squares: FIRST_SQUARES,
        };
        let mut trained = vec![start; NGRAMS_AT + NGRAM_SLOTS * self.ngrams.len()];
        let mut random = fastrand::Rng::with_seed(1);
        let mut active = Vec::new();
        for _ in 0..EPOCHS {
            random.shuffle(&mut self.gaps);
            for gap in &self.gaps {
                cancel::tick()?;
                let context = usize::from(gap.class_context);
                active.clear();
                active.extend(class_features(context));
                let listed = &self.features[gap.features.clone()];
                active.extend(listed.iter().map(|&index| index as usize));
                let learned: f32 = active.iter().map(|&index| trained[index].weight).sum();
                let chance = 1.0 / (1.0 + (-learned - class_prior(context)).exp());
                let error = f32::from(gap.is_boundary) - chance;
                if error.abs() < MIN_ERROR {
                    continue;
                }
                for &index in &active {
                    let Trained { weight, squares } = &mut trained[index];
                    *squares += error * error;
                    *weight += LEARNING_RATE * error / squares.sqrt();
                }
            }
        }
        Ok(trained.iter().map(|it| it.weight).collect())
    }

    fn write_ngrams<W: Write + Seek>(
        &mut self,
        weights: &[f32],
        out: &mut Writer<W>,
    ) -> Result<()> {
        let options = TableOptions::new().normalized(true);
        let of_ngram = |index: usize| &weights[NGRAMS_AT + NGRAM_SLOTS * index..][..NGRAM_SLOTS];
        let matters = |index: usize| {
            of_ngram(index)
                .iter()
                .any(|weight| weight.abs() >= MIN_WEIGHT)
        };
        let ngrams = self
            .ngrams
            .keys()
            .enumerate()
            .filter(|&(index, _)| matters(index));
        let mut keys: Vec<_> = ngrams
            .map(|(_, &key)| key)
            .chain(self.words.keys().copied())
            .collect();
        cancel::sort_by(&mut keys, Ord::cmp)?;
        keys.dedup();

        let mut filter = FilterBuilder::new(out.sorter(options));
        let mut records = Vec::new();
        let mut table = out.table(NGRAMS, options)?;
        for key in keys {
            self.units.cut(key)?;
            let len = self.units.len();
            let has_space = (0..len).any(|unit| self.units.is_space(unit));
            if len > MAX_WORD_UNITS || has_space || options.check_key(key.as_bytes()).is_err() {
                continue;
            }
            let mut sums = vec![0.0_f32; weight_count(len)];
            let mut words = 0_u16;
            for end in 1..=len {
                let prefix = &key[..self.units.start(end)];
                if let Some(index) = self.ngrams.get_index_of(prefix) {
                    sums.iter_mut()
                        .zip(of_ngram(index))
                        .for_each(|(sum, weight)| *sum += weight);
                }
                if let Some(counts) = self.words.get(prefix) {
                    let kind = WordKind::new(end, Band::of(counts.iter().sum::<u32>().into()));
                    each_word_gap(end, kind, |gap, index| {
                        sums[REACH_BACK + gap] += weights[OWN_WORDS_AT + index]
                    });
                    words |= length_bit(end);
                }
            }
            filter.push(key.as_bytes())?;
            let offset = u32::try_from(records.len()).map_err(|_| too_large())?;
            table.push(key, offset.to_le_bytes())?;
            records.extend(words.to_le_bytes());
            records.extend(sums.into_iter().flat_map(|sum| stored(sum).to_le_bytes()));
        }
        table.finish()?;
        out.blob(RECORDS, &records)?;
        out.blob(FILTER, &filter.finish()?)
    }
}

fn too_large() -> Error {
    Error::invalid("the model of word boundaries would pass 4 GiB; learn from less of the treebank")
}
