//! Words to ask about, made from a dictionary's own entries and affixes.
//!
//! stemleaf has no part in making them, so a form that it overlooks is asked about too. Conditions
//! are ignored, which gives wrong words that are nearly right.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use encoding_rs::Encoding;
use fastrand::Rng;

use crate::words::{capitalized, mistyped, one_in, one_of};

struct Affix<'a> {
    is_prefix: bool,
    flag: &'a str,
    strip: &'a str,
    add: &'a str,
    continuation: &'a str,
}

impl<'a> Affix<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let fields: Vec<_> = line.split_whitespace().collect();
        // A rule has a condition, which the header of its class lacks.
        let [kind @ ("PFX" | "SFX"), flag, strip, add, _condition, ..] = fields[..] else {
            return None;
        };
        let (add, continuation) = split_flags(add);
        Some(Self {
            is_prefix: kind == "PFX",
            flag,
            strip: strip.trim_matches('0'),
            add: add.trim_matches('0'),
            continuation,
        })
    }

    fn apply(&self, word: &str) -> Option<String> {
        if self.is_prefix {
            Some([self.add, word.strip_prefix(self.strip)?].concat())
        } else {
            Some([word.strip_suffix(self.strip)?, self.add].concat())
        }
    }
}

/// Up to `count` different words. The dictionary must have flags of one character.
pub fn from_dictionary(random: &mut Rng, path: &Path, count: usize) -> Vec<String> {
    let (aff, dic) = read(path);
    let affixes: Vec<_> = aff.lines().filter_map(Affix::parse).collect();
    // The first line is a count, and one that starts with a tab is a comment.
    let entries = dic.lines().skip(1);
    let entries: Vec<_> = entries
        .filter(|line| line.starts_with(char::is_alphabetic))
        .collect();

    let mut words = BTreeSet::new();
    for _ in 0..count {
        let mut word = form(random, &entries, &affixes);
        while one_in(random, 3) {
            word += &form(random, &entries, &affixes).to_lowercase();
        }
        if word.is_empty() || !word.chars().all(char::is_alphabetic) {
            continue;
        }
        words.insert(match random.u8(..10) {
            0 => word.to_uppercase(),
            1 => word.to_lowercase(),
            2 => capitalized(&word),
            3 | 4 => mistyped(random, &word),
            _ => word,
        });
    }
    Vec::from_iter(words)
}

/// An entry with up to three affixes, most of them ones that its flags allow.
fn form(random: &mut Rng, entries: &[&str], affixes: &[Affix]) -> String {
    let entry = *one_of(random, entries);
    let (word, flags) = split_flags(entry);
    let mut word = word.to_owned();
    let mut flags = flags.to_owned();
    for _ in 0..*one_of(random, &[0, 0, 1, 1, 1, 2, 3]) {
        let takes_any = one_in(random, 8);
        let fitting = affixes
            .iter()
            .filter(|affix| takes_any || flags.contains(affix.flag))
            .filter_map(|affix| Some((affix.apply(&word)?, affix.continuation)));
        if let Some((affixed, continuation)) = random.choice(fitting.collect::<Vec<_>>()) {
            word = affixed;
            flags += continuation;
        }
    }
    word
}

fn split_flags(text: &str) -> (&str, &str) {
    text.split_once('/').unwrap_or((text, ""))
}

/// The text of the `.aff` and the `.dic` file.
fn read(dic: &Path) -> (String, String) {
    let aff = fs::read(dic.with_extension("aff")).unwrap();
    let mut lines = aff.split(|&byte| byte == b'\n');
    let label = lines.find_map(|line| line.strip_prefix(b"SET ")).unwrap();
    let encoding = Encoding::for_label(label).unwrap();
    let decode = |bytes: &[u8]| encoding.decode(bytes).0.into_owned();
    (decode(&aff), decode(&fs::read(dic).unwrap()))
}
