//! Normalisation form C, with a map back to the input.
//!
//! Nearly all text is already normal, so the work is to find that out fast. Only the *segments*
//! around doubtful characters, each a base with what may combine with it, are composed.

use std::iter::once;
use std::ops::Range;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use super::Text;
use super::decompose_canonical;
use super::forms::nfc;

/// Whether `text` is in normalisation form C.
pub fn is_nfc(text: &str) -> bool {
    doubtful_segments(text).all(|segment| is_composed(&text[segment]))
}

fn is_composed(segment: &str) -> bool {
    match is_nfc_quick(segment.chars()) {
        IsNormalized::Yes => true,
        IsNormalized::No => false,
        IsNormalized::Maybe => segment.chars().eq(nfc(segment.chars())),
    }
}

/// The first line with a letter that could be composed, if no letter of `text` is. Some programs
/// on macOS save text so.
pub(crate) fn first_decomposed_line(text: &str) -> Option<u64> {
    if text.is_ascii() || !unicode_normalization::is_nfd(text) {
        return None;
    }
    let (number, _) = (1..).zip(text.lines()).find(|(_, line)| !is_nfc(line))?;
    Some(number)
}

/// Composes texts to normalisation form C, in buffers that it reuses.
#[derive(Debug, Default)]
pub struct Normalizer {
    text: String,
    changes: Vec<ComposedSegment>,
}

/// A segment that composing altered: its bytes in the result, and where it ends in the input.
#[derive(Debug)]
struct ComposedSegment {
    composed_bytes: Range<usize>,
    input_end_byte: usize,
}

impl Normalizer {
    /// A normaliser with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Composes `input`. Text that is already normal is not copied, nor are raw bytes. Line feeds
    /// and tabs stay as they are, so many lines can be composed at once.
    ///
    /// ```
    /// use stemleaf::text::{Normalizer, Text};
    ///
    /// let mut normalizer = Normalizer::new();
    /// let normal = normalizer.normalize(Text::Str("u\u{308}ber"));
    /// assert_eq!(normal.text(), Text::Str("über"));
    /// assert_eq!(normal.input_offset("ü".len()), "u\u{308}".len());
    /// ```
    pub fn normalize<'a>(&'a mut self, input: Text<'a>) -> Normalized<'a> {
        let Text::Str(input) = input else {
            return Normalized::unchanged(input);
        };
        self.text.clear();
        self.changes.clear();
        let mut copied = 0;
        for range in doubtful_segments(input) {
            let segment = &input[range.clone()];
            if is_composed(segment) {
                continue;
            }
            self.text.push_str(&input[copied..range.start]);
            let start = self.text.len();
            self.text.extend(nfc(segment.chars()));
            // Marks that stay as they were at the segment's end keep offsets of their own.
            let kept = common_suffix_len(segment, &self.text[start..]);
            self.changes.push(ComposedSegment {
                composed_bytes: start..self.text.len() - kept,
                input_end_byte: range.end - kept,
            });
            copied = range.end;
        }
        if self.changes.is_empty() {
            return Normalized::unchanged(Text::Str(input));
        }
        self.text.push_str(&input[copied..]);
        Normalized {
            text: Text::Str(&self.text),
            changes: &self.changes,
        }
    }
}

/// A composed text and the way back to its input.
#[derive(Clone, Copy, Debug)]
pub struct Normalized<'a> {
    text: Text<'a>,
    changes: &'a [ComposedSegment],
}

impl<'a> Normalized<'a> {
    /// Stands for `text` as it is, for a caller that composes only some of its texts.
    pub fn unchanged(text: Text<'a>) -> Self {
        Self { text, changes: &[] }
    }

