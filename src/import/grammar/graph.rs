//! What may follow what, and the faults that show only in the whole of it.

use std::collections::BTreeMap;

use super::location::{Location, quoted};
use super::names::Names;
use crate::Result;

/// How many classes of a cycle a message names.
const MAX_NAMED: usize = 8;

/// The number of a set of [`Successors`].
pub type SuccessorsId = usize;

/// What may come after a morph.
pub struct Successors {
    pub classes: Vec<usize>,
    pub may_end: bool,
}

#[derive(Default)]
pub struct Graph {
    sets: Vec<Successors>,
    /// For each class, the first morph with each set of successors, empty or not.
    morphs: Vec<BTreeMap<(SuccessorsId, bool), Location>>,
}

impl Graph {
    pub fn add_class(&mut self) {
        self.morphs.push(BTreeMap::new());
    }

    pub fn add_successors(&mut self, successors: Successors) -> SuccessorsId {
        self.sets.push(successors);
        self.sets.len() - 1
    }

    pub fn successors(&self, next: SuccessorsId) -> &Successors {
        &self.sets[next]
    }

    pub fn add_morph(
        &mut self,
        class: usize,
        next: SuccessorsId,
        is_empty: bool,
        location: &Location,
    ) {
        let first = self.morphs[class].entry((next, is_empty));
        first.or_insert_with(|| location.clone());
    }

    /// Refuses a grammar in which a word could go on for ever, and warns of idle classes.
    pub fn check(&self, start: SuccessorsId, names: &Names) -> Result<Vec<String>> {
        self.refuse_empty_cycle(names)?;
        let classes = 0..self.morphs.len();
        let mut after = vec![vec![]; classes.len()];
        let mut before = vec![vec![]; classes.len()];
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
            let name = quoted(names.name(class));
            let location = names.location(class);
            if !reached[class] {
                warnings.push(format!(
                    "{location}: no word reaches the class {name}; \
                     name it in `start`, or in the `next` of a class or model that is in use"
                ));
            } else if self.morphs[class].is_empty() {
                warnings.push(format!(
                    "{location}: the class {name} is empty; give it `rows` or `files`"
                ));
            } else if !can_end[class] {
                return Err(location.error(format!(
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

    /// The classes that follow an empty morph of `class`, each with where that morph is written.
    fn after_empty(&self, class: usize) -> impl Iterator<Item = (usize, &Location)> {
        let empty = self.morphs[class].iter().filter(|((_, empty), _)| *empty);
        empty.flat_map(|(&(next, _), at)| self.sets[next].classes.iter().map(move |&c| (c, at)))
    }

    /// A depth-first search with a stack of its own, since a chain of classes may be long.
    fn refuse_empty_cycle(&self, names: &Names) -> Result<()> {
        let count = self.morphs.len();
        let mut entered = vec![false; count];
        let mut left = vec![false; count];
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
                    // Entered and not yet left means on the path.
                    Some((later, location)) if entered[later] => {
                        let cycle = path
                            .iter()
                            .map(|&(class, _)| class)
                            .skip_while(|&c| c != later);
                        let cycle = cycle.take(MAX_NAMED).chain([later]);
                        let cycle: Vec<_> =
                            cycle.map(|c| quoted(names.name(c)).to_string()).collect();
                        return Err(location.error(format!(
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
