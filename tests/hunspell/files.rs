//! The two files as they are found: encodings, kinds of flag, aliases, and mistakes.

use stemleaf::Dictionary;

use crate::{analyses, compile, dictionary, verdicts};

fn warnings(aff: &[u8], dic: &[u8], right: &str, wrong: &str) -> String {
    let (bytes, warnings) = compile(aff, dic).unwrap();
    verdicts(&Dictionary::from_bytes(bytes).unwrap(), right, wrong);
    warnings.join("\n")
}

#[test]
fn every_kind_of_flag() {
    for (kind, flag, other) in [
        ("", "#", "B"),
        ("FLAG long", "Ab", "bA"),
        ("FLAG num", "300", "30,0"),
        ("FLAG UTF-8", "🌿", "🍂"),
    ] {
        let dict = dictionary(
            &format!("{kind};SFX {flag} Y 1;SFX {flag} 0 s ."),
            &format!("cat/{flag};dog/{other}"),
        );
        verdicts(&dict, "cats", "dogs");
    }
    let aff = b"SET UTF-8\nSFX \xE9 Y 1\nSFX \xE9 0 \xC3\xA9 .";
    assert_eq!(warnings(aff, b"2\ncaf/\xE9\nth/\xE8", "café", "thé"), "");
}

#[test]
fn aliases_stand_for_flags_and_fields() {
    let dict = dictionary(
        "AF 2;AF S;AF SD;AM 2;AM po:noun;AM is:pl;SFX S Y 1;SFX S 0 s . 2;SFX D Y 1;SFX D 0 ed .",
        "cat/1\t1;walk/2;and\\/or",
    );
    verdicts(&dict, "walks walked and/or", "cated");
    assert_eq!(analyses(&dict, "cats"), ["cat cat+s po:noun is:pl"]);
}

#[test]
fn saved_forms_give_the_same_words() {
    let aff = "SET UTF-8\nSFX A Y 1\nSFX A é ée é\n";
    let dic = "2\nété/A\nnoël\n";
    let saved: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', " \r\n\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| {
            text.replace("UTF-8", "ISO8859-1")
                .chars()
                .map(|c| c as u8)
                .collect()
        },
        |text| text.replace("SET UTF-8\n", "").into(),
    ];
    for save in saved {
        assert_eq!(
            warnings(&save(aff), &save(dic), "été étée Noël", "noel"),
            ""
        );
    }
    let resaved = warnings(
        aff.replace("UTF-8", "ISO8859-1").as_bytes(),
        dic.as_bytes(),
        "étée",
        "",
    );
    assert!(resaved.contains("xx.aff, line 1: the files are not in this encoding"));
    let decomposed = dic.replace('ë', "e\u{308}");
    warnings(
        aff.as_bytes(),
        decomposed.as_bytes(),
        "noël noe\u{308}l",
        "noel",
    );
}

#[test]
fn mistakes_are_named_and_cost_nothing_else() {
    let aff =
        b"SFX S Y 1\nSFX S 0 s .\nSFX S 0 es .\nSPARKLE on\nSFX T 0 x .\nSFX D Y 5\nSFX D 0 ed .";
    let said = warnings(aff, b"box/SD", "boxes boxed", "boxx");
    for want in [
        "xx.aff, line 4: the directive \"SPARKLE\" is not supported",
        "xx.aff, line 5: an affix stands outside its table",
        "xx.aff, line 1 and 1 more: the count of affixes is wrong",
        "xx.dic, line 1: the count of entries is missing",
    ] {
        assert!(said.contains(want), "{said}");
    }
}

#[test]
fn what_cannot_be_read_is_refused() {
    let refusal = |aff: &[u8], dic: &[u8]| compile(aff, dic).unwrap_err().to_string();
    assert!(refusal(b"\nSET RUNIC", b"1\na").contains("xx.aff, line 2: the encoding \"RUNIC\""));
    assert!(
        refusal(b"SET UTF-8", b"2\nok\n\xE9t\xE9")
            .contains("xx.dic, line 3: the file is not UTF-8")
    );
    assert!(refusal(b"", b"\0\x01\x02").contains("not a Hunspell file"));
}
