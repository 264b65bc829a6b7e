//! Lists as people write them.

use stemleaf::Input;
use stemleaf::learn::{Options, Words};

/// The words of a list as they are taught, and the warnings.
fn read(list: impl AsRef<[u8]>) -> stemleaf::Result<(Vec<String>, Vec<String>)> {
    let mut words = Words::new();
    let mut warnings = Vec::new();
    words.push_list(
        Input::reader("list", list.as_ref()),
        crate::common::keep(&mut warnings),
    )?;
    // No pattern reaches this threshold, so each word with a hyphen comes back as an exception.
    let learned = words.learn(&Options::new().left(1).right(1).threshold(Some(1000)))?;
    Ok((learned.exceptions, warnings))
}

#[test]
fn every_way_to_write_a_word_is_the_same_word() {
    let utf16 = "\u{feff}bü-cher\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    assert_eq!(read(Vec::from_iter(utf16)).unwrap().0, ["bü-cher"]);
    let list = "% nouns\n# too\n\n bü-cher\t\r\nBÜ-CHER\nbu\u{308}-cher\n\"bü=cher\",,\n;;\n\
                bü\u{ad}cher\nbü‐cher\n\u{feff}bü‧cher";
    assert_eq!(read(list).unwrap(), (vec!["bü-cher".into()], vec![]));
}

#[test]
fn capitals_fold_letter_for_letter() {
    let (words, _) = read("İZ-MİR\nSTRA-ẞE\nΣΟ-ΦΟΣ\nहिं-दी\nl'é-té").unwrap();
    assert_eq!(words, ["iz-mir", "l'é-té", "stra-ße", "σο-φος", "हिं-दी"]);
}

#[test]
fn a_word_given_two_ways_keeps_the_hyphens_of_both() {
    let (words, warnings) = read("rec-ord-er\nta-ble\nRe-cord-er\n").unwrap();
    assert_eq!(words, ["record-er", "ta-ble"]);
    assert!(matches!(&warnings[..], [one] if one.starts_with("list, line 3: \"Re-cord-er\"")));

    let (_, warnings) = read(format!("a-b-c\n{}", "a-bc\nab-c\n".repeat(50)) + "x-y").unwrap();
    assert_eq!(warnings.len(), 6);
    assert!(warnings[5].contains("100 lines"), "{warnings:?}");
}

#[test]
fn a_line_that_patterns_cannot_hold_is_named() {
    for (line, want) in [
        ("table\tta-ble", "one word on each line"),
        ("ta-ble,noun", "one word on each line"),
        ("ta-ble cloth", "one word on each line"),
        ("2ta-ble", "digits"),
        ("ta*ble", "mark hyphens with -"),
        ("ta–ble", "mark hyphens with -"),
        ("e.g.", "'.'"),
        ("a\\b", "cannot hold"),
        ("a\x1b[2J", "'\\u{1b}'"),
        ("-ing", "not between two letters"),
        ("pre-", "not between two letters"),
        ("a--b", "not between two letters"),
        ("bu-\u{308}cher", "combining mark"),
    ] {
        let said = read(format!("ta-ble\n\n{line}\n")).unwrap_err().to_string();
        assert!(
            said.starts_with("list, line 3: ") && said.contains(want),
            "{said}"
        );
    }
}
