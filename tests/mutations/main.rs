//! Seeded mutations of the fuzzers' seeds, through the fuzzers' own targets.

#[path = "../common/compiled_mecab.rs"]
mod compiled_mecab;
mod container;
mod findings;
mod input;
mod questions;
mod samples;
mod targets;

use fastrand::Rng;

const PIECES: &[&str] = &[
    "\n",
    "\t",
    " ",
    "\"",
    ",",
    "/",
    "\\",
    "0",
    "-1",
    "65536",
    "99999999999",
    "[",
    "]",
    "*",
    "\0",
    "İ",
    "e\u{301}",
    "😳",
];

fn mutated(seed: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..random.usize(1..4) {
        let mut span = || {
            let start = random.usize(..bytes.len());
            start..bytes.len().min(start + random.usize(..12))
        };
        let cut = span();
        let copied = span();
        let piece = match random.usize(..4) {
            0 => vec![random.u8(..)],
            1 => bytes[copied].to_vec(),
            _ => PIECES[random.usize(..PIECES.len())].into(),
        };
        let end = if random.bool() { cut.start } else { cut.end };
        bytes.splice(cut.start..end, piece);
        bytes.extend(bytes.is_empty().then_some(b'\n'));
    }
    bytes
}

#[test]
fn parsers_refuse_or_make_a_sound_file() {
    let random = &mut Rng::with_seed(1);
    for &(name, target) in targets::PARSERS {
        let seeds = input::seeds(name);
        assert!(
            seeds.iter().all(|seed| target(seed)),
            "a seed of {name} is refused"
        );
        let inputs = seeds.iter().cycle().take(200);
        let accepted = inputs.filter(|seed| target(&mutated(seed, random))).count();
        assert!((10..200).contains(&accepted), "{name}: {accepted}");
    }
}

#[test]
fn nonsense_in_any_kind_of_file_is_safe() {
    assert!((0..=255).all(|sample| targets::file(&[sample])));
    let random = &mut Rng::with_seed(2);
    let mut input = || Vec::from_iter((0..1 + 3 * random.usize(1..6)).map(|_| random.u8(..)));
    let answered = (0..3000).filter(|_| targets::file(&input())).count();
    assert!((300..2700).contains(&answered), "{answered}");
}

#[test]
fn nonsense_in_a_compiled_mecab_dictionary_is_safe() {
    assert!((0..4).all(|charset| targets::compiled_mecab(&[charset])));
    let random = &mut Rng::with_seed(3);
    let mut input = || Vec::from_iter((0..1 + 4 * random.usize(1..3)).map(|_| random.u8(..)));
    let accepted = (0..600)
        .filter(|_| targets::compiled_mecab(&input()))
        .count();
    assert!((30..500).contains(&accepted), "{accepted}");
}
