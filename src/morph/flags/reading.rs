//! A stem with its affixes, and whether they agree.

use std::ops::ControlFlow::{self, Break, Continue};

use super::condition::met_at_start;
use super::{Judge, Options, Rules};
use crate::Prefixes;
use crate::morph::decompose::{Goal, Step, decompose_with};
use crate::morph::heap::{Heap, Ref};
use crate::morph::lexicon::Record;

/// What the flags of a stem, or those that an affix passes on, say of it.
pub mod marks {
    pub const FORBIDDEN: u32 = 1;
    /// Not a word without a further affix.
    pub const NEEDS_AFFIX: u32 = 1 << 1;
    pub const ONLY_IN_COMPOUND: u32 = 1 << 2;
    pub const KEEP_CASE: u32 = 1 << 3;
    /// The entry `Ipod` that stands in for `iPod`, so that `IPODS` is a word and `Ipod` is not.
    pub const ONLY_CAPITALS: u32 = 1 << 4;
    pub const RARE: u32 = 1 << 5;
    pub const NO_SUGGEST: u32 = 1 << 6;
    /// A prefix and a suffix that come only together.
    pub const CIRCUMFIX: u32 = 1 << 7;
    /// An affix that combines with one on the other side.
    pub const CROSS: u32 = 1 << 8;
    /// Places in a compound.
    pub const ANYWHERE: u32 = 1 << 9;
    pub const FIRST: u32 = 1 << 10;
    pub const MIDDLE: u32 = 1 << 11;
    pub const LAST: u32 = 1 << 12;
    /// An affix that may face a seam.
    pub const AT_SEAM: u32 = 1 << 13;
    pub const NOT_IN_COMPOUND: u32 = 1 << 14;
    /// A stem that is a compound itself, and counts as two parts.
    pub const TWO_PARTS: u32 = 1 << 15;
    /// A last part that makes its compound a name.
    pub const NEEDS_CAPITAL: u32 = 1 << 16;
    /// A stem with a flag of some sequence.
    pub const IN_SEQUENCE: u32 = 1 << 17;
    /// Accepted, but never generated.
    pub const SUBSTANDARD: u32 = 1 << 18;
}

/// Where a word stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Alone,
    /// In a compound, with a part after it.
    Before,
    Last,
    /// In a compound, with any affixes allowed.
    Free,
}

/// A stem or an affix, as the rules see it.
///
/// `extra` is a record of its rank in the order of search, its own flag (for a stem, the text
/// that its key lacks), and the list of its flags.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Part {
    pub marks: u32,
    pub extra: Ref,
    pub tags: Ref,
    /// Its bytes in the word.
    pub len: u32,
}

impl Part {
    #[inline]
    pub fn is(&self, marks: u32) -> bool {
        self.marks & marks != 0
    }

    #[inline]
    pub fn rank(&self, heap: &Heap<'_>) -> u32 {
        heap.record::<1>(self.extra)[0]
    }

    #[inline]
    pub fn own(&self, heap: &Heap<'_>) -> u32 {
        heap.record::<2>(self.extra)[1]
    }

    #[inline]
    pub fn has_flag(&self, heap: &Heap<'_>, flag: u32) -> bool {
        heap.list(heap.record::<3>(self.extra)[2]).contains(flag)
    }

    pub fn has_flags(&self, heap: &Heap<'_>) -> bool {
        heap.record::<3>(self.extra)[2] != 0
    }
}

/// The heap record of a prefix. Its condition is on the word without it, suffixes included, and
/// so cannot be settled before the word is known.
#[derive(Clone, Copy, Default)]
pub struct PrefixRule {
    pub marks: u32,
    pub extra: Ref,
    pub tags: Ref,
    /// What it takes off the word's start.
    pub strip: Ref,
    pub condition: Ref,
}

impl PrefixRule {
    pub fn encode(&self) -> [u32; 5] {
        [
            self.marks,
            self.extra,
            self.tags,
            self.strip,
            self.condition,
        ]
    }

