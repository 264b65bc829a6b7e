//! Asking the `hunspell` command. It cuts its input as running text, so the words are all letters.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::installed;
use crate::program::filter_lines;

pub struct Hunspell(PathBuf);

impl Hunspell {
    pub fn find() -> Option<Self> {
        installed::program("hunspell", &[], "hunspell").map(Self)
    }

    pub fn wrong(&self, dic: &Path, words: &[String]) -> BTreeSet<String> {
        self.run("-l", dic, words)
            .lines()
            .map(String::from)
            .collect()
    }

    /// The stems of each word.
    pub fn stems(&self, dic: &Path, words: &[String]) -> Vec<BTreeSet<String>> {
        // A word gets a line `word stem` for each stem, and then an empty line.
        let stems_in = |paragraph: &str| {
            let pairs = paragraph.lines().filter_map(|line| line.split_once(' '));
            pairs.map(|(_, stem)| stem.to_owned()).collect()
        };
        let printed = self.run("-s", dic, words);
        let stems: Vec<_> = printed.split_terminator("\n\n").map(stems_in).collect();
        assert_eq!(stems.len(), words.len(), "{printed}");
        stems
    }

    fn run(&self, option: &str, dic: &Path, words: &[String]) -> String {
        // Personal word lists are looked for in the home folder and in the current one.
        let empty = tempfile::tempdir().unwrap();
        let mut command = Command::new(&self.0);
        command.current_dir(&empty).env("HOME", empty.path());
        command.env_remove("WORDLIST").env("LC_ALL", "C.UTF-8");
        command.args([option, "-i", "UTF-8", "-d"]);
        filter_lines(command.arg(dic.with_extension("")), words)
    }
}
