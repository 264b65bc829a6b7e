//! Running another program as a filter.

use std::io::{Seek, Write};
use std::process::Command;

/// What `command` prints for `input`. It must succeed.
#[track_caller]
pub fn filter(command: &mut Command, input: impl AsRef<[u8]>) -> Vec<u8> {
    // A pipe could fill up while nobody reads the output.
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_ref()).unwrap();
    file.rewind().unwrap();
    let done = command.stdin(file).output().unwrap();
    let said = String::from_utf8_lossy(&done.stderr);
    assert!(
        done.status.success(),
        "{command:?}: {}\n{said}",
        done.status
    );
    done.stdout
}

/// As [`filter`], for a program that reads and writes UTF-8.
#[track_caller]
pub fn filter_lines(command: &mut Command, lines: &[String]) -> String {
    String::from_utf8(filter(command, lines.join("\n") + "\n")).unwrap()
}
