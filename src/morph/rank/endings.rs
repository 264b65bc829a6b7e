//! The rules that were seen under each ending. A key is an ending spelled backwards, so one prefix
//! query finds all the evidence for a word.
//!
//! A value has varints. Each pair is for the forms without a capital and for those with one:
//!
//! ```text
//! forms × 2 | distinct rules | then for each of the commonest rules:
//!     its offset | (forms | offset of their usual tags × 2 + 1 if their lemmas have capitals) × 2
//! ```
//!
//! Forms are counted in units of [`ONE_FORM`].

use std::io::{Seek, Write};

use foldhash::HashMap;
use stemleaf_store::Writer;
use stemleaf_store::raw::bytes::{Fields, put_counted, put_varint};
use stemleaf_store::raw::{SharedSort, cancel};

use super::model::{Cased, Model, StringOffset};
use super::rule::Rule;
use crate::{Result, Table, TableOptions};

/// The forms of a large paradigm count as fractions of one.
pub const ONE_FORM: u32 = 120;
/// Long enough for the last part of most compounds.
const MAX_LETTERS: usize = 12;
const MAX_RULES: usize = 16;
/// Shorter endings are not read once they could add no more than this share.
const NEGLIGIBLE: f32 = 0.01;

/// Gathers the blob of [strings](super::model::STRINGS), each of them once.
pub struct Strings {
    pub bytes: Vec<u8>,
    offsets: HashMap<Vec<u8>, StringOffset>,
}

impl Strings {
    pub fn new() -> Self {
        let mut strings = Self {
            bytes: Vec::new(),
            offsets: HashMap::default(),
        };
        strings.tags("");
        strings
    }

    pub fn tags(&mut self, tags: &str) -> StringOffset {
        let mut encoded = Vec::new();
        put_counted(&mut encoded, tags.as_bytes());
        self.add(encoded)
    }

    fn add(&mut self, encoded: Vec<u8>) -> StringOffset {
        *self.offsets.entry(encoded).or_insert_with_key(|encoded| {
            self.bytes.extend_from_slice(encoded);
            (self.bytes.len() - encoded.len()) as StringOffset
        })
    }
}

/// Gathers forms with their lemmas, and writes the table.
#[derive(Default)]
pub struct EndingsBuilder {
    examples: Vec<Example>,
}

struct Example {
    /// The longest ending that is kept, backwards.
    reversed: String,
    /// The bytes of the shortest ending that the rule fits.
    shortest: usize,
    rule: StringOffset,
    has_capital: bool,
    /// The tags and the lemma's capital, as a value has them.
    outcome: u64,
    weight: u32,
}

impl EndingsBuilder {
    pub fn push(
        &mut self,
        strings: &mut Strings,
        form: Cased<'_>,
        lemma: Cased<'_>,
        tags: StringOffset,
        weight: u32,
    ) {
        let rule = Rule::between(form.lower, lemma.lower);
        self.examples.push(Example {
            reversed: reversed_ending(form.lower),
            shortest: rule.strip.len(),
            rule: strings.add(rule.encode()),
            has_capital: form.has_capital,
            outcome: 2 * u64::from(tags) + u64::from(lemma.has_capital),
            weight,
        });
    }

    pub fn write<W: Write + Seek>(mut self, name: &str, writer: &mut Writer<W>) -> Result<()> {
        cancel::sort_by(&mut self.examples, |a, b| a.reversed.cmp(&b.reversed))?;
        let mut table = writer.table(name, TableOptions::new())?;
        // The examples under one ending are neighbours. Each ending is written when its first
        // example is met, and so in the order of the keys.
        let mut previous = None;
        for (index, example) in self.examples.iter().enumerate() {
            let reversed = example.reversed.as_str();
            for len in reversed
                .char_indices()
                .map(|(at, _)| at)
                .chain([reversed.len()])
            {
                cancel::tick()?;
                let key = &reversed[..len];
                if previous.is_some_and(|previous: &str| previous.starts_with(key)) {
                    continue;
                }
                let under = self.examples[index..].iter();
                let under = under.take_while(|it| it.reversed.starts_with(key));
                let fitting: Vec<_> = under.filter(|it| it.shortest <= len).collect();
                if !fitting.is_empty() {
                    table.push(key, encode(fitting))?;
                }
            }
            previous = Some(reversed);
        }
        table.finish()
    }
}

fn encode(mut examples: Vec<&Example>) -> Vec<u8> {
    let weight =
        |examples: &[&Example]| examples.iter().map(|it| u64::from(it.weight)).sum::<u64>();
    examples.sort_unstable_by_key(|it| (it.rule, it.has_capital, it.outcome));
    let mut value = Vec::new();
    for has_capital in [false, true] {
        let in_case = examples.iter().filter(|it| it.has_capital == has_capital);
        put_varint(&mut value, in_case.map(|it| u64::from(it.weight)).sum());
    }
    let mut by_rule: Vec<_> = examples.chunk_by(|a, b| a.rule == b.rule).collect();
    by_rule.sort_by_cached_key(|examples| std::cmp::Reverse(weight(examples)));
    put_varint(&mut value, by_rule.len() as u64);
    for examples in by_rule.into_iter().take(MAX_RULES) {
        put_varint(&mut value, examples[0].rule.into());
        let (small, capital) = examples.split_at(examples.partition_point(|it| !it.has_capital));
        for in_case in [small, capital] {
            let by_outcome = in_case.chunk_by(|a, b| a.outcome == b.outcome);
            let usual = by_outcome.max_by_key(|examples| weight(examples));
            put_varint(&mut value, weight(in_case));
            put_varint(&mut value, usual.map_or(0, |examples| examples[0].outcome));
        }
    }
    value
}

