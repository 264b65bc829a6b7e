//! `hyphenate`, and patterns in the other commands.

use serde_json::json;

use crate::kit::Folder;

const TEX: &str = r"\patterns{x1a xam3 4m1p 1p2l2} \hyphenation{ta-ble}";

fn with_patterns() -> Folder {
    let folder = Folder::new();
    folder.write("en.tex", TEX);
    folder.write("dics/hyph_xx_YY.dic", "UTF-8\nc1k/k=k\n1b\n");
    folder
}

#[test]
fn spanish_needs_no_set_up() {
    let folder = Folder::new();
    assert_eq!(
        folder.text("hyphenate construcción", ""),
        "cons-truc-ción\n"
    );
    assert_eq!(
        folder.text("hyphenate --left 5 --hyphen -- construcción", ""),
        "construc--ción\n"
    );
}

#[test]
fn running_text_keeps_every_byte() {
    let folder = Folder::new();
    let line = "Un ca=mio\u{301}n,\r\n\rde\\ pe=pe\0 pepe@correo.es\n\n";
    let want = format!("\u{FEFF}{}ca=sa", line.repeat(5000));
    for threads in [1, 3] {
        let got = folder.text(
            &format!("hyphenate --hyphen = --threads {threads}"),
            want.replace('=', ""),
        );
        assert!(got == want, "{threads}");
    }
    let soft = folder.text("hyphenate --soft", "camino\n");
    assert_eq!(soft, "ca\u{AD}mi\u{AD}no\n");
    assert_eq!(folder.text("hyphenate --soft", &soft), soft);
}

#[test]
fn json_has_the_parts_of_each_word() {
    let folder = with_patterns();
    let words = folder.json("hyphenate -d xx_YY --words", " Zucker \r\n\n");
    let zucker =
        json!({"query": " Zucker ", "line": 1, "start": 1, "end": 7, "parts": ["Zuk", "ker"]});
    assert_eq!(words[0], zucker);
    assert_eq!(words[1]["parts"], json!([""]));
    let text = folder.json("hyphenate -d xx", "\nja, Rübe");
    assert_eq!(
        text[1],
        json!({"query": "Rübe", "line": 2, "start": 4, "end": 9, "parts": ["Rü", "be"]})
    );
    assert_eq!(
        folder.text("hyphenate -d xx --words Zucker", ""),
        "Zuk-ker\n"
    );
    assert_eq!(
        folder.text("hyphenate -d xx --words --soft Zucker", ""),
        "Zucker\n"
    );
}

#[test]
fn exceptions_override_the_patterns() {
    let folder = with_patterns();
    folder.write("mine.txt", "\u{FEFF}# mine\r\nexam-ple  Table\r\n");
    let line = "hyphenate -d en.tex --exceptions mine.txt";
    assert_eq!(
        folder.text(line, "Example table examples"),
        "Exam-ple table ex-am-ples"
    );
    folder.write("mine.txt", "ta-ble\nex-am,ple");
    folder.refuses(line, "", &["mine.txt, line 2"]);
}

#[test]
fn explain_draws_the_patterns_under_the_word() {
    let folder = with_patterns();
    let want = " . e x a m p l e .
     x1a
     x a m3
        4m1p
          1p2l2
 . e x1a4m3p2l2e .
ex-am-ple

";
    assert_eq!(
        folder.text("hyphenate -d en.tex --explain example", ""),
        want
    );
    let [answer] = &folder.json("hyphenate -d en.tex --explain table", "")[..] else {
        panic!("there is one word");
    };
    assert_eq!(answer["explanation"][1]["exception"], true);
}

#[test]
fn one_name_checks_and_hyphenates_and_compiles_only_what_it_needs() {
    let folder = with_patterns();
    folder.write("dics/xx_YY.aff", "SET UTF-8\n");
    folder.write("dics/xx_YY.dic", "1\nRübe\n");
    for name in [
        "xx_YY",
        "xx-yy",
        "hyph_xx_YY",
        "dics/xx_YY.dic",
        "dics/hyph_xx_YY.dic",
    ] {
        assert_eq!(
            folder.text(&format!("hyphenate -d {name} Rübe"), ""),
            "Rü-be\n"
        );
    }
    let listed = folder.json("list", "");
    let entry = |name: &str| listed.iter().find(|entry| entry["name"] == name).unwrap();
    assert_eq!(entry("hyph_xx_YY")["kind"], "patterns");
    assert!(entry("hyph_xx_YY")["compiled"].is_string() && entry("xx_YY")["compiled"].is_null());
    assert_eq!(folder.text("check -d xx_YY", "Rübe"), "");
    folder.refuses("hyphenate -d zz a", "", &["zz", "es, ", "xx_YY", "DICPATH"]);
}

#[test]
fn patterns_go_beside_other_sources() {
    let folder = with_patterns();
    folder.write("words.txt", "example\n");
    for layout in ["paged", "packed", "compact"] {
        folder.bytes(
            &format!("build -o d.leaf words.txt --patterns en.tex --layout {layout}"),
            "",
        );
        assert_eq!(
            folder.text("hyphenate -d d.leaf --pread example", ""),
            "ex-am-ple\n"
        );
        assert_eq!(folder.text("export -d d.leaf", ""), "example\n");
        assert_eq!(folder.text("check -d d.leaf", "example"), "");
    }
    folder.bytes("build -o d.leaf words.txt", "");
    folder.refuses("hyphenate -d d.leaf", "", &["d.leaf", "--patterns"]);
    folder.refuses("build -o en.tex --patterns en.tex", "", &["also a source"]);
    folder.refuses("build -o d.leaf --merge words.txt", "", &["--patterns"]);
}

#[test]
fn a_file_of_patterns_alone_is_described_verified_and_exported() {
    let folder = with_patterns();
    for layout in ["paged", "packed"] {
        folder.bytes(
            &format!("build -o d.leaf --patterns en.tex --layout {layout}"),
            "",
        );
        let info = folder.json("info -d d.leaf", "").remove(0);
        let mut tables = info["tables"].as_array().unwrap().iter();
        let table = tables.find(|table| table["name"] == "patterns").unwrap();
        assert_eq!(
            (&table["layout"], &table["keys"]),
            (&json!(layout), &json!(4))
        );
        assert!(folder.text("verify -d d.leaf", "").contains("ok"));
        let exported = folder.text("export -d d.leaf", "");
        assert!(exported.ends_with("{\n4m1p\n1p2l2\nx1a\nxam3\n}\n\\hyphenation{\nta-ble\n}\n"));
        folder.refuses("check -d d.leaf", "a", &["no words"]);
        folder.refuses("update -d d.leaf --add en.tex", "", &["build it again"]);
    }
}