    #[inline]
    pub fn at(heap: &Heap<'_>, at: Ref) -> Self {
        let [marks, extra, tags, strip, condition] = heap.record(at);
        Self {
            marks,
            extra,
            tags,
            strip,
            condition,
        }
    }
}

/// The kinds of reading, in the order in which they are searched.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Bare,
    /// A prefix, and at most one suffix.
    Prefixed,
    Suffixed,
    TwoSuffixes,
    PrefixAndTwo,
}

#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// Its bytes in the text.
    pub len: usize,
    pub prefix: Option<Part>,
    /// What the prefix took off.
    pub strip: Ref,
    pub stem: Part,
    /// The stem's [`Record::lemma`] and [`Record::spelling`].
    pub lemma: (Ref, u32),
    pub suffix: Option<Part>,
    pub outer: Option<Part>,
}

impl Reading {
    /// The reading of a stem and its suffixes. `None` if a suffix would be the whole word.
    #[inline]
    pub fn of_path(path: &[Step], rules: &Rules) -> Option<Self> {
        let part = |at: usize| {
            let (
                Record {
                    marks, extra, tags, ..
                },
                end,
            ) = (path.get(at)?.record, path[at].end);
            let len = (end - if at == 0 { 0 } else { path[at - 1].end }) as u32;
            Some(Part {
                marks,
                extra,
                tags,
                len,
            })
        };
        let before_last = path.get(path.len().wrapping_sub(2));
        if before_last.is_some_and(|step| step.end == 0) && !rules.has(Options::FULL_STRIP) {
            return None;
        }
        Some(Self {
            len: path.last()?.end,
            stem: part(0)?,
            lemma: (path[0].record.lemma, path[0].record.spelling),
            suffix: part(1),
            outer: part(2),
            ..Self::default()
        })
    }

    /// Puts a prefix of `len` bytes before a reading of the word without it.
    pub fn behind(mut self, rule: &PrefixRule, len: usize, stripped: usize) -> Self {
        let PrefixRule {
            marks,
            extra,
            tags,
            strip,
            ..
        } = *rule;
        self.prefix = Some(Part {
            marks,
            extra,
            tags,
            len: len as u32,
        });
        (self.strip, self.len) = (strip, self.len - stripped + len);
        self
    }

    #[inline]
    pub fn kind(&self) -> Kind {
        match (
            self.prefix.is_some(),
            self.suffix.is_some(),
            self.outer.is_some(),
        ) {
            (false, false, _) => Kind::Bare,
            (true, _, false) => Kind::Prefixed,
            (false, true, false) => Kind::Suffixed,
            (false, true, true) => Kind::TwoSuffixes,
            (true, _, true) => Kind::PrefixAndTwo,
        }
    }

    /// Whether the prefix or the first suffix has one of `marks`.
    pub fn affix_is(&self, marks: u32) -> bool {
        [self.prefix, self.suffix]
            .iter()
            .flatten()
            .any(|affix| affix.is(marks))
    }

    /// Whether the affixes may stand on the stem, in `place`, with the mark `need` if that is
    /// not 0.
    #[inline]
    pub fn agrees(&self, heap: &Heap<'_>, rules: &Rules, place: Place, need: u32) -> bool {
        use marks::*;
        let with = |prefix, place| self.suffix_agrees(heap, rules, prefix, place, need);
        match (self.prefix, self.outer) {
            (None, None) => self.suffix.is_none() || with(None, place),
            (None, Some(_)) => with(None, Place::Alone),
            (Some(prefix), Some(outer)) => {
                // The outer suffix may be what lets the prefix in.
                let inner = Some(prefix).filter(|_| !outer.has_flag(heap, prefix.own(heap)));
                prefix.is(CROSS) && outer.is(CROSS) && with(inner, Place::Alone)
            }
            (Some(prefix), None) if !prefix_fits(prefix.marks, place) => false,
            (Some(prefix), None) if self.suffix.is_some() => {
                prefix.is(CROSS) && with(Some(prefix), place)
            }
            (Some(prefix), None) => {
                !prefix.is(NEEDS_AFFIX)
                    && (need == 0 || self.stem.is(need) || prefix.is(need))
                    && self.stem.has_flag(heap, prefix.own(heap))
            }
        }
    }