    /// The composed text.
    pub fn text(&self) -> Text<'a> {
        self.text
    }

    /// The byte offset in the input of byte `offset` of the composed text. An offset inside a run
    /// of characters that were rewritten together gives the start of that run.
    ///
    /// Cost: a binary search of the changes.
    pub fn input_offset(&self, offset: usize) -> usize {
        let passed = self
            .changes
            .partition_point(|c| c.composed_bytes.end <= offset);
        let (before, after) = self.changes.split_at(passed);
        let offset = match after.first() {
            Some(next) => offset.min(next.composed_bytes.start),
            None => offset,
        };
        // Since the end of the last change, both texts have had the same bytes.
        match before.last() {
            Some(last) => last.input_end_byte + (offset - last.composed_bytes.end),
            None => offset,
        }
    }
}

fn common_suffix_len(a: &str, b: &str) -> usize {
    let pairs = a.chars().rev().zip(b.chars().rev());
    let common = pairs.take_while(|(a, b)| a == b);
    common.map(|(c, _)| c.len_utf8()).sum()
}

/// The byte ranges that hold an unstable character; each composes without regard to the others.
fn doubtful_segments(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (at, unstable) = first_unstable(text, end)?;
        // The character before is stable, but may be the base that this one combines with.
        let base = text[end..at].chars().next_back();
        let base = base.filter(|_| !starts_segment(unstable));
        let after = at + unstable.len_utf8();
        let next = text[after..].find(starts_segment);
        end = next.map_or(text.len(), |len| after + len);
        Some(at - base.map_or(0, char::len_utf8)..end)
    })
}

/// The first character from byte `at` on that is not [stable](is_stable), and its byte offset.
fn first_unstable(text: &str, mut at: usize) -> Option<(usize, char)> {
    const STRIDE: usize = 32;
    // The first unstable character is U+0300, or CC 80: Latin text is passed a stride at a time.
    let is_latin = |bytes: &[u8; STRIDE]| bytes.iter().fold(0, |max, &b| b.max(max)) < 0xcc;
    while at < text.len() {
        while text.as_bytes()[at..].first_chunk().is_some_and(is_latin) {
            at += STRIDE;
        }
        // A stride may have ended inside a character, which is then below U+0300 too.
        while !text.is_char_boundary(at) {
            at += 1;
        }
        for c in text[at..].chars().take(STRIDE) {
            if !is_stable(c) {
                return Some((at, c));
            }
            at += c.len_utf8();
        }
    }
    None
}

/// Whether nothing before `c` can combine with it or change places with it.
fn starts_segment(c: char) -> bool {
    if is_stable(c) {
        return true;
    }
    let mut first = None;
    decompose_canonical(c, |part| first = first.or(Some(part)));
    first.is_some_and(is_stable)
}

/// Whether `c` is normal and cannot combine with what precedes it: in Unicode's terms, a starter
/// whose `NFC_Quick_Check` is `Yes`.
#[inline]
fn is_stable(c: char) -> bool {
    // A bit for each character of the first two planes, looked up a block of 32 at a time when
    // first met. Threads that race store the same value, so no ordering is needed.
    static STABLE: [AtomicU64; 4096] = [const { AtomicU64::new(0) }; 4096];

    let Some(word) = STABLE.get(c as usize / 32) else {
        return look_up_stable(c);
    };
    let mut bits = word.load(Relaxed);
    if bits == 0 {
        bits = look_up_block(c as u32 & !31);
        word.store(bits, Relaxed);
    }
    bits >> (c as u32 % 32) & 1 == 1
}

/// Bit `n` says whether the character `first + n` is stable. The result is never 0.
#[cold]
fn look_up_block(first: u32) -> u64 {
    const FILLED_IN: u64 = 1 << 32;
    debug_assert!(first.is_multiple_of(32));
    (0..32)
        .filter(|bit| char::from_u32(first + bit).is_some_and(look_up_stable))
        .fold(FILLED_IN, |bits, bit| bits | 1 << bit)
}

fn look_up_stable(c: char) -> bool {
    canonical_combining_class(c) == 0 && is_nfc_quick(once(c)) == IsNormalized::Yes
}
