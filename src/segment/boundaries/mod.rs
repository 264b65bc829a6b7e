//! Word boundaries that were learned from a treebank: a linear model of each gap between units.
//!
//! A gap is a boundary if its score is not negative. The score is a sum over the n-grams of
//! [`units`] around it, their classes, and the words that start, end or pass there: the treebank's
//! own, and those of a dictionary that serves as [`evidence`]. The [`ngrams`] and the treebank's words
//! are the keys of one table, so one prefix query at each unit scores a text.
//! `docs/lexicon-format.md` gives the bytes.

mod evidence;
mod graph;
mod learn;
mod ngrams;
mod units;
mod user;

use std::hint::select_unpredictable;
use std::sync::OnceLock;

use bytemuck::pod_collect_to_vec;
use evidence::{Evidence, WORD_WEIGHTS};
pub use learn::learn;
use ngrams::{NGRAMS, Ngrams, REACH_BACK, USUAL_WEIGHTS};
use units::{CLASS_CONTEXTS, UnitText, is_settled};

use super::token::{RawToken, TokenSource};
use super::user::UserDictionary;
use crate::morph::SeenForms;
use crate::text::{Normalizer, Text, is_nfc};
use crate::{Count, Counts, Dictionary, Kind, Result};

const WEIGHTS: &str = "boundary weights";

/// A longer word of the treebank, in units, is no key.
const MAX_WORD_UNITS: usize = 16;
/// Stored weights are in this fraction of a natural logarithm of the odds.
const UNIT: f32 = 64.0;
/// The score of a gap that is settled. No sum of 16-bit weights comes near it.
const CERTAIN: i32 = 1 << 28;

/// A run of Latin letters and digits is one unit.
const WHOLE_RUNS: i16 = 1;
/// Most words have no space between them.
const UNSPACED: i16 = 2;

pub struct Boundaries<'d> {
    pub user: Option<&'d UserDictionary>,
    dict: &'d Dictionary,
    ngrams: Ngrams<'d>,
    flags: i16,
    class_weights: Vec<i16>,
    word_weights: Vec<i16>,
    evidence: Option<Evidence<'d>>,
    units: UnitText,
    /// That of the gap before unit `u` is at `u + REACH_BACK`, so that no key reaches past an end.
    scores: Vec<i32>,
    /// By gap, how the weight of the words that pass over it differs from that at the gap before.
    /// So a word takes the same few steps whatever its length.
    inside_changes: Vec<i32>,
    /// For each unit, bit `n - 1` is set if a known word of `n` units starts there.
    known: Vec<u16>,
    /// Opened when features are first asked for.
    seen: OnceLock<SeenForms<'d>>,
}

impl<'d> Boundaries<'d> {
    pub fn are_in(dict: &Dictionary) -> bool {
        dict.table(NGRAMS).is_some()
    }

