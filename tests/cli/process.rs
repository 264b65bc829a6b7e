//! The command among other processes, and in the face of damage.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::kit::{Folder, chains, lines, strings};

#[test]
fn a_co_process_gets_each_answer_before_it_asks_again() {
    let stems = ["", "co", "con\tco", "clar"];
    let unknown = ["x", "cob", "con", "claro"];
    for (line, wants) in [
        ("prefixes", stems),
        ("prefixes --threads 4", stems),
        ("check -l -d d.leaf", unknown),
        ("check -l -d d.leaf --threads 4", unknown),
    ] {
        let folder = Folder::with("a\n", "");
        let mut child = folder.spawn(line);
        let mut stdin = child.stdin.take().unwrap();
        let stdout = child.stdout.take().unwrap();
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout)
                .lines()
                .try_for_each(|l| sender.send(l))
        });
        for (sent, want) in ["x\n", "cob\r", "\ncon\ncl", "aro\n"]
            .into_iter()
            .zip(wants)
        {
            stdin.write_all(sent.as_bytes()).unwrap();
            // The wait only turns a hang into a failure.
            let answer = answers.recv_timeout(Duration::from_secs(120)).unwrap();
            assert_eq!(answer.unwrap(), want);
        }
        drop(stdin);
        assert_eq!(
            child.wait().unwrap().code(),
            Some((wants == unknown).into())
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let (folder, _) = chains();
    folder.write("queries.txt", "a\n".repeat(100_000));
    for line in [
        "export",
        "info",
        "explain a",
        "analyze --threads 2",
        "complete",
        "complete --threads 3",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(&format!("{line} -d d.leaf"));
        command.stdin(std::fs::File::open(folder.path("queries.txt")).unwrap());
        let done = command.stdout(writer).output().unwrap();
        assert_eq!(
            (done.status.code(), done.stderr),
            (Some(0), vec![]),
            "{line}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with("con\n", "");
    let full = std::fs::File::options().write(true).open("/dev/full");
    let done = folder
        .command("export -d d.leaf")
        .stdout(full.unwrap())
        .output()
        .unwrap();
    assert_eq!(done.status.code(), Some(2));
    assert!(done.stderr.starts_with(b"error: standard output"));
}

#[test]
fn a_foreign_file_is_refused() {
    let folder = Folder::new();
    folder.write("noise.leaf", strings("(?s).{9000}", 1).concat());
    for command in ["prefixes a", "get --pread a", "export", "info", "verify"] {
        let line = format!("{command} -d noise.leaf");
        folder.refuses(&line, "", &["noise.leaf", "not a stemleaf dictionary"]);
    }
    folder.refuses("info -d .", "", &["not a regular file"]);
}

#[test]
fn damage_stops_the_answers_at_the_same_whole_line_for_any_threads() {
    let (folder, keys) = chains();
    let queries = lines(keys.iter().flat_map(|key| [key; 12]));
    let want = folder.bytes("prefixes --json -d d.leaf", &queries);
    let mut file = folder.read("d.leaf");
    let at = file.len() * 2 / 3;
    file[at] ^= 1;
    folder.write("d.leaf", file);
    folder.refuses("verify -d d.leaf", "", &["d.leaf", "page"]);
    let [one, many] = [1, 4].map(|count| {
        folder.attempt(
            &format!("prefixes --json -d d.leaf --threads {count}"),
            &queries,
        )
    });
    assert_eq!(one.status.code(), Some(2));
    assert!(want.starts_with(&one.stdout) && one.stdout.ends_with(b"}\n"));
    assert!(one == many);
}

#[test]
fn the_lines_before_a_bad_one_are_answered() {
    let done = Folder::new().attempt("prefixes", b"\xc3\xa1rboles\n\xff\ncon\n");
    assert_eq!(
        (done.status.code(), done.stdout),
        (Some(2), "árbol\n".into())
    );
    assert!(done.stderr.starts_with(b"error: standard input, line 2:"));
}

#[test]
fn an_error_ends_a_co_process_whose_input_stays_open() {
    let folder = Folder::with("a\n", "");
    let mut file = folder.read("d.leaf");
    let page = file.len() - 100;
    file[page] ^= 1;
    folder.write("d.leaf", file);
    assert!(folder.attempt("info -d d.leaf", "").status.success());
    for (line, sent) in [("-d d.leaf", &b"a\n"[..]), ("--encoding utf-8", b"\xff\n")] {
        let mut child = folder.spawn(&format!("get --threads 3 {line}"));
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(sent).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}
