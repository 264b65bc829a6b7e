//! The best suggestions so far for one word.

use super::model::{Cost, Model};
use super::prior::Prior;
use super::vocabulary::Vocabulary;
use crate::Result;
use crate::text::{Casing, Shape};

/// A word that costs this much more than the best is not worth showing.
const MARGIN: Cost = 70;
/// The slips that turn a word into another cost at most this much, and this for each letter.
const MAX_SLIPS: Cost = 110;
const MAX_SLIPS_PER_LETTER: Cost = 18;
/// For a word without a count: for each letter that it has more than the typed one, since longer
/// words are rarer, and for being a compound, since most that the rules allow are never used.
const LONGER: Cost = 7;
const COMPOUND: Cost = 25;
/// For a capital that was not typed.
const CAPITAL: Cost = 25;

/// A word is charged what the kinder of the two asks.
pub struct Models {
    pub finger: Model,
    pub ear: Model,
}

struct Suggestion {
    cost: Cost,
    text: String,
}

pub struct Ranking<'s, 'd> {
    pub vocabulary: &'s mut Vocabulary<'d>,
    pub models: &'s mut Models,
    pub prior: &'s Prior<'d>,
    /// The alphabet, commonest letter first, which settles ties.
    letters: &'s [char],
    casing: Casing,
    typed: &'s str,
    shape: Shape,
    limit: usize,
    pub max_slips: Cost,
    /// The words now offered are weighed by ear alone, which halves the work.
    pub is_by_ear: bool,
    /// Cheapest first.
    kept: Vec<Suggestion>,
    lower: String,
}

impl<'s, 'd> Ranking<'s, 'd> {
    pub fn new(
        vocabulary: &'s mut Vocabulary<'d>,
        models: &'s mut Models,
        prior: &'s Prior<'d>,
        letters: &'s [char],
        typed: &'s str,
        limit: usize,
    ) -> Self {
        let (casing, mut lower) = (vocabulary.analyzer.casing(), String::new());
        casing.push_lower(typed, &mut lower);
        models.finger.start(&lower);
        models.ear.start(&lower);
        Self {
            vocabulary,
            models,
            prior,
            letters,
            casing,
            typed,
            shape: casing.shape(typed),
            limit,
            max_slips: MAX_SLIPS + MAX_SLIPS_PER_LETTER * typed.chars().count() as Cost,
            is_by_ear: false,
            kept: Vec::new(),
            lower,
        }
    }

    /// The cost of the best suggestion, or a huge one.
    pub fn best(&self) -> Cost {
        self.kept.first().map_or(Cost::MAX / 2, |best| best.cost)
    }

    pub fn finish(self) -> Vec<String> {
        let bound = self.bound();
        let kept = self.kept.into_iter().filter(|kept| kept.cost <= bound);
        kept.map(|kept| kept.text).collect()
    }

    /// What a further suggestion may cost.
    pub fn bound(&self) -> Cost {
        let near_best = self.best() + MARGIN;
        (self.kept.get(self.limit - 1)).map_or(near_best, |last| last.cost.min(near_best))
    }

    /// Weighs a word that may be one of the dictionary's.
    pub fn offer(&mut self, word: &str) -> Result<()> {
        self.offer_at(word, None, None)
    }

    /// As [`offer`](Self::offer), with a prior of its own, or slips that cost at most so much.
    pub fn offer_at(&mut self, word: &str, prior: Option<Cost>, slips: Option<Cost>) -> Result<()> {
        if slips.is_none() && prior.is_some_and(|prior| prior > self.bound()) {
            return Ok(());
        }
        self.lower.clear();
        self.casing.push_lower(word, &mut self.lower);
        let counted =
            prior.map_or_else(|| self.prior.counted(word, &self.lower), |it| Ok(Some(it)))?;
        let prior = counted.unwrap_or(self.prior.uncounted);
        let bound = (self.bound() - prior).min(self.max_slips);
        let mut least = slips.filter(|&slips| slips <= bound);
        let finger = (!self.is_by_ear).then_some(&mut self.models.finger);
        for model in finger.into_iter().chain([&mut self.models.ear]) {
            least = model.cost(&self.lower, least.unwrap_or(bound)).or(least);
        }
        if let Some(slips) = least
            && let Some((text, case)) = self.in_typed_case(word)?
        {
            let guessed = counted.map_or_else(|| self.rarity(&text), |_| Ok(0))?;
            let cost = prior + guessed + slips + case;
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
        let (casing, mut text) = (self.casing, String::new());
        let has_initial = self.typed.starts_with(|first| casing.is_capital(first));
        let cost = match (self.shape, casing.shape(word)) {
            (Shape::Lower, Shape::Title) | (Shape::Title, Shape::Upper | Shape::Mixed) => CAPITAL,
            (Shape::Lower, Shape::Upper | Shape::Mixed) => CAPITAL + CAPITAL / 2,
            _ => 0,
        };
        match self.shape {
            Shape::Upper => text.extend(word.chars().map(|letter| casing.upper(letter))),
            _ if has_initial && casing.shape(word) != Shape::Mixed => {
                casing.push_with_initial(word, true, &mut text);
            }
            _ => text.push_str(word),
        }
        if self.shape == Shape::Upper {
            text = text.replace('ß', "SS");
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
        match text == word {
            true => casing.push_with_initial(word, true, &mut other),
            false => other.push_str(word),
        }
        let is_word = other != text && self.vocabulary.may_suggest(&other)?;
        Ok(is_word.then_some((other, CAPITAL)))
    }

    fn keep(&mut self, new: Suggestion) {
        let same = self.kept.iter().position(|old| old.text == new.text);
        // Some dictionaries accept the halves of a compound, such as `Haus-`.
        let is_half = |text: &str| text.starts_with('-') || text.ends_with('-');
        if new.text == self.typed
            || is_half(&new.text) && !is_half(self.typed)
            || same.is_some_and(|at| self.kept[at].cost <= new.cost)
        {
            return;
        }
        same.map(|at| self.kept.remove(at));
        let rarity =
            |letter| (self.letters.iter().position(|&c| c == letter)).unwrap_or(usize::MAX);
        let place = self.kept.partition_point(|old| {
            let by_letters = || {
                old.text
                    .chars()
                    .map(rarity)
                    .cmp(new.text.chars().map(rarity))
            };
            let order = old.cost.cmp(&new.cost).then_with(by_letters);
            order.then_with(|| old.text.cmp(&new.text)).is_lt()
        });
        self.kept.insert(place, new);
        self.kept.truncate(self.limit);
    }
}
