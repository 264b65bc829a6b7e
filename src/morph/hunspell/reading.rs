//! A stem with its affixes, and whether they agree.

use super::{Options, Rules, marks};
use crate::morph::decompose::Step;
use crate::morph::heap::{Heap, HeapList, Ref};
use crate::morph::lexicon::Record;

/// Where a word stands, which decides the affixes that it may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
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
pub struct FlaggedMorph {
    pub marks: u32,
    pub extra: Ref,
    pub tags: Ref,
    /// Its bytes in the word.
    pub len: u32,
}

impl FlaggedMorph {
    #[inline]
    pub fn is(&self, marks: u32) -> bool {
        self.marks & marks != 0
    }

    #[inline]
    pub fn rank(&self, heap: &Heap<'_>) -> u32 {
        heap.record::<1>(self.extra)[0]
    }

    /// The flag under which an affix is listed.
    #[inline]
    pub fn own_flag(&self, heap: &Heap<'_>) -> u32 {
        heap.record::<2>(self.extra)[1]
    }

    /// What a stem's key lacks of its entry: the letters that its suffixes strip.
    fn stripped_text<'d>(&self, heap: &Heap<'d>) -> &'d str {
        heap.string(heap.record::<2>(self.extra)[1])
    }

    #[inline]
    pub fn has_flag(&self, heap: &Heap<'_>, flag: u32) -> bool {
        self.flags(heap).contains(flag)
    }

    #[inline]
    pub fn flags<'d>(&self, heap: &Heap<'d>) -> HeapList<'d> {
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

/// Which affixes a reading has, in the order in which Hunspell searches for them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Affixation {
    Bare,
    /// A prefix, and at most one suffix.
    Prefixed,
    Suffixed,
    TwoSuffixes,
    PrefixAndTwo,
}

/// A simple word, or one part of a compound.
pub struct Part {
    /// Empty unless an analysis is wanted.
    pub text: String,
    pub reading: Reading,
}

/// One way to read a start of a text as a stem with affixes.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// Its bytes in the text.
    pub len: usize,
    pub prefix: Option<FlaggedMorph>,
    /// What the prefix took off.
    pub strip: Ref,
    pub stem: FlaggedMorph,
    /// The stem's [`Record::lemma`].
    pub lemma: Ref,
    /// The bytes of the stem's key that its lemma lacks: [`Record::spelling`].
    pub lemma_drops: u32,
    pub suffix: Option<FlaggedMorph>,
    /// A second suffix, after the first.
    pub outer: Option<FlaggedMorph>,
}

impl Reading {
    /// The reading of a stem and its suffixes. `None` if a suffix would be the whole word.
    #[inline]
    pub fn of_path(path: &[Step], rules: &Rules) -> Option<Self> {
        let part = |at: usize| {
            let Record {
                marks, extra, tags, ..
            } = path.get(at)?.record;
            let end = path[at].end;
            let len = (end - if at == 0 { 0 } else { path[at - 1].end }) as u32;
            Some(FlaggedMorph {
                marks,
                extra,
                tags,
                len,
            })
        };
        if let [.., before_last, _] = path
            && before_last.end == 0
            && !rules.has(Options::FULLSTRIP)
        {
            return None;
        }
        Some(Self {
            len: path.last()?.end,
            stem: part(0)?,
            lemma: path[0].record.lemma,
            lemma_drops: path[0].record.spelling,
            suffix: part(1),
            outer: part(2),
            ..Self::default()
        })
    }

    /// Puts a prefix of `len` bytes before a reading of the word without it.
    pub fn with_prefix(mut self, rule: &PrefixRule, len: usize, stripped: usize) -> Self {
        let PrefixRule {
            marks,
            extra,
            tags,
            strip,
            ..
        } = *rule;
        self.prefix = Some(FlaggedMorph {
            marks,
            extra,
            tags,
            len: len as u32,
        });
        debug_assert!(stripped <= self.len, "a prefix strips only what was read");
        self.strip = strip;
        self.len = self.len - stripped + len;
        self
    }

    #[inline]
    pub fn affixation(&self) -> Affixation {
        match (
            self.prefix.is_some(),
            self.suffix.is_some(),
            self.outer.is_some(),
        ) {
            (false, false, _) => Affixation::Bare,
            (true, _, false) => Affixation::Prefixed,
            (false, true, false) => Affixation::Suffixed,
            (false, true, true) => Affixation::TwoSuffixes,
            (true, _, true) => Affixation::PrefixAndTwo,
        }
    }

