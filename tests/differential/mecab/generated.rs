//! Small random MeCab dictionaries, and texts for them.

use fastrand::Rng;

use crate::segment_kit::{Sources, matrix};
use crate::words::{drawn, one_in, one_of};

/// Characters of one, two and three bytes, which `char.def` lists.
const LISTED: &str = "abéあ漢";
/// Those, the space, and two that are left to the default category.
const ALPHABET: &str = "abéあ漢 _😳";
const CATEGORIES: [&str; 5] = ["DEFAULT", "SPACE", "X", "Y", "Z"];

/// MeCab refuses a dictionary without these settings.
const DICRC: &str = "cost-factor = 800\nbos-feature = BOS/EOS\n";

/// The folder of sources, and all their text for the message of a failure.
pub fn dictionary(random: &mut Rng) -> (Sources, String) {
    let ids = random.usize(1..6);
    // With the narrow range, ties are everywhere.
    let max_cost = *one_of(random, &[2, 3000]);
    let costs: Vec<Vec<_>> = (0..ids)
        .map(|_| (0..ids).map(|_| random.i16(-max_cost..=max_cost)).collect())
        .collect();

    let surfaces: Vec<_> = (0..25).map(|_| drawn(random, "abéあ漢😳", 1..4)).collect();
    // Two categories have a second row in `unk.def`.
    let unknown = CATEGORIES
        .iter()
        .chain(&["X", "Y"])
        .map(|it| it.to_string());
    let files = [
        ("words.csv", rows(random, surfaces, ids, max_cost)),
        ("unk.def", rows(random, unknown.collect(), ids, max_cost)),
        ("matrix.def", matrix(&costs)),
        ("char.def", character_classes(random)),
        ("dicrc", DICRC.to_owned()),
    ];

    let sources = Sources::sample();
    let mut shown = String::new();
    for (name, text) in files {
        sources.write(name, &text);
        shown += &format!("{name}:\n{text}");
    }
    (sources, shown)
}

/// The rows of a user dictionary that fits any of those, with `name` among their features.
#[cfg(feature = "cli")]
pub fn user_rows(random: &mut Rng, name: &str) -> String {
    let surfaces = (0..8).map(|_| drawn(random, "abéあ漢", 1..3)).collect();
    rows(random, surfaces, 1, 2).replace('\n', &format!(",{name}\n"))
}

/// Each row has features of its own, so the output shows which of two homonyms won.
fn rows(random: &mut Rng, surfaces: Vec<String>, ids: usize, max_cost: i16) -> String {
    let mut text = String::new();
    for (number, surface) in surfaces.iter().enumerate() {
        let left = random.usize(..ids);
        let right = random.usize(..ids);
        let cost = random.i16(-max_cost / 2..=max_cost);
        text += &format!("{surface},{left},{right},{cost},品詞{left},{surface},{number}\n");
    }
    text
}

fn character_classes(random: &mut Rng) -> String {
    let mut text = String::new();
    for name in CATEGORIES {
        let invoke = random.u8(..2);
        let group = random.u8(..2);
        let length = random.u8(..4);
        text += &format!("{name} {invoke} {group} {length}\n");
    }
    text += "0x0020 SPACE\n";
    for character in LISTED.chars() {
        let mut names = ["DEFAULT", "X", "Y", "Z"];
        random.shuffle(&mut names);
        let names = names[..random.usize(1..3)].join(" ");
        text += &format!("0x{:04X} {names}\n", u32::from(character));
    }
    text
}

pub fn text(random: &mut Rng) -> String {
    let mut text = drawn(random, ALPHABET, 0..16);
    if one_in(random, 5) {
        // MeCab groups a run of up to 25 characters.
        text += &drawn(random, ALPHABET, 1..2).repeat(random.usize(23..28));
        text += &drawn(random, ALPHABET, 0..4);
    }
    text
}
