//! The slips of other languages than English, and of learners.

use stemleaf::Speller;

use crate::kit::{counted_hunspell, every_kind, filler, first, hunspell, offers, suggest};

#[test]
fn any_number_of_missing_accents_is_one_slip() {
    for (kind, dict) in every_kind("informações,informantes,megadásánál,megadasanak") {
        assert_eq!(first(&dict, "informacoes"), "informações", "{kind}");
        assert_eq!(first(&dict, "megadasanal"), "megadásánál", "{kind}");
    }
}

#[test]
fn another_vowel_with_an_accent_is_two_slips() {
    assert_eq!(
        first(&hunspell("", "értéket,értőéket"), "értaéket"),
        "értéket"
    );
}

#[test]
fn every_suggestion_is_shown_as_the_dictionary_converts_it() {
    let aff = "ICONV 1\nICONV ij ĳ\nOCONV 1\nOCONV ĳ ij\nREP 1\nREP xqzxqzx mogelĳ";
    let dict = hunspell(aff, "mogelĳk");
    for typed in ["mogeljik", "mogelik", "moogelijk", "xqzxqzxk"] {
        assert_eq!(suggest(&dict, typed), ["mogelijk"], "{typed}");
    }
}

#[test]
fn edits_in_hangul_count_jamo() {
    // As syllables, each rival is as near as the word meant.
    for (kind, dict) in every_kind("학교에서,학교장서,됐다,같다") {
        assert_eq!(first(&dict, "학교애서"), "학교에서", "{kind}");
        assert_eq!(first(&dict, "됬다"), "됐다", "{kind}");
    }
}

#[test]
fn a_dictionarys_own_confusions_are_cheap_and_combine() {
    assert_eq!(first(&hunspell("", "vivir,biber"), "bibir"), "biber");
    assert_eq!(
        first(&hunspell("REP 1\nREP mb nv", "vivir,biber"), "bibir"),
        "vivir"
    );
    assert_eq!(
        first(&hunspell("REP 1\nREP ż rz", "rzecz,lecz"), "żecz"),
        "rzecz"
    );
    let dict = hunspell("REP 2\nREP qq mount\nREP xx ain", "mountains");
    assert_eq!(first(&dict, "mountxxz"), "mountains");
}

#[test]
fn spellings_with_one_phonetic_code_replace_one_another() {
    let phone = "PHONE 4\nPHONE QX(AO)- 7\nPHONE LM 7\nPHONE H _\nPHONE (< _";
    assert_eq!(first(&hunspell("", "palmo,paxo"), "paqxo"), "paxo");
    assert_eq!(first(&hunspell(phone, "palmo,paxo"), "paqxo"), "palmo");
}

#[test]
fn folded_counts_serve_the_unfolded_word() {
    let counts = "blossen\t900000\nblassen\t20000\n".to_owned();
    for counts in [counts.clone() + &filler(), counts] {
        let dict = counted_hunspell("", "bloßen,blassen", &counts);
        assert_eq!(first(&dict, "blossen"), "bloßen");
    }
}

#[test]
fn a_wrong_ending_on_the_right_stem_is_mended() {
    let aff = "SFX S Y 1\nSFX S 0 s .\nSFX M Y 1\nSFX M 0 ment .";
    let words = "child,children,arrive,arrival,pay/M,cat/S";
    let counts = words
        .replace("/M", "")
        .replace("/S", "")
        .replace(',', "\t9000\n")
        + "\t9000\n";
    for dict in [
        hunspell(aff, words),
        counted_hunspell(aff, words, &(counts + &filler())),
    ] {
        assert!(offers(&dict, "childs", "children"));
        assert!(offers(&dict, "arrivement", "arrival"));
    }
}

#[test]
fn without_counts_a_stem_with_more_forms_and_a_listed_word_come_first() {
    let aff = "PFX A Y 1\nPFX A 0 re .\nPFX B Y 1\nPFX B 0 un .";
    assert_eq!(first(&hunspell(aff, "bark/AB,lark"), "ark"), "bark");
    assert_eq!(first(&hunspell(aff, "bark,lark/AB"), "ark"), "lark");
    let dict = hunspell("COMPOUNDFLAG C", "tee/C,knick/C,werk/C,technik/C");
    assert_eq!(first(&dict, "werktechnick"), "werktechnik");
}

#[test]
fn edits_of_several_letters_do_not_follow_one_another_for_ever() {
    let aff = "COMPOUNDFLAG C\nCOMPOUNDMIN 1\nREP 1\nREP x sss";
    assert!(offers(&hunspell(aff, "a/C,s/C"), "ax", "as"));
}

#[test]
fn countless_compounds_do_not_hide_the_likely_one() {
    let letters = "acehilostu";
    let pairs = letters
        .chars()
        .flat_map(|a| letters.chars().map(move |b| format!("{a}{b}/C,")));
    let entries = String::from_iter(pairs) + "school/C,uhistleacoat/C";
    let dict = hunspell("COMPOUNDFLAG C\nCOMPOUNDMIN 2", &entries);
    let mut speller = Speller::new(&dict).unwrap();
    let found = speller.suggest_scored("schooluhistlxacoat", 5).unwrap();
    assert_eq!(found.words[0].word, "schooluhistleacoat");
    assert!(!found.complete);
    assert_eq!(
        speller.suggest_scored("schooluhistlxacoat", 5).unwrap(),
        found
    );
}

#[test]
fn a_search_says_whether_it_was_complete() {
    let dict = hunspell("", "cat");
    let mut speller = Speller::new(&dict).unwrap();
    assert!(speller.suggest_scored("cta", 5).unwrap().complete);
    assert!(
        !speller
            .suggest_scored(&"a".repeat(101), 5)
            .unwrap()
            .complete
    );
}