    #[inline]
    fn suffix_agrees(
        &self,
        heap: &Heap<'_>,
        rules: &Rules,
        prefix: Option<Part>,
        place: Place,
        need: u32,
    ) -> bool {
        use marks::*;
        let (stem, Some(suffix)) = (&self.stem, &self.suffix) else {
            return false;
        };
        let fits_place = match place {
            Place::Alone => !suffix.is(ONLY_IN_COMPOUND) && !stem.is(ONLY_IN_COMPOUND),
            Place::Before => suffix.is(AT_SEAM),
            Place::Last => !suffix.is(ONLY_IN_COMPOUND) || suffix.len == 0 || prefix.is_some(),
            Place::Free => true,
        };
        let is_completed =
            self.outer.is_some() || prefix.is_some_and(|prefix| !prefix.is(NEEDS_AFFIX));
        fits_place
            && suffix.is(CIRCUMFIX) == prefix.is_some_and(|prefix| prefix.is(CIRCUMFIX))
            && (!suffix.is(NEEDS_AFFIX) || is_completed)
            && (need == 0 || stem.is(need) || suffix.is(need))
            && prefix.is_none_or(|prefix| {
                let flag = prefix.own(heap);
                suffix.is(CROSS) && (stem.has_flag(heap, flag) || suffix.has_flag(heap, flag))
            })
            // The engine also offers a stem the suffixes that one of its prefixes could grant.
            && (!rules.has(Options::PREFIXES_GRANT) || {
                let flag = suffix.own(heap);
                stem.has_flag(heap, flag) || prefix.is_some_and(|prefix| prefix.has_flag(heap, flag))
            })
    }

    /// Its place in the order of search, among readings of the same text.
    fn order(&self, heap: &Heap<'_>) -> (Kind, [Option<u32>; 4]) {
        let parts = [self.prefix, self.outer, self.suffix, Some(self.stem)];
        (self.kind(), parts.map(|part| Some(part?.rank(heap))))
    }

    /// The stem's key, given the text that the reading starts.
    pub fn key(&self, heap: &Heap<'_>, text: &str) -> String {
        let rest = text.get(self.prefix.map_or(0, |prefix| prefix.len as usize)..);
        let restored = [heap.string(self.strip), rest.unwrap_or_default()].concat();
        restored
            .get(..self.stem.len as usize)
            .unwrap_or_default()
            .to_owned()
    }

    /// The stem's entry, as the dictionary lists it.
    pub fn root(&self, heap: &Heap<'_>, text: &str) -> String {
        self.key(heap, text) + heap.string(self.stem.own(heap))
    }
}

#[inline]
fn prefix_fits(prefix_marks: u32, place: Place) -> bool {
    match place {
        Place::Alone => prefix_marks & marks::ONLY_IN_COMPOUND == 0,
        Place::Last => prefix_marks & marks::AT_SEAM != 0,
        Place::Before | Place::Free => true,
    }
}

/// More readings of one text than this are a sign of nonsense.
const MAX_READINGS: usize = 10_000;

