//! The candidates near a word, under Hunspell's rules.
//!
//! A *part* is a stem with affixes that agree, and with the marks for some place in a word. Parts
//! are joined with no regard for the `CHECKCOMPOUND` directives and the limits on length, which
//! are left to the checker.

use std::ops::ControlFlow::Continue;
use std::ops::Range;

use foldhash::{HashMap, HashSet};
use stemleaf_store::raw::SharedSort;

use super::condition::met_at_start;
use super::marks::*;
use super::reading::{Affixation, FlaggedMorph, Position, PrefixRule, Reading};
use super::{Checker, Options, Rules};
use crate::FuzzyOptions;
use crate::morph::decompose::Step;
use crate::morph::lexicon::Next;
use crate::morph::near::found::{EachNear, Found, Makeup};
use crate::morph::near::lattice::{
    Edge, EdgeReading, Lattice, MorphSource, NodeId, START, edits_of,
};
use crate::morph::near::nearness::Nearness;

/// The two ways to make a compound, as bits. All its parts must have the same one.
const BY_FLAGS: u8 = 1;
const BY_RULE: u8 = 2;

impl Checker<'_, '_> {
    /// Gives the candidates within some edits of `word`, and says whether no limit was met.
    pub fn near(&mut self, word: &str, options: FuzzyOptions, each: &mut EachNear<'_>) -> bool {
        let stored = self.stored(word);
        if !self.has(Options::COMPLEXPREFIXES) {
            return self.within(&edits_of(&stored, &options), each);
        }
        // The fixed letters come last in the tables, so they are tested afterwards.
        let fixed_start: String = stored.chars().rev().take(options.fixed).collect();
        let edits = edits_of(&stored, &options.fixed(0));
        self.within(&edits, &mut |word, distance, makeup| {
            if word.starts_with(&fixed_start) {
                each(word, distance, makeup)?;
            }
            Continue(())
        })
    }

    /// As [`near`](Self::near), with an automaton that reads words as they are
    /// [stored](Self::stored). They are given as they are shown.
    pub fn within(&self, nearness: &impl Nearness, each: &mut EachNear<'_>) -> bool {
        let is_converted = self.has(Options::COMPLEXPREFIXES) || self.hunspell.oconv.is_some();
        let mut show = |stored: &str, distance, makeup| {
            if is_converted {
                each(&self.shown(stored), distance, makeup)
            } else {
                each(stored, distance, makeup)
            }
        };
        let rules = &self.hunspell.rules;
        let mut search = PartSearch {
            lattice: Lattice::new(self.lexicon, self.hunspell.prefixes, nearness),
            rules,
            found: Found::new(&mut show),
            known: HashMap::default(),
            parts: Vec::new(),
            texts: Vec::new(),
            path: Vec::new(),
            restored: Vec::new(),
            word: Vec::new(),
            dead: HashSet::default(),
            done: HashSet::default(),
            has_two_parts_at_most: false,
        };
        if self.has(Options::HAS_COMPOUND_FLAGS) {
            // Longer compounds are rarely meant and may be countless, so they come last. That keeps
            // the lattice and the parts, which are most of the work.
            search.has_two_parts_at_most = true;
            search.join(START, BY_FLAGS, None);
            search.has_two_parts_at_most = false;
            search.dead.clear();
            search.done.clear();
        } else {
            search.lattice.end_with_suffixes();
        }
        search.join(START, BY_FLAGS, None);
        if !rules.compound_rules.is_empty() {
            search.lattice.set_rule_starts(&rules.compound_rule_starts);
            search.join(START, BY_RULE, None);
        }
        search.lattice.spend(0) && !search.found.is_full()
    }
}

struct NearPart {
    /// Its bytes in [`PartSearch::texts`].
    text: Range<usize>,
    to: NodeId,
    /// It is a word by itself, and within reach.
    is_word: bool,
    /// The ways in which it can be the first part of a compound, a middle one and the last.
    ways: [u8; 3],
    makeup: Makeup,
}

/// A prefix, and its rules that strip the same letters.
struct PrefixEdge<'p> {
    edge: Edge,
    stripped: usize,
    rules: &'p [PrefixRule],
}

struct PartSearch<'a, 'd, 'f, A: Nearness> {
    lattice: Lattice<'a, 'd, A>,
    rules: &'a Rules,
    found: Found<'f>,
    /// Where the parts that start at a node are.
    known: HashMap<(NodeId, u8), Range<usize>>,
    parts: Vec<NearPart>,
    texts: Vec<u8>,
    /// The morphs of the part being made, and their text, with its prefix undone.
    path: Vec<Step>,
    restored: Vec<u8>,
    /// The parts joined so far.
    word: Vec<u8>,
    /// Nodes from which no candidate ends, each with the way that was tried.
    dead: HashSet<(NodeId, u8)>,
    /// Starts of words whose candidates have all been given.
    done: HashSet<(Vec<u8>, NodeId, u8)>,
    has_two_parts_at_most: bool,
}

