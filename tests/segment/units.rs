//! What no cut may part, and what capitals say about a cut.

use stemleaf::{Build, Dictionary, Segmenter, TableOptions};

use crate::kit::{Sources, counts, cut, described};

#[track_caller]
fn check(dict: &Dictionary, cuts: &[&str]) {
    for want in cuts {
        assert_eq!(cut(dict, &want.replace('|', "")), *want);
    }
}

/// Counts in two scripts, a list, a grammar without spaces and one with them.
fn dictionaries() -> [Dictionary; 5] {
    [
        counts("は 90\n1 9\n2 9\n🇯 5\n"),
        counts("of 90\n0 80\n1 80\n2 80\n5 80\n"),
        Dictionary::from_keys(["は", "1", "2", "🇯"]).unwrap(),
        Dictionary::bundled("ja").unwrap(),
        Dictionary::bundled("es").unwrap(),
    ]
}

#[test]
fn a_number_is_whole_with_its_separators() {
    for dict in dictionaries() {
        check(
            &dict,
            &[
                "12.5|、|1,200|、|18:45|、|2021|.",
                "１２．５|、|๑,๒๐๐|、|1|，|2",
            ],
        );
    }
    check(
        &counts("top 90\nof 90\n1 80\n0 80\nmp3 9\n"),
        &["top|10|of|mp3"],
    );
    check(&Dictionary::bundled("es").unwrap(), &["12.5kg"]);
}

#[test]
fn no_cut_goes_through_a_grapheme_cluster() {
    let scotland = "🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}";
    for dict in dictionaries() {
        check(
            &dict,
            &["🇯🇵|🇯🇵|。", &format!("{scotland}|👩🏽‍🚀|#\u{FE0F}\u{20E3}")],
        );
    }
}

#[test]
fn with_mecabs_dictionary_the_cut_stays_mecabs() {
    let sources = Sources::sample();
    sources.write("more.csv", "🇯,3,3,0,a\n🇵,3,3,0,b\n1,3,3,0,c\n2,3,3,0,d\n");
    check(&sources.open(), &["🇯|🇵|1|2"]);
}

#[test]
fn no_cut_goes_through_a_thai_cluster() {
    let keys = ["ฮา", "ส์", "ราคา", "น", "วั", "สี", "ย", "เ", "มื", "อ", "ก็"];
    let dict = Dictionary::from_keys(keys).unwrap();
    check(
        &dict,
        &["เฮาส์|ราคา", "วัน|ราคา", "เสีย|ราคา", "มือ|ราคา", "สี|ย", "ก็|น"],
    );
}

#[test]
fn the_script_with_most_of_the_counts_decides() {
    let latin = (0..6000).map(|number| format!("name{number} 1\n"));
    let list = String::from_iter(latin) + "shop 5\nee 5\n";
    check(&counts(&format!("{list}ราคา 90000\n")), &["Shopee|ราคา"]);
    check(&counts(&format!("{list}ราคา 900\n")), &["Shop|ee|ราคา"]);
}

#[test]
fn all_capitals_stand_for_their_small_letters() {
    let dict =
        counts("école 9 a\nété 9\nstraße 9 b\nkapı 9\niki 9\nParis 9\nλόγος 5\nκόσμος 5\nмоя 5\n");
    check(
        &dict,
        &[
            "École|Été",
            "STRASSE|KAPI|İKİ|PARIS",
            "ΛΟΓΟΣ|ΚΌΣΜΟΣ",
            "Моя|МОЯ",
        ],
    );
    let mut segmenter = Segmenter::new(&dict).unwrap();
    assert_eq!(
        described(&mut segmenter, "ÉCOLESTRASSE"),
        ["ÉCOLE a", "STRASSE b"]
    );
    check(&counts("моя 9\nстрана 9\nit 1\n"), &["Моя|Страна|ITit"]);
}

#[test]
fn a_change_of_case_favours_a_cut() {
    let list = "value 900\nmean 90\nmeans 900\nin 9000\nto 9000\ninto 9000\nmcdonald 9\niPhone 9\n";
    check(
        &counts(list),
        &[
            "value|Mean|SD",
            "in|To",
            "Into",
            "McDonald|Value",
            "iPhone",
            "XML|Qux|Zyx",
        ],
    );
}

#[test]
fn a_morphology_cuts_words_that_were_run_together() {
    let folder = tempfile::tempdir().unwrap();
    let words = "9\nthis\nis\na\nat\nest\ntest/S\nParis\nx\ny\nz\nme\n";
    std::fs::write(folder.path().join("d.aff"), "SFX S Y 1\nSFX S 0 s .\n").unwrap();
    std::fs::write(folder.path().join("d.dic"), words).unwrap();
    let build = Build::new(TableOptions::new()).hunspell(folder.path().join("d.dic"));
    let dict = build.in_memory().unwrap();
    check(
        &dict,
        &[
            "this|is|a|test",
            "This|Is|paris|!",
            "tests|qwvbn|tests",
            "xyzzy",
        ],
    );
    assert_eq!(cut(&dict, "this is a test Atme"), "this|is|a|test|Atme");
    check(&Dictionary::bundled("es").unwrap(), &["compré|una|ventana"]);
}
