//! CoNLL-U as treebanks ship it.

use std::io::Write;

use flate2::write::GzEncoder;
use stemleaf::{Build, Counts, Input, TableOptions};

use crate::kit::{alone, input, readings};

const CLEAN: &str = "\
# sent_id = 1
# text = Vino del mar.
1\tVino\tvenir\tVERB\t_\tTense=Past\t0\troot\t_\t_
2-3\tdel\t_\t_\t_\t_\t_\t_\t_\t_
2\tde\tde\tADP\t_\t_\t4\tcase\t_\t_
3\tel\tel\tDET\t_\tDefinite=Def\t4\tdet\t_\t_
4\tmar\tmar\tNOUN\t_\t_\t1\tobl\t_\tSpaceAfter=No
5\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_

# text = Salió
1\tSalió\tsalir\tVERB\t_\t_\t0\troot\t_\t_

";

fn bytes_of(treebank: &[u8]) -> Vec<u8> {
    let build = Build::new(TableOptions::new()).corpus(Input::reader("treebank", treebank));
    build.in_memory().unwrap().as_bytes().unwrap().to_vec()
}

#[test]
fn words_and_multiword_tokens_get_their_readings() {
    let dict = alone(CLEAN).unwrap();
    assert_eq!(readings(&dict, "Vino", false), ["venir VERB Tense=Past"]);
    assert_eq!(
        readings(&dict, "del", false),
        ["de el ADP + DET Definite=Def"]
    );
    assert_eq!(readings(&dict, "el", false), ["el DET Definite=Def"]);
    let counts = Counts::of(&dict).unwrap().unwrap();
    assert_eq!(counts.total(), 5);
    assert_eq!(counts.get("de").unwrap(), None);
}

#[test]
fn every_way_to_save_it_gives_the_same_file() {
    let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(CLEAN.as_bytes()).unwrap();
    let utf16 = format!("\u{feff}{CLEAN}");
    let without_comments = CLEAN.lines().filter(|line| !line.starts_with('#'));
    let six_columns = CLEAN
        .lines()
        .map(|line| Vec::from_iter(line.split('\t').take(6)).join("\t"));
    let variants: [Vec<u8>; 10] = [
        gzip.finish().unwrap(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace("ó", "o\u{301}").into(),
        CLEAN.trim_end().into(),
        CLEAN.replace("\n\n", "\n").into(),
        CLEAN.replace("\t_\t", "\t\t").into(),
        CLEAN
            .replace(
                "4\tmar",
                "3.1\tgone\tgo\tVERB\t_\t_\t_\t_\t1:conj\t_\n4\tmar",
            )
            .into(),
        Vec::from_iter(without_comments).join("\n").into(),
        Vec::from_iter(six_columns).join("\n").into(),
    ];
    let clean = bytes_of(CLEAN.as_bytes());
    for (index, variant) in variants.iter().enumerate() {
        assert!(bytes_of(variant) == clean, "variant {index}");
    }
    let (first, second) = CLEAN.split_once("\n\n").unwrap();
    let in_two = Build::new(TableOptions::new())
        .corpus(input(first))
        .corpus(input(second));
    assert!(in_two.in_memory().unwrap().as_bytes().unwrap() == clean);
}

#[test]
fn columns_may_be_named_or_missing() {
    let plus = alone("# global.columns = ID UPOS FORM LEMMA\n1\tNOUN\tcats\tcat\n").unwrap();
    assert_eq!(readings(&plus, "cats", false), ["cat NOUN"]);
    let sparse = alone("1\tcats\tcat\n2\tran\t_\t_\tVBD\n3\toff\n4\tsich\ter|sie\n").unwrap();
    assert_eq!(readings(&sparse, "cats", false), ["cat"]);
    assert_eq!(readings(&sparse, "ran", false), ["ran VBD"]);
    assert_eq!(readings(&sparse, "off", false), ["off"]);
    assert_eq!(readings(&sparse, "sich", false), ["er", "sie"]);
}

#[test]
fn a_faulty_line_is_named() {
    for (treebank, line, cause) in [
        ("1\ta\n2 b b NOUN\n", 2, "no tab"),
        ("1\ta\nx\tb\n", 2, "not the number of a word"),
        ("1\ta\n3\tb\n", 2, "where word 2 should"),
        ("# c\n1\t\ta\n", 2, "no form"),
        ("1\ta\t_\t_\t_\t_\t_\t_\t_\t_\t_\n", 1, "11 columns"),
        ("1\ta\n2-3\tbc\n2\tb\n\n1\td\n", 2, "lacks its word 3"),
        ("1-2\tab\n1\ta\n", 1, "lacks its word 2"),
        ("1-3\tabc\n1\ta\n2-3\tbc\n", 1, "lacks its word 3"),
        ("2-1\tab\n", 1, "not the number of a word"),
        ("# global.columns = FORM\n", 1, "ID or FORM"),
    ] {
        let said = alone(treebank).unwrap_err().to_string();
        assert!(
            said.starts_with(&format!("treebank, line {line}: ")),
            "{said}"
        );
        assert!(said.contains(cause), "{said}");
    }
    assert!(
        alone("# only this\n")
            .unwrap_err()
            .to_string()
            .contains("no sentence")
    );
}

#[test]
fn a_token_that_is_too_long_for_a_key_is_passed_over() {
    let long = "a".repeat(5000);
    let dict = alone(&format!("1\t{long}\t{long}\tX\n2\tcats\tcat\n")).unwrap();
    assert_eq!(readings(&dict, "cats", false), ["cat"]);
    assert!(readings(&dict, &long, true).is_empty());
}

/// It would take minutes if each line searched the names.
#[test]
fn any_number_of_columns_may_be_named() {
    let header = format!("# global.columns = ID FORM {}LEMMA\n", "X ".repeat(300_000));
    let treebank = header + &"1\tmar\n".repeat(50_000);
    let dict = alone(&treebank).unwrap();
    let counts = Counts::of(&dict).unwrap().unwrap();
    assert_eq!(counts.get("mar").unwrap(), Some(50_000));
}
