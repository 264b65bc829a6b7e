//! Keys and values against an ordered map, on pages so small that boundaries are everywhere.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use stemleaf::{Dictionary, FuzzyOptions, Layout, ListBuilder, Table, TableOptions};

use crate::{Leaf, word};

type Map = BTreeMap<Vec<u8>, Vec<Vec<u8>>>;

fn build(map: &Map, options: TableOptions, fuzzy: bool) -> Leaf {
    let leaf = Leaf::unwritten();
    let mut builder = ListBuilder::create(&leaf.path, options.fuzzy(fuzzy)).unwrap();
    for (key, values) in map {
        builder.push_key(key).unwrap();
        for value in values {
            builder.push(key, value).unwrap();
        }
    }
    builder.finish().unwrap();
    leaf
}

fn contents(table: Table<'_>) -> Map {
    let mut cursor = table.cursor();
    let mut map = Map::new();
    while let Some(entry) = cursor.step().unwrap() {
        let values = entry.values().unwrap().map(Vec::from).collect();
        map.insert(entry.key().to_vec(), values);
    }
    map
}

/// How one history draws its keys and values.
struct Draw {
    random: Rng,
    letters: &'static str,
    longest_key: usize,
    longest_value: usize,
}

impl Draw {
    fn key(&mut self) -> Vec<u8> {
        word(&mut self.random, self.letters, 0..self.longest_key + 1).into()
    }

    fn value(&mut self) -> Option<Vec<u8>> {
        let is_long = self.random.u8(..12) == 0;
        let longest = if is_long { self.longest_value } else { 2 };
        let value = word(&mut self.random, "xy", 0..longest + 1);
        (self.longest_value > 0 && self.random.bool()).then(|| value.into())
    }

    /// Makes the same changes to both: a few keys, many, or a whole stretch.
    fn change(&mut self, leaf: &Leaf, map: &mut Map) {
        let mut update = leaf.begin();
        let [stretch, others, additions] = [(); 3].map(|()| {
            let most = [0, 0, 1, 1, 3, 30, 400][self.random.usize(..7)];
            self.random.usize(most / 2..=most)
        });
        let mut removed: Vec<_> = (map.range(self.key()..).take(stretch))
            .map(|(key, _)| (key.clone(), None))
            .collect();
        removed.extend((0..others).map(|_| (self.key(), self.value())));
        for (key, value) in removed {
            update.remove(&key, value.as_deref()).unwrap();
            let goes = |values: &mut Vec<Vec<u8>>| {
                let was_there = values.extract_if(.., |it| Some(&*it) == value.as_ref());
                value.is_none() || was_there.count() > 0 && values.is_empty()
            };
            if map.get_mut(&key).is_some_and(goes) {
                map.remove(&key);
            }
        }
        for _ in 0..additions {
            let key = self.key();
            let value = self.value();
            update.add(&key, value.as_deref()).unwrap();
            let values = map.entry(key).or_default();
            values.extend(value.filter(|value| !values.contains(value)));
        }
        update.commit().unwrap();
    }

    /// Texts that are no keys come to a page by its separator, which `verify` does not try.
    fn ask(&mut self, dict: &Dictionary, map: &Map) {
        for _ in 0..150 {
            let text = [self.key(), self.key()].concat();
            let found = dict.prefixes(&text).unwrap();
            let got: Vec<(_, Vec<_>)> = found
                .map(|it| (it.key(), it.values().unwrap().map(Vec::from).collect()))
                .collect();
            let starts = (0..=text.len()).rev().map(|len| &text[..len]);
            let want = starts.filter_map(|key| Some((key, map.get(key)?.clone())));
            assert_eq!(got, want.collect::<Vec<_>>());
        }
    }
}

/// Runs seeded histories of updates, and gives `check` the file and its rebuild after each.
fn histories(seeds: u64, options: impl Fn(&mut Rng) -> TableOptions, check: impl Fn(&Leaf, &Leaf)) {
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let options = options(&mut random);
        let fuzzy = random.bool();
        let (letters, longest_key) = [("ab", 8), ("abc", 5), ("\0aé", 6)][random.usize(..3)];
        let longest_value = [0, 0, 4, 300][random.usize(..4)];
        let mut draw = Draw {
            random,
            letters,
            longest_key,
            longest_value,
        };
        // Chains with values need more than the smallest page.
        let options = options.page_size(if longest_value > 0 { 256 } else { 128 });
        let rows = (0..seed % 7 * 120).map(|_| (draw.key(), Vec::from_iter(draw.value())));
        let mut map: Map = rows.collect();
        let leaf = build(&map, options, fuzzy);
        for _ in 0..6 {
            draw.change(&leaf, &mut map);
            let dict = leaf.open();
            let rebuilt = build(&map, options, fuzzy);
            assert_eq!(contents(dict.main_table()), map, "seed {seed}");
            draw.ask(&dict, &map);
            let [got, want] = [&dict, &rebuilt.open()].map(|dict| {
                let near = dict.fuzzy("abab", FuzzyOptions::new(1)).unwrap();
                let mut near: Vec<_> = near.map(|found| found.unwrap().key).collect();
                near.sort();
                (dict.table("reversed").map(contents), near)
            });
            assert_eq!(got, want, "seed {seed}");
            check(&leaf, &rebuilt);
        }
    }
}

