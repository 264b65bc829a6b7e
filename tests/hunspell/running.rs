//! Running text, and letter case in the languages that have rules of their own.

use stemleaf::{Analyzer, Dictionary};

use crate::{analyses, compile, dictionary, forms, verdicts};

#[track_caller]
fn reports(dict: &Dictionary, text: &str, want: &str) {
    let mut analyzer = Analyzer::new(dict).unwrap();
    let wrong = analyzer
        .misspellings(text)
        .map(|bytes| &text[bytes.unwrap()]);
    assert_eq!(wrong.collect::<Vec<_>>().join(" "), want, "check {text}");
    let words = analyzer.words(text).map(Result::unwrap);
    let unknown = words.filter(|word| word.analyses.is_empty());
    let unknown: Vec<_> = unknown.map(|word| &text[word.start..word.end]).collect();
    assert_eq!(unknown.join(" "), want, "analyze {text}");
}

#[test]
fn only_the_address_is_skipped() {
    let dict = dictionary("WORDCHARS .", "see");
    reports(&dict, "see [tipo](https://a.example/xq)", "tipo");
    reports(&dict, "Recieve,https://a.example,adress", "Recieve adress");
    reports(&dict, "Awww...thsi", "Awww thsi");
    reports(&dict, r"/usr/lib/systemd C:\Users\jdoe root@localhost", "");
}

#[test]
fn a_token_is_tried_whole_and_then_as_wordchars_cuts_it() {
    let dict = dictionary("WORDCHARS -.", "geht;s;er;km;CO;MP3;rock'n'roll;Jahre;usw.");
    reports(
        &dict,
        "geht's 80er 5km CO₂ MP3 rock'n'roll 80er-Jahre 3usw.",
        "",
    );
    reports(&dict, "gehtt's 5kmm CO₂x geht-x", "gehtt kmm x geht-x");
    let dict = dictionary("WORDCHARS 0123456789’", "footnote;km;don't;don;s");
    reports(&dict, "footnote¹ don’t 5km don's 12³", "5km don's");
}

#[test]
fn the_signs_of_wordchars_hold_a_word_together() {
    let aff = "WORDCHARS ';BREAK 1;BREAK '$;PFX L Y 1;PFX L 0 l' .";
    reports(
        &dictionary(aff, "homme/L;le"),
        "l'homme le'homme",
        "le'homme",
    );
    let dict = dictionary("WORDCHARS -%0123456789;BREAK 0", "20%-os;%-kal;ben");
    reports(&dict, "20%-os %-kal 20%-ben", "20%-ben");
}

#[test]
fn what_a_reader_does_not_see_does_not_count() {
    let dict = dictionary("WORDCHARS -", "information;two;words;e-mail");
    for sign in "\u{2060}\u{200B}\u{200C}\u{200E}\u{FEFF}\u{AD}".chars() {
        let typo = format!("infor{sign}maton");
        reports(&dict, &format!("infor{sign}mation {typo}"), &typo);
    }
    reports(
        &dict,
        "two\u{200B}words two\u{200B}wrods e\u{2011}mail",
        "wrods",
    );
    reports(&dict, "two\u{2060}words", "two\u{2060}words");
}

#[test]
fn a_stress_mark_is_no_part_of_the_spelling() {
    let dict = dictionary("SFX A Y 1;SFX A а у а", "сестра/A;cafe");
    assert_eq!(analyses(&dict, "сестру\u{301}"), ["сестра сестр+у"]);
    verdicts(&dict, "СЕСТРА\u{301}", "сест\u{301}ра café");
}

#[test]
fn greek_capitals_lose_the_accent_and_the_final_sigma() {
    let dict = dictionary("", "λόγος;Μάιος;σ;κόσμος");
    verdicts(
        &dict,
        "ΛΌΓΟΣ ΛΟΓΟΣ ΜΑΪΟΣ Σ ΚΟΣΜΟΣ",
        "λογος Λογος ΛΟΓΌΣ λόγοσ",
    );
}

#[test]
fn capitals_get_the_readings_of_every_case() {
    let dict = dictionary("PFX E Y 1;PFX E 0 E .", "T/E;et");
    assert_eq!(analyses(&dict, "ET"), ["T E+T", "et et"]);
}

#[test]
fn a_surface_prefix_belongs_to_the_lemma() {
    let aff = "PFX M Y 1;PFX M 0 meg . sp:meg;SFX T Y 1;SFX T 0 ta .";
    let dict = dictionary(aff, "ír/MT");
    assert_eq!(analyses(&dict, "megírta"), ["megír meg+ír+ta sp:meg"]);
    assert_eq!(forms(&dict, "megír"), ["megír", "megírta"]);
    assert_eq!(forms(&dict, "ír"), ["ír", "írta"]);
}

#[test]
fn a_word_that_only_starts_with_a_lemma_is_not_searched_through() {
    // So many pairs of suffixes that trying them all would end at the search's limit.
    let table = |flag: &str, then: &str| -> String {
        let rules = (0..1000).map(|number| format!(";SFX {flag} 0 {flag}{number}{then} ."));
        format!("SFX {flag} Y 1000{}", String::from_iter(rules))
    };
    let aff = [table("A", "/BCDEFGHIJ")].into_iter();
    let aff = aff.chain("BCDEFGHIJ".chars().map(|flag| table(&flag.to_string(), "")));
    let dict = dictionary(&Vec::from_iter(aff).join(";"), "go/A");
    let found = Analyzer::new(&dict)
        .unwrap()
        .inflect_with("gox", "", 10)
        .unwrap();
    assert!(found.forms.is_empty() && found.complete);
}

#[test]
fn the_turkish_code_page_has_the_turkish_i() {
    let (bytes, _) = compile(b"SET ISO8859-9\n", b"2\n\xfdl\xfdk\niki\n").unwrap();
    verdicts(
        &Dictionary::from_bytes(bytes).unwrap(),
        "ILIK Ilık İKİ İki",
        "IKI Iki",
    );
}

#[test]
fn an_unknown_type_of_flag_means_bytes_with_a_warning() {
    let aff = b"SET UTF-8\nFLAG UTF8\nSFX A Y 1\nSFX A 0 s .\n";
    let (bytes, warnings) = compile(aff, b"1\ndog/A\n").unwrap();
    assert!(
        warnings[0].contains("line 2") && warnings[0].contains("UTF-8"),
        "{warnings:?}"
    );
    verdicts(&Dictionary::from_bytes(bytes).unwrap(), "dogs", "dogss");
}
