//! `stemleaf learn`

use serde_json::json;

use crate::kit::Folder;

const LIST: &str = "ca-sa\nco-sa\nme-sa\nri-sa\npa-ta\n";
/// Takes `1s` and nothing else.
const LEARN: &str = "learn words.txt --right 2 --hold-out 0 --schedule 1:1,9,4";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("words.txt", LIST);
    folder
}

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn patterns_and_exceptions_are_written_bare_or_for_tex() {
    let folder = folder();
    let minima = "% hyphenmins:\n%     typesetting:\n%         left: 2\n%         right: 2\n";
    folder.text(&format!("{LEARN} -o p.txt --exceptions e.txt"), "");
    assert_eq!(text(&folder, "p.txt"), format!("{minima}1s\n"));
    assert_eq!(text(&folder, "e.txt"), "pa-ta\n");
    folder.text(&format!("{LEARN} -o p.tex"), "");
    let want = "\\patterns{\n1s\n}\n\\hyphenation{\npa-ta\n}\n";
    assert_eq!(text(&folder, "p.tex"), format!("{minima}{want}"));
    folder.text("learn - -o p.txt --schedule 1:1,9,2", "ca-sas\nme-sas");
    assert_eq!(text(&folder, "p.txt"), "1s\n");
}

#[test]
fn the_report_is_a_table_or_an_object() {
    let folder = folder();
    let line = format!("{LEARN} -o p.txt");
    let want = "level\tpatterns\tfound\twrong\tmissed\n1\t1\t4\t0\t1\nall\t1\t4\t0\t1\n";
    assert_eq!(folder.text(&line, ""), want);
    let want = json!({
        "words": 5, "patterns": 1, "exceptions": 1, "found": 4, "wrong": 0, "missed": 1,
        "threshold": null, "held_out": null,
        "levels": [{"level": 1, "patterns": 1, "found": 4, "wrong": 0, "missed": 1}],
    });
    assert_eq!(folder.json(&line, ""), [want]);

    let report = &folder.json("learn words.txt --right 2 --hold-out 50 -o p.txt", "")[0];
    let count = |name| report["held_out"][name].as_u64().unwrap();
    assert_eq!(count("words"), count("found") + count("missed"));
    assert_eq!(
        (&report["threshold"], &report["found"]),
        (&json!(1), &json!(5))
    );
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = folder();
    folder.write("p.txt", "old");
    for (line, input, words) in [
        (
            "- -o p.txt",
            "ta-ble\n3-d",
            &["standard input, line 2", "digits"][..],
        ),
        (
            "- -o p.txt",
            "table",
            &["standard input", "no word has a hyphen"],
        ),
        ("none.txt -o p.txt", "", &["none.txt"]),
        ("words.txt -o ./words.txt", "", &["also a source"]),
        (
            "words.txt -o p.txt --exceptions words.txt",
            "",
            &["also a source"],
        ),
        (
            "words.txt -o new.txt --exceptions ./new.txt",
            "",
            &["two files"],
        ),
        (
            "words.txt -o p.txt --right 2 --exceptions no/e.txt",
            "",
            &["e.txt"],
        ),
        ("words.txt -o -", "", &["name a file"]),
        ("words.txt -o p.txt --schedule 2-4", "", &["level 1"]),
        (
            "words.txt -o p.txt --schedule 2:1,1,1 --threshold 2",
            "",
            &["--threshold"],
        ),
    ] {
        folder.refuses(&format!("learn {line}"), input, words);
        assert_eq!(
            [text(&folder, "p.txt"), text(&folder, "words.txt")],
            ["old", LIST]
        );
    }
}

#[test]
fn what_is_learned_gives_the_taught_hyphens_in_stemleaf() {
    let mut seen = std::collections::BTreeSet::new();
    let mut words = crate::kit::strings("([bcλñ][aeό][ns]?-){1,3}[bcλ][aό][ns]?", 400);
    words.retain(|word| seen.insert(word.replace('-', "")));
    let folder = Folder::new();
    let taught = crate::kit::lines(&words);
    folder.write("words.txt", &taught);
    for output in ["x.tex", "x.pat.txt --exceptions x.hyp.txt"] {
        let learn = format!("learn words.txt --left 2 --right 2 --max-patterns 3 -o {output}");
        folder.bytes(&learn, "");
        let file = output.split(' ').next().unwrap();
        folder.bytes(&format!("build -o d.leaf --patterns {file}"), "");
        let hyphenate = "hyphenate -d d.leaf --words --left 2 --right 2";
        assert_eq!(folder.text(hyphenate, taught.replace('-', "")), taught);
    }
}
