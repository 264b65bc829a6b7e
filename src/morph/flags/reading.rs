//! A stem with its affixes, and whether they agree.

use super::{Options, Rules, marks};
use crate::morph::decompose::Step;
use crate::morph::heap::{Heap, List, Ref};
use crate::morph::lexicon::Record;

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
        self.flags(heap).contains(flag)
    }

    #[inline]
    pub fn flags<'d>(&self, heap: &Heap<'d>) -> List<'d> {
        heap.list(heap.record::<3>(self.extra)[2])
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
    pub fn order(&self, heap: &Heap<'_>) -> (Kind, [Option<u32>; 4]) {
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
