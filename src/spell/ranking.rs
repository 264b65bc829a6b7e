//! The best suggestions so far for one word.

use super::model::{Cost, ErrorModel};
use super::prior::Prior;
use super::vocabulary::Vocabulary;
use crate::Result;
use crate::text::{Casing, Shape};

/// A word that costs this much more than the best is not worth showing.
const MARGIN: Cost = 70;
/// The edits that turn a word into another cost at most this much, and this for each letter.
const MAX_EDIT_COST: Cost = 110;
const MAX_EDIT_COST_PER_LETTER: Cost = 18;
/// For a word without a count: for each letter that it has more than the typed one, since longer
/// words are rarer, and for being a compound, since most that the rules allow are never used.
const LONGER: Cost = 7;
const COMPOUND: Cost = 25;
/// For a capital that was not typed.
const CAPITAL: Cost = 25;

/// One for typing errors, and one for spelling by sound. A word is charged the lesser cost.
pub struct ErrorModels {
    pub typing: ErrorModel,
    pub phonetic: ErrorModel,
}

struct Suggestion {
    cost: Cost,
    text: String,
}

pub struct Ranking<'s, 'd> {
    pub vocabulary: &'s mut Vocabulary<'d>,
    pub models: &'s mut ErrorModels,
    pub prior: &'s Prior<'d>,
    /// The alphabet, commonest letter first, which settles ties.
    letters: &'s [char],
    casing: Casing,
    typed: &'s str,
    shape: Shape,
    pub max_edit_cost: Cost,
    /// The words now offered are weighed by the phonetic model alone, which halves the work.
    pub is_phonetic_only: bool,
    /// Cheapest first.
    kept: Vec<Suggestion>,
    lower: String,
}

impl<'s, 'd> Ranking<'s, 'd> {
    pub fn new(
        vocabulary: &'s mut Vocabulary<'d>,
        models: &'s mut ErrorModels,
        prior: &'s Prior<'d>,
        letters: &'s [char],
        typed: &'s str,
    ) -> Self {
        let casing = vocabulary.analyzer.casing();
        let mut lower = String::new();
        casing.push_lower(typed, &mut lower);
        models.typing.start(&lower);
        models.phonetic.start(&lower);
        Self {
            vocabulary,
            models,
            prior,
            letters,
            casing,
            typed,
            shape: casing.shape(typed),
            max_edit_cost: MAX_EDIT_COST + MAX_EDIT_COST_PER_LETTER * typed.chars().count() as Cost,
            is_phonetic_only: false,
            kept: Vec::new(),
            lower,
        }
    }

    /// The cost of the best suggestion, or a huge one.
    pub fn best(&self) -> Cost {
        self.kept.first().map_or(Cost::MAX / 2, |best| best.cost)
    }

    pub fn finish(self) -> Vec<(String, Cost)> {
        let bound = self.bound();
        let kept = self.kept.into_iter().filter(|kept| kept.cost <= bound);
        kept.map(|kept| (kept.text, kept.cost)).collect()
    }

    /// What a further suggestion may cost.
    pub fn bound(&self) -> Cost {
        self.best() + MARGIN
    }

    /// Weighs a word that may be one of the dictionary's.
    pub fn offer(&mut self, word: &str) -> Result<()> {
        self.offer_at(word, None, None)
    }

