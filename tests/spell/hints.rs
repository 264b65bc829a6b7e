//! What a Hunspell dictionary says about suggestions.

use stemleaf::Speller;

use crate::kit::{first, hunspell, offers, suggest};

#[test]
fn replacements_reach_far_words_where_they_are_anchored() {
    let dict = hunspell(
        "REP 3\nREP ^xyz mount\nREP qqq$ ain\nREP vv un_peu",
        "mountain,amount,un,peu",
    );
    assert_eq!(first(&dict, "xyzain"), "mountain");
    assert_eq!(first(&dict, "Mountqqq"), "Mountain");
    assert_eq!(first(&dict, "vv"), "un peu");
    assert!(!offers(&dict, "axyz", "amount"));
}

#[test]
fn an_entry_may_name_its_misspelling() {
    let dict = hunspell("", "Vienna ph:wien,wine,pretty ph:xqzy*,prettier");
    assert_eq!(first(&dict, "wien"), "Vienna");
    assert_eq!(first(&dict, "xqzier"), "prettier");
}

#[test]
fn related_letters_and_the_keyboard_change_the_order() {
    assert_eq!(first(&hunspell("", "lamb,lamp"), "lamv"), "lamb");
    assert_eq!(
        first(&hunspell("MAP 1\nMAP vp", "lamb,lamp"), "lamv"),
        "lamp"
    );
    assert_eq!(first(&hunspell("", "cab,cap"), "cal"), "cap");
    assert_eq!(first(&hunspell("KEY lb|pq", "cab,cap"), "cal"), "cab");
    assert_eq!(
        first(&hunspell("MAP 1\nMAP ж(zzz)", "жаж"), "zzzаzzz"),
        "жаж"
    );
}

#[test]
fn the_alphabet_settles_ties() {
    assert_eq!(
        suggest(&hunspell("TRY tb", "cab,cat"), "ca1"),
        ["cat", "cab"]
    );
    assert_eq!(
        suggest(&hunspell("TRY bt", "cab,cat"), "ca1"),
        ["cab", "cat"]
    );
}

#[test]
fn splitting_can_be_turned_off() {
    assert!(offers(&hunspell("", "red,wine"), "redwine", "red wine"));
    assert!(!offers(
        &hunspell("NOSPLITSUGS", "red,wine"),
        "redwine",
        "red wine"
    ));
}

#[test]
fn shunned_words_are_accepted_and_never_suggested() {
    let aff = "NOSUGGEST !\nFORBIDDENWORD *\nCOMPOUNDFLAG C\nSFX S Y 1\nSFX S 0 s .";
    for (entry, is_offered) in [("darn/SC", true), ("darn/!SC", false)] {
        let dict = hunspell(aff, &format!("{entry},gosh/CS,goshs/*"));
        let mut speller = Speller::new(&dict).unwrap();
        for (typed, meant) in [
            ("darnn", "darn"),
            ("DARNN", "DARN"),
            ("darnss", "darns"),
            ("goshdarnn", "goshdarn"),
            ("goshdarn", "gosh darn"),
        ] {
            assert_eq!(offers(&dict, typed, meant), is_offered, "{entry}: {typed}");
            speller.suggest(typed, 5).unwrap();
            assert!(meant.split(' ').all(|word| speller.check(word).unwrap()));
        }
        assert!(!offers(&dict, "goshss", "goshs"));
    }
}

#[test]
fn a_listed_word_comes_before_a_possible_compound() {
    let dict = hunspell("COMPOUNDFLAG C", "farb/C,rad/C,fahrrad,fahrrad-");
    assert_eq!(suggest(&dict, "farrad"), ["fahrrad", "farbrad"]);
}

#[test]
fn a_word_that_keeps_its_case_is_suggested_in_it() {
    assert_eq!(first(&hunspell("KEEPCASE K", "kcal/K"), "KCALL"), "kcal");
}
