//! Writes some tables of `unicode-normalization` as sorted arrays, for `src/text/sorted_tables.rs`.

use std::iter::once;
use std::ops::RangeInclusive;

use unicode_normalization::char::{compose, decompose_canonical, is_combining_mark};
use unicode_normalization::{IsNormalized, is_nfc_quick};

/// Syllables and jamo follow a formula.
const HANGUL: [RangeInclusive<char>; 2] = ['가'..='힣', '\u{1100}'..='\u{11FF}'];

/// No later plane has a decomposition, nor a mark but for these variation selectors.
fn characters() -> impl Iterator<Item = char> {
    let all = ('\0'..'\u{30000}').chain('\u{E0000}'..'\u{E1000}');
    all.filter(|c| !HANGUL.iter().any(|range| range.contains(c)))
}

pub fn source() -> String {
    let mut mark_edges = Vec::new();
    let mut decomposed = Vec::new();
    let mut lens = Vec::new();
    let mut parts = Vec::new();
    for c in characters() {
        if is_combining_mark(c) != (mark_edges.len() % 2 == 1) {
            mark_edges.push(c);
        }
        let from = parts.len();
        decompose_canonical(c, |part| parts.push(part));
        if parts[from..] == [c] {
            parts.pop();
        } else {
            decomposed.push(c);
            lens.push((parts.len() - from) as u8);
        }
    }

    let mut firsts = [&decomposed[..], &parts].concat();
    firsts.sort_unstable();
    firsts.dedup();
    let mut pairs = Vec::new();
    let mut composed = Vec::new();
    for second in characters().filter(|&c| is_nfc_quick(once(c)) == IsNormalized::Maybe) {
        for &first in &firsts {
            if let Some(whole) = compose(first, second) {
                pairs.push([second, first]);
                composed.push(whole);
            }
        }
    }
    format!(
        "static MARK_EDGES: &[char] = &{mark_edges:?};
         static DECOMPOSED: &[char] = &{decomposed:?};
         const PART_COUNTS: &[u8] = &{lens:?};
         static PARTS: &[char] = &{parts:?};
         static PAIRS_BACKWARDS: &[[char; 2]] = &{pairs:?};
         static COMPOSED: &[char] = &{composed:?};"
    )
}
