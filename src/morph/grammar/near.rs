//! The words of a grammar that are near a given one: the paths through the lattice of morphs.

use foldhash::{HashMap, HashSet};

use crate::morph::decompose::MAX_MORPHS;
use crate::morph::lexicon::{Lexicon, Next};
use crate::morph::near::found::{Found, Makeup};
use crate::morph::near::lattice::{EdgeReading, Lattice, MorphSource, NodeId, START};
use crate::morph::near::nearness::Nearness;

/// Offers the words that `nearness` accepts, and says whether no limit was met.
pub fn near(lexicon: &Lexicon<'_>, nearness: &impl Nearness, found: &mut Found<'_>) -> bool {
    let mut lattice = Lattice::new(lexicon, None, nearness);
    let mut search = PathSearch {
        lattice: &mut lattice,
        found,
        word: Vec::new(),
        depth: 0,
        stems: 0,
        dead: HashSet::default(),
        done: HashMap::default(),
    };
    search.go_on(START, lexicon.root.start);
    lattice.spend(0) && !found.is_full()
}

struct PathSearch<'s, 'a, 'd, 'f, A: Nearness> {
    lattice: &'s mut Lattice<'a, 'd, A>,
    found: &'s mut Found<'f>,
    word: Vec<u8>,
    /// How many morphs the word has so far, and how many of them are stems.
    depth: usize,
    stems: usize,
    /// Where no word ends, of the places at which a stem may start.
    dead: HashSet<(NodeId, Next)>,
    /// The starts of words that have been completed. A compound may spell one in many ways.
    done: HashMap<Next, HashSet<Vec<u8>>>,
}

impl<A: Nearness> PathSearch<'_, '_, '_, '_, A> {
    /// Tries what may follow the word so far, and says whether any of it makes a word.
    fn go_on(&mut self, node: NodeId, next: Next) -> bool {
        // Where only a last affix can follow, nothing is worth remembering.
        let may_branch = next.has(Next::STEMS | Next::MORE);
        let mut any = false;
        if may_branch {
            if self.dead.contains(&(node, next)) {
                return false;
            }
            if let Some(done) = self.done.get(&next)
                && done.contains(&self.word)
            {
                return true;
            }
        }
        let from = self.lattice.morphs.len();
        if next.has(Next::STEMS) {
            self.stems += 1;
            for number in self.lattice.edges(node, MorphSource::Stems, false) {
                self.lattice.push_stems(self.lattice.edge(number), next);
                any |= self.take_all(from);
            }
            self.stems -= 1;
        }
        self.lattice.push_affixes(node, next, !next.has(Next::MORE));
        any |= self.take_all(from);
        if may_branch && any {
            self.done.entry(next).or_default().insert(self.word.clone());
        } else if may_branch {
            self.dead.insert((node, next));
        }
        any
    }

    /// Takes each of the morphs on the stack from `from` on, and drops them.
    fn take_all(&mut self, from: usize) -> bool {
        let len = self.word.len();
        let mut any = false;
        self.lattice.spend(1);
        for at in from..self.lattice.morphs.len() {
            let EdgeReading { edge, record } = self.lattice.morphs[at];
            self.word.extend_from_slice(self.lattice.text(&edge));
            if record.next.has(Next::MAY_END)
                && let Some(distance) = self.lattice.distance(edge.to)
            {
                let makeup = Makeup {
                    seams: self.stems.saturating_sub(1).try_into().unwrap_or(u8::MAX),
                    ..Makeup::default()
                };
                self.found.offer(&self.word, distance, makeup);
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
