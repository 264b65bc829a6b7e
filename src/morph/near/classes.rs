//! The words of a lexicon that has no rules beyond its classes: the paths through the lattice.

use foldhash::{HashMap, HashSet};

use super::Found;
use super::lattice::{Lattice, Morph, Source, Spot};
use crate::morph::decompose::MAX_MORPHS;
use crate::morph::lexicon::Next;

pub fn search(lattice: &mut Lattice<'_, '_>, found: &mut Found<'_>) {
    let start = lattice.lexicon.root.start;
    let mut search = Search {
        lattice,
        found,
        word: Vec::new(),
        depth: 0,
        dead: HashSet::default(),
        done: HashMap::default(),
    };
    search.go_on(Lattice::START, start);
}

struct Search<'s, 'a, 'd, 'f> {
    lattice: &'s mut Lattice<'a, 'd>,
    found: &'s mut Found<'f>,
    word: Vec<u8>,
    depth: usize,
    /// Where no word ends, of the places at which a stem may start.
    dead: HashSet<(Spot, Next)>,
    /// The starts of words that have been completed. A compound may spell one in many ways.
    done: HashMap<Next, HashSet<Vec<u8>>>,
}

impl Search<'_, '_, '_, '_> {
    /// Tries what may follow the word so far, and says whether any of it makes a word.
    fn go_on(&mut self, spot: Spot, next: Next) -> bool {
        let (may_branch, mut any) = (next.has(Next::STEMS | Next::MORE), false);
        if may_branch {
            if self.dead.contains(&(spot, next)) {
                return false;
            }
            if (self.done.get(&next)).is_some_and(|done| done.contains(&self.word)) {
                return true;
            }
        }
        let from = self.lattice.morphs.len();
        if next.has(Next::STEMS) {
            for number in self.lattice.edges(spot, Source::Stems, false) {
                self.lattice.push_stems(self.lattice.edge(number), next);
                any |= self.take_all(from);
            }
        }
        self.lattice.push_affixes(spot, next, !next.has(Next::MORE));
        any |= self.take_all(from);
        if may_branch && any {
            self.done.entry(next).or_default().insert(self.word.clone());
        } else if may_branch {
            self.dead.insert((spot, next));
        }
        any
    }

    /// Takes each of the morphs on the stack from `from` on, and drops them.
    fn take_all(&mut self, from: usize) -> bool {
        let (len, mut any) = (self.word.len(), false);
        self.lattice.spend(1);
        for at in from..self.lattice.morphs.len() {
            let Morph { edge, record } = self.lattice.morphs[at];
            self.word.extend_from_slice(self.lattice.text(&edge));
            let distance = self.lattice.distance(edge.to);
            if let Some(distance) = distance.filter(|_| record.next.has(Next::MAY_END)) {
                self.found.offer(&self.word, distance);
                any = true;
            }
            if record.next.has(Next::STEMS | Next::AFFIXES)
                && self.depth + 1 < MAX_MORPHS
                && self.lattice.spend(1)
                && !self.found.is_full()
            {
                self.depth += 1;
                any |= self.go_on(edge.to, record.next);
                self.depth -= 1;
            }
            self.word.truncate(len);
        }
        self.lattice.morphs.truncate(from);
        any
    }
}
