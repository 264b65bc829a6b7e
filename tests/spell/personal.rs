//! The user's own words.

use stemleaf::{Dictionary, Input, PersonalDictionary, Speller};

use crate::kit::{hunspell, misspelt};

fn read(list: &'static str, dict: &Dictionary) -> PersonalDictionary {
    PersonalDictionary::read([Input::reader("own", list.as_bytes())], dict, drop).unwrap()
}

/// The misspellings of `text`, with spaces between them.
fn wrong(dict: &Dictionary, list: &'static str, text: &str) -> String {
    let own = read(list, dict);
    let mut speller = Speller::new(dict).unwrap().with_personal(&own).unwrap();
    misspelt(&mut speller, text)
}

#[test]
fn personal_words_are_accepted_and_suggested() {
    let dict = Dictionary::from_keys(["leaf"]).unwrap();
    let rows = Input::rows("own", [Ok(("stemleaf", None::<&str>))]);
    let own = PersonalDictionary::read([rows], &dict, drop).unwrap();
    let mut speller = Speller::new(&dict).unwrap().with_personal(&own).unwrap();
    let wrong: Vec<_> = speller
        .misspellings("Stemleaf lief leaf")
        .map(Result::unwrap)
        .collect();
    assert_eq!((wrong.len(), wrong[0].clone()), (1, 9..13));
    assert_eq!(speller.suggest("stemlaef", 1).unwrap(), ["stemleaf"]);
}

#[test]
fn a_word_of_several_tokens_is_found_in_running_text() {
    let list = "node.js\nSanta Cruz\nzip-zap\nsnake_case\nqt++";
    for dict in [Dictionary::from_keys(["in"]).unwrap(), hunspell("", "in")] {
        let right = "Node.js in Santa Cruz, zip-zap in (snake_case) qt++.";
        assert_eq!(wrong(&dict, list, right), "");
        let text = "js in node.js in Cruz zip-zaps qt";
        assert_eq!(wrong(&dict, list, text), "js Cruz zip zaps qt");
    }
}

#[test]
fn a_break_joins_personal_words_to_others() {
    let dict = hunspell("WORDCHARS -\nFORBIDDENWORD !", "Datei,neu,neu-neu/!");
    let list = "Zorg\nzip-zap\n*Zorg-neu";
    let right = "Zorg-Datei Datei-Zorg Zorg-Zorg ZORG-DATEI neu-zip-zap-Datei";
    assert_eq!(wrong(&dict, list, right), "");
    let text = "Zorg-Dattei zorg-Datei zip-Datei neu-neu Zorg-neu";
    assert_eq!(wrong(&dict, list, text), text);

    let own = read(list, &dict);
    let mut speller = Speller::new(&dict).unwrap().with_personal(&own).unwrap();
    assert!(speller.check("Zorg-Datei").unwrap());
    assert_eq!(speller.suggest("Zorg-Dattei", 1).unwrap(), ["Zorg-Datei"]);

    let unbroken = hunspell("WORDCHARS -\nBREAK 0", "Datei");
    assert_eq!(wrong(&unbroken, "Zorg", "Zorg-Datei"), "Zorg-Datei");
}

#[test]
fn a_word_with_inner_capitals_may_be_all_capitals() {
    let text = "iPod IPOD Ipod ipod MCCOY’S";
    let dict = hunspell("", "a");
    assert_eq!(wrong(&dict, "iPod\nMcCoy's", text), "Ipod ipod");
}

#[test]
fn the_last_line_about_a_word_counts() {
    let dict = hunspell("", "cat,dog");
    let list = "cat\n*cat\nvlog\n*vlog\n*dog\ndog";
    assert_eq!(wrong(&dict, list, "cat vlog dog"), "cat vlog");
}

#[test]
fn a_forbidden_capital_is_not_excused_by_the_small_word() {
    let dict = hunspell("", "a");
    assert_eq!(wrong(&dict, "zorg\n*Zorg", "zorg Zorg"), "Zorg");
}

#[test]
fn a_speller_takes_one_personal_dictionary_and_only_its_own() {
    let [one, other] = [&["a"][..], &["a", "b"]].map(|keys| Dictionary::from_keys(keys).unwrap());
    let own = PersonalDictionary::read([Input::reader("own", &b"c"[..])], &one, drop).unwrap();
    assert!(Speller::new(&other).unwrap().with_personal(&own).is_err());
    let speller = Speller::new(&one).unwrap().with_personal(&own).unwrap();
    assert!(speller.with_personal(&own).is_err());
}

#[test]
fn the_dictionarys_case_rules_and_conversions_hold_for_personal_words() {
    let german = hunspell("CHECKSHARPS", "Haus");
    assert_eq!(
        wrong(
            &german,
            "Großzorg\niZorg",
            "GROSSZORG IZORG Grosszorg Izorg"
        ),
        "Grosszorg Izorg"
    );
    let turkish = hunspell("LANG tr_TR", "ev");
    assert_eq!(
        wrong(&turkish, "ızorg\nizem", "IZORG İzem Izem İZORG"),
        "Izem İZORG"
    );
    let dutch = hunspell("ICONV 2\nICONV ij ĳ\nICONV IJ Ĳ", "huis");
    assert_eq!(
        wrong(&dutch, "ijzorg", "ijzorg IJzorg IJZORG ĳzorg Ijzorg"),
        "Ijzorg"
    );
}

#[test]
fn a_model_may_follow_two_slashes() {
    let dict = hunspell("SFX S Y 1\nSFX S 0 s .", "dog/S");
    assert_eq!(wrong(&dict, "vlog//dog", "vlog vlogs vlogss"), "vlogss");
}

#[test]
fn a_list_knows_the_capitals_of_every_language() {
    let keys = [
        "λόγος",
        "Straße",
        "ılık",
        "iki",
        "ijs",
        "IJssel",
        "iPod",
        "McDonald",
    ];
    let right = "ΛΌΓΟΣ ΛΟΓΟΣ STRASSE STRAẞE ILIK Ilık İKİ IJs IJSSEL IPOD MCDONALD";
    let text = format!("{right} λογος Strasse ilik Ipod MCDONAL");
    let dict = Dictionary::from_keys(keys).unwrap();
    assert_eq!(wrong(&dict, "", &text), "λογος Strasse ilik Ipod MCDONAL");
}