fn reversed_ending(lower: &str) -> String {
    let mut reversed = String::with_capacity(lower.len());
    reversed.extend(lower.chars().rev().take(MAX_LETTERS));
    reversed
}

/// What the endings of a word say for one rule.
pub struct Vote<'d> {
    pub rule: Rule<'d>,
    offset: StringOffset,
    /// The rule's probability, among all forms and among those with the word's case.
    pub share: f32,
    pub share_in_case: f32,
    /// The letters of the longest ending that has it.
    pub depth: usize,
    /// The usual outcome under the longest ending that has the rule in the word's case.
    outcome_in_case: Option<u64>,
    outcome_in_other_case: u64,
}

impl Vote<'_> {
    pub fn tags(&self) -> StringOffset {
        (self.outcome_in_case.unwrap_or(self.outcome_in_other_case) / 2) as StringOffset
    }

    /// For a word with a capital, whether the lemmas of such words have one, if any was seen.
    pub fn keeps_capital(&self) -> Option<bool> {
        self.outcome_in_case.map(|outcome| outcome % 2 == 1)
    }
}

/// Witten and Bell's smoothing: an ending of `n` forms with `d` distinct rules has the share
/// `n / (n + d)` of what longer ones have left, and leaves the rest to shorter ones.
struct Blend {
    left: f32,
}

impl Blend {
    /// The share of each unit of `forms`.
    fn take(&mut self, forms: u64, distinct: u64) -> f32 {
        if forms == 0 {
            return 0.0;
        }
        let prior =
            (distinct.max(1).saturating_mul(ONE_FORM.into())).min(forms.max(ONE_FORM.into()));
        let per_unit = self.left / (forms as f32 + prior as f32);
        self.left -= per_unit * forms as f32;
        per_unit
    }
}

impl<'d> Model<'d> {
    /// The rules that the endings of `word` have, the likeliest first. A word that is being learned
    /// from gives its own rules as `held_out`, and they are not counted. Cost: one page.
    pub fn votes(
        &self,
        endings: &Table<'d>,
        word: Cased<'_>,
        held_out: &[Rule<'_>],
    ) -> Result<Vec<Vote<'d>>> {
        let reversed = reversed_ending(word.lower);
        let mut tally = Tally {
            model: self,
            case: usize::from(word.has_capital),
            held_out,
            votes: Vec::with_capacity(2 * MAX_RULES),
            all: Blend { left: 1.0 },
            in_case: Blend { left: 1.0 },
        };
        for ending in endings.prefixes(&reversed)? {
            if tally.all.left.max(tally.in_case.left) < NEGLIGIBLE {
                break;
            }
            // A malformed value adds what can be read of it.
            tally.add(ending.key(), &ending.first_value(endings)?);
        }
        tally
            .votes
            .shared_sort_by(|a, b| b.share.total_cmp(&a.share));
        Ok(tally.votes)
    }
}

struct Tally<'a, 'd> {
    model: &'a Model<'d>,
    /// The index of the word's case in a value's pairs.
    case: usize,
    held_out: &'a [Rule<'a>],
    votes: Vec<Vote<'d>>,
    all: Blend,
    in_case: Blend,
}

impl Tally<'_, '_> {
    fn add(&mut self, ending: &[u8], value: &[u8]) -> Option<()> {
        let mut fields = Fields(value);
        let mut forms = [fields.varint()?, fields.varint()?];
        let distinct = fields.varint()?;
        let own = self
            .held_out
            .iter()
            .filter(|rule| rule.strip.len() <= ending.len());
        let own = own.count() as u64 * u64::from(ONE_FORM);
        forms[self.case] = forms[self.case].saturating_sub(own);
        let per_unit = self.all.take(forms[0].saturating_add(forms[1]), distinct);
        let per_unit_in_case = self.in_case.take(forms[self.case], distinct);

        let depth = str::from_utf8(ending).map_or(0, |it| it.chars().count());
        for _ in 0..MAX_RULES {
            let offset = fields.varint()?.try_into().ok()?;
            let mut forms = [0; 2];
            let mut outcomes = [0; 2];
            for case in 0..2 {
                forms[case] = fields.varint()?;
                outcomes[case] = fields.varint()?;
            }
            let known = self.votes.iter().position(|vote| vote.offset == offset);
            let rule = match known {
                Some(index) => self.votes[index].rule,
                None => Rule::decode(self.model.strings_at(offset))?,
            };
            if self.held_out.contains(&rule) {
                forms[self.case] = forms[self.case].saturating_sub(ONE_FORM.into());
            }
            if forms == [0, 0] {
                continue;
            }
            let index = known.unwrap_or_else(|| {
                self.votes.push(Vote {
                    rule,
                    offset,
                    share: 0.0,
                    share_in_case: 0.0,
                    depth,
                    outcome_in_case: None,
                    outcome_in_other_case: outcomes[1 - self.case],
                });
                self.votes.len() - 1
            });
            let vote = &mut self.votes[index];
            vote.share += per_unit * (forms[0] as f32 + forms[1] as f32);
            vote.share_in_case += per_unit_in_case * forms[self.case] as f32;
            if forms[self.case] > 0 {
                vote.outcome_in_case.get_or_insert(outcomes[self.case]);
            }
        }
        Some(())
    }
}
