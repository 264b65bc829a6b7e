//! The error model: how unlikely it is that someone who meant one word wrote another.
//!
//! It is a weighted edit distance whose steps are priced by their kind and their surroundings,
//! with further steps that exchange whole spellings of a sound, such as `ph` and `f`.

mod keyboard;
pub mod letters;
mod sounds;
mod substring_edits;
mod weights;
mod word;

pub use keyboard::Keyboard;
use letters::{base, is_vowel};
use sounds::MAX_LETTERS;
use substring_edits::SubstringEdits;
use weights::Weights;
pub use weights::{Cost, NAT, PHONETIC, TYPING};
use word::SpelledWord;

/// Compares one typed word with many candidates. All text is in small letters.
pub struct ErrorModel {
    pub weights: Weights,
    keyboard: Keyboard,
    /// Groups of letters that differ as if by an accent.
    related: Vec<Vec<char>>,
    typed: SpelledWord,
    /// For each typed letter, the cost of its being extra.
    insertions: Vec<Cost>,
    substring_edits: SubstringEdits,
    /// The letters that candidates have had, and for each a row of what it costs to have typed
    /// each letter in its place.
    seen_letters: Vec<char>,
    substitutions: Vec<Cost>,
    meant: SpelledWord,
    /// For each start of the candidate, a row with the cost of each start of the typed word.
    rows: Vec<Cost>,
    /// The least cost in each row that has been filled.
    row_minima: Vec<Cost>,
}

impl ErrorModel {
    pub fn new(weights: Weights, keyboard: Keyboard, related: Vec<Vec<char>>) -> Self {
        Self {
            weights,
            keyboard,
            related,
            typed: SpelledWord::default(),
            insertions: Vec::new(),
            substring_edits: SubstringEdits::default(),
            seen_letters: Vec::new(),
            substitutions: Vec::new(),
            meant: SpelledWord::default(),
            rows: Vec::new(),
            row_minima: Vec::new(),
        }
    }

    /// Sets the word that was typed.
    pub fn start(&mut self, word: &str) {
        self.typed.set(word);
        self.seen_letters.clear();
        self.substitutions.clear();
        self.substring_edits.start(&self.typed);
        self.insertions.clear();
        self.row_minima.clear();
        let written = &self.typed.written;
        let weights = &self.weights;
        for (at, &letter) in written.iter().enumerate() {
            let around =
                |step| [at.wrapping_sub(step), at + step].map(|at| written.get(at).copied());
            let first = if at == 0 { weights.inserted.first } else { 0 };
            let mut cost = self.typed.gap(at, &weights.inserted);
            if self
                .keyboard
                .around(letter)
                .any(|key| around(1).contains(&Some(key)))
            {
                cost = cost.min(weights.brushed_key + first);
            }
            if around(2).contains(&Some(letter)) {
                cost = cost.min(weights.echo + first);
            }
            self.insertions.push(cost);
        }
    }

    /// The cost of the typed word for `meant`, unless it is over `bound`.
    pub fn cost(&mut self, meant: &str, bound: Cost) -> Option<Cost> {
        if bound < self.weights.base_cost {
            return None;
        }
        let cost = *self.costs_of_starts(meant, bound)?.last()?;
        (cost <= bound).then_some(cost)
    }

    /// The cost for `meant` of each start of the typed word, from the empty one on. `None` if it
    /// shows early that all are over `bound`.
    pub fn costs_of_starts(&mut self, meant: &str, bound: Cost) -> Option<&[Cost]> {
        // A row depends on the letters up to the next one, so those of a shared start still hold.
        let shared = self.meant.set(meant);
        self.row_minima.truncate(shared);
        let width = self.insertions.len() + 1;
        let height = self.meant.written.len();
        if self.rows.len() < width * (height + 1) {
            self.rows.resize(width * (height + 1), 0);
        }
        if self.row_minima.is_empty() {
            self.rows[0] = self.weights.base_cost;
            for at in 1..width {
                self.rows[at] = self.rows[at - 1] + self.insertions[at - 1];
            }
            self.row_minima.push(self.weights.base_cost);
        }
        let least_edit = self.weights.least_substring_edit();
        for end in 1..=height {
            if end == self.row_minima.len() {
                let least = self.fill_row(end);
                self.row_minima.push(least);
            }
            // A spelling or a swap may leap over this row from one of those before.
            let before = &self.row_minima[end.saturating_sub(MAX_LETTERS - 1)..end];
            if self.row_minima[end] > bound && before.iter().all(|least| least + least_edit > bound)
            {
                return None;
            }
        }
        Some(&self.rows[width * height..][..width])
    }

