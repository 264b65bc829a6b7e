//! Texts of several words, as a search box gets them.

use crate::kit::{counted_hunspell, every_kind, filler, first, hunspell, offers, suggest};

const WORDS: &str = "where,is,the,love,receive,letter,well,known,we";

#[test]
fn spaces_are_put_in_taken_out_and_moved() {
    for (kind, dict) in every_kind(WORDS) {
        for (typed, meant) in [
            ("whereis th elove", "where is the love"),
            ("Whereis th elove", "Where is the love"),
            ("whereisthelove", "where is the love"),
            ("where  is\tthe lo ve", "where is the love"),
        ] {
            assert_eq!(first(&dict, typed), meant, "{kind}: {typed}");
        }
    }
}

#[test]
fn every_wrong_piece_is_corrected() {
    for (kind, dict) in every_kind(WORDS) {
        let got = first(&dict, "werecieve the leter");
        assert!(got.ends_with(" the letter"), "{kind}: {got}");
        assert_eq!(
            first(&dict, "we recieve teh leter"),
            "we receive the letter",
            "{kind}"
        );
    }
    assert_eq!(first(&hunspell("", WORDS), "wel-knwon"), "well-known");
}

#[test]
fn right_words_are_joined_and_not_cut() {
    let dict = hunspell("", "with,out,without,wit,h");
    assert_eq!(suggest(&dict, "with out"), ["without"]);
}

#[test]
fn a_real_word_comes_before_a_split() {
    let words = "a,mexas,ameixas";
    let counts = "a\t9000000\nameixas\t3000\nmexas\t3000\n".to_owned() + &filler();
    for dict in [hunspell("", words), counted_hunspell("", words, &counts)] {
        assert_eq!(first(&dict, "amexas"), "ameixas");
    }
    assert!(offers(&hunspell("", "a,mexas"), "amexas", "a mexas"));
}