    /// They must [be in](Self::are_in) `dict`. Cost: reads three pages.
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let missing = || dict.damaged("it has only a part of a model of word boundaries");
        let blob = dict.blob(WEIGHTS).ok_or_else(missing)?;
        let stored = blob.get(0, 2 * (2 + CLASS_CONTEXTS + WORD_WEIGHTS))?;
        let mut weights: Vec<i16> = pod_collect_to_vec(stored);
        weights.iter_mut().for_each(|it| *it = i16::from_le(*it));
        let word_weights = weights.split_off(2 + CLASS_CONTEXTS);
        let class_weights = weights.split_off(2);
        let flags = weights[0];
        let band_shift = weights[1] as u32 % u64::BITS;
        let whole_runs = flags & WHOLE_RUNS != 0;
        Ok(Self {
            user: None,
            dict,
            ngrams: Ngrams::of(dict, whole_runs).ok_or_else(missing)?,
            flags,
            class_weights,
            word_weights,
            evidence: Evidence::of(dict, whole_runs, band_shift)?,
            units: UnitText::new(whole_runs),
            scores: Vec::new(),
            inside_changes: Vec::new(),
            known: Vec::new(),
            seen: OnceLock::new(),
        })
    }

    pub fn is_unspaced(&self) -> bool {
        self.flags & UNSPACED != 0
    }

    pub fn segment(&mut self, text: &str, tokens: &mut Vec<RawToken>) -> Result<()> {
        self.score(text)?;
        let mut start = 0;
        for end in 1..=self.units.len() {
            if self.gap(end) >= 0 {
                if !self.units.is_space(start) {
                    tokens.push(self.token(start, end));
                }
                start = end;
            }
        }
        Ok(())
    }

    /// Scores every gap, and leaves the units with their offsets in `text` as it was given.
    fn score(&mut self, text: &str) -> Result<()> {
        // Text is nearly always composed already, and cutting it shows whether it may not be.
        let may_be_decomposed = self.units.cut(text)?;
        if !may_be_decomposed || is_nfc(text) {
            return self.score_units(text);
        }
        let mut normalizer = Normalizer::new();
        let normalized = normalizer.normalize(Text::Str(text));
        let composed = normalized.text().as_str().unwrap_or_default();
        self.units.cut(composed)?;
        self.score_units(composed)?;
        self.units.move_starts(|byte| normalized.input_offset(byte));
        Ok(())
    }

    /// `text` has been cut into units.
    fn score_units(&mut self, text: &str) -> Result<()> {
        let count = self.units.len();
        for buffer in [&mut self.scores, &mut self.inside_changes] {
            buffer.clear();
            buffer.resize(count + USUAL_WEIGHTS, 0);
        }
        self.known.clear();
        self.known.resize(count, 0);

        self.ngrams
            .each_start(text, &self.units, |start, words, weights| {
                self.known[start] = words;
                let add = |(score, weight): (&mut i32, &[u8; 2])| {
                    *score += i32::from(i16::from_le_bytes(*weight));
                };
                // The first are added as one vector, and few keys have more.
                let (usual, more) = weights.split_at(USUAL_WEIGHTS);
                let (near, far) = self.scores[start..].split_at_mut(USUAL_WEIGHTS);
                near.iter_mut().zip(usual).for_each(add);
                far.iter_mut().zip(more).for_each(add);
            })?;

        let scores = &mut self.scores[REACH_BACK..];
        let changes = &mut self.inside_changes[..];
        if let Some(evidence) = &mut self.evidence {
            evidence.each_word(text, &self.units, |start, len, kind| {
                let weights = kind.weight_indices().map(|index| self.word_weights[index]);
                let [at_start, inside, at_end] = weights.map(i32::from);
                self.known[start] |= length_bit(len);
                scores[start] += at_start;
                scores[start + len] += at_end;
                changes[start + 1] += inside;
                changes[start + len] -= inside;
            })?;
        }

        let mut inside = 0;
        for ((score, change), context) in scores
            .iter_mut()
            .zip(changes)
            .zip(self.units.class_contexts())
        {
            inside += *change;
            let sum = *score + inside + i32::from(self.class_weights[context]);
            *score = select_unpredictable(is_settled(context), CERTAIN, sum);
        }
        self.apply_user(text)
    }

    /// The score of the gap before `unit`.
    #[inline]
    fn gap(&self, unit: usize) -> i32 {
        self.scores[REACH_BACK + unit]
    }

    #[inline]
    fn is_known(&self, start: usize, end: usize) -> bool {
        self.known[start] & length_bit(end - start) != 0
    }

    #[inline]
    fn token(&self, start: usize, end: usize) -> RawToken {
        let bytes = self.units.start(start)..self.units.start(end);
        RawToken::new(bytes, self.is_known(start, end))
    }

    /// What the user, the counts or the list say of `key`, the first that says anything.
    fn listed_features(&self, key: &str) -> Result<Vec<u8>> {
        let user = self.user.map(|user| user.words.main_table());
        let counts = Counts::of(self.dict)?.map(|counts| counts.table());
        for table in user.into_iter().chain(counts) {
            // Of two of the user's lines for one word, the later counts.
            let value = table.get(key)?.and_then(Iterator::last).unwrap_or_default();
            let features = Count::decode(&value).features;
            if !features.is_empty() {
                return Ok(features.to_vec());
            }
        }
        if self.dict.kind() != Kind::List {
            return Ok(Vec::new());
        }
        let first = self.dict.get(key)?.and_then(|mut values| values.next());
        Ok(first.unwrap_or_default().into_owned())
    }
}

impl TokenSource for Boundaries<'_> {
    fn push_features(&self, raw: &RawToken, surface: &str, out: &mut String) -> Result<()> {
        if !raw.known {
            return Ok(());
        }
        let mut normalizer = Normalizer::new();
        let key = normalizer.normalize(Text::Str(surface)).text();
        let listed = self.listed_features(key.as_str().unwrap_or_default())?;
        if !listed.is_empty() {
            out.push_str(&String::from_utf8_lossy(&listed));
            return Ok(());
        }
        if self.seen.get().is_none() {
            let _ = self.seen.set(SeenForms::of(self.dict)?);
        }
        self.seen
            .get()
            .map_or(Ok(()), |seen| seen.push_first(surface, out))
    }
}

/// Words that are longer than the mask share its last bit, and pass for known if any of them is.
#[inline]
fn length_bit(units: usize) -> u16 {
    1 << (units.min(MAX_WORD_UNITS) - 1)
}
