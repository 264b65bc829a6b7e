//! The error model: how unlikely it is that someone who meant one word wrote another.
//!
//! There are three ways to go wrong, and a word is charged the cheapest: slips of the finger and
//! spelling by ear, which are one edit [`distance`] at two sets of prices, and a wrong ending on
//! the right stem.

mod distance;
mod keyboard;
pub mod letters;
pub mod sounds;
mod substring_edits;
mod weights;
mod word;

use distance::EditDistance;
pub use keyboard::Keyboard;
pub use sounds::Likeness;
pub use weights::{Cost, Ending, Gap, NAT, Slips, Weights};
use word::SpelledWord;
pub use word::{Replacement, Stem, TypedWord};

/// Compares one typed word with many candidates. All text is in small letters.
pub struct ErrorModel {
    pub prices: Slips,
    typing: EditDistance,
    phonetic: EditDistance,
    typed: TypedWord,
    meant: SpelledWord,
}

impl ErrorModel {
    /// `related` are groups of letters that are mistaken for one another.
    pub fn new(prices: Slips, keyboard: Keyboard, related: Vec<Vec<char>>) -> Self {
        Self {
            typing: EditDistance::new(prices.typing, keyboard.clone(), related.clone()),
            phonetic: EditDistance::new(prices.phonetic, keyboard, related),
            prices,
            typed: TypedWord::default(),
            meant: SpelledWord::default(),
        }
    }

    /// Sets the word that was typed.
    pub fn start(&mut self, typed: &TypedWord) {
        self.typed.clone_from(typed);
        self.typing.start(typed, self.prices.typing);
        self.phonetic.start(typed, self.prices.phonetic);
    }

    /// The cost of the typed word for `meant`, unless it is over `bound`.
    pub fn cost(&mut self, meant: &str, bound: Cost) -> Option<Cost> {
        self.meant.set(meant);
        // Whoever types no accent leaves off all, so most of that is charged once.
        let lacks_accents = !self.typed.spelled.has_accents() && self.meant.has_accents();
        let accents = self.prices.no_accents * Cost::from(lacks_accents);
        let bound = bound - accents;
        let mut least = self.wrong_ending().filter(|&cost| cost <= bound);
        // What one finds is the bound for the next, which can then give up early.
        for distance in [&mut self.typing, &mut self.phonetic] {
            least = distance
                .cost(&self.typed, &self.meant, least.unwrap_or(bound))
                .or(least);
        }
        least.map(|cost| cost + accents)
    }

    /// `childs` for `children`: both words start with one stem.
    fn wrong_ending(&self) -> Option<Cost> {
        let typed = &self.typed.spelled.bases;
        let meant = &self.meant.bases;
        let shared = typed.iter().zip(meant).take_while(|(a, b)| a == b).count();
        let prices = &self.prices.ending;
        let stems = self
            .typed
            .stems
            .iter()
            .filter(|stem| stem.kept_letters() <= shared);
        let of_stem = |stem: &Stem| {
            prices.changed_stem * Cost::from(stem.letters > shared)
                + prices.unknown_suffix * Cost::from(!stem.has_suffix)
        };
        let of_letters = prices.dropped * (typed.len() - shared) as Cost
            + prices.added * (meant.len() - shared) as Cost;
        Some(prices.base + of_letters + stems.map(of_stem).min()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spell::prices::PRICES;

    #[test]
    fn neither_a_bound_nor_the_candidate_before_changes_a_cost() {
        let mut rng = fastrand::Rng::with_seed(1);
        let pieces = ["a", "e", "o", "ough", "igh", "t", "ch", "sh", "k", "c", "é"];
        let mut word = |at| String::from_iter((0..at % 5).flat_map(|_| rng.choice(pieces)));
        let new = || ErrorModel::new(PRICES.slips, Keyboard::new(""), Vec::new());
        let mut used = new();
        let mut fresh = new();
        for at in 0..100 {
            let typed = word(at);
            used.start(&TypedWord::new(&typed));
            for meant in (0..100).map(&mut word) {
                fresh.start(&TypedWord::new(&typed));
                let cost = fresh.cost(&meant, Cost::MAX / 2).unwrap();
                assert_eq!(used.cost(&meant, cost - 1), None, "{typed} {meant}");
                assert_eq!(used.cost(&meant, cost), Some(cost), "{typed} {meant}");
            }
        }
    }
}
