//! Frequencies, with their reversed table and their total.

use std::collections::BTreeMap;

use fastrand::Rng;
use stemleaf::{Build, Counts, Segmenter, TableOptions, Update, UpdateOptions};

use crate::{Leaf, lines, word};

fn build(rows: &str) -> Leaf {
    build_with(rows, 0)
}

fn build_with(rows: &str, slack: u8) -> Leaf {
    Leaf::build(&[("counts.tsv", rows)], |path| {
        Build::new(TableOptions::new().page_size(256).slack(slack)).counts(path)
    })
}

#[test]
fn an_update_gives_the_bytes_of_a_rebuild() {
    for seed in 0..12 {
        let mut random = Rng::with_seed(seed);
        let mut counts = BTreeMap::<String, u64>::new();
        let leaf = build("");
        for _ in 0..6 {
            let mut draw = |most| -> Vec<_> {
                let count = random.usize(..most);
                let row = |_| (word(&mut random, "aotT語", 1..4), random.u64(1..500));
                (0..count).map(row).collect()
            };
            let dropped = draw(60);
            let lessened = draw(2);
            let added = draw(60);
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

/// Slack spares the walk that finds the least count and makes the segmenter's filter.
#[test]
fn with_slack_the_least_count_and_the_cuts_are_those_of_a_rebuild() {
    let rows = |counts: &BTreeMap<String, u64>| {
        lines(
            counts
                .iter()
                .map(|(word, count)| format!("{word}\t{count}")),
        )
    };
    for seed in 0..6 {
        let mut random = Rng::with_seed(seed);
        let mut draw = |count| -> BTreeMap<_, _> {
            let row = |_| {
                (
                    word(&mut random, "東京都庁語学生大中国", 1..5),
                    random.u64(5..900),
                )
            };
            (0..count).map(row).collect()
        };
        let mut counts = draw(400);
        let leaf = build_with(&rows(&counts), 10);
        for size in [1, 0, 5, 2, 600, 1, 20] {
            // The rarest word goes each time.
            let rarest = counts.iter().min_by_key(|row| row.1).unwrap().0.clone();
            counts.remove(&rarest);
            let added = draw(size);
            for (word, more) in &added {
                *counts.entry(word.clone()).or_default() += more;
            }
            leaf.update(&rarest, &rows(&added)).unwrap();

            let dict = leaf.open();
            let fields = [counts.values().sum(), *counts.values().min().unwrap()];
            let fields = fields.map(u64::to_le_bytes).concat();
            assert!(leaf.bytes().windows(16).any(|bytes| bytes == fields));
            // A segmenter trusts the filter only for the letters that it has met before.
            let text = String::from_iter(added.into_keys().chain([rarest])).repeat(40);
            let [got, want] = [dict, build(&rows(&counts)).open()].map(|dict| {
                let mut segmenter = Segmenter::new(&dict).unwrap();
                Vec::from_iter(segmenter.segment(&text).unwrap().map(|token| token.range()))
            });
            assert!(got == want, "seed {seed}");
        }
    }
}

#[test]
fn a_filter_that_would_be_too_full_is_made_again() {
    let filter_pages = |leaf: &Leaf| {
        let mut tables = leaf.open().info().into_iter();
        tables.find(|it| it.name == "segment starts").unwrap().pages
    };
    let rows = lines(('一'..).take(9000).map(|letter| format!("{letter}語\t1")));
    let leaf = build_with("語学\t1", 10);
    leaf.update("", &rows).unwrap();
    assert!(filter_pages(&leaf) > filter_pages(&build("語学\t1")));
    assert_eq!(filter_pages(&leaf), filter_pages(&build(&rows)));
}

#[test]
fn starts_that_outgrow_their_memory_make_the_same_filter() {
    let rows = lines(('一'..).take(9000).map(|letter| format!("{letter}語\t1")));
    let leaf = build(&rows);
    let mut update = Update::open(&leaf.path, UpdateOptions::new().memory(0)).unwrap();
    update.add("語学".as_bytes(), Some(b"1")).unwrap();
    update.commit().unwrap();
    assert!(leaf.bytes() == build(&(rows + "語学\t1")).bytes());
}
