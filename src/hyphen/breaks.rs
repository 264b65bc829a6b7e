//! The breaks of a word, as offsets into it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::gaps::Gaps;
use super::pattern::Change;
use super::word::DottedWord;
use crate::text::{Casing, Shape};

/// A word with the places where it may be broken.
#[derive(Clone, Copy)]
pub struct Hyphenation<'h, 't> {
    pub(super) word: &'t str,
    found: &'h BreakList,
}

/// A place where a word may be broken.
///
/// The first line takes the word up to `replaced.start`, `before` and a hyphen. The second takes
/// `after` and the word from `replaced.end`. Unless the spelling changes, all three are empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Break<'a> {
    /// The bytes of the word before the break.
    pub offset: usize,
    /// The bytes of the word that give way: `ck` of `Zucker`.
    pub replaced: Range<usize>,
    /// What ends the first line: `k` of `Zuk-`.
    pub before: &'a str,
    /// What starts the second: `k` of `ker`.
    pub after: &'a str,
}

impl Break<'_> {
    /// Whether the word is spelled otherwise when it is broken here.
    pub fn changes_spelling(&self) -> bool {
        !(self.replaced.is_empty() && self.before.is_empty() && self.after.is_empty())
    }
}

impl<'h, 't> Hyphenation<'h, 't> {
    /// The breaks, in order.
    #[inline]
    pub fn breaks(self) -> impl ExactSizeIterator<Item = Break<'h>> + Clone + use<'h> {
        let BreakList { offsets, changes } = self.found;
        offsets.iter().map(|&offset| {
            match changes.binary_search_by_key(&offset, |change| change.offset) {
                Ok(at) => Break {
                    offset,
                    replaced: changes[at].replaced.clone(),
                    before: &changes[at].before,
                    after: &changes[at].after,
                },
                Err(_) => Break {
                    offset,
                    replaced: offset..offset,
                    before: "",
                    after: "",
                },
            }
        })
    }

    /// The word broken at every break. Unless the spelling changes, the parts are cut from it.
    #[inline]
    pub fn parts(self) -> impl Iterator<Item = Cow<'t, str>> + use<'h, 't> {
        let mut breaks = self.breaks();
        let mut next = Some(("", 0));
        std::iter::from_fn(move || {
            let (head, start) = next.take()?;
            let (end, tail) = breaks.next().map_or((self.word.len(), ""), |found| {
                next = Some((found.after, found.replaced.end));
                (found.replaced.start, found.before)
            });
            Some(match (head, &self.word[start..end], tail) {
                ("", part, "") => part.into(),
                (head, part, tail) => [head, part, tail].concat().into(),
            })
        })
    }

    /// The [`parts`](Self::parts) with `hyphen` between them.
    pub fn join(self, hyphen: &str) -> String {
        self.parts().collect::<Vec<_>>().join(hyphen)
    }
}

impl fmt::Debug for Hyphenation<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.parts()).finish()
    }
}

/// The buffers behind a [`Hyphenation`]. Offsets rise, and no two breaks replace one byte.
#[derive(Default)]
pub struct BreakList {
    pub offsets: Vec<usize>,
    changes: Vec<Respelling>,
}

struct Respelling {
    offset: usize,
    replaced: Range<usize>,
    before: String,
    after: String,
}

impl BreakList {
    #[inline]
    pub fn clear(&mut self) {
        self.offsets.clear();
        self.changes.clear();
    }

    #[inline]
    pub fn of<'t>(&self, word: &'t str) -> Hyphenation<'_, 't> {
        Hyphenation { word, found: self }
    }

    /// Adds the breaks `among` the gaps of a plain word whose spelling does not change.
    #[inline]
    pub fn add_plain(&mut self, word: &DottedWord, gaps: &Gaps, among: Range<usize>) {
        // Breaks are too irregular for a branch on each gap, so they are gathered as bits.
        for first in among.clone().step_by(64) {
            let mut odd = odd_levels(&gaps.levels()[first..among.end.min(first + 64)]);
            while odd != 0 {
                self.offsets
                    .push(word.byte_offset(first + odd.trailing_zeros() as usize));
                // This clears the lowest set bit.
                odd &= odd - 1;
            }
        }
    }

    /// Adds the breaks of `text`, which lies `shift_bytes` bytes into what is being hyphenated.
    pub fn add(
        &mut self,
        text: &str,
        shift_bytes: usize,
        word: &DottedWord,
        gaps: &Gaps,
        casing: Casing,
    ) {
        for gap in gaps.inner().filter(|&gap| gaps.breaks_at(gap)) {
            let offset = shift_bytes + word.byte_offset(gap);
            let taken = self.changes.last().map_or(0, |last| last.replaced.end);
            let is_new = self.offsets.last().is_none_or(|&last| last < offset);
            if let Some(change) = gaps.change(gap) {
                let letters = change.replaced(gap);
                let bytes = word.byte_offset(letters.start)..word.byte_offset(letters.end);
                let replaced = shift_bytes + bytes.start..shift_bytes + bytes.end;
                if is_new && taken <= replaced.start {
                    // Earlier breaks within the replaced letters give way.
                    let kept = self.offsets.partition_point(|&it| it <= replaced.start);
                    self.offsets.truncate(kept);
                    self.offsets.push(offset);
                    let [before, after] = in_case_of(change, text, bytes, casing);
                    self.changes.push(Respelling {
                        offset,
                        replaced,
                        before,
                        after,
                    });
                }
            } else if is_new && taken <= offset && !word.forbids_break(gap) {
                self.offsets.push(offset);
            }
        }
    }
}

/// Bit `n`: level `n` of up to 64 is odd, which allows a break.
#[inline(always)]
fn odd_levels(levels: &[u8]) -> u64 {
    levels
        .iter()
        .rfold(0, |odd, level| odd << 1 | u64::from(level & 1))
}

/// The two sides of `change`, with capitals as the bytes of `word` that it replaces have them.
fn in_case_of(change: &Change, word: &str, bytes: Range<usize>, casing: Casing) -> [String; 2] {
    let sides = [&change.before, &change.after];
    if casing.shape(word) == Shape::Upper {
        return sides.map(|side| side.chars().map(|letter| casing.upper(letter)).collect());
    }
    let mut sides = sides.map(String::clone);
    if word[bytes].starts_with(|letter| casing.is_capital(letter)) {
        sides[0].clear();
        casing.push_with_initial(&change.before, true, &mut sides[0]);
    }
    sides
}
