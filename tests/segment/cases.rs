//! Texts on which segmenters are known to fail, with each kind of dictionary.

use stemleaf::{Dictionary, Segmenter};

use crate::kit::{Sources, counts, cut, described};

fn dictionaries() -> [Dictionary; 4] {
    [
        Sources::sample().open(),
        counts("東京 50\n都 20\nに 90\nあ 5\nこんにちは 9\n"),
        Dictionary::from_keys(["東京", "都", "に", "あ", "こんにちは"]).unwrap(),
        Dictionary::bundled("ja").unwrap(),
    ]
}

#[track_caller]
fn assert_covered(segmenter: &mut Segmenter, text: &str) {
    let mut covered = 0;
    for token in segmenter.segment(text).unwrap() {
        assert!(text[covered..token.range().start].trim().is_empty());
        assert!(!token.surface().is_empty() && token.surface() == &text[token.range()]);
        covered = token.range().end;
    }
    assert!(text[covered..].trim().is_empty());
}

#[test]
fn every_character_of_a_huge_line_is_accounted_for() {
    let texts = [
        "東京都に住ん".repeat(170_000),
        " ".repeat(70_000) + "東京",
        "東京".to_owned() + &" ".repeat(70_000),
        "ヌ".repeat(11_000),
        "x".repeat(200_000),
        "😳".repeat(11_000),
        "e".to_owned() + &"\u{301}".repeat(11_000),
    ];
    for dict in dictionaries() {
        let mut segmenter = Segmenter::new(&dict).unwrap();
        texts
            .iter()
            .for_each(|text| assert_covered(&mut segmenter, text));
    }
}

#[test]
fn offsets_cut_each_surface_from_the_input() {
    for dict in dictionaries() {
        let mut segmenter = Segmenter::new(&dict).unwrap();
        for text in [
            "",
            " ",
            "😳こんにちは",
            "あ、あ",
            "に\0に",
            "か\u{3099}\u{212B} 12\tに",
        ] {
            assert_covered(&mut segmenter, text);
        }
        assert_eq!(cut(&dict, "あ、あ"), "あ|、|あ");
    }
    for dict in &dictionaries()[..3] {
        assert_eq!(cut(dict, "😳こんにちは"), "😳|こんにちは");
    }
}

#[test]
fn a_path_may_cost_more_than_32_bits_hold() {
    let sources = Sources::sample();
    sources.write("words.csv", "a,3,3,32767,one\naa,3,3,32767,two\n");
    sources.write("char.def", "DEFAULT 0 0 0\nSPACE 0 1 0\n0x20 SPACE");
    let dict = sources.open();
    let mut segmenter = Segmenter::new(&dict).unwrap();
    assert_eq!(
        segmenter.segment(&"a".repeat(300_000)).unwrap().len(),
        150_000
    );
}

#[test]
fn a_long_line_takes_memory_for_little_but_its_words() {
    let sources = Sources::sample();
    sources.write("more.csv", "東京都,1,1,9000,rare\n".repeat(50));
    let dict = sources.open();
    let text = "東京都に".repeat(20_000);
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let used = allocation_counter::measure(|| assert_covered(&mut segmenter, &text));
    assert!(used.bytes_max < 20_000 * 50 * 16, "{}", used.bytes_max);
}

#[test]
fn a_warm_segmenter_does_not_allocate() {
    for dict in &dictionaries()[..3] {
        let mut segmenter = Segmenter::new(dict).unwrap();
        let mut features = String::new();
        let mut run = || {
            for token in segmenter.segment("東京都に Rust、こんにちは").unwrap() {
                features.clear();
                token.push_features(&mut features).unwrap();
            }
        };
        run();
        assert_eq!(allocation_counter::measure(run).count_total, 0);
    }
}

#[test]
fn a_grammar_gives_lemmas_and_no_lattice() {
    let [.., dict] = dictionaries();
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let words = described(&mut segmenter, "食べました。2024");
    assert!(words[0].starts_with("食べました 食べる,"), "{words:?}");
    assert_eq!(words[1..], ["。 ", "2024 "]);
    assert!(
        segmenter
            .lattice("食べ")
            .unwrap_err()
            .to_string()
            .contains("no costs")
    );
}

#[test]
fn a_text_too_long_for_a_lattice_is_refused() {
    let dict = Sources::sample().open();
    let text = "x".repeat(Segmenter::MAX_LATTICE_BYTES + 1);
    let error = Segmenter::new(&dict).unwrap().lattice(&text).unwrap_err();
    assert!(error.to_string().contains("65536"));
}

#[test]
fn surfaces_outlive_the_next_text() {
    let dict = Dictionary::from_keys(["東京", "都"]).unwrap();
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let mut words = Vec::new();
    for text in ["東京都", "都"] {
        words.extend(segmenter.segment(text).unwrap().map(|it| it.surface()));
    }
    assert_eq!(words, ["東京", "都", "都"]);
}
