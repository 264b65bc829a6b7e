//! `check`: places, verdicts and the exit status.

use serde_json::{Value, json};

use crate::kit::Folder;
use crate::morphology::english;

/// The output of a run that must find a misspelling.
fn reported(folder: &Folder, options: &str, input: impl AsRef<[u8]>) -> String {
    let done = folder.attempt(&format!("check -d d.leaf {options}"), input);
    assert_eq!((done.status.code(), done.stderr), (Some(1), vec![]));
    String::from_utf8(done.stdout).unwrap()
}

#[test]
fn each_unknown_word_has_its_file_line_and_column() {
    let folder = english();
    folder.write("a.txt", "cats\r\n\r\n«überraschend» dgo, dog tac\r\n");
    folder.write("b.txt", "\u{feff}Kevn");
    let want = "a.txt:3:16: dgo\na.txt:3:25: tac\n-:1:5: é\nb.txt:1:1: Kevn\n";
    assert_eq!(reported(&folder, "a.txt - b.txt", "cat é"), want);
    assert_eq!(reported(&folder, "-l a.txt b.txt", ""), "dgo\ntac\nKevn\n");
    let first: Value = serde_json::from_str(&reported(&folder, "--json", "«x»")).unwrap();
    let want = json!({"query": "x", "ok": false, "file": "-", "line": 1, "column": 2, "start": 2, "end": 3});
    assert_eq!(first, want);
}

#[test]
fn lines_are_counted_through_a_long_file() {
    let folder = english();
    folder.write(
        "long.txt",
        ("cats, dogs\n".repeat(40_000) + "x\n").repeat(2),
    );
    for options in ["long.txt", "long.txt --threads 3"] {
        let want = "long.txt:40001:1: x\nlong.txt:80002:1: x\n";
        assert_eq!(reported(&folder, options, ""), want);
    }
}

#[test]
fn a_right_text_passes_in_silence() {
    let text = "'Kevin' don’t: 12 DOGS, u\u{308}berraschend <http://a.example/xq>\n";
    assert_eq!(english().text("check -d d.leaf", text), "");
}

#[test]
fn words_takes_each_line_whole() {
    let folder = english();
    let input = "dog \n\n dog dog\nin spite of\n";
    assert_eq!(reported(&folder, "--words", input), "-:3:2: dog dog\n");
    let answers = reported(&folder, "--words --json", input);
    let verdict = |line| serde_json::from_str::<Value>(line).unwrap()["ok"].clone();
    assert_eq!(
        answers.lines().map(verdict).collect::<Vec<_>>(),
        [true, true, false, true]
    );
}

#[test]
fn a_file_that_cannot_be_checked_is_an_error() {
    let folder = english();
    folder.refuses(
        "check -d d.leaf dog",
        "",
        &["dog: no such file", "standard input"],
    );
    folder.refuses("check -d d.leaf en", "", &["en: the folder has no"]);
    folder.write("report.txt", "x\n");
    let report = std::fs::File::options()
        .append(true)
        .open(folder.path("report.txt"));
    let done = folder
        .command("check report.txt")
        .stdout(report.unwrap())
        .output()
        .unwrap();
    assert_eq!(done.status.code(), Some(2));
    assert_eq!(folder.read("report.txt"), b"x\n");
}