#[test]
fn without_slack_an_update_gives_the_bytes_of_a_rebuild() {
    let is_same = |got: &Leaf, want: &Leaf| assert!(got.bytes() == want.bytes());
    histories(30, |_| TableOptions::new(), is_same);
}

#[test]
fn a_trie_is_updated_in_its_own_layout() {
    let options = |random: &mut Rng| {
        let layout = [Layout::Packed, Layout::Compact][random.usize(..2)];
        TableOptions::new().layout(layout).numbered(true)
    };
    histories(16, options, |got, want| {
        assert!(got.bytes() == want.bytes())
    });
}

#[test]
fn with_slack_an_update_answers_as_a_rebuild_does() {
    let options = |random: &mut Rng| TableOptions::new().slack([1, 10, 50][random.usize(..3)]);
    histories(100, options, |got, want| {
        let [got, want] = [got, want].map(|leaf| leaf.open().main_table().info());
        assert_eq!(got.slack, want.slack);
        // No spill page outlives its values.
        assert_eq!(got.spill_pages == 0, want.spill_pages == 0);
    });
}

fn numbers(step: usize) -> Map {
    let keys = (100_000..130_000).step_by(step);
    keys.map(|n| (n.to_string().into(), Vec::new())).collect()
}

/// How many of the data pages are new after `key` is added.
fn pages_changed(leaf: &Leaf, key: &str) -> usize {
    let before = leaf.bytes();
    leaf.update("", key).unwrap();
    let after = leaf.bytes();
    let pages = leaf.open().main_table().info().pages as usize;
    // A page that moves gets another checksum.
    let old = BTreeSet::from_iter(before.chunks_exact(512).map(|page| &page[..508]));
    let new = after.chunks(512).skip(1).take(pages);
    new.filter(|page| !old.contains(&page[..508])).count()
}

#[test]
fn with_slack_only_the_touched_pages_change() {
    let options = TableOptions::new().page_size(512).slack(20);
    let leaf = build(&numbers(1), options, false);
    assert_eq!(pages_changed(&leaf, "115555x"), 1);
    // A third of the keys start with this one.
    let pages = leaf.open().main_table().info().pages as usize;
    let changed = pages_changed(&leaf, "11");
    assert!(
        (pages / 3..pages * 2 / 5).contains(&changed),
        "{changed} of {pages}"
    );
    assert_eq!(leaf.open().prefixes("119999").unwrap().count(), 2);
}

#[test]
fn pages_that_outgrow_their_slack_are_halved() {
    let options = TableOptions::new().page_size(512).slack(5);
    let leaf = build(&numbers(60), options, false);
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        let keys = [(); 10].map(|()| random.u32(100_000..130_000).to_string());
        leaf.update("", &crate::lines(keys)).unwrap();
    }
    let dict = leaf.open();
    let rebuilt = build(&contents(dict.main_table()), options, false).open();
    assert!(dict.main_table().info().pages <= 2 * rebuilt.main_table().info().pages);
}

#[test]
fn a_key_that_cannot_be_reversed_drops_the_reversed_table() {
    let leaf = build(&numbers(1000), TableOptions::new(), true);
    let mut update = leaf.begin();
    update.add(b"\xa9\xc3", None).unwrap();
    assert!(update.commit().unwrap().warnings[0].contains("reversed"));
    assert_eq!(leaf.open().tables().len(), 1);
}

#[test]
fn what_was_done_is_counted_and_what_was_missing_is_named() {
    let leaf = build(&numbers(1000), TableOptions::new(), false);
    let done = leaf.update(
        "100000\n101000\tv\nabsent",
        "102000\nnew\tv\nnew\tv\nnew\tw",
    );
    let done = done.unwrap();
    assert_eq!((done.removed, done.missing, done.added), (1, 2, 2));
    assert!(done.warnings[1].contains("\"absent\""));
    let too_long = "x".repeat(70_000);
    assert_eq!(leaf.update(&too_long, "").unwrap().missing, 1);
    leaf.refuses(&format!("a\n{too_long}"), "added, line 2: key");
}
