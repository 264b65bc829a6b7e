//! Nothing is silent: a file is read as it was meant, or a message names the line.

use crate::installed::installed;
use crate::kit::Folder;
use crate::saved::gzip;
use crate::segment::tiny;

/// Standard output and standard error.
fn said(folder: &Folder, line: &str, input: impl AsRef<[u8]>) -> (String, String) {
    let done = folder.attempt(line, input);
    assert_ne!(done.status.code(), Some(2), "{done:?}");
    let [out, err] = [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
    (out, err)
}

fn encoded(text: &str, encoding: &'static encoding_rs::Encoding) -> Vec<u8> {
    encoding.encode(text).0.into()
}

#[test]
fn hyphenation_passes_over_addresses_and_sees_through_invisible_signs() {
    let text = "[ca=mi=no](https://a.org/camino),ca=sa...pe=rro /camino/casa ca\u{2060}mi=no ca=m\u{200E}i=no";
    let got = Folder::new().text("hyphenate --hyphen =", text.replace('=', ""));
    assert_eq!(got, text);
}

#[test]
fn the_encoding_holds_for_the_users_lists_unless_they_are_utf8() {
    let folder = Folder::with("云\n", "");
    let gbk = encoding_rs::GBK;
    let cyrillic = encoding_rs::KOI8_R;
    // In GBK, the second is valid UTF-8 too.
    for word in ["云原生", "原元"] {
        for list in [encoded(word, gbk), word.into()] {
            folder.write("u.txt", list);
            let got = folder.text(
                "segment -d d.leaf --encoding gbk -u u.txt",
                encoded(word, gbk),
            );
            assert_eq!(got, format!("{word}\n"));
        }
    }
    let text = encoded("ёжик\n", cyrillic);
    folder.write("p.txt", &text);
    assert_eq!(
        folder.text("check -d d.leaf --encoding koi8-r -p p.txt", &text),
        ""
    );
    folder.write("e.txt", encoded("ёж-ик", cyrillic));
    assert_eq!(
        folder.text("hyphenate --encoding koi8-r --exceptions e.txt", &text),
        "ёж-ик\n"
    );
}

#[test]
fn the_japanese_encodings_have_one_wave_dash_and_one_minus() {
    let folder = tiny();
    for (name, encoding) in [
        ("euc-jp", encoding_rs::EUC_JP),
        ("sjis", encoding_rs::SHIFT_JIS),
    ] {
        let word = encoded("東～－都", encoding);
        folder.write("u.csv", [&word, &b",0,0,0,x"[..]].concat());
        let line = format!("segment -d d.leaf --encoding {name} -u u.csv");
        assert_eq!(folder.text(&line, &word), "東〜−都\n");
        assert_eq!(folder.text(&format!("{line} 東〜−都"), ""), "東〜−都\n");
    }
}

#[test]
fn exceptions_are_read_in_any_notation_or_named() {
    let folder = Folder::new();
    let line = "hyphenate --exceptions e.txt nosotros";
    for exception in [
        "nos·otros",
        "nos‐otros",
        "nos–otros",
        "\"nos-otros\"",
        "“nos|otros”",
    ] {
        folder.write("e.txt", exception);
        assert_eq!(folder.text(line, ""), "nos-otros\n", "{exception}");
    }
    for (list, want) in [
        ("a-b\nnos.otros", "e.txt, line 2: the word has a sign"),
        ("nos-otros\nno-sotros", "e.txt, line 2: an earlier line"),
    ] {
        folder.write("e.txt", list);
        assert!(said(&folder, line, "").1.contains(want), "{list}");
    }
}

#[test]
fn a_personal_line_that_no_text_will_have_is_named() {
    let folder = Folder::new();
    for line in ["zorg # ours", "zorg, zip", "\"zorg\"", "- zorg"] {
        folder.write("p.txt", format!("node.js\nqt++\n{line}\n"));
        let (_, err) = said(&folder, "check -p p.txt", "casa");
        assert!(
            err.starts_with("warning: p.txt, line 3: ") && err.lines().count() == 1,
            "{err}"
        );
    }
}

#[test]
fn a_list_that_seems_to_be_something_else_gets_a_warning() {
    let folder = Folder::new();
    for (name, list, want) in [
        (
            "l.txt",
            "研究 100\n生命 80\n起源 30 n\n",
            "line 1: the first keys hold a space and a number",
        ),
        ("l.txt", "  9 the\n  5 of\n  2 a\n", "--counts"),
        (
            "l.tsv",
            "a\tb\nhome\t\"a good\nplace\"\n",
            "line 2: a cell in quotes",
        ),
        (
            "l.csv",
            "prefix,country\n44,UK\n49,Germany\n",
            "line 1: this may be a header",
        ),
        (
            "l.csv",
            "Vorwahl,Ort\n030,Berlin\n",
            "line 1: this may be a header",
        ),
    ] {
        folder.write(name, list);
        let (_, err) = said(&folder, &format!("build -o d.leaf {name}"), "");
        assert!(err.contains(want), "{list}: {err}");
    }
    folder.write("l.csv", "dog,noun\nrun,verb\n");
    folder.write("l.txt", "\"\tquote\nApollo 11\nsay \"hi\"\n12\"\n");
    for name in ["l.csv", "l.txt"] {
        folder.bytes(&format!("build -o d.leaf {name}"), "");
    }
}

#[test]
fn zeros_after_gzip_are_padding() {
    let zeros = vec![0; 40_000];
    let folder = Folder::with(
        [gzip(b"a\n"), zeros.clone(), gzip(b"b\n"), zeros].concat(),
        "",
    );
    assert_eq!(folder.text("export -d d.leaf", ""), "a\nb\n");
    folder.refuses(
        "build -o d.leaf -",
        [&gzip(b"a\n"), &b"\0\0junk"[..]].concat(),
        &["gzip"],
    );
}

#[test]
fn merging_applies_the_patterns_that_libhyphen_loses() {
    let folder = Folder::new();
    folder.write("dics/hyph_qaa.dic", "UTF-8\n1k\n1l\nloko\n");
    let (plain, warning) = said(&folder, "hyphenate -d qaa moloko", "");
    assert!(warning.contains("--merge"));
    for _ in 0..2 {
        assert_eq!(
            folder.text("hyphenate -d qaa --merge moloko", ""),
            "mo-lo-ko\n"
        );
        assert_eq!(folder.text("hyphenate -d qaa moloko", ""), plain);
    }
    assert_eq!(plain, "mo-loko\n");
    folder.bytes("build -o d.leaf --patterns dics/hyph_qaa.dic --merge", "");
    folder.refuses("hyphenate -d d.leaf --merge moloko", "", &["`build`"]);
}

#[test]
fn a_text_that_a_bundled_lexicon_does_not_know_gets_one_note() {
    let folder = installed(&["qaa_XA"]);
    let english = "This text is plainly not written in that language.\n";
    for (line, text, want) in [
        (
            "check",
            english.repeat(20_000),
            "default dictionary, es, which is Spanish",
        ),
        ("analyze --threads 2", english.repeat(5000), "Spanish"),
        ("hyphenate", english.into(), "Spanish"),
        (
            "check -d de",
            "Niemand wusste, warum gestern alles geschlossen war".into(),
            "-d de_DE",
        ),
        (
            "segment",
            "鬱蒼たる森林地帯、薔薇園芸、憂鬱症状".into(),
            "-d ipadic",
        ),
    ] {
        let (_, err) = said(&folder, line, text);
        assert!(
            err.starts_with("note: ") && err.contains(want),
            "{line}: {err}"
        );
        assert_eq!(err.lines().count(), 1);
    }
    for (line, text) in [
        ("check", "La casa tiene ventnaas"),
        ("check", "two typos"),
        ("check -d qaa", english),
    ] {
        assert_eq!(said(&folder, line, text).1, "");
    }
    let mut command = folder.command("analyze some english words");
    let err = command
        .env("LC_ALL", "qaa_XA.UTF-8")
        .output()
        .unwrap()
        .stderr;
    assert!(String::from_utf8(err).unwrap().contains("-d qaa_XA"));
}

#[test]
fn the_variable_stands_for_a_missing_dictionary() {
    let folder = Folder::with("cons\n", "");
    folder.write("more.txt", "c\n");
    let with = |name: &str, line: &str| {
        let done = folder
            .command(line)
            .env("STEMLEAF_DICTIONARY", name)
            .output()
            .unwrap();
        String::from_utf8([done.stdout, done.stderr].concat()).unwrap()
    };
    with("d.leaf", "update --add more.txt");
    assert_eq!(with("d.leaf", "prefixes consto"), "cons\tc\n");
    assert_eq!(with("d.leaf", "segment consc"), "cons\tc\n");
    assert_eq!(with("d.leaf", "prefixes -d es consto"), "const\tcon\tco\n");
    assert_eq!(with("", "prefixes consto"), "const\tcon\tco\n");
    assert!(with("gone.leaf", "check").starts_with("error: STEMLEAF_DICTIONARY: gone.leaf"));
    assert!(with("", "update --add more.txt").contains("--dictionary"));
}
