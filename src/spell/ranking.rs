//! The best suggestions so far for one word.

use stemleaf_store::raw::SharedSort;

use super::candidates::Candidates;
use super::model::{Cost, ErrorModel, letters};
use super::prior::{CaseChange, Prior, TypedTraits, WordTraits};
use super::recase::{spellings, unfolded};
use super::suggestions::MARGIN;
use super::typed::Typed;
use super::vocabulary::Vocabulary;
use super::work::Work;
use crate::Result;
use crate::text::{Casing, Shape};

/// The slips in a word cost at most this much, and this for each letter.
const MAX_SLIPS: Cost = 110;
const MAX_SLIPS_PER_LETTER: Cost = 18;
/// The exact price of slips is seldom under this much for each nat of the rough one.
const LEAST_PER_ROUGH_NAT: Cost = 8;
/// Without counts, no more of a prior than this is taken as a reason to search on.
const TRUSTED_PRIOR: Cost = 25;

/// As `try_for_each`, but it goes on a little after a failure. Storage that cannot wait for a page
/// fails instead, and so hears in one round what several candidates need.
pub fn try_each<T>(
    items: impl IntoIterator<Item = T>,
    mut each: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    const FURTHER_ITEMS: usize = 12;
    let mut items = items.into_iter();
    let outcome = items.try_for_each(&mut each);
    for item in items.take(FURTHER_ITEMS) {
        let _ = each(item);
    }
    outcome
}

/// A suggestion, and what its cost was made from.
#[derive(Clone)]
pub struct Ranked {
    pub text: String,
    pub cost: Cost,
    pub words: Vec<WordTraits>,
    pub slips: Cost,
    #[cfg(test)]
    pub case: CaseChange,
}

pub struct Ranking<'s, 'd> {
    pub vocabulary: &'s mut Vocabulary<'d>,
    model: &'s mut ErrorModel,
    pub prior: &'s Prior<'d>,
    /// The alphabet, commonest letter first, which settles ties.
    alphabet: &'s [char],
    pub work: &'s Work,
    casing: Casing,
    typed: &'s str,
    pub typed_traits: TypedTraits,
    /// In no order.
    kept: Vec<Ranked>,
    /// The cost of the best suggestion, or a huge one.
    best: Cost,
    /// What its slips cost, if it is one word.
    best_slips: Option<Cost>,
    lower: String,
}

impl<'s, 'd> Ranking<'s, 'd> {
    pub fn new(
        vocabulary: &'s mut Vocabulary<'d>,
        model: &'s mut ErrorModel,
        prior: &'s Prior<'d>,
        alphabet: &'s [char],
        work: &'s Work,
        typed: &Typed<'s>,
    ) -> Self {
        model.start(&typed.described);
        Self {
            casing: vocabulary.analyzer.casing(),
            vocabulary,
            model,
            prior,
            alphabet,
            work,
            typed: typed.text,
            typed_traits: TypedTraits::of(typed.text),
            kept: Vec::new(),
            best: Cost::MAX / 2,
            best_slips: None,
            lower: String::new(),
        }
    }

    /// Cheapest first.
    pub fn finish(self) -> Vec<Ranked> {
        let bound = self.bound();
        let mut kept = self.kept;
        kept.retain(|it| it.cost <= bound);
        // Of equal costs, the word whose letters come first in `TRY` wins.
        let try_rank = |letter| {
            let rank = self.alphabet.iter().position(|&listed| listed == letter);
            rank.unwrap_or(usize::MAX)
        };
        kept.shared_sort_by(|a, b| {
            let by_letters = || {
                a.text
                    .chars()
                    .map(try_rank)
                    .cmp(b.text.chars().map(try_rank))
            };
            a.cost
                .cmp(&b.cost)
                .then_with(by_letters)
                .then_with(|| a.text.cmp(&b.text))
        });
        kept
    }

    /// How cheap the slips in a typical word would have to be for it to come first.
    pub fn slips_to_beat(&self, is_counted: bool) -> Cost {
        let slips = self.best - self.prior.typical(is_counted);
        match (self.prior.counts, self.best_slips) {
            // Without counts its prior is only a guess, and many a common word is a compound.
            (None, Some(own)) => slips.min(own + TRUSTED_PRIOR),
            _ => slips,
        }
    }

    /// Whether the best suggestion is what was typed but for its accents. A capital does not count:
    /// many a misspelling is a name, or in German a noun made of parts.
    pub fn best_has_other_accents(&self) -> bool {
        let bare = |letter: char| (letters::base(letter), letter.is_uppercase());
        let best = self.kept.iter().find(|it| it.cost == self.best);
        best.is_some_and(|best| best.text.chars().map(bare).eq(self.typed.chars().map(bare)))
    }

    /// What a further suggestion may cost.
    pub fn bound(&self) -> Cost {
        self.best + MARGIN
    }