impl<A: Nearness> PartSearch<'_, '_, '_, A> {
    /// Tries each part after those `so_far`, and says whether any leads to a candidate.
    fn join(&mut self, node: NodeId, way: u8, so_far: Option<Makeup>) -> bool {
        if self.dead.contains(&(node, way)) {
            return false;
        }
        // Copying and hashing a long compound takes as long as several morphs.
        self.lattice.spend(self.word.len() / 32);
        let state = (self.word.clone(), node, way);
        if self.done.contains(&state) {
            return true;
        }
        let len = self.word.len();
        let mut any = false;
        for at in self.parts_at(node, way) {
            if !self.lattice.spend(1) || self.found.is_full() {
                break;
            }
            let part = &self.parts[at];
            let to = part.to;
            let makeup = so_far.map_or(part.makeup, |before| before.joined(part.makeup));
            let [first, middle, last] = part.ways.map(|own| own & way != 0);
            let ends = if so_far.is_none() { part.is_word } else { last };
            let onward = if so_far.is_none() {
                first
            } else {
                middle && !self.has_two_parts_at_most
            };
            self.word.extend_from_slice(&self.texts[part.text.clone()]);
            if ends && let Some(distance) = self.lattice.distance(to) {
                self.found.offer(&self.word, distance, makeup);
                any = true;
            }
            // Every part has a letter, so the automaton bounds the depth.
            if onward && self.word.len() > len {
                any |= self.join(to, way, Some(makeup));
                if way == BY_FLAGS
                    && let Some(letter) = self.doubled_end()
                {
                    let shortened = self.lattice.hiding(to, letter);
                    any |= self.join(shortened, BY_FLAGS, Some(makeup));
                }
            }
            self.word.truncate(len);
        }
        if any {
            self.done.insert(state);
        } else {
            self.dead.insert((node, way));
        }
        any
    }

    /// `SIMPLIFIEDTRIPLE`: the letter that the word so far ends in twice, which a third may share.
    fn doubled_end(&self) -> Option<&'static [u8]> {
        const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
        let [a, b] = self.word.last_chunk()?;
        let at = usize::from(b.wrapping_sub(b'a'));
        let is_shortened = a == b && self.rules.has(Options::SIMPLIFIEDTRIPLE);
        LETTERS.get(at..=at).filter(|_| is_shortened)
    }

    fn parts_at(&mut self, node: NodeId, way: u8) -> Range<usize> {
        if let Some(known) = self.known.get(&(node, way)) {
            return known.clone();
        }
        let lexicon = self.lattice.lexicon;
        let from = self.parts.len();
        let source = if way == BY_FLAGS {
            MorphSource::Stems
        } else {
            MorphSource::RuleStems
        };
        let unseen = self.lattice.hidden_len(node);
        self.add_stems(node, source, None, unseen);
        let mut rules = Vec::new();
        for number in self.lattice.edges(node, MorphSource::Prefixes, false) {
            let edge = self.lattice.edge(number);
            rules.clear();
            let _ = lexicon.offsets::<()>(
                self.lattice.values(MorphSource::Prefixes, &edge),
                |offset| {
                    rules.push(PrefixRule::at(&lexicon.heap, offset));
                    Continue(())
                },
            );
            for rules in rules.chunk_by(|a, b| a.strip == b.strip) {
                // A letter that `SIMPLIFIEDTRIPLE` hides must be the prefix's own.
                if self.lattice.hidden_len(edge.to) == 0 {
                    let strip = lexicon.heap.bytes(rules[0].strip);
                    let behind = self.lattice.hiding(edge.to, strip);
                    let stripped = strip.len();
                    let prefix = PrefixEdge {
                        edge,
                        stripped,
                        rules,
                    };
                    self.add_stems(behind, source, Some(&prefix), unseen);
                }
            }
        }
        self.parts[from..].shared_sort_by_cached_key(|part| self.lattice.priority(part.to));
        self.known.insert((node, way), from..self.parts.len());
        from..self.parts.len()
    }

    /// Adds the parts whose stem starts at `node`. The word lacks their first `unseen` bytes.
    fn add_stems(
        &mut self,
        node: NodeId,
        source: MorphSource,
        prefix: Option<&PrefixEdge<'_>>,
        unseen: usize,
    ) {
        let from = self.lattice.morphs.len();
        let start = self.lattice.lexicon.root.start;
        for number in self.lattice.edges(node, source, false) {
            self.lattice.push_stems(self.lattice.edge(number), start);
            self.take_all(from, prefix, unseen);
        }
    }

    /// Takes each of the morphs on the stack from `from` on, with its suffixes, and drops them.
    fn take_all(&mut self, from: usize, prefix: Option<&PrefixEdge<'_>>, unseen: usize) {
        let len = self.restored.len();
        let top = self.lattice.morphs.len();
        let by_flags = self.rules.has(Options::HAS_COMPOUND_FLAGS);
        for at in from..top {
            let EdgeReading { edge, record } = self.lattice.morphs[at];
            let is_stem = self.path.is_empty();
            if !self.lattice.spend(1) || (is_stem && record.marks & FORBIDDENWORD != 0) {
                continue;
            }
            // A stem takes two suffixes at most.
            if is_stem || (self.path.len() == 1 && self.lattice.may_end_after_suffix(edge.to)) {
                let last = !by_flags && !record.next.has(Next::MORE);
                self.lattice.push_affixes(edge.to, record.next, last);
            }
            let may_be_part = record.next.has(Next::MAY_END)
                && (by_flags
                    || record.marks & IN_COMPOUNDRULE != 0
                    || self.lattice.distance(edge.to).is_some());
            if !may_be_part && self.lattice.morphs.len() == top {
                continue;
            }
            self.restored.extend_from_slice(self.lattice.text(&edge));
            let end = self.restored.len();
            self.path.push(Step {
                end,
                is_stem,
                record,
            });
            if may_be_part && self.lattice.hidden_len(edge.to) == 0 {
                self.add_part(edge.to, prefix, unseen);
            }
            self.take_all(top, prefix, unseen);
            self.path.pop();
            self.restored.truncate(len);
        }
        self.lattice.morphs.truncate(from);
    }

    /// Adds the part that the path makes, if there is a place for it.
    fn add_part(
        &mut self,
        to: NodeId,
        prefix: Option<&PrefixEdge<'_>>,
        unseen: usize,
    ) -> Option<()> {
        let base = Reading::of_path(&self.path, self.rules)?;
        let heap = &self.lattice.lexicon.heap;
        let (head, stripped) = match prefix {
            Some(prefix) => (self.lattice.text(&prefix.edge), prefix.stripped),
            None => (&[][..], 0),
        };
        let start = self.texts.len();
        let restored = str::from_utf8(&self.restored).ok()?;
        let tail = restored.get(stripped..)?;
        let letters = String::from_utf8_lossy(head).chars().count() + tail.chars().count();
        let mut is_word = false;
        let mut ways = [0; 3];
        let mut admit = |reading: Reading| {
            let agrees = |position| reading.agrees(heap, self.rules, position, 0);
            let is_bare = reading.affixation() == Affixation::Bare;
            if is_bare && reading.stem.is(NEEDAFFIX) {
                return;
            }
            let may_end = self.lattice.distance(to).is_some();
            is_word |= may_end && !reading.stem.is(ONLYINCOMPOUND) && agrees(Position::Alone);
            if letters < self.rules.compound_min as usize {
                return;
            }
            let positions = [
                (COMPOUNDBEGIN, Position::Before),
                (COMPOUNDMIDDLE, Position::Before),
                (COMPOUNDEND, Position::Last),
            ];
            for (ways, (mark, position)) in ways.iter_mut().zip(positions) {
                let is_marked =
                    reading.stem.is(COMPOUNDFLAG | mark) || reading.affix_is(COMPOUNDFLAG | mark);
                let in_compound_rule =
                    reading.stem.is(IN_COMPOUNDRULE) && (is_bare || mark == COMPOUNDEND);
                let mut own = 0;
                if is_marked {
                    own |= BY_FLAGS;
                }
                if in_compound_rule {
                    own |= BY_RULE;
                }
                if own != 0 && (may_end || mark != COMPOUNDEND) && agrees(position) {
                    *ways |= own;
                }
            }
        };
        match prefix {
            None => admit(base),
            Some(prefix) => {
                let is_met = |rule: &&PrefixRule| {
                    met_at_start(heap.string(rule.condition), restored).is_some()
                };
                let rules = prefix.rules.iter().filter(is_met);
                rules.for_each(|rule| admit(base.with_prefix(rule, head.len(), stripped)));
            }
        }
        if is_word || ways != [0; 3] {
            self.texts.extend_from_slice(head);
            self.texts.extend_from_slice(tail.as_bytes());
            let text = (start + unseen).min(self.texts.len())..self.texts.len();
            let has_letters = |suffix: &&FlaggedMorph| suffix.len > 0;
            let in_a_byte = |count: usize| count.try_into().unwrap_or(u8::MAX);
            let makeup = Makeup {
                seams: 0,
                short_parts: (letters <= Makeup::SHORT_PART).into(),
                prefixes: (!head.is_empty()).into(),
                suffixes: base
                    .suffix
                    .iter()
                    .chain(&base.outer)
                    .filter(has_letters)
                    .count() as u8,
                endings: in_a_byte(self.path[0].record.next.classes(heap).len()),
                flags: in_a_byte(base.stem.flags(heap).len()),
            };
            self.parts.push(NearPart {
                text,
                to,
                is_word,
                ways,
                makeup,
            });
        }
        Some(())
    }
}
