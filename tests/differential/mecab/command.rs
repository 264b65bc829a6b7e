//! `stemleaf mecab` against `mecab`, byte for byte, on what `mecab-dict-index` has compiled.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8};
use fastrand::Rng;
use tempfile::TempDir;

use super::{TOOL_FOLDERS, generated, japanese, surfaces_by_list};
use crate::installed;
use crate::program::filter;
use crate::tally::Tally;

const NUMBERS: &str = r"-F%M %s %ps %pe %pl %pL %L %c %pC %pn %pc %phl %phr %pb %H\n";

/// Both programs, run in one folder, on the file `text` in it.
struct Pair {
    mecab: PathBuf,
    folder: TempDir,
    tally: Tally,
}

impl Pair {
    fn new() -> Option<Self> {
        Some(Self {
            mecab: installed::program("mecab", &[], "mecab")?,
            folder: TempDir::new().unwrap(),
            tally: Tally::default(),
        })
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), content).unwrap();
    }

    /// The exit status, and the lines of the output.
    fn run(&self, command: &mut Command, dicdir: &Path, flags: &[&str]) -> (i32, Vec<Vec<u8>>) {
        command.current_dir(&self.folder);
        command.env("XDG_CACHE_HOME", self.folder.path());
        command.args(["-r", "/dev/null", "-d"]).arg(dicdir);
        let done = command.args(flags).arg("text").output().unwrap();
        let lines = done.stdout.split(|&byte| byte == b'\n').map(Vec::from);
        (done.status.code().unwrap(), lines.collect())
    }

    fn compare(&mut self, dicdir: &Path, shown: &str, flags: &[&str]) {
        let mut ours = Command::new(env!("CARGO_BIN_EXE_stemleaf"));
        let (our_status, ours) = self.run(ours.arg("mecab"), dicdir, flags);
        let (status, theirs) = self.run(&mut Command::new(&self.mecab), dicdir, flags);
        let same = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
        let first_other = |lines: &[Vec<u8>]| {
            let line = lines.get(same);
            line.map(|line| (String::from_utf8_lossy(line).into_owned(), line.clone()))
        };
        let place = format!("{flags:?}, line {}", same + 1);
        let ours = (our_status, first_other(&ours));
        let theirs = (status, first_other(&theirs));
        self.tally.compare(shown, &place, &ours, &theirs);
        (0..same).for_each(|_| self.tally.count("lines"));
    }
}

/// The letters that `charset` lacks become others.
fn fitted(text: &str, charset: &'static Encoding) -> String {
    if charset == UTF_8 {
        return text.into();
    }
    text.replace('é', "я").replace('😳', "☆")
}

#[test]
fn random_dictionaries_in_each_charset() {
    let Some(mut pair) = Pair::new() else {
        return;
    };
    let Some(indexer) = installed::program("mecab-dict-index", &TOOL_FOLDERS, "mecab-utils") else {
        return;
    };
    let random = &mut Rng::with_seed(2);
    for charset in [UTF_8, EUC_JP, SHIFT_JIS].repeat(4) {
        let (sources, mut shown) = generated::dictionary(random);
        let folder = sources.0.path();
        let words = fs::read_to_string(folder.join("words.csv")).unwrap();
        sources.write("words.csv", fitted(&words, charset));
        let index = |arguments: &[&str]| {
            let mut index = Command::new(&indexer);
            index.current_dir(pair.folder.path()).arg("-d").arg(folder);
            index.args(["-f", "utf-8", "-t", charset.name()]);
            filter(index.args(arguments), "");
        };
        index(&["-o", folder.to_str().unwrap()]);
        for name in ["a", "b"] {
            let rows = fitted(&generated::user_rows(random, name), charset);
            pair.write("user.csv", &rows);
            index(&["-u", &format!("{name}.dic"), "user.csv"]);
            shown += &format!("{name}.dic:\n{rows}");
        }

        let text = Vec::from_iter((0..60).map(|_| generated::text(random))).join("\n");
        pair.write("text", charset.encode(&fitted(&text, charset)).0);
        for flags in [
            &[][..],
            &["-Owakati", "-N3"],
            &["-N12", NUMBERS, r"-E%pc %pC\n", r"-S%s %pe\n"],
            &["-u", "a.dic,b.dic", NUMBERS, r"-B%S\n"],
            &["-u", "b.dic,a.dic", "-N5", "-xnew"],
            &["-u", "a.dic", "-D"],
        ] {
            pair.compare(folder, &shown, flags);
        }
    }
    pair.tally.finish(&[("lines", 100_000)]);
}

#[test]
fn debians_compiled_dictionaries() {
    let Some(mut pair) = Pair::new() else {
        return;
    };
    let Some(sources) = installed::file("/usr/share/mecab/dic/ipadic", "mecab-ipadic") else {
        return;
    };
    let random = &mut Rng::with_seed(2);
    let lists = surfaces_by_list(&sources);
    let text = Vec::from_iter((0..500).map(|_| japanese(random, &lists))).join("\n");
    // The last line has letters of three bytes in EUC-JP, and what iconv maps in its own way.
    let in_euc_jp = EUC_JP.encode(&text).0;
    let in_euc_jp = [
        &in_euc_jp[..],
        b"\nd'\x8f\xab\xb4tre \x8f\xb0\xa1\xa1\xc1\xa1\xdd",
    ]
    .concat();
    for (name, text) in [
        ("ipadic-utf8", format!("\u{FEFF}{text}\r\n").as_bytes()),
        ("ipadic", &in_euc_jp),
    ] {
        let package = format!("mecab-{name}");
        let Some(dicdir) = installed::file(&format!("/var/lib/mecab/dic/{name}"), &package) else {
            return;
        };
        pair.write("text", text);
        for flags in [
            &[][..],
            &["-Ochasen"],
            &["-Ochasen2", "-F%m"],
            &["-Oyomi"],
            &["-Osimple", "-N4"],
            &["-N2", "-Snot printed"],
            &[NUMBERS],
            &["-D"],
        ] {
            pair.compare(&dicdir, name, flags);
        }
    }
    pair.tally.finish(&[("lines", 50_000)]);
}
