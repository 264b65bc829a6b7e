//! Small random dictionaries, in four families that each stress one part of Hunspell.

use std::collections::BTreeSet;
use std::iter;

use fastrand::Rng;

use crate::words::{capitalized, drawn, one_in, one_of};

/// So few that entries and affixes overlap in every way. One takes two bytes.
const LETTERS: &str = "abcé";
const CONDITIONS: [&str; 9] = [".", ".", ".", ".", "a", "é", "[ab]", "[^a]", "[^é][bcé]"];

pub struct Source {
    pub aff: String,
    pub dic: String,
}

/// Prefixes and twofold suffixes, with stripping, conditions and cross products.
pub fn affixes(random: &mut Rng) -> Source {
    // `FULLSTRIP` is left to `flagged`: `hunspell -s` misses a stem of which nothing is left.
    let mut aff = directives(random, "", &[]);
    aff += &classes(random, "PFX", "PQ", "");
    aff += &classes(random, "SFX", "STU", "STU");
    let dic = entries(random, "PQSTU", "", small_word);
    Source { aff, dic }
}

/// Entries in every case, and the flags that restrict an entry or an affix.
pub fn flagged(random: &mut Rng) -> Source {
    let flags = "KEEPCASE K\nFORBIDDENWORD F\nNEEDAFFIX N\nCIRCUMFIX X\nONLYINCOMPOUND O\n";
    let mut aff = directives(random, flags, &["FULLSTRIP"]);
    aff += &classes(random, "PFX", "PQ", "NXS");
    aff += &classes(random, "SFX", "ST", "NXTP");
    let dic = entries(random, "PQST", "KFNO", word_in_any_case);
    Source { aff, dic }
}

/// Compounding by flags, with its checks.
pub fn compounds(random: &mut Rng) -> Source {
    let flags = format!(
        "COMPOUNDFLAG C\nCOMPOUNDBEGIN B\nCOMPOUNDMIDDLE M\nCOMPOUNDEND E\nCOMPOUNDMIN {}\n\
         COMPOUNDPERMITFLAG Y\nCOMPOUNDFORBIDFLAG Z\nONLYINCOMPOUND O\nFORCEUCASE U\n\
         FORBIDDENWORD F\nNEEDAFFIX N\n",
        random.u8(1..4)
    );
    let checks = [
        "COMPOUNDWORDMAX 2",
        "CHECKCOMPOUNDDUP",
        "CHECKCOMPOUNDCASE",
        "CHECKCOMPOUNDTRIPLE",
        "CHECKCOMPOUNDREP\nREP 1\nREP a b",
        "CHECKCOMPOUNDPATTERN 1\nCHECKCOMPOUNDPATTERN a b",
    ];
    let mut aff = directives(random, &flags, &checks);
    aff += &classes(random, "PFX", "P", "CYZ");
    aff += &classes(random, "SFX", "ST", "CYZO");
    let dic = entries(random, "PSTCBME", "OUFN", word_in_any_case);
    Source { aff, dic }
}

/// Compounding by `COMPOUNDRULE`.
pub fn compound_rules(random: &mut Rng) -> Source {
    let flags = format!("ONLYINCOMPOUND O\nCOMPOUNDMIN {}\n", random.u8(1..3));
    let mut aff = directives(random, &flags, &[]);
    aff += "COMPOUNDRULE 2\n";
    for _ in 0..2 {
        aff += "COMPOUNDRULE ";
        for flag in drawn(random, "ABC", 2..4).chars() {
            aff.push(flag);
            aff += *one_of(random, &["", "", "*", "?"]);
        }
        aff += "\n";
    }
    aff += &classes(random, "SFX", "S", "");
    // No word comes twice; `known.rs` shows why.
    let mut seen = BTreeSet::new();
    let dic = entries(random, "SABC", "O", |random| {
        let mut words = iter::repeat_with(|| small_word(random));
        words.find(|word| seen.insert(word.clone())).unwrap()
    });
    Source { aff, dic }
}

/// The head of an `.aff` file: the lines of `always`, and some of `optional`.
fn directives(random: &mut Rng, always: &str, optional: &[&str]) -> String {
    let mut text = format!("SET UTF-8\n{always}");
    for directive in optional {
        if one_in(random, 3) {
            text.extend([directive, "\n"]);
        }
    }
    text
}

/// A class of `kind` for each of `flags`. Its rules pass on some of `continuations`.
fn classes(random: &mut Rng, kind: &str, flags: &str, continuations: &str) -> String {
    let mut text = String::new();
    for flag in flags.chars() {
        let cross_product = if one_in(random, 4) { 'N' } else { 'Y' };
        let count = random.usize(1..4);
        text += &format!("{kind} {flag} {cross_product} {count}\n");
        for _ in 0..count {
            let strip = letters_or_zero(random, 2);
            let add = letters_or_zero(random, 3);
            let add = with_flags(add, some_of(random, continuations, 4));
            let condition = one_of(random, &CONDITIONS);
            text += &format!("{kind} {flag} {strip} {add} {condition}\n");
        }
    }
    text
}

/// A `.dic` file. An entry has about half of the `common` flags, and now and then a `rare` one.
fn entries(
    random: &mut Rng,
    common: &str,
    rare: &str,
    mut word: impl FnMut(&mut Rng) -> String,
) -> String {
    let count = random.usize(3..14);
    let mut text = format!("{count}\n");
    for _ in 0..count {
        let flags = some_of(random, common, 2) + &some_of(random, rare, 8);
        text += &with_flags(word(random), flags);
        text += "\n";
    }
    text
}

fn small_word(random: &mut Rng) -> String {
    drawn(random, LETTERS, 1..5)
}

fn word_in_any_case(random: &mut Rng) -> String {
    let word = small_word(random);
    match random.u8(..10) {
        0 => capitalized(&word),
        1 => word.to_uppercase(),
        2 => word + "B",
        _ => word,
    }
}

/// Fewer than `limit` letters, where `0` stands for none.
fn letters_or_zero(random: &mut Rng, limit: usize) -> String {
    let letters = drawn(random, LETTERS, 0..limit);
    if letters.is_empty() {
        "0".into()
    } else {
        letters
    }
}

fn some_of(random: &mut Rng, flags: &str, rarity: usize) -> String {
    flags.chars().filter(|_| one_in(random, rarity)).collect()
}

fn with_flags(text: String, flags: String) -> String {
    if flags.is_empty() {
        text
    } else {
        format!("{text}/{flags}")
    }
}
