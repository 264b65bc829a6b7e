//! Words and their features, against the `mecab` command.

#[cfg(feature = "cli")]
mod command;
mod generated;

use std::fs;
use std::path::Path;
use std::process::Command;

use encoding_rs::EUC_JP;
use fastrand::Rng;
use stemleaf::{Build, Dictionary, Segmenter, TableOptions, Token};

use crate::installed;
use crate::program::{filter, filter_lines};
use crate::tally::Tally;
use crate::words::{drawn, mistyped, one_of};

/// Where Debian, other distributions and Homebrew keep `mecab-dict-index`.
const TOOL_FOLDERS: [&str; 4] = [
    "/usr/lib/mecab",
    "/usr/libexec/mecab",
    "/usr/local/libexec/mecab",
    "/opt/homebrew/opt/mecab/libexec/mecab",
];

/// MeCab's cut of each text with the dictionary in `compiled`, as [`described`] words.
fn cuts_of_mecab(mecab: &Path, compiled: &Path, texts: &[String]) -> Vec<Vec<String>> {
    let mut command = Command::new(mecab);
    // An empty file of settings keeps the user's own out of it.
    command
        .args(["--rcfile=/dev/null", "--dicdir"])
        .arg(compiled);
    command.arg(r"--node-format=known %ps..%pe %m %H\n");
    command.arg(r"--unk-format=unknown %ps..%pe %m %H\n");
    let printed = filter_lines(&mut command, texts);
    let words_of = |cut: &str| cut.lines().map(String::from).collect();
    let cuts: Vec<_> = printed.split_terminator("EOS\n").map(words_of).collect();
    assert_eq!(cuts.len(), texts.len(), "{printed}");
    cuts
}

fn described(token: Token) -> String {
    let kind = if token.is_known() { "known" } else { "unknown" };
    let features = token.features().unwrap();
    format!("{kind} {:?} {} {features}", token.range(), token.surface())
}

fn compare(
    tally: &mut Tally,
    dict: &Dictionary,
    shown: &str,
    texts: &[String],
    cuts: &[Vec<String>],
) {
    let mut segmenter = Segmenter::new(dict).unwrap();
    for (text, theirs) in texts.iter().zip(cuts) {
        let ours: Vec<_> = segmenter.segment(text).unwrap().map(described).collect();
        tally.compare(shown, text, &ours, theirs);
        for word in theirs {
            tally.count(if word.starts_with("known") {
                "known"
            } else {
                "unknown"
            });
        }
    }
}

#[test]
fn random_dictionaries() {
    let Some(mecab) = installed::program("mecab", &[], "mecab") else {
        return;
    };
    let Some(indexer) = installed::program("mecab-dict-index", &TOOL_FOLDERS, "mecab-utils") else {
        return;
    };
    let random = &mut Rng::with_seed(1);
    let mut tally = Tally::default();
    for _ in 0..40 {
        let (sources, shown) = generated::dictionary(random);
        let dict = sources.open();
        let folder = sources.0.path();
        let mut index = Command::new(&indexer);
        index
            .current_dir(folder)
            .args(["-f", "utf-8", "-t", "utf-8"]);
        filter(&mut index, "");

        let texts: Vec<_> = (0..150).map(|_| generated::text(random)).collect();
        let cuts = cuts_of_mecab(&mecab, folder, &texts);
        compare(&mut tally, &dict, &shown, &texts, &cuts);
    }
    tally.finish(&[("known", 5000), ("unknown", 5000)]);
}

#[test]
fn ipadic() {
    let Some(mecab) = installed::program("mecab", &[], "mecab") else {
        return;
    };
    let Some(sources) = installed::file("/usr/share/mecab/dic/ipadic", "mecab-ipadic") else {
        return;
    };
    let Some(compiled) = installed::file("/var/lib/mecab/dic/ipadic-utf8", "mecab-ipadic-utf8")
    else {
        return;
    };
    let random = &mut Rng::with_seed(1);
    let lists = surfaces_by_list(&sources);
    let texts: Vec<_> = (0..3000).map(|_| japanese(random, &lists)).collect();

    let build = Build::new(TableOptions::new()).mecab(sources);
    let dict = build.in_memory().unwrap();
    let cuts = cuts_of_mecab(&mecab, &compiled, &texts);
    let mut tally = Tally::default();
    compare(&mut tally, &dict, "ipadic", &texts, &cuts);
    tally.finish(&[("known", 10_000), ("unknown", 1000)]);
}

/// The words of each of IPADIC's lists, of which there is one for each part of speech.
fn surfaces_by_list(folder: &Path) -> Vec<Vec<String>> {
    let entries = fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "csv"));
    paths.sort();
    let surfaces = |path| {
        let bytes = fs::read(path).unwrap();
        let rows = EUC_JP.decode(&bytes).0;
        let fields = rows.lines().filter_map(|row| row.split_once(','));
        fields.map(|(surface, _)| surface.to_owned()).collect()
    };
    paths.into_iter().map(surfaces).collect()
}

/// Words in a row, some mistyped, and among them characters of many categories.
///
/// A list is drawn first, so that particles are as common as names.
fn japanese(random: &mut Rng, lists: &[Vec<String>]) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(1..12) {
        let list = one_of(random, lists);
        let word = one_of(random, list);
        text += &match random.u8(..8) {
            0 => mistyped(random, word),
            1 => drawn(random, "aZ19１一百アーｱゑ鬱Ωя、。!( \t😳", 1..5),
            _ => word.clone(),
        };
    }
    text
}
