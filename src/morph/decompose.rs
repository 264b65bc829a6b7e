//! The runs of morphs at the start of a text.
//!
//! The search goes left to right and depth first, the longest morph first. Each place where a
//! stem may start costs one page. It remembers the places and states from which no word ends, so
//! its time between two answers is polynomial.

use std::ops::ControlFlow::{self, Break, Continue};

use foldhash::HashSet;

use super::heap::Ref;
use super::lexicon::{Lexicon, Next, Record};
use crate::Prefixes;

/// The most morphs in a word, which bounds the depth of the search.
pub const MAX_MORPHS: usize = 512;

/// Ordinary words are done in fewer steps than this, and never pay for the memory.
const STEPS_WITHOUT_MEMORY: usize = 48;

/// A morph of a decomposition. It starts where the one before it ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Step {
    /// The byte after it.
    pub end: usize,
    pub is_stem: bool,
    pub record: Record,
}

/// Which decompositions are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// All those of the whole text.
    Whole,
    /// All those of any start of it.
    Starts,
    /// At least one for each start of it that is a word.
    Ends,
}

/// The search's buffers, kept from word to word.
#[derive(Default)]
pub struct Scratch {
    path: Vec<Step>,
    /// Byte positions, each with what may come there, that need no further visit.
    done: HashSet<(usize, Next)>,
}

/// Calls `visit` with each decomposition of `text`, until it says to stop.
#[inline]
pub fn decompose(
    lexicon: &Lexicon<'_>,
    scratch: &mut Scratch,
    text: &[u8],
    goal: Goal,
    visit: impl FnMut(&[Step]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    decompose_with(lexicon, scratch, text, None, goal, visit)
}

/// As [`decompose`], for a caller that may have asked for the `stems` at the text's start.
#[inline]
pub fn decompose_with<'d, 't>(
    lexicon: &Lexicon<'d>,
    scratch: &mut Scratch,
    text: &'t [u8],
    stems: Option<Prefixes<'d, 't>>,
    goal: Goal,
    visit: impl FnMut(&[Step]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    scratch.path.clear();
    if !scratch.done.is_empty() {
        scratch.done = HashSet::default();
    }
    let mut search = Decomposer {
        lexicon,
        scratch,
        text,
        first_stems: stems,
        ending_at: usize::MAX,
        ending_readings: None,
        goal,
        visit,
        steps: 0,
        found: 0,
    };
    search.go_on(0, lexicon.root.start)
}

struct Decomposer<'s, 'd, V> {
    lexicon: &'s Lexicon<'d>,
    scratch: &'s mut Scratch,
    text: &'s [u8],
    first_stems: Option<Prefixes<'d, 's>>,
    /// The latest byte whose whole rest was looked up as an affix, and the readings of that affix.
    ending_at: usize,
    ending_readings: Option<Ref>,
    goal: Goal,
    visit: V,
    steps: usize,
    found: usize,
}

impl<'d, V: FnMut(&[Step]) -> ControlFlow<()>> Decomposer<'_, 'd, V> {
    /// Takes a morph, reports the word if it may end there, and tries what may follow.
    #[cfg_attr(not(small_code), inline(always))]
    fn take(&mut self, step: Step) -> ControlFlow<()> {
        let next = step.record.next;
        self.scratch.path.push(step);
        if next.has(Next::MAY_END) && (step.end == self.text.len() || self.goal != Goal::Whole) {
            self.found += 1;
            (self.visit)(&self.scratch.path)?;
        }
        if next.has(Next::STEMS | Next::AFFIXES) && self.scratch.path.len() < MAX_MORPHS {
            self.go_on(step.end, next)?;
        }
        self.scratch.path.pop();
        Continue(())
    }

    fn go_on(&mut self, at: usize, next: Next) -> ControlFlow<()> {
        self.steps += 1;
        if self.steps > STEPS_WITHOUT_MEMORY && self.scratch.done.contains(&(at, next)) {
            return Continue(());
        }
        let lexicon = self.lexicon;
        let rest = &self.text[at..];
        let found_before = self.found;
        let heap = &lexicon.heap;
        if next.has(Next::STEMS) {
            let classes = next.classes(heap);
            let asked = self.first_stems.take_if(|_| at == 0);
            let Some(stems) = asked.or_else(|| lexicon.stems_at(rest)) else {
                return Break(());
            };
            for stem in stems {
                lexicon.offsets_of(&lexicon.stems, stem, |offset| {
                    let end = at + stem.key_len();
                    let record = Record::at(heap, offset);
                    if classes.contains(record.class) {
                        self.take(Step {
                            end,
                            is_stem: true,
                            record,
                        })
                    } else {
                        Continue(())
                    }
                })?;
            }
        }
        if next.has(Next::AFFIXES)
            && let Some(affixes) = &lexicon.affixes
        {
            let readings_of = |affix| lexicon.offsets_of(affixes, affix, Break).break_value();
            if self.goal == Goal::Whole && !next.has(Next::MORE) {
                // Nothing can follow, so the affix must be all the rest: one exact look-up, which
                // each reading of a stem shares.
                if self.ending_at != at {
                    let found = heap.ok(affixes.find(rest)).flatten();
                    self.ending_at = at;
                    self.ending_readings = found.and_then(readings_of);
                }
                self.take_affixes(self.ending_readings, next, self.text.len())?;
            } else {
                for affix in heap.ok(affixes.prefixes(rest)).into_iter().flatten() {
                    self.take_affixes(readings_of(affix), next, at + affix.key_len())?;
                }
            }
        }
        // A second visit could give other paths to the same ends. Only `Ends` can do without them.
        if self.steps > STEPS_WITHOUT_MEMORY
            && (self.found == found_before || self.goal == Goal::Ends)
        {
            self.scratch.done.insert((at, next));
        }
        Continue(())
    }

    /// Takes each reading of one affix whose class `next` allows.
    #[inline]
    fn take_affixes(&mut self, readings: Option<Ref>, next: Next, end: usize) -> ControlFlow<()> {
        let Some(readings) = readings else {
            return Continue(());
        };
        // Most stems are followed by no affix at all, so their classes are read only now.
        let allowed = next.classes(&self.lexicon.heap);
        self.lexicon.affixes_in(readings, allowed, |record| {
            self.take(Step {
                end,
                is_stem: false,
                record,
            })
        })
    }
}
