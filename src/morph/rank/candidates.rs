//! The lemmas that an unseen word may have, and what speaks for each.

use std::borrow::Cow;

use super::endings::Vote;
use super::model::{Cased, Model, Spelling, StringOffset};
use super::rule::Rule;
use super::seen::SeenReading;
use super::weights::{Feature, Features};
use crate::Result;
use crate::morph::{Analysis, Analyzer};

/// How many rules propose a lemma, and the least share with which one does.
const MAX_RULES: usize = 3;
const MIN_SHARE: f32 = 0.03;
/// So many of the dictionary's lemmas are led on from.
const MAX_ONWARD: usize = 3;
/// The share of a rule that no ending has, so that its logarithm is finite.
const UNSEEN_SHARE: f32 = 0.002;
/// A highly ambiguous word has only so many of its attested lemmas weighed.
const MAX_ATTESTED: usize = 16;

pub struct Candidate {
    /// In small letters.
    pub lemma: String,
    pub features: Features,
    /// What a guess at this lemma would have.
    pub tags: StringOffset,
    pub keeps_capital: bool,
}

/// All that is known of the word before any candidate is looked up.
struct Evidence<'a> {
    word: &'a Spelling<'a>,
    /// The dictionary's lemmas for it.
    own: Vec<String>,
    /// The treebank's lemmas for those, where the dictionary stops at a participle or the like.
    further: Vec<String>,
    /// The lemmas that the endings of `own` lead on to, with their shares.
    onward: Vec<Onward>,
    /// The treebank's lemmas for it in other cases, with their counts.
    other_case: Vec<(String, u64)>,
    held_out: &'a [String],
}

struct Onward {
    lemma: String,
    share: f32,
    tags: StringOffset,
}

/// That of the dictionary's lemmas from which the treebank's `lemma` is learned to follow.
pub fn nearest<'a>(own: &'a [String], lemma: &str) -> Option<&'a str> {
    let shared = |own: &str| {
        own.bytes()
            .zip(lemma.bytes())
            .take_while(|(a, b)| a == b)
            .count()
    };
    let own = own.iter().map(String::as_str);
    own.max_by_key(|&own| (own == lemma, shared(own)))
}

/// Where the dictionary stops at a participle or an irregular plural, the ending of its lemma
/// tells more than that of the word, since all the forms of such lemmas have shown it.
fn onward(
    model: &Model<'_>,
    word: &Spelling<'_>,
    own: &[String],
    held_out: &[String],
) -> Result<Vec<Onward>> {
    let mut onward = Vec::new();
    let Some(endings) = &model.lemma_endings else {
        return Ok(onward);
    };
    for lower in own.iter().take(MAX_ONWARD) {
        let held_out = held_out
            .iter()
            .filter(|lemma| nearest(own, lemma) == Some(lower));
        let held_out: Vec<_> = held_out.map(|lemma| Rule::between(lower, lemma)).collect();
        let votes = model.votes(
            endings,
            Cased {
                lower,
                ..word.cased()
            },
            &held_out,
        )?;
        let likely = votes.iter().take_while(|vote| vote.share >= MIN_SHARE);
        let applied = likely.filter_map(|vote| {
            Some(Onward {
                lemma: vote.rule.apply(lower)?,
                share: vote.share,
                tags: vote.tags(),
            })
        });
        onward.extend(applied.take(MAX_RULES));
    }
    Ok(onward)
}

