//! `ICONV` and `OCONV`: tables that rewrite a word piece by piece, the longest piece first.
//!
//! A value is one byte, an [`Anchor`], and then the replacement.

use crate::Table;
use crate::morph::heap::Heap;

/// Where in a word a replacement applies: bit 0 ties it to the start, and bit 1 to the end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Anchor(pub u8);

impl Anchor {
    pub fn new(at_start: bool, at_end: bool) -> Self {
        Self(u8::from(at_start) | u8::from(at_end) << 1)
    }

    /// Whether a piece that touches the edges `here` touches all that this anchor asks for.
    #[inline]
    pub fn holds_at(self, here: Self) -> bool {
        self.0 & !here.0 == 0
    }

    /// A table's value: this anchor, and the text to put in.
    pub fn value(self, replacement: &str) -> Vec<u8> {
        [&[self.0], replacement.as_bytes()].concat()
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
        if let Some(after) = replace_start(table, heap, rest, rest.len() == word.len(), out) {
            rest = after;
        } else {
            out.push(letter);
            rest = &rest[letter.len_utf8()..];
        }
    }
}

/// Appends the replacement of the longest piece that starts `rest`, and gives what follows it.
fn replace_start<'w>(
    table: &Table<'_>,
    heap: &Heap<'_>,
    rest: &'w str,
    at_start: bool,
    out: &mut String,
) -> Option<&'w str> {
    let longest = heap.ok(table.prefixes(rest))?.next()?;
    // An empty piece would be replaced for ever.
    if longest.key_len() == 0 {
        return None;
    }
    let after = rest.get(longest.key_len()..)?;
    let here = Anchor::new(at_start, after.is_empty());
    let values = heap.ok(longest.values())?;
    let fitting = values.filter(|value| {
        value
            .first()
            .is_some_and(|&byte| Anchor(byte).holds_at(here))
    });
    // Values compare by their anchors first, so the most particular one wins.
    out.push_str(&String::from_utf8_lossy(&fitting.max()?[1..]));
    Some(after)
}
