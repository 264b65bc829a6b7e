//! A build or an update that fails or is killed leaves the old file, and nothing else.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::kit::{Folder, lines};

/// Each way to read a list, from standard input, with too little memory to sort it.
const COMMANDS: [&str; 4] = [
    "build -o d.leaf --memory 1M --fuzzy -",
    "build -o d.leaf --memory 1M --counts -",
    "build -o d.leaf --memory 1M --counts counts.txt -",
    "update -d d.leaf --memory 1M --add -",
];

fn folder() -> Folder {
    let folder = Folder::with("old\n", "");
    folder.write("counts.txt", "old 1\n");
    folder
}

fn rows(count: u64) -> String {
    lines((0..count).map(|n| format!("w{:x}\t1", n.wrapping_mul(0x9E37_79B9_7F4A_7C15))))
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|it| it.unwrap().file_name()).collect();
    names.sort();
    (names.iter().map(|name| name.display().to_string())).collect()
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(names(folder), ["counts.txt", "d.leaf"]);
    assert_eq!(folder.text("export -d d.leaf", ""), "old\n");
}

#[test]
fn success_and_a_bad_line_leave_nothing() {
    let rows = rows(60_000);
    for line in COMMANDS {
        let folder = folder();
        folder.refuses(line, format!("{rows}\0\n"), &["line 60001"]);
        assert_untouched(&folder);
        folder.bytes(line, &rows);
        assert_eq!(names(&folder), ["counts.txt", "d.leaf"]);
        assert!(folder.text("export -d d.leaf", "").lines().count() >= 60_000);
    }
}

#[test]
fn a_killed_process_leaves_nothing() {
    let rows = rows(120_000);
    for line in COMMANDS {
        let folder = folder();
        let mut command = folder.command(line);
        let mut child = command.env("TMPDIR", folder.path("")).spawn().unwrap();
        // A pipe holds little, so most of this has been sorted into files when the write returns.
        let stdin = child.stdin.as_mut().unwrap();
        stdin.write_all(rows.as_bytes()).unwrap();
        let open = fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap();
        let open = open.filter_map(|file| fs::read_link(file.unwrap().path()).ok());
        let nameless = open.filter(|path| path.to_string_lossy().ends_with("(deleted)"));
        assert!(nameless.count() >= 2, "{line}");
        child.kill().unwrap();
        child.wait().unwrap();
        assert_untouched(&folder);
        // The lock went with the process.
        folder.bytes("update -d d.leaf --add -", "new\n");
    }
}

/// A limit on the size of files stands in for a full disk.
#[test]
fn a_failed_write_is_explained_and_leaves_the_old_file() {
    for (count, culprit) in [
        (5_000, "d.leaf: "),
        (60_000, "temporary file for sorting: "),
    ] {
        for line in COMMANDS {
            let folder = folder();
            let mut input = tempfile::NamedTempFile::new().unwrap();
            input.write_all(rows(count).as_bytes()).unwrap();
            let done = Command::new("sh")
                .args([
                    "-c",
                    &format!("trap '' XFSZ; ulimit -f 40; exec \"$0\" {line}"),
                ])
                .arg(env!("CARGO_BIN_EXE_stemleaf"))
                .current_dir(folder.path(""))
                .stdin(Stdio::from(input.reopen().unwrap()))
                .output()
                .unwrap();
            let said = String::from_utf8(done.stderr).unwrap();
            assert_eq!(done.status.code(), Some(2), "{line}: {said}");
            assert!(said.contains(culprit), "{line}: {said}");
            assert!(said.contains("free some space"), "{line}: {said}");
            assert_untouched(&folder);
        }
    }
}

#[test]
fn forms_that_outgrow_their_memory_give_the_same_file() {
    let folder = folder();
    let row = |n: u64| format!("w{}e{}\tw{}\tT{}", n % 3001, n % 7, n % 3001, n % 23);
    let rows = lines((0..50_000).map(row));
    folder.write("forms.tsv", rows);
    let [small, large] = ["1M", "1G"].map(|memory| {
        let line = format!("build -o d.leaf --forms forms.tsv --memory {memory}");
        folder.bytes(&line, "");
        folder.read("d.leaf")
    });
    assert!(small == large);
    assert_eq!(names(&folder), ["counts.txt", "d.leaf", "forms.tsv"]);
}
