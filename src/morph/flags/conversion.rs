//! Tables that rewrite a word piece by piece, the longest piece first.
//!
//! A value is one byte, an [`Anchor`], and then the replacement.

use crate::Table;
use crate::morph::heap::Heap;

/// Where in a word a replacement applies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Anchor(pub u8);

impl Anchor {
    pub fn new(at_start: bool, at_end: bool) -> Self {
        Self(u8::from(at_start) | u8::from(at_end) << 1)
    }
}

/// Whether anything in `word` may be rewritten. Nearly always nothing is.
#[inline]
pub fn may_apply(table: &Table<'_>, word: &str) -> bool {
    word.as_bytes().chunks(1).any(|byte| table.may_match(byte))
}

/// Appends `word`, rewritten.
pub fn convert(table: &Table<'_>, heap: &Heap<'_>, word: &str, out: &mut String) {
    let mut rest = word;
    while let Some(letter) = rest.chars().next() {
        let longest = heap
            .ok(table.prefixes(rest))
            .and_then(|mut found| found.next());
        let replaced = longest
            .filter(|found| found.key_len() > 0)
            .and_then(|found| {
                let after = rest.get(found.key_len()..)?;
                let here = Anchor::new(rest.len() == word.len(), after.is_empty());
                // The most particular anchor that holds here wins.
                let fitting = heap
                    .ok(found.values())?
                    .filter(|value| value.first().is_some_and(|anchor| anchor & !here.0 == 0));
                out.push_str(&String::from_utf8_lossy(&fitting.max()?[1..]));
                Some(after)
            });
        rest = replaced.unwrap_or_else(|| {
            out.push(letter);
            &rest[letter.len_utf8()..]
        });
    }
}