    /// As [`offer`](Self::offer), with a prior of its own, or edits that cost at most so much.
    pub fn offer_at(
        &mut self,
        word: &str,
        prior: Option<Cost>,
        edit_cost: Option<Cost>,
    ) -> Result<()> {
        if edit_cost.is_none() && prior.is_some_and(|prior| prior > self.bound()) {
            return Ok(());
        }
        self.lower.clear();
        self.casing.push_lower(word, &mut self.lower);
        let counted = match prior {
            Some(prior) => Some(prior),
            None => self.prior.counted(word, &self.lower)?,
        };
        let prior = counted.unwrap_or(self.prior.uncounted);
        let bound = (self.bound() - prior).min(self.max_edit_cost);
        let mut least = edit_cost.filter(|&edit_cost| edit_cost <= bound);
        let typing = (!self.is_phonetic_only).then_some(&mut self.models.typing);
        // What one model finds is the bound for the next, which can then give up early.
        for model in typing.into_iter().chain([&mut self.models.phonetic]) {
            least = model.cost(&self.lower, least.unwrap_or(bound)).or(least);
        }
        if let Some(edit_cost) = least
            && let Some((text, case)) = self.in_typed_case(word)?
        {
            let guessed = if counted.is_some() {
                0
            } else {
                self.rarity(&text)?
            };
            let cost = prior + guessed + edit_cost + case;
            self.keep(Suggestion { cost, text });
        }
        Ok(())
    }

    /// What the looks of a word say of how rare it is.
    fn rarity(&mut self, text: &str) -> Result<Cost> {
        let longer = text
            .chars()
            .count()
            .saturating_sub(self.typed.chars().count());
        let is_compound = self.vocabulary.analyzer.is_compound(text)?;
        Ok(LONGER * longer as Cost + COMPOUND * Cost::from(is_compound))
    }

    /// The way to write `word` that is nearest to the typed case, and the cost of the difference.
    fn in_typed_case(&mut self, word: &str) -> Result<Option<(String, Cost)>> {
        let casing = self.casing;
        let mut text = String::new();
        let has_initial = self.typed.starts_with(|first| casing.is_capital(first));
        let cost = match (self.shape, casing.shape(word)) {
            (Shape::Lower, Shape::Title) | (Shape::Title, Shape::Upper | Shape::Mixed) => CAPITAL,
            (Shape::Lower, Shape::Upper | Shape::Mixed) => CAPITAL + CAPITAL / 2,
            _ => 0,
        };
        match self.shape {
            Shape::Upper => casing.push_upper(word, &mut text),
            _ if has_initial && casing.shape(word) != Shape::Mixed => {
                casing.push_with_initial(word, true, &mut text);
            }
            _ => text.push_str(word),
        }
        if text.contains(['\'', '’']) {
            let own = if self.typed.contains('’') {
                "’"
            } else {
                "'"
            };
            text = text.replace(['\'', '’'], own);
        }
        if self.vocabulary.may_suggest(&text)? {
            return Ok(Some((text, cost)));
        }
        // Some words keep their case, and a list of counts may have lowered a name.
        let mut other = String::new();
        if text == word {
            casing.push_with_initial(word, true, &mut other)
        } else {
            other.push_str(word)
        }
        let is_word = other != text && self.vocabulary.may_suggest(&other)?;
        Ok(is_word.then_some((other, CAPITAL)))
    }

    fn keep(&mut self, new: Suggestion) {
        // Some dictionaries accept the halves of a compound, such as `Haus-`.
        let is_half = |text: &str| text.starts_with('-') || text.ends_with('-');
        if new.text == self.typed || (is_half(&new.text) && !is_half(self.typed)) {
            return;
        }
        if let Some(same) = self.kept.iter().position(|old| old.text == new.text) {
            if self.kept[same].cost <= new.cost {
                return;
            }
            self.kept.remove(same);
        }
        // Of equal costs, the word whose letters come first in `TRY` wins.
        let try_rank = |letter| {
            let rank = self.letters.iter().position(|&listed| listed == letter);
            rank.unwrap_or(usize::MAX)
        };
        let index = self.kept.partition_point(|old| {
            let by_letters = || {
                old.text
                    .chars()
                    .map(try_rank)
                    .cmp(new.text.chars().map(try_rank))
            };
            let order = old.cost.cmp(&new.cost).then_with(by_letters);
            order.then_with(|| old.text.cmp(&new.text)).is_lt()
        });
        self.kept.insert(index, new);
    }
}