    /// Whether the prefix or the first suffix has one of `marks`.
    pub fn affix_is(&self, marks: u32) -> bool {
        [self.prefix, self.suffix]
            .iter()
            .flatten()
            .any(|affix| affix.is(marks))
    }

    /// Whether the affixes may stand on the stem, in `position`. Unless `need` is 0, the stem or
    /// the affix next to it must have that mark, such as `COMPOUNDFLAG`.
    #[inline]
    pub fn agrees(&self, heap: &Heap<'_>, rules: &Rules, position: Position, need: u32) -> bool {
        use marks::*;
        let with = |prefix, position| self.suffix_agrees(heap, rules, prefix, position, need);
        match (self.prefix, self.outer) {
            (None, None) => self.suffix.is_none() || with(None, position),
            (None, Some(_)) => with(None, Position::Alone),
            (Some(prefix), Some(outer)) => {
                // The outer suffix may be what lets the prefix in.
                let is_let_in = outer.has_flag(heap, prefix.own_flag(heap));
                let inner = if is_let_in { None } else { Some(prefix) };
                prefix.is(CROSS_PRODUCT) && outer.is(CROSS_PRODUCT) && with(inner, Position::Alone)
            }
            (Some(prefix), None) if !prefix_fits(prefix.marks, position) => false,
            (Some(prefix), None) if self.suffix.is_some() => {
                prefix.is(CROSS_PRODUCT) && with(Some(prefix), position)
            }
            (Some(prefix), None) => {
                !prefix.is(NEEDAFFIX)
                    && (need == 0 || self.stem.is(need) || prefix.is(need))
                    && self.stem.has_flag(heap, prefix.own_flag(heap))
            }
        }
    }

    /// As [`agrees`](Self::agrees), for the first suffix, with `prefix` or alone.
    #[inline]
    fn suffix_agrees(
        &self,
        heap: &Heap<'_>,
        rules: &Rules,
        prefix: Option<FlaggedMorph>,
        position: Position,
        need: u32,
    ) -> bool {
        use marks::*;
        let (stem, Some(suffix)) = (&self.stem, &self.suffix) else {
            return false;
        };
        let fits_position = match position {
            Position::Alone => !suffix.is(ONLYINCOMPOUND) && !stem.is(ONLYINCOMPOUND),
            Position::Before => suffix.is(COMPOUNDPERMITFLAG),
            Position::Last => !suffix.is(ONLYINCOMPOUND) || suffix.len == 0 || prefix.is_some(),
            Position::Free => true,
        };
        if !fits_position {
            return false;
        }
        if suffix.is(CIRCUMFIX) != prefix.is_some_and(|prefix| prefix.is(CIRCUMFIX)) {
            return false;
        }
        let has_further_affix =
            self.outer.is_some() || prefix.is_some_and(|prefix| !prefix.is(NEEDAFFIX));
        if suffix.is(NEEDAFFIX) && !has_further_affix {
            return false;
        }
        if need != 0 && !stem.is(need) && !suffix.is(need) {
            return false;
        }
        if let Some(prefix) = prefix {
            if !suffix.is(CROSS_PRODUCT) {
                return false;
            }
            // The suffix may pass on the prefix's flag where the stem lacks it.
            let flag = prefix.own_flag(heap);
            if !stem.has_flag(heap, flag) && !suffix.has_flag(heap, flag) {
                return false;
            }
        }
        if !rules.has(Options::PREFIXES_GRANT) {
            return true;
        }
        // The engine also offers a stem the suffixes that one of its prefixes could grant.
        let flag = suffix.own_flag(heap);
        stem.has_flag(heap, flag) || prefix.is_some_and(|prefix| prefix.has_flag(heap, flag))
    }

    /// Its place in the order of search, among readings of the same text.
    pub fn order(&self, heap: &Heap<'_>) -> (Affixation, [Option<u32>; 4]) {
        let parts = [self.prefix, self.outer, self.suffix, Some(self.stem)];
        (self.affixation(), parts.map(|part| Some(part?.rank(heap))))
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
        self.key(heap, text) + self.stem.stripped_text(heap)
    }
}

#[inline]
fn prefix_fits(prefix_marks: u32, position: Position) -> bool {
    match position {
        Position::Alone => prefix_marks & marks::ONLYINCOMPOUND == 0,
        Position::Last => prefix_marks & marks::COMPOUNDPERMITFLAG != 0,
        Position::Before | Position::Free => true,
    }
}
