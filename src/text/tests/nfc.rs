use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use unicode_normalization::UnicodeNormalization;

use crate::text::{Normalizer, Text, is_nfc};

/// Bases, marks of several classes, jamo, singletons, exclusions and a run that spans strides.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "e", "é", "\n", "\u{301}", "\u{323}", "\u{308}", "\u{344}", "か", "\u{3099}", "\u{1112}",
    "\u{1161}", "\u{11ab}", "하", "\u{212b}", "\u{f900}", "\u{2f800}", "\u{958}", "\u{bc6}",
    "\u{bbe}", "\u{f73}", "😳", "ääääääääääääääääääääääääääääääääääa",
];

fn nfc(text: &str) -> String {
    text.nfc().collect()
}

#[test]
fn every_character_composes_as_the_plain_algorithm_says() {
    let text: String = ('\0'..'\u{30000}').flat_map(|c| ['a', c]).collect();
    for input in [text.nfd().collect(), text] {
        let mut normalizer = Normalizer::new();
        assert!(normalizer.normalize(Text::Str(&input)).text() == Text::Str(&nfc(&input)));
    }
}

#[test]
fn each_composed_character_maps_to_its_start() {
    let parts = [
        "x",
        "e\u{301}",
        "\u{f900}",
        "\u{212b}",
        "\u{1112}\u{1161}",
        "y",
        "",
    ];
    let input = parts.concat();
    let mut normalizer = Normalizer::new();
    let normal = normalizer.normalize(Text::Str(&input));
    for count in 0..parts.len() {
        let before = parts[..count].concat();
        assert_eq!(normal.input_offset(nfc(&before).len()), before.len());
    }
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn offsets_cut_the_input_where_they_cut_the_result(pieces in vec(select(PIECES), 0..12)) {
        let input = pieces.concat();
        let mut normalizer = Normalizer::new();
        let normal = normalizer.normalize(Text::Str(&input));
        let want = nfc(&input);
        prop_assert_eq!(normal.text(), Text::Str(&want));
        prop_assert_eq!(is_nfc(&input), input == want);
        prop_assert_eq!(normal.input_offset(want.len()), input.len());
        for (at, c) in want.char_indices() {
            let (before, _) = input.split_at(normal.input_offset(at));
            if c.is_ascii() || "か😳".contains(c) {
                prop_assert_eq!(nfc(before), &want[..at]);
            }
        }
    }
}
