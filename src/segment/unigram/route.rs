//! The heaviest path through the words of a text, found from right to left.
//!
//! That is jieba's direction, and the sums are made in its order, so that the two round alike and
//! break ties alike: for the longer first word.
//!
//! Only a *stretch* of words that overlap or touch has a choice of paths. What lies between two
//! stretches is unknown, and is passed on as it is met.

use std::hint::select_unpredictable;
use std::ops::Range;

use stemleaf_store::raw::cancel;

use crate::Result;
use crate::segment::finder::WordValue;
use crate::segment::lattice::Graph;
use crate::segment::token::RawToken;
use crate::text::{UnitKind, Units};

/// A known word in the text. Its value is its weight, or minus infinity if it is struck out.
pub type WeightedWord = crate::segment::finder::WordMatch<f64>;

#[derive(Clone, Copy)]
pub struct UnknownRules {
    /// A run of Latin letters and digits is never cut.
    pub whole_runs: bool,
    /// A unit may be unknown even where a known word starts.
    pub always_unknown: bool,
    /// The weight of an unknown unit.
    pub unknown: f64,
}

#[derive(Clone, Copy)]
struct RouteUnit {
    /// The weight of the best path from here to the text's end.
    weight: f64,
    start_byte: u32,
    /// The unit after that path's first word, which until a known one wins is this unit alone.
    next: u32,
    is_known: bool,
    is_space: bool,
}

/// A stretch of so many words takes milliseconds.
const LONG_STRETCH: usize = 1 << 16;

/// In `unit_of`, a byte within a unit.
const INSIDE: u32 = u32::MAX;

#[derive(Default)]
pub struct Route {
    /// By their start, and then the longest first.
    pub words: Vec<WeightedWord>,
    /// Those of the current stretch, with one more for its end.
    units: Vec<RouteUnit>,
    /// For each byte of a stretch, the unit that starts there.
    unit_of: Vec<u32>,
}

impl Route {
    /// Appends the best path through `words`.
    pub fn search(
        &mut self,
        text: &str,
        rules: UnknownRules,
        units: &mut Units,
        tokens: &mut Vec<RawToken>,
    ) -> Result<()> {
        self.unit_of.clear();
        let mut at = 0;
        let mut first = 0;
        while at < text.len() {
            let known_from =
                (self.words.get(first)).map_or(text.len(), |word| word.start_byte as usize);
            while at < known_from {
                let (kind, end) = units.at(text, at);
                if kind != UnitKind::Space {
                    tokens.push(RawToken::new(at..end, false));
                }
                at = end;
            }
            if first == self.words.len() {
                break;
            }
            let mut last = first;
            let mut reach = at;
            while let Some(word) = self
                .words
                .get(last)
                .filter(|word| word.start_byte as usize <= reach)
            {
                last += 1;
                reach = reach.max(word.end_byte as usize);
            }
            at = self.find_units(text, at..reach, units);
            if last - first > LONG_STRETCH {
                cancel::check()?;
            }
            self.find_best_paths(first..last, rules);
            self.push_path(tokens);
            first = last;
            cancel::tick()?;
        }
        Ok(())
    }

    /// Returns the end of the last unit, which may lie past that of the stretch.
    fn find_units(&mut self, text: &str, stretch: Range<usize>, units: &mut Units) -> usize {
        self.units.clear();
        self.unit_of.resize(text.len() + 1, INSIDE);
        let mut push = |start: usize, is_space, weight| {
            let index = self.units.len() as u32;
            self.unit_of[start] = index;
            self.units.push(RouteUnit {
                weight,
                start_byte: start as u32,
                next: index + 1,
                is_known: false,
                is_space,
            });
        };
        let mut at = stretch.start;
        while at < stretch.end {
            let (kind, end) = units.at(text, at);
            push(at, kind == UnitKind::Space, f64::NEG_INFINITY);
            at = end;
        }
        push(at, false, 0.0);
        at
    }

