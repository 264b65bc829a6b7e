//! The heaviest path through the words of a text, found from right to left.
//!
//! That is jieba's direction, and the sums are made in its order, so that the two round alike and
//! break ties alike: for the longer first word.
//!
//! Only a *stretch* of words that overlap or touch has a choice of paths. What lies between two
//! stretches is unknown, and is passed on as it is met.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::units::{Kind, Units};
use crate::segment::finder::Value;
use crate::segment::lattice::Graph;
use crate::segment::token::Piece;

/// A known word in the text. Its value is its weight, or minus infinity if it is struck out.
pub type Word = crate::segment::finder::Word<f64>;

#[derive(Clone, Copy)]
pub struct Rules {
    /// A run of Latin letters and digits is never cut.
    pub whole_runs: bool,
    /// A unit may be unknown even where a known word starts.
    pub always_unknown: bool,
    /// The weight of an unknown unit.
    pub unknown: f64,
}

#[derive(Clone, Copy)]
struct Unit {
    /// The weight of the best path from here to the text's end.
    weight: f64,
    start: u32,
    /// The unit after that path's first word, which until a known one wins is this unit alone.
    next: u32,
    is_known: bool,
    is_space: bool,
}

/// In `unit_of`, a byte within a unit.
const INSIDE: u32 = u32::MAX;

#[derive(Default)]
pub struct Route {
    /// By their start, and then the longest first.
    pub words: Vec<Word>,
    /// Those of the current stretch, with one more for its end.
    units: Vec<Unit>,
    /// For each byte of a stretch, the unit that starts there.
    unit_of: Vec<u32>,
}

impl Route {
    /// Appends the best path through `words`.
    pub fn search(&mut self, text: &str, rules: Rules, units: &mut Units, pieces: &mut Vec<Piece>) {
        self.unit_of.clear();
        let (mut at, mut first) = (0, 0);
        while at < text.len() {
            let known_from = (self.words.get(first)).map_or(text.len(), |word| word.start as usize);
            while at < known_from {
                let (kind, end) = units.at(text, at);
                if kind != Kind::Space {
                    pieces.push(Piece::new(at..end, false));
                }
                at = end;
            }
            if first == self.words.len() {
                break;
            }
            let (mut last, mut reach) = (first, at);
            while let Some(word) = self
                .words
                .get(last)
                .filter(|word| word.start as usize <= reach)
            {
                (last, reach) = (last + 1, reach.max(word.end as usize));
            }
            at = self.find_units(text, at..reach, units);
            self.weigh(first..last, rules);
            self.push_path(pieces);
            first = last;
        }
    }

    /// Returns the end of the last unit, which may lie past that of the stretch.
    fn find_units(&mut self, text: &str, stretch: Range<usize>, units: &mut Units) -> usize {
        self.units.clear();
        self.unit_of.resize(text.len() + 1, INSIDE);
        let mut push = |start: usize, is_space, weight| {
            let place = self.units.len() as u32;
            self.unit_of[start] = place;
            self.units.push(Unit {
                weight,
                start: start as u32,
                next: place + 1,
                is_known: false,
                is_space,
            });
        };
        let mut at = stretch.start;
        while at < stretch.end {
            let (kind, end) = units.at(text, at);
            push(at, kind == Kind::Space, f64::NEG_INFINITY);
            at = end;
        }
        push(at, false, 0.0);
        at
    }

    /// Finds the best path from each unit of the stretch. The loop is over the words, since one
    /// over each unit's would be mispredicted.
    fn weigh(&mut self, words: Range<usize>, rules: Rules) {
        let units = &mut self.units[..];
        // The weight of the best path that takes a unit for an unknown word, or skips its spaces.
        let alone = |units: &[Unit], place: usize| {
            units[place + 1].weight
                + if units[place].is_space {
                    0.0
                } else {
                    rules.unknown
                }
        };
        // The units from this one on have a path.
        let mut weighed = units.len() - 1;
        for word in self.words[words].iter().rev() {
            let [place, next] = [word.start, word.end].map(|at| self.unit_of[at as usize] as usize);
            if place >= next || next >= units.len() || !word.value.is_word() {
                continue;
            }
            while weighed > place + 1 {
                weighed -= 1;
                units[weighed].weight = alone(units, weighed);
            }
            let may_be_alone = rules.always_unknown | units[place].is_space;
            if may_be_alone && weighed > place {
                units[place].weight = alone(units, place);
            }
            let (weight, unit) = (word.value + units[next].weight, &mut units[place]);
            let is_best = weight >= unit.weight;
            unit.next = select_unpredictable(is_best, next as u32, unit.next);
            unit.weight = if weight > unit.weight {
                weight
            } else {
                unit.weight
            };
            unit.is_known |= is_best;
            weighed = place;
        }
    }

    fn push_path(&self, pieces: &mut Vec<Piece>) {
        let mut unit = &self.units[0];
        while let Some(next) = self.units.get(unit.next as usize) {
            if unit.is_known || !unit.is_space {
                let range = unit.start as usize..next.start as usize;
                pieces.push(Piece::new(range, unit.is_known));
            }
            unit = next;
        }
    }

    /// Writes out every path that the latest search, which found `best`, could have taken.
    pub fn graph(&mut self, text: &str, rules: Rules, best: Vec<Piece>, graph: &mut Graph) {
        self.find_units(text, 0..text.len(), &mut Units::new(rules.whole_runs));
        let (mut best, mut best_nodes) = (best.into_iter().peekable(), Vec::new());
        let mut arrivals = vec![Vec::new(); self.units.len()];
        arrivals[0].push((0, 0.0));
        graph.push(Piece::default(), 0.0, Vec::new());
        for (place, pair) in self.units.windows(2).enumerate() {
            let (links, unit) = (std::mem::take(&mut arrivals[place]), pair[0]);
            if links.is_empty() {
                continue;
            }
            let first = self.words.partition_point(|word| word.start < unit.start);
            let here = self.words[first..]
                .iter()
                .take_while(|word| word.start == unit.start);
            let here = here.filter(|word| word.value.is_word());
            let here = here.filter(|word| self.unit_of[word.end as usize] != INSIDE);
            let mut offers: Vec<_> = here.map(|word| (word.end, word.value, true)).collect();
            let is_word = offers.iter().any(|offer| offer.0 == pair[1].start);
            if unit.is_space {
                arrivals[place + 1].extend(&links);
            } else if offers.is_empty() || (rules.always_unknown && !is_word) {
                offers.push((pair[1].start, rules.unknown, false));
            }
            for (end, weight, known) in offers {
                let (piece, node) = (
                    Piece::new(unit.start as usize..end as usize, known),
                    graph.nodes.len(),
                );
                best_nodes.extend(best.next_if_eq(&piece).map(|_| node));
                arrivals[self.unit_of[end as usize] as usize].push((node, 0.0));
                graph.push(piece, -weight, links.clone());
            }
        }
        graph.push(Piece::default(), 0.0, arrivals.pop().unwrap_or_default());
        graph.prefer(best_nodes.into_iter().rev());
    }
}
