//! The tables of a compiled lexicon, and how to read them.
//!
//! | Table | Key | Value |
//! |---|---|---|
//! | `stems` | a stem | varints: the heap offset of a [`Record`] for each of its readings |
//! | `affixes` | an affix | a varint: the heap offset of its readings |
//! | `lemmas` | a lemma | each of its stems that is not a prefix of it |
//! | `grammar` | | the [heap](super::heap), which starts with the [`Root`] |
//!
//! An affix's readings are the ascending list of their classes, and then a record for each.

use std::cell::Cell;
use std::ops::ControlFlow;

use stemleaf_store::raw::bytes::Fields;

use super::heap::{Heap, HeapList, Ref};
use crate::kind::GRAMMAR;
use crate::text::Casing;
use crate::{Dictionary, Error, Match, Prefixes, Result, Table, Values};

pub const STEMS: &str = "stems";
pub const AFFIXES: &str = "affixes";
pub const LEMMAS: &str = "lemmas";

/// What may come after a morph: the offset of an ascending list of classes, shifted left
/// to make room for four flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Next(pub u32);

impl Next {
    pub const MAY_END: u32 = 1;
    /// Some of the classes have stems.
    pub const STEMS: u32 = 2;
    /// Some of them have affixes.
    pub const AFFIXES: u32 = 4;
    /// Some of those affixes may be followed in turn.
    pub const MORE: u32 = 8;

    const FLAG_BITS: u32 = 4;

    /// An offset that does not fit belongs to a heap that is too large to be written.
    pub fn new(classes: Ref, flags: u32) -> Self {
        debug_assert!(flags >> Self::FLAG_BITS == 0);
        Self(classes << Self::FLAG_BITS | flags)
    }

    /// The flags that an affix gives to any set that has its class.
    pub fn flags_for_affix(may_be_followed: bool) -> u32 {
        if may_be_followed {
            Self::AFFIXES | Self::MORE
        } else {
            Self::AFFIXES
        }
    }

    #[inline(always)]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn classes<'d>(self, heap: &Heap<'d>) -> HeapList<'d> {
        heap.list(self.0 >> Self::FLAG_BITS)
    }
}

/// One reading of a stem or an affix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Record {
    pub class: u32,
    pub next: Next,
    /// Bits and an offset that the engine leaves to the lexicon's rules.
    pub marks: u32,
    pub extra: Ref,
    pub tags: Ref,
    /// An affix's share of the lemma. A stem's lemma is its key, less `spelling` bytes, and this.
    pub lemma: Ref,
    /// For a stem, the bytes at the end of its key that its lemma lacks. For an affix, the offset
    /// of its text.
    pub spelling: u32,
}

impl Record {
    pub const WORDS: usize = 7;

    pub fn encode(&self) -> [u32; Self::WORDS] {
        let Self {
            class,
            next,
            marks,
            extra,
            tags,
            lemma,
            spelling,
        } = *self;
        [class, next.0, marks, extra, tags, lemma, spelling]
    }

    #[cfg_attr(not(small_code), inline(always))]
    pub fn at(heap: &Heap<'_>, at: Ref) -> Self {
        let [class, next, marks, extra, tags, lemma, spelling] = heap.record(at);
        let next = Next(next);
        Self {
            class,
            next,
            marks,
            extra,
            tags,
            lemma,
            spelling,
        }
    }
}

/// What holds for a whole lexicon.
#[derive(Clone, Copy, Default)]
pub struct Root {
    pub start: Next,
    pub flags: u32,
    pub tag_separator: Ref,
    /// A list that has, for each class, the list of its affixes' records.
    pub affixes_by_class: Ref,
    /// Hunspell's encoded rules, or 0.
    pub rules: Ref,
}

impl Root {
    pub const WORDS: usize = 5;
    /// Text has no word boundaries.
    pub const UNSPACED: u32 = 1;
    /// Some morph has a character that ends a token, such as a space.
    pub const PHRASES: u32 = 2;

    pub fn encode(&self) -> [u32; Self::WORDS] {
        [
            self.start.0,
            self.flags,
            self.tag_separator,
            self.affixes_by_class,
            self.rules,
        ]
    }
}

/// One thread's handle on a lexicon. Failed reads find nothing, and [`Heap::check`] tells of them.
pub struct Lexicon<'d> {
    pub stems: Table<'d>,
    /// `None` for a plain list, whose keys are whole words.
    pub affixes: Option<Table<'d>>,
    pub lemmas: Option<Table<'d>>,
    /// How words are found in another case, unless the lexicon has rules of its own.
    pub casing: Casing,
    pub heap: Heap<'d>,
    pub root: Root,
    /// Data pages read from `stems`.
    pub pages: Cell<usize>,
    /// A search has stopped at a limit.
    pub cut_short: Cell<bool>,
    /// The steps that synthesis has taken since it last gave a form that was new.
    pub idle_steps: Cell<usize>,
}

