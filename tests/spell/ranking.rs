//! What is found, and in which order.

use stemleaf::{Dictionary, Speller};

use crate::kit::{counted, counted_hunspell, every_kind, filler, first, hunspell, offers, suggest};

/// Checks pairs of `typed>meant` in every kind of dictionary of the meant words and `rivals`.
fn comes_first(pairs: &str, rivals: &str) {
    let pairs = Vec::from_iter(pairs.split(',').map(|pair| pair.split_once('>').unwrap()));
    let words = Vec::from_iter(pairs.iter().map(|pair| pair.1).chain([rivals])).join(",");
    for (kind, dict) in every_kind(&words) {
        for (typed, meant) in &pairs {
            assert_eq!(first(&dict, typed), *meant, "{kind}: {typed}");
        }
    }
}

#[test]
fn case_accents_and_spaces_in_every_kind_of_dictionary() {
    for (kind, dict) in
        every_kind("a,lot,don't,café,receive,relieve,with,out,without,Paris,iPod,NASA")
    {
        for (typed, meant) in [
            ("caféx", "café"),
            ("cafe\u{301}x", "café"),
            ("Recieve", "Receive"),
            ("RECIEVE", "RECEIVE"),
            ("with out", "without"),
            ("paris", "Paris"),
            ("parris", "Paris"),
            ("PARRIS", "PARIS"),
            ("ipod", "iPod"),
            ("nasa", "NASA"),
            ("REceive", "Receive"),
        ] {
            assert_eq!(first(&dict, typed), meant, "{kind}: {typed}");
        }
        assert_eq!(first(&dict, "dont"), "don't", "{kind}");
        assert_eq!(first(&dict, "do’nt"), "don’t", "{kind}");
        assert!(offers(&dict, "alot", "a lot"), "{kind}");
        assert!(offers(&dict, "Alot", "A lot"), "{kind}");
        assert!(offers(&dict, "a recieve", "a receive"), "{kind}");
    }
}

#[test]
fn the_common_word_comes_before_the_rare_one() {
    for (list, want) in [
        ("bark 900\nlark 3\n", ["bark", "lark"]),
        ("bark 3\nlark 900\n", ["lark", "bark"]),
    ] {
        assert_eq!(suggest(&counted(list), "ark"), want);
        assert_eq!(
            suggest(&counted_hunspell("", "bark,lark", list), "ark"),
            want
        );
    }
}

#[test]
fn likely_slips_come_before_others_at_the_same_distance() {
    comes_first("leter>letter,tge>the,fomr>form", "later,tie,four");
}

#[test]
fn words_written_by_ear_are_found_many_edits_away() {
    comes_first(
        "fizix>physics,sykolojy>psychology,nolij>knowledge,enuf>enough,kwestshun>question,dawter>daughter",
        "fizzy,noisy,ensue,darter",
    );
    comes_first(
        "bocou>beaucoup,fylosofi>Philosophie,zolw>żółw,щасьтье>счастье",
        "bijou,zola",
    );
}

#[test]
fn inflected_forms_and_compounds_are_corrected() {
    let [es, de] = ["es", "de"].map(|name| Dictionary::bundled(name).unwrap());
    assert_eq!(first(&es, "ablávamos"), "hablábamos");
    assert_eq!(first(&de, "Komunikationstechnik"), "Kommunikationstechnik");
    let dict = hunspell("SFX S Y 1\nSFX S 0 ically .", "photograph/S");
    assert_eq!(first(&dict, "fotografically"), "photographically");
}

#[test]
fn counts_neither_add_words_nor_hide_them() {
    let counts = "teh\t900000\nthe\t500000\nlondon\t7000\n".to_owned() + &filler();
    let dict = counted_hunspell("", "the,London,zymurgy", &counts);
    assert_eq!(suggest(&dict, "tehh"), ["the"]);
    assert_eq!(suggest(&dict, "londn"), ["London"]);
    assert_eq!(suggest(&dict, "zymurgt"), ["zymurgy"]);
}

#[test]
fn absurd_words_get_nothing() {
    let longest = "ab".repeat(Speller::MAX_WORD_CHARS / 2);
    for (kind, dict) in every_kind(&format!("a,cat,{longest}")) {
        for word in [
            "",
            " ",
            "\u{200b}",
            "\u{200b} \u{ad}",
            "zzzzzzzz",
            &format!("{longest}a"),
            &"a".repeat(1 << 20),
        ] {
            assert!(suggest(&dict, word).is_empty(), "{kind}: {word:.20}");
        }
        assert_eq!(first(&dict, &longest[1..]), longest, "{kind}");
    }
}
