//! The candidates near a word, under flag rules.
//!
//! A *part* is a stem with affixes that agree, and with the marks for some place in a word. Parts
//! are joined with no regard for the rules on seams and counts, which are left to the judge.

use std::ops::ControlFlow::Continue;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::condition::met_at_start;
use super::marks::*;
use super::reading::{Kind, Place, PrefixRule, Reading};
use super::{Judge, Options, Rules};
use crate::fuzzy::FuzzyOptions;
use crate::morph::decompose::Step;
use crate::morph::lexicon::Next;
use crate::morph::near::lattice::{Edge, Lattice, Morph, Source, Spot};
use crate::morph::near::{Found, edits_of};

/// The two ways to make a compound, as bits. All its parts must have the same one.
const BY_MARKS: u8 = 1;
const BY_SEQUENCE: u8 = 2;

impl Judge<'_, '_> {
    /// Gives each candidate once, and says whether no limit was met.
    pub fn near(
        &mut self,
        word: &str,
        options: FuzzyOptions,
        each: &mut dyn FnMut(&str, u8),
    ) -> bool {
        self.with_cleaned(word, |this, word| {
            let is_reversed = this.has(Options::REVERSED);
            let (edits, start) = match is_reversed {
                false => (edits_of(word, &options), String::new()),
                // The fixed letters come last in the tables, so they are tested afterwards.
                true => (
                    edits_of(&String::from_iter(word.chars().rev()), &options.fixed(0)),
                    word.chars().take(options.fixed).collect(),
                ),
            };
            let mut show = |stored: &str, distance| {
                if !is_reversed && this.flags.output.is_none() {
                    each(stored, distance);
                } else if let Some(word) =
                    Some(this.shown(stored)).filter(|w| w.starts_with(&start))
                {
                    each(&word, distance);
                }
            };
            let mut search = Search {
                lattice: Lattice::new(this.lexicon, this.flags.prefixes, &edits),
                rules: &this.flags.rules,
                found: Found::new(&mut show),
                known: HashMap::default(),
                parts: Vec::new(),
                texts: Vec::new(),
                path: Vec::new(),
                restored: Vec::new(),
                word: Vec::new(),
                dead: HashSet::default(),
                done: HashSet::default(),
            };
            if !this.has(Options::COMPOUNDS) {
                search.lattice.end_with_suffixes(options.edits);
            }
            search.join(Lattice::START, BY_MARKS, 0);
            if !this.flags.rules.sequences.is_empty() {
                search.lattice.set_few(&this.flags.rules.sequence_starts);
                search.join(Lattice::START, BY_SEQUENCE, 0);
            }
            search.lattice.spend(0) && !search.found.is_full()
        })
    }
}

struct Part {
    text: Range<usize>,
    to: Spot,
    is_word: bool,
    /// The ways in which it can be the first part of a compound, a middle one and the last.
    ways: [u8; 3],
}

/// A prefix, and its rules that strip the same letters.
struct Prefix<'p> {
    edge: Edge,
    stripped: usize,
    rules: &'p [PrefixRule],
}

struct Search<'a, 'd, 'f> {
    lattice: Lattice<'a, 'd>,
    rules: &'a Rules,
    found: Found<'f>,
    /// Where the parts that start at a node are.
    known: HashMap<(Spot, u8), Range<usize>>,
    parts: Vec<Part>,
    texts: Vec<u8>,
    /// The morphs of the part being made, and their text, with its prefix undone.
    path: Vec<Step>,
    restored: Vec<u8>,
    /// The parts joined so far.
    word: Vec<u8>,
    dead: HashSet<(Spot, u8)>,
    done: HashSet<(Vec<u8>, Spot, u8)>,
}

