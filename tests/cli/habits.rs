//! What people try who come from other tools.

use crate::kit::Folder;
use crate::segment::tiny;

#[test]
fn a_refusal_names_the_way_that_works() {
    let folder = tiny();
    folder.write("compiled/sys.dic", "");
    folder.write("user.dic", "東京\0\0\0");
    folder.write("counts.tsv", "東京\t5\n");
    for (line, remedy) in [
        ("segment -d compiled 東京", "lacks unk.dic, matrix.bin"),
        ("segment -d d.leaf -u user.dic 東京", "name a list of words"),
        ("analyze -d en_US,de_DE", "one dictionary serves at a time"),
        ("info d.leaf", "-d d.leaf"),
        ("build -o x.leaf --delaf -", "name a file"),
        ("build -o x.leaf --patterns -", "name a file"),
        (
            "build -o x.leaf --mecab tiny --counts counts.tsv",
            "leave out the counts",
        ),
        ("ordinal -d d.leaf 東京", "--numbered"),
    ] {
        folder.refuses(line, "", &[remedy]);
    }
}

#[test]
fn analysis_with_a_mecab_dictionary_points_to_segment() {
    let done = tiny().attempt("analyze -d d.leaf 東京", "");
    assert!(String::from_utf8_lossy(&done.stderr).contains("`stemleaf segment`"));
}

#[test]
fn several_user_dictionaries_serve_together() {
    let folder = tiny();
    folder.write("a.csv", "大阪\n");
    folder.write("b.csv", "神戸\n");
    let cut = folder.text("segment -d d.leaf -u a.csv -u b.csv 神戸大阪神戸", "");
    assert_eq!(cut, "神戸\t大阪\t神戸\n");
}

#[test]
#[cfg(target_os = "linux")]
fn an_argument_that_names_a_file_gets_a_hint_on_a_terminal() {
    let folder = Folder::with("a\n", "");
    folder.write("notes.txt", "");
    let shown = |line| crate::screen::screen_of(folder.command(line)).1;
    for line in [
        "analyze notes.txt",
        "segment notes.txt",
        "hyphenate notes.txt",
    ] {
        assert!(shown(line).contains("write < notes.txt"), "{line}");
    }
    assert!(shown("prefixes d.leaf a").contains("write -d d.leaf"));
    assert!(!shown("prefixes other.txt").contains("write"));
    folder.bytes("analyze notes.txt", "");
}
