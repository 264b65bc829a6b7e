//! Frequencies, with their outlines and their total.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::{Build, Counts, TableOptions};

use crate::{Leaf, lines, word};

fn build(rows: &str) -> Leaf {
    Leaf::build(&[("counts.tsv", rows)], |path| {
        Build::new(TableOptions::new().page_size(256)).counts(path)
    })
}

#[test]
fn an_update_gives_the_bytes_of_a_rebuild() {
    for seed in 0..12 {
        let (mut random, mut counts) = (Rng::with_seed(seed), BTreeMap::<String, u64>::new());
        let leaf = build("");
        for _ in 0..6 {
            let mut draw = |most| -> Vec<_> {
                let count = random.usize(..most);
                let row = |_| (word(&mut random, "aotT語", 1..4), random.u64(1..500));
                (0..count).map(row).collect()
            };
            let (dropped, lessened, added) = (draw(60), draw(2), draw(60));
            for (word, less) in &lessened {
                counts
                    .entry(word.clone())
                    .and_modify(|n| *n -= *less.min(n));
            }
            counts.retain(|word, n| *n > 0 && dropped.iter().all(|row| row.0 != *word));
            for (word, more) in &added {
                *counts.entry(word.clone()).or_default() += more;
            }
            let rows =
                |rows: &[(String, u64)]| lines(rows.iter().map(|(w, n)| format!("{w}\t{n}")));
            let removed = rows(&lessened) + &lines(dropped.iter().map(|row| &row.0));
            leaf.update(&removed, &rows(&added)).unwrap();
            let rebuilt = build(&rows(&Vec::from_iter(counts.clone())));
            assert!(leaf.bytes() == rebuilt.bytes(), "seed {seed}");
        }
    }
}

#[test]
fn additions_are_a_frequency_list_in_any_layout() {
    let leaf = build("the\t10\tdet\n");
    leaf.update("", "word,count\nthe,\"1,200\"\nof course,30\n")
        .unwrap();
    assert!(leaf.bytes() == build("the\t1210\tdet\nof course\t30\n").bytes());
    leaf.refuses("bare\n", "line 1");
    leaf.refuses(&format!("huge\t{}\n", u64::MAX), "2^64");

    let mut update = leaf.begin();
    assert!(update.add(b"a", None).is_err());
    update.add(b"a", Some(b"7\tdet")).unwrap();
    update.commit().unwrap();
    assert_eq!(Counts::of(&leaf.open()).unwrap().unwrap().total(), 1247);
}