#[inline(always)]
fn each_offset<B>(value: &[u8], mut each: impl FnMut(Ref) -> ControlFlow<B>) -> ControlFlow<B> {
    let mut fields = Fields(value);
    while !fields.0.is_empty()
        && let Some(at) = fields.varint()
    {
        each(at as Ref)?;
    }
    ControlFlow::Continue(())
}

impl<'d> Lexicon<'d> {
    pub fn new(dict: &'d Dictionary) -> Result<Self> {
        let blob = dict.blob(GRAMMAR);
        // Every answer starts in these, so far storage can fetch them with the heap's root.
        for name in [STEMS, AFFIXES] {
            dict.table(name).inspect(Table::foresee_index);
        }
        let heap = Heap::new(blob);
        let [start, flags, tag_separator, affixes_by_class, rules] = heap.record(1);
        heap.check()?;
        let required = |name| {
            let missing = || Error::damaged(format!("it has a grammar and no table of {name}"));
            blob.map(|_| dict.table(name).ok_or_else(missing))
                .transpose()
        };
        let start = Next(start);
        Ok(Self {
            stems: required(STEMS)?.unwrap_or(dict.main_table()),
            affixes: required(AFFIXES)?,
            lemmas: blob.and(dict.table(LEMMAS)),
            casing: Casing::ANY_LANGUAGE,
            heap,
            root: Root {
                start,
                flags,
                tag_separator,
                affixes_by_class,
                rules,
            },
            pages: Cell::new(0),
            cut_short: Cell::new(false),
            idle_steps: Cell::new(0),
        })
    }

    pub fn count_pages(&self, pages: usize) {
        self.pages.set(self.pages.get() + pages);
    }

    /// Calls `each` with the offsets in a value of `stems` or `affixes`, until it says to stop.
    #[inline(always)]
    pub fn offsets<B>(
        &self,
        values: Result<Values<'_>>,
        each: impl FnMut(Ref) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let value = self.heap.ok(values).and_then(|mut values| values.next());
        each_offset(&value.unwrap_or_default(), each)
    }

    /// As [`offsets`](Self::offsets), for a match in `table`.
    #[inline(always)]
    pub fn offsets_of<B>(
        &self,
        table: &Table<'d>,
        found: Match<'d, '_>,
        each: impl FnMut(Ref) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        each_offset(
            &self.heap.ok(found.first_value(table)).unwrap_or_default(),
            each,
        )
    }

    /// The stems at the start of `text`: one page.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn stems_at<'t>(&self, text: &'t [u8]) -> Option<Prefixes<'d, 't>> {
        let stems = self.heap.ok(self.stems.prefixes(text))?;
        self.count_pages(stems.was_asked().into());
        Some(stems)
    }

    /// Calls `each` with the readings of the affix at `offset` whose classes are among `allowed`.
    #[inline(always)]
    pub fn affixes_in<B>(
        &self,
        offset: Ref,
        allowed: HeapList<'_>,
        mut each: impl FnMut(Record) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let classes = self.heap.list(offset);
        // Either list may be long, so each leaps to the other's next class.
        let mut index = 0;
        let mut wanted = 0;
        while let (Some(class), Some(other)) = (classes.get(index), allowed.get(wanted)) {
            if class < other {
                index = classes.seek(index + 1, other);
            } else if class > other {
                wanted = allowed.seek(wanted + 1, class);
            } else {
                // The records follow the list, which is its length and its items.
                let words = 1 + classes.len() + Record::WORDS * index;
                each(Record::at(&self.heap, offset.wrapping_add(words as Ref)))?;
                index += 1;
            }
        }
        ControlFlow::Continue(())
    }

    /// Appends the lemma of the stem `key`.
    pub fn push_lemma(&self, key: &str, stem: &Record, out: &mut String) {
        let kept = key.len().checked_sub(stem.spelling as usize);
        out.push_str(kept.and_then(|kept| key.get(..kept)).unwrap_or_default());
        out.push_str(self.heap.string(stem.lemma));
    }

    /// Appends a morph's tags, behind the separator if there are some already.
    pub fn push_tags(&self, tags: Ref, out: &mut String) {
        if tags != 0 {
            if !out.is_empty() {
                out.push_str(self.heap.string(self.root.tag_separator));
            }
            out.push_str(self.heap.string(tags));
        }
    }
}
