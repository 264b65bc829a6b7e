//! MeCab's source files, sound and faulty.

use stemleaf::{Segmenter, View};

use crate::kit::{Sources, WORDS, cut, described};

#[test]
fn fields_are_quoted_as_mecab_quotes_them() {
    let sources = Sources::sample();
    let rows = "\"1,000\",1,1,0,a,\"b,c\",d\n\"\"\"\",1,1,0,\n\"a b\", 1,1,0, only\n";
    let dict = sources
        .write("more.CSV", rows)
        .write("._more.csv", "\0")
        .open();
    let words = described(&mut Segmenter::new(&dict).unwrap(), "1,000\"a b");
    assert_eq!(words, ["1,000 a,\"b,c\",d", "\" ", "a b only"]);
}

#[test]
fn features_come_back_whatever_their_characters() {
    let long = "長".repeat(100);
    let features = [
        ('\u{4E00}'..'\u{5000}')
            .chain(['😳', 'é', '\u{7F}'])
            .collect(),
        format!("{long},{long}x,長,,"),
        "同,".repeat(5000),
    ];
    let rows: Vec<_> = features.iter().map(|one| format!("1,1,0,{one}")).collect();
    let csv: String = rows.iter().map(|row| format!("{long},{row}\n")).collect();
    let dict = Sources::sample().write("more.csv", csv).open();
    let mut view = View::new(&dict, None).unwrap();
    let stored = dict.get(&long).unwrap();
    let shown = view.values(long.as_bytes(), || Ok(stored.unwrap()));
    assert!(shown.unwrap().eq(rows.iter().map(String::as_bytes)));
}

#[test]
fn a_list_reads_the_same_however_it_is_saved() {
    let sources = Sources::sample();
    let clean = sources.compile().unwrap();
    let encoded = |encoding: &'static encoding_rs::Encoding| encoding.encode(WORDS).0.into_owned();
    let utf16 = format!("\u{FEFF}{WORDS}");
    for (charset, bytes) in [
        ("", encoded(encoding_rs::EUC_JP)),
        ("SHIFT-JIS", encoded(encoding_rs::SHIFT_JIS)),
        ("EUC-JP", WORDS.into()),
        (
            "utf8",
            format!("\u{FEFF}{}", WORDS.replace('\n', "\r\n\r\n")).into(),
        ),
        ("", WORDS.trim_end().replace('\n', "\r").into()),
        (
            "",
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
    ] {
        sources.write("dicrc", format!("; a = b\nconfig-charset = {charset}\n"));
        assert!(
            sources.write("words.csv", bytes).compile().unwrap() == clean,
            "{charset}"
        );
    }
}

#[test]
fn euc_jp_is_read_as_iconv_reads_it() {
    let row = b"\xA1\xDD\xA1\xC1\xA1\xC2\xA1\xF1\xA1\xF2\xA2\xCC,1,1,0,signs";
    let dict = Sources::sample().write("more.csv", row).open();
    assert!(dict.get("\u{2212}\u{301C}\u{2016}¢£¬").unwrap().is_some());
}

#[test]
fn nothing_is_composed() {
    let dict = Sources::sample()
        .write("more.csv", "\u{F900}に,1,1,0,old")
        .open();
    assert_eq!(cut(&dict, "\u{F900}に"), "\u{F900}に");
    assert_eq!(cut(&dict, "\u{8C48}に"), "\u{8C48}|に");
}

#[test]
fn dicrc_can_replace_the_features_of_unknown_words() {
    let dict = Sources::sample()
        .write("dicrc", "unk-feature = 未知語")
        .open();
    let words = described(&mut Segmenter::new(&dict).unwrap(), "abcに");
    assert_eq!(words, ["abc 未知語", "に 助詞,格,に,ニ"]);
}

#[test]
fn what_is_left_out_gets_a_warning() {
    let cut_short = [WORDS.repeat(3).as_bytes(), b"\xE3\x81,1,1,0,x\n"].concat();
    for (file, content, want) in [
        (
            "more.csv",
            &cut_short[..],
            "more.csv, line 34: the row is not valid UTF-8",
        ),
        (
            "more.csv",
            b" ,1,1,0,x\n,1,1,0,y",
            "line 1 and 1 more: the word is empty",
        ),
        ("matrix.def", b"5 5\n0 0 1\n", "only 1 of 25"),
        (
            "char.def",
            b"DEFAULT 0 1 0\n0x20000 DEFAULT\nSPACE 0 1 0\n0x20 SPACE",
            "line 2: characters after",
        ),
        ("dicrc", b"userdic = my.dic", "as a user dictionary"),
    ] {
        let (_, warnings) = Sources::sample().write(file, content).compile().unwrap();
        assert!(
            matches!(&warnings[..], [one] if one.contains(want)),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_fault_is_named_with_its_file_and_line() {
    let long = "x".repeat(2000) + ",1,1,0,x";
    for (file, content, want) in [
        (
            "more.csv",
            "\na,1,1",
            "more.csv, line 2: the row lacks a field",
        ),
        ("more.csv", "\"a,1,1,0,x", "closing quote"),
        ("more.csv", "a,5,1,0,x", "the left id is 5"),
        ("more.csv", "a,1,-1,0,x", "the right id is \"-1\""),
        ("more.csv", "a,1,1,40000,x", "-32768 to 32767"),
        ("more.csv", &long, "line 1: key"),
        ("matrix.def", "", "matrix.def, line 1: the file must start"),
        ("matrix.def", "0 0", "must start"),
        ("matrix.def", "60000 60000", "far too short"),
        ("matrix.def", "5 5\n0 1", "line 2: the line must have three"),
        ("matrix.def", "5 6\n5 5 0", "the right id is 5"),
        ("char.def", "DEFAULT 0 1 0", "the space is in DEFAULT"),
        ("char.def", "SPACE 0 1 0", "no category DEFAULT"),
        (
            "char.def",
            "DEFAULT 0 1",
            "char.def, line 1: a category needs",
        ),
        ("char.def", "DEFAULT 0 1 0\nDEFAULT 0 1 0", "twice"),
        ("char.def", "DEFAULT 0 1 0\n0x41 X", "\"X\" is not defined"),
        (
            "char.def",
            "DEFAULT 0 1 0\n0x42..0x41 DEFAULT",
            "rising range",
        ),
        ("unk.def", "DEFAULT,1,1,0,x", "\"SPACE\" has no row"),
        ("dicrc", "config-charset = klingon", "dicrc, line 1"),
    ] {
        let error = Sources::sample()
            .write(file, content)
            .compile()
            .unwrap_err();
        assert!(error.to_string().contains(want), "{error}");
    }
    let sources = Sources::sample();
    sources.write("words.csv", encoding_rs::SHIFT_JIS.encode(WORDS).0);
    assert!(
        sources
            .compile()
            .unwrap_err()
            .to_string()
            .contains("`encoding`")
    );
    std::fs::remove_file(sources.0.path().join("unk.def")).unwrap();
    assert!(
        sources
            .compile()
            .unwrap_err()
            .to_string()
            .contains("lacks unk.def")
    );
}