impl<'d> Judge<'_, 'd> {
    /// Pushes the readings of `text` that have no prefix, until `is_enough` says so of one.
    #[inline]
    pub(super) fn push_unprefixed<'t>(
        &mut self,
        text: &'t str,
        stems: Option<Prefixes<'d, 't>>,
        goal: Goal,
        mut is_enough: impl FnMut(&Reading, &Rules) -> bool,
    ) -> ControlFlow<()> {
        let (rules, readings) = (&self.flags.rules, &mut self.flags.buffers.readings);
        let limit = readings.len() + MAX_READINGS;
        self.work += 1;
        let mut enough = false;
        let _ = decompose_with(
            self.lexicon,
            self.scratch,
            text.as_bytes(),
            stems,
            goal,
            |path| {
                if let Some(reading) = Reading::of_path(path, rules) {
                    enough = is_enough(&reading, rules);
                    readings.push(reading);
                }
                if enough || readings.len() > limit {
                    Break(())
                } else {
                    Continue(())
                }
            },
        );
        if enough { Break(()) } else { Continue(()) }
    }

    /// Pushes the readings of `text` that have a prefix. Those without one start at `from`.
    pub(super) fn push_prefixed(&mut self, text: &str, goal: Goal, from: usize) {
        let (lexicon, heap) = (self.lexicon, &self.lexicon.heap);
        let Some(found) = self
            .flags
            .prefixes
            .and_then(|table| heap.ok(table.prefixes(text)))
        else {
            return;
        };
        let unprefixed = from..self.flags.buffers.readings.len();
        let mut restored = std::mem::take(&mut self.flags.buffers.restored);
        // The readings behind each prefix's text and strip, which several rules often share.
        let mut bases = Vec::new();
        for prefix in found {
            let (len, rest) = (
                prefix.key_len(),
                text.get(prefix.key_len()..).unwrap_or_default(),
            );
            let mut last_strip = None;
            let _ = lexicon.offsets::<()>(prefix.values(), |offset| {
                let rule = PrefixRule::at(heap, offset);
                let strip = heap.string(rule.strip);
                restored.clear();
                restored.extend([strip, rest]);
                let Some(met) = met_at_start(heap.string(rule.condition), &restored) else {
                    return Continue(());
                };
                if last_strip.replace(rule.strip) != Some(rule.strip) {
                    bases.clear();
                    if len == 0 && strip.is_empty() {
                        bases.extend_from_slice(&self.flags.buffers.readings[unprefixed.clone()]);
                    } else {
                        let top = self.flags.buffers.readings.len();
                        let _ = self.push_unprefixed(&restored, None, goal, |_, _| false);
                        bases.extend(self.flags.buffers.readings.drain(top..));
                    }
                }
                let shortest = met.max(strip.len() + usize::from(!self.has(Options::FULL_STRIP)));
                let (rules, readings) = (&self.flags.rules, &mut self.flags.buffers.readings);
                let prefixed = bases.iter().filter(|base| base.len >= shortest);
                let prefixed = prefixed.map(|base| base.behind(&rule, len, strip.len()));
                let room = (from + MAX_READINGS).saturating_sub(readings.len());
                let fits_somewhere =
                    |reading: &Reading| reading.agrees(heap, rules, Place::Free, 0);
                readings.extend(prefixed.filter(fits_somewhere).take(room));
                Continue(())
            });
        }
        self.flags.buffers.restored = restored;
    }

    /// Sorts the readings from `from` on by their length, and then in the order of search.
    pub(super) fn sort_readings(&mut self, from: usize) {
        let heap = &self.lexicon.heap;
        self.flags.buffers.readings[from..].sort_unstable_by(|a, b| {
            a.len
                .cmp(&b.len)
                .then_with(|| a.order(heap).cmp(&b.order(heap)))
        });
    }

    /// Pushes all the readings of `text`, sorted, and says where they start.
    pub(super) fn push_readings(&mut self, text: &str, goal: Goal) -> usize {
        let from = self.flags.buffers.readings.len();
        if self.work < Self::MAX_WORK {
            let _ = self.push_unprefixed(text, None, goal, |_, _| false);
            self.push_prefixed(text, goal, from);
            self.sort_readings(from);
        }
        from
    }

    /// The first entry that is `word`, or else the first that makes it with affixes.
    pub(super) fn first_reading(&mut self, word: &str) -> Option<Reading> {
        let from = self.push_readings(word, Goal::Whole);
        let (rules, heap) = (&self.flags.rules, &self.lexicon.heap);
        let mut readings = self.flags.buffers.readings.drain(from..);
        readings.find(|reading| reading.agrees(heap, rules, Place::Alone, 0))
    }
}
