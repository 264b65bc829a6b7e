//! The canonical forms of Unicode's annex 15, from the tables of `unicode-normalization`.
//!
//! That crate's own iterators choose at run time between these and the compatibility forms, and so
//! bring the tables of both. Those would add a tenth to the module for JavaScript.

use stemleaf_store::raw::SharedSort;
use tinyvec::TinyVec;
use unicode_normalization::char::canonical_combining_class;

use super::{compose, decompose_canonical};

/// An ordinary word takes no allocation.
pub type Chars = TinyVec<[char; 32]>;

/// `text` in normalisation form D.
pub fn nfd(text: impl IntoIterator<Item = char>) -> Chars {
    let mut parts = Chars::new();
    for letter in text {
        decompose_canonical(letter, |part| parts.push(part));
    }
    for marks in parts.split_mut(|&part| canonical_combining_class(part) == 0) {
        marks.shared_sort_by_key(|&mark| canonical_combining_class(mark));
    }
    parts
}

/// `text` in normalisation form C.
pub fn nfc(text: impl IntoIterator<Item = char>) -> Chars {
    let mut parts = nfd(text);
    // The result is written over the start of `parts`, since it is never ahead of the reading.
    let mut len = 0;
    let mut starter_at = None;
    let mut last_class = 0;
    for index in 0..parts.len() {
        let part = parts[index];
        let class = canonical_combining_class(part);
        // What stands between it and the starter blocks it, unless that is of a lower class.
        if let Some(at) = starter_at
            && (at + 1 == len || last_class < class)
            && let Some(composed) = compose(parts[at], part)
        {
            parts[at] = composed;
            continue;
        }
        if class == 0 {
            starter_at = Some(len);
        }
        last_class = class;
        parts[len] = part;
        len += 1;
    }
    parts.truncate(len);
    parts
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    #[test]
    fn both_forms_are_the_crates() {
        // Marks of several classes, starters that compose, jamo, and excluded compositions.
        let tricky = "aeoAαェか\u{300}\u{301}\u{302}\u{308}\u{31B}\u{323}\u{327}\u{334}\u{344}\u{345}\
                      \u{3099}\u{1100}\u{1161}\u{11A8}가각\u{9C7}\u{9BE}\u{915}\u{93C}\u{958}\u{F73}\u{212B}ệ";
        let tricky = Vec::from_iter(tricky.chars());
        let mut random = fastrand::Rng::with_seed(1);
        let mixes = (0..50_000).map(|_| {
            let len = random.usize(..8);
            String::from_iter((0..len).filter_map(|_| random.choice(&tricky)))
        });
        for text in ('\0'..'\u{30000}').map(String::from).chain(mixes) {
            assert!(nfd(text.chars()).into_iter().eq(text.nfd()), "{text:?}");
            assert!(nfc(text.chars()).into_iter().eq(text.nfc()), "{text:?}");
        }
    }
}
