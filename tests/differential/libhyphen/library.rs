//! Asking libhyphen, which comes without a command, through `hyphenate.c`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use encoding_rs::Encoding;
use tempfile::TempDir;

use crate::installed;
use crate::program::filter;

pub struct Libhyphen {
    program: PathBuf,
    _folder: TempDir,
}

impl Libhyphen {
    pub fn compile() -> Option<Self> {
        let compiler = installed::program("cc", &[], "gcc")?;
        let folder = TempDir::new().unwrap();
        let cc = |source: &str, arguments: &[&str]| {
            fs::write(folder.path().join("main.c"), source).unwrap();
            let mut command = Command::new(&compiler);
            command.current_dir(&folder).arg("main.c").args(arguments);
            command
        };
        // The header is tried alone, so that a fault in our C is a failure and not a skip.
        let header = cc("#include <hyphen.h>\n", &["-E"]).output().unwrap();
        installed::or_skip(header.status.success().then_some(()), "libhyphen-dev")?;
        filter(
            &mut cc(
                include_str!("hyphenate.c"),
                &["-o", "hyphenate", "-lhyphen"],
            ),
            "",
        );
        Some(Self {
            program: folder.path().join("hyphenate"),
            _folder: folder,
        })
    }

    /// Each word with `=` at its breaks.
    pub fn hyphenate(&self, patterns: &Path, words: &[String]) -> Vec<String> {
        let encoding = encoding_of(patterns);
        let lines = words.join("\n") + "\n";
        let (input, _, is_lossy) = encoding.encode(&lines);
        assert!(!is_lossy, "{} lacks a letter of the words", encoding.name());
        let printed = filter(Command::new(&self.program).arg(patterns), input);
        let printed = encoding.decode(&printed).0;
        assert_eq!(printed.lines().count(), words.len());
        let answers = words.iter().zip(printed.lines());
        answers.map(|(word, breaks)| marked(word, breaks)).collect()
    }
}

/// `word` with the `breaks` that `hyphenate.c` has printed for it.
fn marked(word: &str, breaks: &str) -> String {
    let mut letters: Vec<_> = word.chars().collect();
    // From the right, so that the positions still to come stay true.
    for one in breaks.split_whitespace().rev() {
        let fields: Vec<_> = one.splitn(3, ',').collect();
        let start: usize = fields[0].parse().unwrap();
        let cut: usize = fields[1].parse().unwrap();
        letters.splice(start..start + cut, fields[2].chars());
    }
    String::from_iter(letters)
}

/// The encoding that the file's first line names.
fn encoding_of(patterns: &Path) -> &'static Encoding {
    let bytes = fs::read(patterns).unwrap();
    let label = bytes.split(|&byte| byte == b'\n').next().unwrap();
    Encoding::for_label(label).unwrap()
}

pub fn read(patterns: &Path) -> String {
    let bytes = fs::read(patterns).unwrap();
    encoding_of(patterns).decode(&bytes).0.into_owned()
}
