//! Lists and queries as people save them.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use unicode_normalization::UnicodeNormalization;

use crate::kit::Folder;

const LIST: &str = "abri\nforêt\tbois très étendu\ngarçon\nélève\tnom\nœuvre\n";

/// Forms of `text` that differ only in their bytes.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}").replace('\n', "\r\n");
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(marked.as_bytes()).unwrap();
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        packed.finish().unwrap(),
        text.replace('\n', "\r").into(),
        text.nfd().collect::<String>().into(),
        text.replace('\n', " \u{a0}\n").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_form_of_a_list_gives_the_same_file() {
    let clean = Folder::with(LIST, "").read("d.leaf");
    let untidy = [
        LIST.replace('\n', "\n\n \t\n"),
        LIST.replace('\n', "\t\t\n"),
        LIST.replace('\t', " \t "),
        LIST.replace('\n', "\n\u{feff}"),
    ];
    for form in saved_forms(LIST).into_iter().chain(untidy.map(Vec::from)) {
        assert!(Folder::with(&form, "").read("d.leaf") == clean, "{form:?}");
    }
}

#[test]
fn every_form_of_the_queries_gets_the_same_answers() {
    let folder = Folder::with(LIST, "");
    for form in saved_forms("élève\nabris\ngarçon\n") {
        assert_eq!(folder.text("get -d d.leaf", form), "élève\tnom\n\ngarçon\n");
    }
}

#[test]
fn a_guessed_code_page_is_named_and_a_declared_one_is_not() {
    let (folder, legacy) = (Folder::new(), encoding_rs::WINDOWS_1252.encode(LIST).0);
    for line in ["build -o d.leaf", "prefixes -d d.leaf"] {
        let done = folder.attempt(line, &legacy);
        let said = String::from_utf8(done.stderr).unwrap();
        assert!(done.status.success());
        assert!(
            said.starts_with("warning: standard input, line 2:"),
            "{said}"
        );
        assert!(said.contains("windows-1252") && said.lines().count() == 1);
    }
    assert_eq!(folder.text("export -d d.leaf", ""), LIST);
    let declared = Folder::with(&legacy, "--encoding latin1");
    assert_eq!(declared.read("d.leaf"), folder.read("d.leaf"));
}

#[test]
fn csv_given_as_a_list_gets_a_warning() {
    for (list, sign) in [
        ("\na,1\nb,2\nc,3\n", "line 2: the first keys hold commas"),
        ("a;1\nb;2\nc;3\n", "line 1: the first keys hold semicolons"),
        ("\"a\"\t\"1\"\n\"b\"\n\"c\"\n", "are in quotes"),
    ] {
        let done = Folder::new().attempt("build -o d.leaf", list);
        assert!(done.status.success());
        assert!(String::from_utf8(done.stderr).unwrap().contains(sign));
    }
    // These build without a word.
    Folder::with("1,000\n2,000\n3,000\nfour\n", "");
    Folder::with("a,b\t1\nb,c\t2\nc,d\t3\n", "");
}