    /// Fills the row for the first `end` letters of the candidate, and gives its least cost.
    #[inline]
    fn fill_row(&mut self, end: usize) -> Cost {
        let substitutions = self.substitution_row(self.meant.written[end - 1]);
        let weights = &self.weights;
        let len = self.insertions.len();
        let width = self.insertions.len() + 1;
        let (earlier, row) = self.rows.split_at_mut(width * end);
        let row = &mut row[..width];
        let above = &earlier[width * (end - 1)..][..width];

        // Insertions depend on the cell to the left, so they come last, in a pass of their own.
        let omitted = self.meant.gap(end - 1, &weights.omitted);
        row[0] = above[0] + omitted;
        for (at, substitutions) in self.substitutions[substitutions..][..len]
            .iter()
            .enumerate()
        {
            row[at + 1] = (above[at] + substitutions).min(above[at + 1] + omitted);
        }
        self.substring_edits
            .each_into([&self.typed, &self.meant], end, weights, |rows, edit| {
                let cost = earlier[width * (end - rows) + edit.from] + edit.cost;
                row[edit.to] = row[edit.to].min(cost);
            });
        let mut cost = row[0];
        let mut least = row[0];
        for (cell, insertions) in row[1..].iter_mut().zip(&self.insertions) {
            cost = (cost + insertions).min(*cell);
            *cell = cost;
            least = least.min(cost);
        }
        least
    }

    /// Where the row of `meant` starts in `substitutions`.
    #[inline]
    fn substitution_row(&mut self, meant: char) -> usize {
        let index = self
            .seen_letters
            .iter()
            .position(|&seen_letters| seen_letters == meant);
        index.unwrap_or_else(|| self.add_substitution_row(meant)) * self.insertions.len()
    }

    fn add_substitution_row(&mut self, meant: char) -> usize {
        let weights = &self.weights;
        let meant_base = base(meant);
        let group = self.related.iter().find(|group| group.contains(&meant));
        let SpelledWord { written, bases } = &self.typed;
        let from = self.substitutions.len();
        let first = |at| if at == 0 { weights.first } else { 0 };
        let cost_at = |(at, (typed, &base)): (usize, (&char, &char))| {
            if *typed == meant {
                0
            } else if base == meant_base || group.is_some_and(|group| group.contains(typed)) {
                weights.accent
            } else if is_vowel(base) && is_vowel(meant_base) {
                weights.other_vowel + first(at)
            } else {
                weights.other_letter + first(at)
            }
        };
        let letters = written.iter().zip(bases).enumerate();
        self.substitutions.extend(letters.map(cost_at));
        for key in self.keyboard.around(meant) {
            for (at, _) in written
                .iter()
                .enumerate()
                .filter(|&(_, &typed)| typed == key)
            {
                let cost = &mut self.substitutions[from + at];
                *cost = (weights.next_key + first(at)).min(*cost);
            }
        }
        self.seen_letters.push(meant);
        self.seen_letters.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_a_bound_nor_the_candidate_before_changes_a_cost() {
        let mut rng = fastrand::Rng::with_seed(1);
        let pieces = ["a", "e", "o", "ough", "igh", "t", "ch", "sh", "k", "c", "é"];
        let mut word = |at| String::from_iter((0..at % 5).flat_map(|_| rng.choice(pieces)));
        for weights in [PHONETIC, TYPING] {
            let new = || ErrorModel::new(weights, Keyboard::new(""), Vec::new());
            let mut used = new();
            let mut fresh = new();
            for at in 0..100 {
                let typed = word(at);
                let mut candidates = Vec::from_iter((0..100).map(&mut word));
                candidates.sort();
                used.start(&typed);
                for meant in candidates {
                    fresh.start(&typed);
                    let cost = fresh.cost(&meant, Cost::MAX / 2).unwrap();
                    assert_eq!(used.cost(&meant, cost / 2 - 1), None, "{typed} {meant}");
                    assert_eq!(used.cost(&meant, cost), Some(cost), "{typed} {meant}");
                }
            }
        }
    }
}
