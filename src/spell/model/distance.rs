//! A weighted edit distance whose steps are priced by their kind and their surroundings, with
//! further steps that exchange whole spellings of a sound, such as `ph` and `f`.

use super::keyboard::Keyboard;
use super::letters::{base, is_vowel};
use super::sounds::MAX_LETTERS;
use super::substring_edits::SubstringEdits;
use super::weights::{Cost, Weights};
use super::word::{SpelledWord, TypedWord};

/// Compares one typed word with many candidates.
pub struct EditDistance {
    weights: Weights,
    keyboard: Keyboard,
    /// Groups of letters that are mistaken for one another.
    related: Vec<Vec<char>>,
    /// For each typed letter, the cost of its being extra.
    insertions: Vec<Cost>,
    substring_edits: SubstringEdits,
    /// The letters that candidates have had, and for each a row of what it costs to have typed
    /// each letter in its place.
    seen_letters: Vec<char>,
    substitutions: Vec<Cost>,
    /// For each start of the candidate, a row with the cost of each start of the typed word.
    rows: Vec<Cost>,
    /// The least cost in each row that has been filled.
    row_minima: Vec<Cost>,
}

impl EditDistance {
    pub fn new(weights: Weights, keyboard: Keyboard, related: Vec<Vec<char>>) -> Self {
        Self {
            weights,
            keyboard,
            related,
            insertions: Vec::new(),
            substring_edits: SubstringEdits::default(),
            seen_letters: Vec::new(),
            substitutions: Vec::new(),
            rows: Vec::new(),
            row_minima: Vec::new(),
        }
    }

    /// Sets the word that was typed.
    pub fn start(&mut self, typed: &TypedWord, weights: Weights) {
        self.weights = weights;
        let typed = &typed.spelled;
        if typed.has_accents() {
            self.weights.missing_accent = weights.forgotten_accent;
        }
        self.seen_letters.clear();
        self.substitutions.clear();
        self.substring_edits.start(typed);
        self.insertions.clear();
        let written = &typed.written;
        let weights = &self.weights;
        for (at, &letter) in written.iter().enumerate() {
            let around =
                |step| [at.wrapping_sub(step), at + step].map(|at| written.get(at).copied());
            let first = if at == 0 { weights.inserted.first } else { 0 };
            let mut cost = typed.gap(at, &weights.inserted);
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
    pub fn cost(&mut self, typed: &TypedWord, meant: &SpelledWord, bound: Cost) -> Option<Cost> {
        if bound < self.weights.base_cost {
            return None;
        }
        let width = self.insertions.len() + 1;
        let height = meant.written.len();
        if self.rows.len() < width * (height + 1) {
            self.rows.resize(width * (height + 1), 0);
        }
        self.rows[0] = self.weights.base_cost;
        for at in 1..width {
            self.rows[at] = self.rows[at - 1] + self.insertions[at - 1];
        }
        self.row_minima.clear();
        self.row_minima.push(self.weights.base_cost);
        let least_edit = self.weights.least_substring_edit();
        for end in 1..=height {
            let least = self.fill_row(typed, meant, end);
            self.row_minima.push(least);
            // A spelling or a swap may leap over this row from one of those before.
            let before = &self.row_minima[end.saturating_sub(MAX_LETTERS - 1)..end];
            if self.row_minima[end] > bound && before.iter().all(|least| least + least_edit > bound)
            {
                return None;
            }
        }
        Some(self.rows[width * (height + 1) - 1]).filter(|&cost| cost <= bound)
    }

    /// Fills the row for the first `end` letters of the candidate, and gives its least cost.
    #[inline]
    fn fill_row(&mut self, typed: &TypedWord, meant: &SpelledWord, end: usize) -> Cost {
        let substitutions = self.substitution_row(&typed.spelled, meant.written[end - 1]);
        let weights = &self.weights;
        let len = self.insertions.len();
        let width = self.insertions.len() + 1;
        let (earlier, row) = self.rows.split_at_mut(width * end);
        let row = &mut row[..width];
        let above = &earlier[width * (end - 1)..][..width];

        // Insertions depend on the cell to the left, so they come last, in a pass of their own.
        let omitted = meant.gap(end - 1, &weights.omitted);
        row[0] = above[0] + omitted;
        for (at, substitutions) in self.substitutions[substitutions..][..len]
            .iter()
            .enumerate()
        {
            row[at + 1] = (above[at] + substitutions).min(above[at + 1] + omitted);
        }
        // The first letter is seldom lost with another, so no pair starts there.
        if end > 2 {
            let two_above = &earlier[width * (end - 2)..][..width];
            for (cell, before) in row.iter_mut().zip(two_above) {
                *cell = (before + weights.omitted.pair).min(*cell);
            }
        }
        self.substring_edits
            .each_into(typed, meant, end, weights, |rows, edit| {
                let cost = earlier[width * (end - rows) + edit.from] + edit.cost;
                row[edit.to] = row[edit.to].min(cost);
            });
        let mut least = row[0];
        for at in 1..width {
            row[at] = row[at].min(row[at - 1] + self.insertions[at - 1]);
            if at > 2 {
                row[at] = row[at].min(row[at - 2] + weights.inserted.pair);
            }
            least = least.min(row[at]);
        }
        least
    }

    /// Where the row of `meant` starts in `substitutions`.
    #[inline]
    fn substitution_row(&mut self, typed: &SpelledWord, meant: char) -> usize {
        let index = self.seen_letters.iter().position(|&seen| seen == meant);
        index.unwrap_or_else(|| self.add_substitution_row(typed, meant)) * self.insertions.len()
    }

    fn add_substitution_row(&mut self, typed: &SpelledWord, meant: char) -> usize {
        let weights = &self.weights;
        let meant_base = base(meant);
        let group = self.related.iter().find(|group| group.contains(&meant));
        let SpelledWord { written, bases, .. } = typed;
        let from = self.substitutions.len();
        let first = |at| if at == 0 { weights.first } else { 0 };
        // Another vowel is one slip, and its accent is a second.
        let accent = weights.missing_accent * Cost::from(meant != meant_base);
        let cost_at = |(at, (typed, &base)): (usize, (&char, &char))| {
            if *typed == meant {
                0
            } else if *typed == meant_base {
                weights.missing_accent
            } else if base == meant {
                weights.extra_accent
            } else if base == meant_base {
                weights.wrong_accent
            } else if group.is_some_and(|group| group.contains(typed)) {
                weights.related
            } else if is_vowel(base) && is_vowel(meant_base) {
                weights.other_vowel + first(at) + accent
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
