//! What the fuzzers have found, each as a small input that once failed.

use crate::targets;

fn input(words: &str, files: &[&str]) -> Vec<u8> {
    [&[words], files].concat().join("\n%%\n").into()
}

/// Optional empty morphs spell one form in 2^40 ways, each of which once counted as progress.
#[test]
fn inflecting_ends_when_it_only_repeats_itself() {
    let names = Vec::from_iter((0..=40).map(|number| format!("c{number}")));
    let mut grammar = String::from("start = 's'\nstems.s = { next = 'c0', rows = ['x'] }\n");
    for (at, name) in names.iter().enumerate() {
        let later = names[at + 1..].join(" ");
        grammar += &format!("affixes.{name} = {{ next = '{later} end', rows = [''] }}\n");
    }
    assert!(targets::grammar(&input("x", &[&grammar])));
}

/// A page with keys beyond its place in the index once made an update with slack panic.
#[test]
fn an_update_refuses_keys_that_the_index_does_not_lead_to() {
    targets::file(&[108, 108, 117, 246, 1, 42, 1, 117, 246, 1, 42, 1, 42]);
}

/// A compound's part is respelled with boundaries of its own in it, and once grew at each of 16 depths.
#[test]
fn parts_that_grow_are_not_cut_without_end() {
    let patterns = "UTF-8\nf1f/affaffaffaffaff=f,1,2\nNEXTLEVEL\nc1k\n";
    assert!(targets::patterns(&input("schiffahrt", &[patterns])));
}
