use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

use crate::text::Units;

fn ends(text: &str, whole_runs: bool) -> Vec<usize> {
    let mut units = Units::new(whole_runs);
    let next = |&at: &usize| (at < text.len()).then(|| units.at(text, at).1);
    std::iter::successors(Some(0), next).skip(1).collect()
}

/// Spaces are left out: they are no words, so a mark after one cannot stay with it.
#[track_caller]
fn assert_whole_graphemes(text: &str, whole_runs: bool) {
    let graphemes = text.grapheme_indices(true).map(|(at, it)| at + it.len());
    let graphemes: Vec<_> = graphemes.collect();
    assert!(
        ends(text, whole_runs)
            .iter()
            .all(|end| graphemes.contains(end)),
        "{text:?}"
    );
}

#[test]
fn the_short_cuts_agree_with_unicode() {
    for c in ('\0'..='\u{FFFF}').filter(|c| !c.is_whitespace()) {
        assert_whole_graphemes(&format!("a{c}中{c}ก{c}가{c}{c}"), false);
    }
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn a_unit_is_whole_grapheme_clusters(
        text in "[a1.中あ가\u{1100}\u{1161}\u{11A8}\u{301}\u{3099}\u{200D}\u{600}🇯👩🏽เกำ\u{E31}\u{E4C}क\u{94D}]{0,8}",
        whole_runs: bool,
    ) {
        assert_whole_graphemes(&text, whole_runs);
    }
}
