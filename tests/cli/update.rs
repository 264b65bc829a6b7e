//! `update`, and `build --slack`.

use crate::kit::Folder;

#[test]
fn keys_and_values_are_added_and_removed() {
    for options in ["", "--slack 10% --fuzzy", "--layout compact --fuzzy"] {
        let folder = Folder::with("a\t1\na\t2\nb\nc\t3\n", options);
        folder.write("cut.txt", "\u{feff}a\t1\r\nc \r\n");
        folder.bytes(
            "update -d d.leaf --remove cut.txt --add -",
            "c\t4\ne\u{301}\n",
        );
        assert_eq!(folder.text("export -d d.leaf", ""), "a\t2\nb\nc\t4\né\n");
        let slack = &folder.json("info -d d.leaf", "")[0]["tables"][0]["slack"];
        assert_eq!(*slack, if options.contains("slack") { 10 } else { 0 });
    }
    for (options, cause) in [("51", "0 to 50"), ("5 --layout packed", "no pages")] {
        Folder::new().refuses(
            &format!("build -o d.leaf --slack {options} -"),
            "",
            &[cause],
        );
    }
}

#[test]
fn a_raw_table_takes_bytes() {
    let folder = Folder::with("a\n", "--raw");
    folder.bytes("update -d d.leaf --add -", b"\xff \r\n");
    folder.bytes("update -d d.leaf --escape --add -", "\\t\n");
    let want = "\\t\na\n\\xFF \\r\n";
    assert!(
        folder
            .text("export --escape -d d.leaf", "")
            .eq_ignore_ascii_case(want)
    );
}

#[test]
fn a_key_that_is_not_there_gets_a_warning() {
    let done = Folder::with("a\n", "").attempt("update -d d.leaf --remove -", "b\n");
    assert!(done.status.success());
    assert_eq!(done.stderr, b"warning: not removed: \"b\" is not there\n");
}

#[test]
fn a_name_or_a_source_needs_an_output() {
    let folder = Folder::new();
    folder.refuses("update -d es --add -", "", &["es:", "-o FILE"]);
    folder.bytes("update -d es -o d.leaf --add -", "tuitear\tcantar\n");
    assert_eq!(folder.text("check -d d.leaf", "tuiteábamos"), "");
    assert_eq!(
        folder.attempt("check", "tuiteábamos").status.code(),
        Some(1)
    );

    folder.write("x.aff", "SFX S Y 1\nSFX S 0 s .\n");
    folder.write("x.dic", "1\ncat/S\n");
    folder.write("new.txt", "blog/cat\n");
    for output in ["x.dic", "x.aff", "new.txt"] {
        let line = format!("update -d x.dic --add new.txt -o {output}");
        folder.refuses(&line, "", &["also a source"]);
    }
    folder.bytes("update -d x.dic --add new.txt -o d.leaf", "");
    folder.bytes("update -d d.leaf --add - -o d.leaf", "vlog/blog");
    assert_eq!(folder.text("check -d d.leaf", "blogs vlogs cats"), "");
}

#[test]
fn a_removed_word_is_not_suggested_for_its_count() {
    let folder = Folder::new();
    folder.write("counts.txt", "house 100\nhorse 50\n");
    folder.bytes("build -o d.leaf --counts counts.txt -", "house\nhorse\n");
    folder.bytes("update -d d.leaf --remove -", "house\n");
    assert_eq!(folder.text("suggest -d d.leaf hose", ""), "horse\n");
}

#[test]
fn what_cannot_be_done_is_refused() {
    let folder = Folder::with("a\n", "");
    folder.refuses("update -d d.leaf", "", &["--add"]);
    folder.refuses("update -d d.leaf --add - --remove -", "", &["only once"]);
    folder.refuses("update -d d.leaf --add absent", "", &["absent"]);
    folder.write("m.leaf", include_bytes!("../pinned/mecab.leaf"));
    folder.refuses("update -d m.leaf --add -", "", &["MeCab", "--user"]);
}

#[test]
fn the_options_of_a_list_hold_for_added_counts() {
    for (option, list, added) in [
        ("--skip-lines 1", "Top 100\nb 4\n", "b\t4\n"),
        ("--escape", "b\\x41\t4\n", "bA\t4\n"),
        ("--list-format commas", "b 1,234\n", "b 1\t234\n"),
    ] {
        let folder = Folder::with("a\t1\n", "--counts");
        folder.bytes(&format!("update -d d.leaf {option} --add -"), list);
        assert_eq!(
            folder.text("export -d d.leaf", ""),
            format!("a\t1\n{added}")
        );
    }
}