impl Analyzer<'_> {
    /// `own` are the morphology's readings of `word`, and `seen` the treebank's in any case. A word
    /// that is being learned from gives its lemmas as `held_out`, and is then taken for unseen.
    pub(super) fn candidates(
        &mut self,
        model: &Model<'_>,
        word: &Spelling<'_>,
        own: &[Analysis],
        seen: &[SeenReading<'_>],
        held_out: &[String],
    ) -> Result<Vec<Candidate>> {
        let own = if model.has_dictionary {
            self.lemmas_in(own)
        } else {
            Vec::new()
        };
        let own_rules = held_out
            .iter()
            .map(|lemma| Rule::between(&word.lower, lemma));
        let votes = model.votes(&model.endings, word.cased(), &Vec::from_iter(own_rules))?;
        let evidence = self.evidence(model, word, own, seen, held_out)?;

        // A rare rule is worth weighing only where the dictionary leads nowhere, and has the stem
        // that the rule leads to.
        let tries_rare = model.has_dictionary && evidence.own.iter().all(|it| *it == word.lower);
        let mut by_rule = Vec::new();
        for vote in &votes {
            let is_likely = vote.share >= MIN_SHARE && by_rule.len() < MAX_RULES;
            if !is_likely && !tries_rare {
                break;
            }
            let Some(lemma) = vote.rule.apply(&word.lower) else {
                continue;
            };
            if is_likely || self.has_stem(&self.in_case_of(word, &lemma))? {
                by_rule.push((lemma, Some(vote)));
            }
        }
        let attested = evidence.own.iter().chain(&evidence.further);
        let attested = attested.chain(evidence.onward.iter().map(|it| &it.lemma));
        let attested = attested.chain(evidence.other_case.iter().map(|(lemma, _)| lemma));
        let others = attested.cloned().chain([word.lower.to_string()]);

        let mut candidates: Vec<Candidate> = Vec::new();
        for (lemma, vote) in by_rule.into_iter().chain(others.map(|lemma| (lemma, None))) {
            if candidates.iter().any(|candidate| candidate.lemma == lemma) {
                continue;
            }
            let rule = vote.map_or_else(|| Rule::between(&word.lower, &lemma), |vote| vote.rule);
            let vote = votes.iter().find(|vote| vote.rule == rule);
            let features = self.features(model, &evidence, &lemma, rule, vote)?;
            let keeps_capital = vote.and_then(Vote::keeps_capital).unwrap_or(true);
            let onward = evidence.onward.iter().find(|it| it.lemma == lemma);
            candidates.push(Candidate {
                lemma,
                features,
                tags: vote
                    .map(Vote::tags)
                    .or(onward.map(|it| it.tags))
                    .unwrap_or_default(),
                keeps_capital: word.has_capital() && keeps_capital,
            });
        }
        Ok(candidates)
    }

    fn evidence<'a>(
        &self,
        model: &Model<'_>,
        word: &'a Spelling<'a>,
        own: Vec<String>,
        seen: &[SeenReading<'_>],
        held_out: &'a [String],
    ) -> Result<Evidence<'a>> {
        let mut further = Vec::new();
        for lemma in own.iter().filter(|&lemma| *lemma != word.lower) {
            let entry = model.seen(lemma)?;
            let first = entry.as_ref().and_then(|entry| entry.readings().next());
            further.extend(first.map(|reading| self.lowered(reading.lemma)));
        }
        let other_case = seen
            .iter()
            .filter(|it| it.form != word.exact)
            .take(MAX_ATTESTED);
        Ok(Evidence {
            word,
            onward: onward(model, word, &own, held_out)?,
            own,
            further,
            other_case: other_case
                .map(|it| (self.lowered(it.lemma), it.count))
                .collect(),
            held_out,
        })
    }

    fn features(
        &mut self,
        model: &Model<'_>,
        evidence: &Evidence<'_>,
        lemma: &str,
        rule: Rule<'_>,
        vote: Option<&Vote<'_>>,
    ) -> Result<Features> {
        let Evidence { word, own, .. } = evidence;
        let is_lemma = |other: &String| other == lemma;
        let mut features = Features::new(word.has_capital(), !own.is_empty());

        // The divisors keep every feature near the range of the flags, so one step suits them all.
        let log_of = |share: f32| (share + UNSEEN_SHARE).ln() / 3.0;
        let share = vote.map_or(0.0, |vote| vote.share);
        features.set(Feature::Share, share);
        features.set(Feature::LogShare, log_of(share));
        features.set(
            Feature::LogShareInCase,
            log_of(vote.map_or(0.0, |it| it.share_in_case)),
        );
        let context = vote.map_or(0, |it| it.depth.saturating_sub(rule.strip.chars().count()));
        features.set(Feature::Context, context.min(5) as f32 / 3.0);

        let is_itself = lemma == word.lower;
        let is_given = own.iter().any(is_lemma);
        features.flag(Feature::Itself, is_itself);
        features.flag(Feature::GivenItself, is_given && is_itself);
        features.flag(Feature::GivenOther, is_given && !is_itself);
        features.flag(Feature::Further, evidence.further.iter().any(is_lemma));

        if !evidence.onward.is_empty() {
            let onward = evidence.onward.iter().filter(|it| it.lemma == lemma);
            let share = onward.map(|it| it.share).fold(0.0, f32::max);
            features.set(Feature::OnwardShare, share);
            features.set(Feature::LogOnwardShare, log_of(share));
        }

        // What the dictionary gives is a lemma of its own, and needs no query.
        let mut its_lemmas = Vec::new();
        if model.has_dictionary && !is_itself && !is_given {
            let analyses = self.analyses(&self.in_case_of(word, lemma));
            its_lemmas = self.lemmas_in(&analyses);
        }
        let is_entry = its_lemmas.iter().any(is_lemma);
        let is_mere_form = !is_entry && !its_lemmas.is_empty();
        features.flag(Feature::Entry, is_entry);
        features.flag(Feature::MereForm, is_mere_form);
        features.flag(
            Feature::SameParadigm,
            its_lemmas.iter().any(|it| own.contains(it)),
        );
        // A capital may be that of a name, or only of a sentence.
        let is_common = model.has_dictionary && word.has_capital() && self.has_stem(lemma)?;
        features.flag(Feature::CommonWord, is_common);

        let count_of = |(_, count): &(String, u64)| *count as f32;
        let all: f32 = evidence.other_case.iter().map(count_of).sum();
        let with_lemma = evidence
            .other_case
            .iter()
            .filter(|(other, _)| is_lemma(other));
        features.set(
            Feature::OtherCase,
            with_lemma.map(count_of).sum::<f32>() / all.max(1.0),
        );

        if let Some(entry) = model.seen(lemma)? {
            let held_out = !is_itself && evidence.held_out.iter().any(is_lemma);
            let is_a_form = !is_itself && entry.readings().next().is_some();
            let is_own_lemma =
                is_a_form && entry.readings().any(|it| self.lowered(it.lemma) == lemma);
            features.flag(
                Feature::SeenLemma,
                is_own_lemma || entry.other_forms() > held_out.into(),
            );
            features.flag(Feature::SeenMereForm, is_a_form && !is_own_lemma);
        }
        if let Some(counts) = &model.counts {
            let count = counts.get(lemma)?.unwrap_or_default();
            features.set(
                Feature::LogCount,
                (count as f32 / counts.least().max(1) as f32).ln_1p() / 6.0,
            );
        }

        features.set_sparse(rule, [is_given, is_entry, is_mere_form], lemma);
        Ok(features)
    }

    /// Far quicker than a check of the word, which tries affixes and compounds before it fails.
    fn has_stem(&self, stem: &str) -> Result<bool> {
        Ok(self.stems().find(stem.as_bytes())?.is_some())
    }

    fn in_case_of<'l>(&self, word: &Spelling<'_>, lemma: &'l str) -> Cow<'l, str> {
        if word.has_capital() {
            self.with_capital(lemma).into()
        } else {
            lemma.into()
        }
    }

    /// The distinct lemmas, in small letters.
    pub(super) fn lemmas_in(&self, analyses: &[Analysis]) -> Vec<String> {
        let mut lemmas = Vec::new();
        for analysis in analyses {
            let lemma = self.lowered(&analysis.lemma);
            if lemmas.len() < MAX_ATTESTED && !lemmas.contains(&lemma) {
                lemmas.push(lemma);
            }
        }
        lemmas
    }
}
