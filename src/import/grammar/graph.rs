//! What may follow what, and the faults that show only in the whole of it.

use std::collections::BTreeMap;

use super::lexicon::Next;
use super::names::Names;
use super::place::{Place, quoted};
use crate::Result;

/// How many classes of a cycle a message names.
const MAX_NAMED: usize = 8;

/// What may come after a morph.
pub struct Successors {
    pub classes: Vec<usize>,
    pub may_end: bool,
}

#[derive(Default)]
pub struct Graph {
    sets: Vec<Successors>,
    /// For each class, the first morph with each set of successors, empty or not.
    morphs: Vec<BTreeMap<(Next, bool), Place>>,
}

impl Graph {
    pub fn add_class(&mut self) {
        self.morphs.push(BTreeMap::new());
    }

    pub fn add_successors(&mut self, successors: Successors) -> Next {
        self.sets.push(successors);
        self.sets.len() - 1
    }

    pub fn successors(&self, next: Next) -> &Successors {
        &self.sets[next]
    }

    pub fn add_morph(&mut self, class: usize, next: Next, is_empty: bool, place: &Place) {
        let first = self.morphs[class].entry((next, is_empty));
        first.or_insert_with(|| place.clone());
    }

    /// Refuses a grammar in which a word could go on for ever, and warns of idle classes.
    pub fn check(&self, start: Next, names: &Names) -> Result<Vec<String>> {
        self.refuse_empty_cycle(names)?;
        let classes = 0..self.morphs.len();
        let (mut after, mut before) = (vec![vec![]; classes.len()], vec![vec![]; classes.len()]);
        for class in classes.clone() {
            for later in self.sets_after(class).flat_map(|set| &set.classes) {
                after[class].push(*later);
                before[*later].push(class);
            }
        }
        let reached = spread(self.sets[start].classes.clone(), &after);
        // A class that still awaits its morphs is no fault of those that lead to it.
        let ends = |&class: &usize| {
            self.morphs[class].is_empty() || self.sets_after(class).any(|set| set.may_end)
        };
        let can_end = spread(classes.clone().filter(ends).collect(), &before);

        let mut warnings = Vec::new();
        for class in classes {
            let (name, place) = (quoted(names.name(class)), names.place(class));
            if !reached[class] {
                warnings.push(format!(
                    "{place}: no word reaches the class {name}; \
                     name it in `start`, or in the `next` of a class or model that is in use"
                ));
            } else if self.morphs[class].is_empty() {
                warnings.push(format!(
                    "{place}: the class {name} is empty; give it `rows` or `files`"
                ));
            } else if !can_end[class] {
                return Err(place.error(format!(
                    "no word can end after the class {name}; \
                     add `end` to its `next`, or to that of a class that follows it"
                )));
            }
        }
        Ok(warnings)
    }

    fn sets_after(&self, class: usize) -> impl Iterator<Item = &Successors> {
        self.morphs[class].keys().map(|&(next, _)| &self.sets[next])
    }

    /// The classes that follow an empty morph of `class`, each with the place of that morph.
    fn after_empty(&self, class: usize) -> impl Iterator<Item = (usize, &Place)> {
        let empty = self.morphs[class].iter().filter(|((_, empty), _)| *empty);
        empty.flat_map(|(&(next, _), at)| self.sets[next].classes.iter().map(move |&c| (c, at)))
    }

    /// A depth-first search with a stack of its own, since a chain of classes may be long.
    fn refuse_empty_cycle(&self, names: &Names) -> Result<()> {
        let count = self.morphs.len();
        let (mut entered, mut left) = (vec![false; count], vec![false; count]);
        for first in 0..count {
            let mut path = vec![(first, self.after_empty(first))];
            while let Some((class, successors)) = path.last_mut() {
                entered[*class] = true;
                match successors.next() {
                    None => {
                        left[*class] = true;
                        path.pop();
                    }
                    Some((later, _)) if left[later] => {}
                    Some((later, place)) if entered[later] => {
                        let cycle = path.iter().map(|step| step.0).skip_while(|&c| c != later);
                        let cycle = cycle.take(MAX_NAMED).chain([later]);
                        let cycle: Vec<_> =
                            cycle.map(|c| quoted(names.name(c)).to_string()).collect();
                        return Err(place.error(format!(
                            "empty morphs follow each other in a cycle, {}; \
                             give one of them letters, or another `next`",
                            cycle.join(" → ")
                        )));
                    }
                    Some((later, _)) => path.push((later, self.after_empty(later))),
                }
            }
        }
        Ok(())
    }
}

/// Which classes the `edges` lead to from those in `pending`, these included.
fn spread(mut pending: Vec<usize>, edges: &[Vec<usize>]) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    while let Some(class) = pending.pop() {
        if !std::mem::replace(&mut reached[class], true) {
            pending.extend(&edges[class]);
        }
    }
    reached
}
