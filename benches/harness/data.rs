//! The word lists and texts that `benches/setup` installs.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Result;

pub const LISTS: &[&str] = &[
    "american-english-insane",
    "ngerman",
    "polish",
    "ipadic",
    "jieba",
];
/// The lists whose prose has no spaces between its words.
pub const UNSPACED: &[&str] = &["ipadic", "jieba"];
pub const LANGUAGES: &[&str] = &["en_US", "ru_RU", "pl_PL", "de_DE"];

pub const IPADIC: &str = "/usr/share/mecab/dic/ipadic";
pub const JIEBA: &str = "/usr/lib/python3/dist-packages/jieba/dict.txt";

const HUNSPELL: &str = "/usr/share/hunspell";
const DICT: &str = "/usr/share/dict";
const FORTUNES: &str = "/usr/share/games/fortunes";
const JAPANESE: &str = "/usr/share/debian-reference/debian-reference.ja.txt.gz";
const CHINESE: &str = "/usr/share/debian-reference/debian-reference.zh-cn.txt.gz";

/// The language of one of the [`LISTS`].
pub fn language_of(list: &str) -> &str {
    match list {
        "american-english-insane" => "English",
        "ngerman" => "German",
        "polish" => "Polish",
        "ipadic" => "Japanese",
        "jieba" => "Chinese",
        other => other,
    }
}

/// The distinct words of one of the [`LISTS`]: NFC, in byte order, one a line.
pub fn words(list: &str) -> Result<String> {
    let mut text = match list {
        "ipadic" => first_fields(&ipadic_in_utf8(".csv")?, ','),
        "jieba" => first_fields(&String::from_utf8(read(Path::new(JIEBA))?)?, ' '),
        _ => String::from_utf8(read(&Path::new(DICT).join(list))?)?,
    };
    if !is_nfc(&text) {
        text = text.nfc().collect();
    }
    let mut words: Vec<_> = text
        .lines()
        .map(str::trim)
        .filter(|word| !word.is_empty())
        .collect();
    words.sort();
    words.dedup();
    Ok(words.join("\n"))
}

/// Running text in the language of one of the [`LISTS`], or in one of the [`LANGUAGES`].
pub fn prose(list: &str) -> Result<String> {
    match list {
        "american-english-insane" | "en_US" => fortunes(Path::new(FORTUNES)),
        "ngerman" => prose("de_DE"),
        "polish" => prose("pl_PL"),
        "ru_RU" | "pl_PL" | "de_DE" => fortunes(&Path::new(FORTUNES).join(&list[..2])),
        "ipadic" => east_asian_lines(JAPANESE),
        "jieba" => east_asian_lines(CHINESE),
        _ => Err(format!("there is no prose for {list}").into()),
    }
}

/// The `.dic` file of one of the [`LANGUAGES`], beside which lies its `.aff` file.
pub fn hunspell(language: &str) -> PathBuf {
    Path::new(HUNSPELL).join(language).with_extension("dic")
}

/// The texts of its `.aff` and `.dic` files, converted to UTF-8 and declared so.
pub fn hunspell_in_utf8(language: &str) -> Result<[String; 2]> {
    let dic = hunspell(language);
    let aff = dic.with_extension("aff");
    let rules = String::from_utf8_lossy(&read(&aff)?).into_owned();
    let declared = rules.lines().find_map(|line| line.strip_prefix("SET "));
    let declared = declared.ok_or_else(|| missing(&aff, "no encoding is declared"))?;
    let text = |path| convert("iconv", &["-f", declared.trim(), "-t", "UTF-8"], path);
    let rules = text(&aff)?.replace(&format!("SET {declared}"), "SET UTF-8");
    Ok([rules, text(&dic)?])
}

/// IPADIC's files whose names end so, one after another.
pub fn ipadic_in_utf8(ending: &str) -> Result<String> {
    let mut paths = files(Path::new(IPADIC), |_| true)?;
    paths.retain(|path| path.to_string_lossy().ends_with(ending));
    // Debian converts IPADIC with iconv; other decoders map a few characters differently.
    let text = |path: &PathBuf| convert("iconv", &["-f", "EUC-JP", "-t", "UTF-8"], path);
    paths.iter().map(text).collect()
}

fn first_fields(rows: &str, separator: char) -> String {
    let fields = rows.lines().flat_map(|row| row.split(separator).take(1));
    fields.flat_map(|field| [field, "\n"]).collect()
}

/// The lines of a manual that are mostly kana and Han characters. The others are commands, tables
/// and English, in which a dictionary of Japanese or Chinese has nothing to do.
fn east_asian_lines(path: &str) -> Result<String> {
    let text = convert("gzip", &["-dc"], Path::new(path))?;
    let is_east_asian = |letter: &char| ('\u{3000}'..='\u{9FFF}').contains(letter);
    let lines = text.lines().map(str::trim);
    let lines =
        lines.filter(|line| 2 * line.chars().filter(is_east_asian).count() > line.chars().count());
    Ok(lines.flat_map(|line| [line, "\n"]).collect())
}

fn fortunes(folder: &Path) -> Result<String> {
    let mut text = String::new();
    // Beside each text lie its index and a link to it.
    for path in files(folder, |extension| !matches!(extension, "dat" | "u8"))? {
        text.extend(read(&path)?.utf8_chunks().map(|chunk| chunk.valid()));
        text.push('\n');
    }
    Ok(text)
}

/// The folder's files with a `wanted` extension, in order of name.
fn files(folder: &Path, wanted: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| missing(folder, error))? {
        let path = entry?.path();
        if path.is_file() && wanted(&path.extension().unwrap_or_default().to_string_lossy()) {
            paths.push(path);
        }
    }
    if paths.is_empty() {
        return Err(missing(folder, "no data in this folder").into());
    }
    paths.sort();
    Ok(paths)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    Ok(fs::read(path).map_err(|error| missing(path, error))?)
}

/// What `program` prints when it is fed the file.
fn convert(program: &str, args: &[&str], path: &Path) -> Result<String> {
    let file = fs::File::open(path).map_err(|error| missing(path, error))?;
    let output = Command::new(program).args(args).stdin(file).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(missing(path, String::from_utf8_lossy(&output.stderr).trim()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn missing(path: &Path, cause: impl Display) -> String {
    format!(
        "{}: {cause}; run benches/setup to install the data",
        path.display()
    )
}
