//! A scratch folder in which to run the command.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder in which `d.leaf` is built from `list`, with further `options`.
    pub fn with(list: impl AsRef<[u8]>, options: &str) -> Self {
        let folder = Self::new();
        folder.bytes(&format!("build -o d.leaf {options} -"), list);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The command with the words of `line` as its arguments, and pipes all round.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_stemleaf"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        for variable in [
            "NO_COLOR",
            "CLICOLOR",
            "CLICOLOR_FORCE",
            "STEMLEAF_DICTIONARY",
            "MECABRC",
        ] {
            command.env_remove(variable);
        }
        // Nothing of the user's own is read or written.
        for (variable, folder) in [
            ("HOME", "home"),
            ("XDG_DATA_HOME", "data"),
            ("XDG_CACHE_HOME", "cache"),
            ("LOCALAPPDATA", "cache"),
            ("DICPATH", "dics"),
        ] {
            command.env(variable, self.path(folder));
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command.stderr(Stdio::piped());
        command
    }

    pub fn spawn(&self, line: &str) -> Child {
        self.command(line).spawn().unwrap()
    }

    pub fn attempt(&self, line: &str, input: impl AsRef<[u8]>) -> Output {
        let mut child = self.spawn(line);
        let input = input.as_ref();
        let mut stdin = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            // The command may rightly stop without reading it all.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        })
    }

    /// The output of a run that must succeed without a word on standard error.
    pub fn bytes(&self, line: &str, input: impl AsRef<[u8]>) -> Vec<u8> {
        let done = self.attempt(line, input);
        let said = String::from_utf8_lossy(&done.stderr);
        assert!(done.status.success() && said.is_empty(), "{line}: {said}");
        done.stdout
    }

    pub fn text(&self, line: &str, input: impl AsRef<[u8]>) -> String {
        String::from_utf8(self.bytes(line, input)).unwrap()
    }

    pub fn json(&self, line: &str, input: impl AsRef<[u8]>) -> Vec<Value> {
        let text = self.text(&format!("{line} --json"), input);
        let parse = |line| serde_json::from_str(line).unwrap();
        text.lines().map(parse).collect()
    }

    /// Checks that a run exits with status 2 and a message that holds each of `words`.
    #[track_caller]
    pub fn refuses(&self, line: &str, input: impl AsRef<[u8]>, words: &[&str]) {
        let done = self.attempt(line, input);
        let said = String::from_utf8(done.stderr).unwrap();
        assert_eq!(done.status.code(), Some(2), "{line}: {said}");
        assert!(
            words.iter().all(|word| said.contains(word)),
            "{line}: {said}"
        );
    }
}

/// `count` strings that match `pattern`, the same on every run.
pub fn strings(pattern: &str, count: usize) -> Vec<String> {
    let pattern = proptest::string::string_regex(pattern).unwrap();
    let mut runner = TestRunner::deterministic();
    let mut draw = || pattern.new_tree(&mut runner).unwrap().current();
    (0..count).map(|_| draw()).collect()
}

pub fn lines<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let ended = items.into_iter().map(|item| format!("{}\n", item.as_ref()));
    ended.collect()
}

/// A dictionary of many small pages with many chains, and its keys.
pub fn chains() -> (Folder, BTreeSet<String>) {
    let keys = strings("[abé]{1,10}", 6000);
    let folder = Folder::with(lines(&keys), "--page-size 512");
    (folder, keys.into_iter().collect())
}
