//! A document's words, and its hyphens.

use stemleaf::text::{Markup, Prose};
use stemleaf::{Dictionary, Hyphenator};

/// Checks that each source has just these words, and as many lines as its prose.
#[track_caller]
pub fn assert_words(markup: Markup, cases: &[(&str, &str)]) {
    let faults = cases.iter().filter_map(|&(source, expected)| {
        let prose = Prose::new(source, markup).unwrap();
        let text = prose.text();
        assert_eq!(text.lines().count(), source.lines().count(), "{source}");
        let found = Vec::from_iter(Hyphenator::words(text).map(|bytes| &text[bytes])).join(" ");
        (found != expected).then(|| format!("{source:?} has {found:?}"))
    });
    assert_eq!(Vec::from_iter(faults), [""; 0]);
}

/// The source of each word.
pub fn sources(markup: Markup, source: &str) -> Vec<&str> {
    let prose = Prose::new(source, markup).unwrap();
    let words = Hyphenator::words(prose.text());
    words
        .map(|word| &source[prose.source_range(word)])
        .collect()
}

/// Checks that hyphenation in Spanish puts each `·` back where it was, and no other.
#[track_caller]
pub fn assert_hyphens(markup: Markup, cases: &[&str]) {
    let spanish = Dictionary::bundled("es").unwrap();
    let mut hyphenator = Hyphenator::new(&spanish).unwrap();
    for &expected in cases {
        let source = expected.replace('·', "");
        let prose = Prose::new(&source, markup).unwrap();
        let mut marked = String::new();
        hyphenator
            .hyphenate_prose(&prose, "·", &mut marked)
            .unwrap();
        assert_eq!(marked, expected);
    }
}
