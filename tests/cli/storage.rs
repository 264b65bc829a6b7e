//! A dictionary's file while commands have it open, and one from a later release.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout};

use crate::kit::{Folder, chains, lines, strings};

/// A command that is kept running between questions.
struct Running(Child, BufReader<ChildStdout>);

impl Running {
    fn start(folder: &Folder, line: &str) -> Self {
        let mut child = folder.spawn(line);
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self(child, answers)
    }

    /// The first line of the answer; empty if the command has ended.
    fn ask(&mut self, query: &str) -> String {
        writeln!(self.0.stdin.as_mut().unwrap(), "{query}").unwrap();
        let mut answer = String::new();
        self.1.read_line(&mut answer).unwrap();
        answer
    }

    /// A figure in KiB from a file of `/proc`: the first named `field` after the text `after`.
    fn kib(&self, file: &str, after: &str, field: &str) -> usize {
        let facts = fs::read_to_string(format!("/proc/{}/{file}", self.0.id())).unwrap();
        let rest = facts.split_once(after).unwrap().1;
        let figure = rest.split_once(field).unwrap().1.split_whitespace().next();
        figure.unwrap().parse().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}

#[test]
fn processes_share_the_pages_of_one_file() {
    let (folder, keys) = chains();
    let mut workers = [(); 2].map(|()| Running::start(&folder, "get -d d.leaf"));
    for key in keys.iter().step_by(20) {
        (workers.iter_mut()).for_each(|worker| assert_eq!(worker.ask(key).trim_end(), key));
    }
    // Each is charged with its share of the pages that it holds.
    let [held, charged] = ["Rss:", "Pss:"].map(|field| workers[0].kib("smaps", "d.leaf", field));
    assert!(held > 0 && 2 * charged <= held, "{charged} of {held} KiB");
}

#[test]
fn truncation_kills_a_mapped_reader_and_is_an_error_under_pread() {
    const SIGBUS: i32 = 7;
    for options in ["", "--pread"] {
        let (folder, keys) = chains();
        let mut reader = Running::start(&folder, &format!("get -d d.leaf {options}"));
        assert_ne!(reader.ask(keys.first().unwrap()), "");
        File::create(folder.path("d.leaf")).unwrap();
        assert_eq!(reader.ask(keys.last().unwrap()), "");
        let status = reader.0.wait().unwrap();
        let mut said = String::new();
        (reader.0.stderr.take().unwrap().read_to_string(&mut said)).unwrap();
        match options {
            "" => assert_eq!(status.signal(), Some(SIGBUS)),
            _ => assert!(
                status.code() == Some(2) && said.contains("cut short"),
                "{said}"
            ),
        }
    }
}

#[test]
fn pread_holds_only_a_part_of_a_large_file() {
    // The seven keys that start with one of these fill about a page.
    let keys = Vec::from_iter((0..1 << 15).map(|number| format!("k{number:05}")));
    let folder = Folder::new();
    let mut writer = stemleaf::Writer::create(folder.path("d.leaf")).unwrap();
    let mut table = writer.table("keys", stemleaf::TableOptions::new()).unwrap();
    for key in &keys {
        for key in ('a'..='g').map(|last| format!("{key}{last}")) {
            table.push(&key, key.repeat(70)).unwrap();
        }
    }
    table.finish().unwrap();
    writer.commit().unwrap();
    assert!(folder.path("d.leaf").metadata().unwrap().len() > 100 << 20);

    let mut scan = Running::start(&folder, "prefixes --scan -d d.leaf --pread");
    assert_eq!(scan.ask(&keys.join(" ")), "\n");
    let mut segment = Running::start(&folder, "segment -d d.leaf --pread --threads 1");
    for line in keys.chunks(100) {
        assert_ne!(segment.ask(&line.join(" ")), "");
    }
    for command in [scan, segment] {
        let peak = command.kib("status", "", "VmHWM:") >> 10;
        assert!(peak < 80, "{peak} MiB");
    }
}

#[test]
fn a_long_line_is_scanned_alike_under_pread() {
    let (folder, _) = chains();
    let long = strings("[abéx]{10}", 3000).concat() + "e\u{301}a";
    let text = lines(["ab", &long, "ba"]);
    for options in ["--json", "--values", "--raw"] {
        let line = format!("prefixes --scan -d d.leaf {options}");
        assert!(folder.bytes(&format!("{line} --pread"), &text) == folder.bytes(&line, &text));
    }
}

#[test]
fn every_command_says_that_a_format_is_newer() {
    let folder = Folder::with("a\n", "");
    let mut file = folder.read("d.leaf");
    file[8] += 1;
    let checksum = crc32c::crc32c(&file[..36]);
    file[36..40].copy_from_slice(&checksum.to_le_bytes());
    folder.write("d.leaf", &file);
    for command in [
        "get",
        "get --pread",
        "analyze",
        "segment",
        "info",
        "verify",
        "update --add -",
    ] {
        let words = ["d.leaf", "version 3 is newer", "upgrade"];
        folder.refuses(&format!("{command} -d d.leaf"), "a\n", &words);
    }
    assert_eq!(folder.read("d.leaf"), file);
}