impl Search<'_, '_, '_> {
    /// Tries each part after the `count` so far, and says whether any leads to a candidate.
    fn join(&mut self, spot: Spot, way: u8, count: usize) -> bool {
        if self.dead.contains(&(spot, way)) {
            return false;
        }
        let state = (self.word.clone(), spot, way);
        if self.done.contains(&state) {
            return true;
        }
        let (len, mut any) = (self.word.len(), false);
        for at in self.parts_at(spot, way) {
            if !self.lattice.spend(1) || self.found.is_full() {
                break;
            }
            let part = &self.parts[at];
            let (to, [first, middle, last]) = (part.to, part.ways.map(|own| own & way != 0));
            let ends = if count == 0 { part.is_word } else { last };
            let onward = if count == 0 { first } else { middle };
            self.word.extend_from_slice(&self.texts[part.text.clone()]);
            if let Some(distance) = self.lattice.distance(to).filter(|_| ends) {
                self.found.offer(&self.word, distance);
                any = true;
            }
            // Every part has a letter, so the automaton bounds the depth.
            if onward && self.word.len() > len {
                any |= self.join(to, way, count + 1);
                if let Some(letter) = self.doubled_end().filter(|_| way == BY_MARKS) {
                    let shortened = self.lattice.hiding(to, letter);
                    any |= self.join(shortened, BY_MARKS, count + 1);
                }
            }
            self.word.truncate(len);
        }
        match any {
            true => self.done.insert(state),
            false => self.dead.insert((spot, way)),
        };
        any
    }

    /// The letter that the word so far ends in twice, if a third one would be left out.
    fn doubled_end(&self) -> Option<&'static [u8]> {
        const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
        let [a, b] = self.word.last_chunk()?;
        let at = usize::from(b.wrapping_sub(b'a'));
        let is_shortened = a == b && self.rules.has(Options::SHORTENED_TRIPLE);
        LETTERS.get(at..=at).filter(|_| is_shortened)
    }

    fn parts_at(&mut self, spot: Spot, way: u8) -> Range<usize> {
        if let Some(known) = self.known.get(&(spot, way)) {
            return known.clone();
        }
        let (lexicon, from) = (self.lattice.lexicon, self.parts.len());
        let source = if way == BY_MARKS {
            Source::Stems
        } else {
            Source::FewStems
        };
        let unseen = self.lattice.hidden_len(spot);
        self.add_stems(spot, source, None, unseen);
        let mut rules = Vec::new();
        for number in self.lattice.edges(spot, Source::Prefixes, false) {
            let edge = self.lattice.edge(number);
            rules.clear();
            let _ = lexicon.offsets::<()>(self.lattice.values(Source::Prefixes, &edge), |offset| {
                rules.push(PrefixRule::at(&lexicon.heap, offset));
                Continue(())
            });
            for rules in rules.chunk_by(|a, b| a.strip == b.strip) {
                // A letter that a shortened seam hides must be the prefix's own.
                if self.lattice.hidden_len(edge.to) == 0 {
                    let strip = lexicon.heap.bytes(rules[0].strip);
                    let (behind, stripped) = (self.lattice.hiding(edge.to, strip), strip.len());
                    let prefix = Prefix {
                        edge,
                        stripped,
                        rules,
                    };
                    self.add_stems(behind, source, Some(&prefix), unseen);
                }
            }
        }
        self.known.insert((spot, way), from..self.parts.len());
        from..self.parts.len()
    }

    /// Adds the parts whose stem starts at `spot`. The word lacks their first `unseen` bytes.
    fn add_stems(
        &mut self,
        spot: Spot,
        source: Source,
        prefix: Option<&Prefix<'_>>,
        unseen: usize,
    ) {
        let (from, start) = (self.lattice.morphs.len(), self.lattice.lexicon.root.start);
        for number in self.lattice.edges(spot, source, false) {
            self.lattice.push_stems(self.lattice.edge(number), start);
            self.take_all(from, prefix, unseen);
        }
    }

    /// Takes each of the morphs on the stack from `from` on, with its suffixes, and drops them.
    fn take_all(&mut self, from: usize, prefix: Option<&Prefix<'_>>, unseen: usize) {
        let (len, top) = (self.restored.len(), self.lattice.morphs.len());
        let by_marks = self.rules.has(Options::COMPOUNDS);
        for at in from..top {
            let Morph { edge, record } = self.lattice.morphs[at];
            if !self.lattice.spend(1) || self.path.is_empty() && record.marks & FORBIDDEN != 0 {
                continue;
            }
            if self.path.len() < 2 {
                let last = !by_marks && !record.next.has(Next::MORE);
                self.lattice.push_affixes(edge.to, record.next, last);
            }
            let may_be_part = record.next.has(Next::MAY_END)
                && (by_marks
                    || record.marks & IN_SEQUENCE != 0
                    || self.lattice.distance(edge.to).is_some());
            if !may_be_part && self.lattice.morphs.len() == top {
                continue;
            }
            self.restored.extend_from_slice(self.lattice.text(&edge));
            let (end, is_stem) = (self.restored.len(), self.path.is_empty());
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
    fn add_part(&mut self, to: Spot, prefix: Option<&Prefix<'_>>, unseen: usize) -> Option<()> {
        let (base, heap) = (
            Reading::of_path(&self.path, self.rules)?,
            &self.lattice.lexicon.heap,
        );
        let (head, stripped) =
            prefix.map_or((&[][..], 0), |p| (self.lattice.text(&p.edge), p.stripped));
        let (start, restored) = (self.texts.len(), str::from_utf8(&self.restored).ok()?);
        let tail = restored.get(stripped..)?;
        let letters = String::from_utf8_lossy(head).chars().count() + tail.chars().count();
        let (mut is_word, mut ways) = (false, [0; 3]);
        let mut admit = |reading: Reading| {
            let agrees = |place| reading.agrees(heap, self.rules, place, 0);
            let is_bare = reading.kind() == Kind::Bare;
            if is_bare && reading.stem.is(NEEDS_AFFIX) {
                return;
            }
            let may_end = self.lattice.distance(to).is_some();
            is_word |= may_end && !reading.stem.is(ONLY_IN_COMPOUND) && agrees(Place::Alone);
            if letters < self.rules.min_part as usize {
                return;
            }
            let places = [
                (FIRST, Place::Before),
                (MIDDLE, Place::Before),
                (LAST, Place::Last),
            ];
            for (ways, (mark, place)) in ways.iter_mut().zip(places) {
                let is_marked =
                    reading.stem.is(ANYWHERE | mark) || reading.affix_is(ANYWHERE | mark);
                let in_sequence = reading.stem.is(IN_SEQUENCE) && (is_bare || mark == LAST);
                let own = u8::from(is_marked) * BY_MARKS + u8::from(in_sequence) * BY_SEQUENCE;
                if own != 0 && (may_end || mark != LAST) && agrees(place) {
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
                rules.for_each(|rule| admit(base.behind(rule, head.len(), stripped)));
            }
        }
        if is_word || ways != [0; 3] {
            self.texts.extend_from_slice(head);
            self.texts.extend_from_slice(tail.as_bytes());
            let text = (start + unseen).min(self.texts.len())..self.texts.len();
            self.parts.push(Part {
                text,
                to,
                is_word,
                ways,
            });
        }
        Some(())
    }
}