    /// What it costs to leave a space out, and to put one in.
    pub fn space_prices(&self) -> [Cost; 2] {
        let typing = &self.model.prices.typing;
        [typing.omitted.sign, typing.inserted.sign]
    }

    /// Looks up what is known of `word`.
    pub fn traits(&mut self, word: &str) -> Result<WordTraits> {
        self.lower.clear();
        self.casing.push_lower(word, &mut self.lower);
        self.prior.traits(word, &self.lower, None)
    }

    /// Weighs the likeliest first, since each tightens the bound for the others.
    pub fn offer_all(&mut self, found: &Candidates) -> Result<()> {
        let estimates = found.list.iter().enumerate().map(|(index, it)| {
            let prior = self.prior.cost(&[it.traits], self.typed_traits) as Cost;
            (prior + LEAST_PER_ROUGH_NAT * Cost::from(it.distance), index)
        });
        let mut order = Vec::from_iter(estimates);
        order.shared_sort();
        try_each(order, |(estimate, index)| {
            if estimate > self.bound() || self.work.is_used_up() {
                return Ok(());
            }
            let candidate = &found.list[index];
            self.offer(found.word(candidate), &[candidate.traits], None)
        })
    }

    /// Weighs `text`, which may be these `words` of the dictionary. Its slips cost `at_most`.
    pub fn offer(&mut self, text: &str, words: &[WordTraits], at_most: Option<Cost>) -> Result<()> {
        let prior = self.prior.cost(words, self.typed_traits);
        let most = MAX_SLIPS + MAX_SLIPS_PER_LETTER * self.typed_traits.letters as Cost;
        let mut bound = (self.bound() - prior as Cost).min(most);
        if self.typed_traits.is_one_word {
            // Any letters can be cut into words or parts, so too many of those count as slips.
            bound = bound.min(most + self.prior.typical(false) - prior as Cost);
        }
        self.lower.clear();
        self.casing.push_lower(text, &mut self.lower);
        self.work
            .spend(Work::CELL * self.typed_traits.letters * letters::count(text));
        let at_most = at_most.filter(|&cost| cost <= bound);
        let Some(slips) = self
            .model
            .cost(&self.lower, at_most.unwrap_or(bound))
            .or(at_most)
        else {
            return Ok(());
        };
        let Some((written, case)) = self.in_typed_case(text)? else {
            // Only a list of counts has folded words. A word is unfolded once, so this ends.
            if let [
                WordTraits {
                    rarity: Some(_),
                    makeup: None,
                    ..
                },
            ] = words
                && !text.contains(['ß', 'ς'])
            {
                for word in unfolded(text) {
                    self.offer(&word, words, None)?;
                }
            }
            return Ok(());
        };
        self.keep(Ranked {
            text: written,
            cost: (prior + self.prior.of_case(case)) as Cost + slips,
            words: words.to_vec(),
            slips,
            #[cfg(test)]
            case,
        });
        Ok(())
    }

    /// Whether `text` is a word, or words, that may be put forward. No, once the work is used up.
    pub fn may_suggest(&mut self, text: &str) -> Result<bool> {
        if !self.work.spend(Work::QUERY) {
            return Ok(false);
        }
        let before = self.vocabulary.analyzer.pages();
        let verdict = self.vocabulary.may_suggest(text)?;
        self.work
            .spend(Work::QUERY * (self.vocabulary.analyzer.pages() - before));
        Ok(verdict)
    }

    /// The way to write `word` that is right and nearest to the typed case.
    fn in_typed_case(&mut self, word: &str) -> Result<Option<(String, CaseChange)>> {
        let [(nearest, mut change), other] = spellings(self.casing, self.typed, word);
        if !self.may_suggest(&nearest)? {
            let is_word = other.0 != nearest && self.may_suggest(&other.0)?;
            return Ok(is_word.then_some(other));
        }
        if self.casing.shape(self.typed) == Shape::Title
            && self.casing.shape(&nearest) == Shape::Title
        {
            let lower = self.lower.clone();
            if self.may_suggest(&lower)? {
                change = CaseChange::Lowered;
            }
        }
        Ok(Some((nearest, change)))
    }

    fn keep(&mut self, new: Ranked) {
        // Some dictionaries accept the halves of a compound, such as `Haus-`.
        let is_half = |text: &str| text.starts_with('-') || text.ends_with('-');
        if new.text == self.typed || (is_half(&new.text) && !is_half(self.typed)) {
            return;
        }
        if new.cost < self.best {
            self.best = new.cost;
            self.best_slips = (new.words.len() == 1).then_some(new.slips);
        }
        self.work.spend(self.kept.len());
        match self.kept.iter_mut().find(|old| old.text == new.text) {
            Some(old) if old.cost <= new.cost => {}
            Some(old) => *old = new,
            None => self.kept.push(new),
        }
    }
}