    /// Finds the best path from each unit of the stretch. The loop is over the words, since one
    /// over each unit's would be mispredicted.
    fn find_best_paths(&mut self, words: Range<usize>, rules: UnknownRules) {
        let units = &mut self.units[..];
        // The weight of the best path that takes a unit for an unknown word, or skips its spaces.
        let alone = |units: &[RouteUnit], index: usize| {
            units[index + 1].weight
                + if units[index].is_space {
                    0.0
                } else {
                    rules.unknown
                }
        };
        // The units from this one on have a path.
        let mut solved_from = units.len() - 1;
        for word in self.words[words].iter().rev() {
            let [index, next] =
                [word.start_byte, word.end_byte].map(|at| self.unit_of[at as usize] as usize);
            // `INSIDE` is above every index, so a word that cuts into a unit is dropped here too.
            if index >= next || next >= units.len() || !word.value.is_word() {
                continue;
            }
            while solved_from > index + 1 {
                solved_from -= 1;
                units[solved_from].weight = alone(units, solved_from);
            }
            let may_be_alone = rules.always_unknown | units[index].is_space;
            if may_be_alone && solved_from > index {
                units[index].weight = alone(units, index);
            }
            let weight = word.value + units[next].weight;
            let unit = &mut units[index];
            // Backwards, a unit's words come shortest first, so `>=` gives a tie to the longer.
            let is_best = weight >= unit.weight;
            unit.next = select_unpredictable(is_best, next as u32, unit.next);
            unit.weight = if weight > unit.weight {
                weight
            } else {
                unit.weight
            };
            unit.is_known |= is_best;
            solved_from = index;
        }
    }

    fn push_path(&self, tokens: &mut Vec<RawToken>) {
        let mut unit = &self.units[0];
        while let Some(next) = self.units.get(unit.next as usize) {
            if unit.is_known || !unit.is_space {
                let range = unit.start_byte as usize..next.start_byte as usize;
                tokens.push(RawToken::new(range, unit.is_known));
            }
            unit = next;
        }
    }

    /// Writes out every path that the latest search, which found `best`, could have taken.
    pub fn graph(
        &mut self,
        text: &str,
        rules: UnknownRules,
        best: Vec<RawToken>,
        graph: &mut Graph,
    ) {
        self.find_units(text, 0..text.len(), &mut Units::new(rules.whole_runs));
        let mut best = best.into_iter().peekable();
        let mut best_nodes = Vec::new();
        let mut links_to = vec![Vec::new(); self.units.len()];
        links_to[0].push((0, 0.0));
        graph.push(RawToken::default(), 0.0, Vec::new());
        for (index, pair) in self.units.windows(2).enumerate() {
            let links = std::mem::take(&mut links_to[index]);
            let unit = pair[0];
            if links.is_empty() {
                continue;
            }
            let first = self
                .words
                .partition_point(|word| word.start_byte < unit.start_byte);
            let here = self.words[first..]
                .iter()
                .take_while(|word| word.start_byte == unit.start_byte);
            let here = here.filter(|word| word.value.is_word());
            let here = here.filter(|word| self.unit_of[word.end_byte as usize] != INSIDE);
            let mut offers: Vec<_> = here.map(|word| (word.end_byte, word.value, true)).collect();
            let is_word = offers.iter().any(|offer| offer.0 == pair[1].start_byte);
            if unit.is_space {
                links_to[index + 1].extend(&links);
            } else if offers.is_empty() || (rules.always_unknown && !is_word) {
                offers.push((pair[1].start_byte, rules.unknown, false));
            }
            for (end, weight, known) in offers {
                let raw = RawToken::new(unit.start_byte as usize..end as usize, known);
                let node = graph.nodes.len();
                if best.next_if_eq(&raw).is_some() {
                    best_nodes.push(node);
                }
                links_to[self.unit_of[end as usize] as usize].push((node, 0.0));
                graph.push(raw, -weight, links.clone());
            }
        }
        graph.push(RawToken::default(), 0.0, links_to.pop().unwrap_or_default());
        graph.prefer(best_nodes.into_iter().rev());
    }
}
