//! The keys of a table, on pages so small that boundaries are everywhere.

use std::collections::BTreeSet;

use fastrand::Rng;
use stemleaf::{Dictionary, Fuzzy, FuzzyOptions, Layout, ListBuilder, TableOptions};

use crate::oracle::{distances, mistyped, text};

/// A key, its distance, and the bytes of the query that it stands for.
type Found = (Vec<u8>, usize, usize);

fn build(
    keys: impl IntoIterator<Item = impl AsRef<[u8]>>,
    options: TableOptions,
    has_values: bool,
) -> Dictionary {
    let mut builder = ListBuilder::in_memory(options.fuzzy(true)).unwrap();
    for (at, key) in keys.into_iter().enumerate() {
        builder.push_key(&key).unwrap();
        if has_values && at % 3 == 0 {
            builder.push(key, "value").unwrap();
        }
    }
    builder.finish().unwrap()
}

fn paged(page_size: usize) -> TableOptions {
    TableOptions::new().page_size(page_size)
}

fn sorted(search: &mut Fuzzy<'_, '_>) -> Vec<Found> {
    let found = search.map(Result::unwrap);
    let mut found = Vec::from_iter(found.map(|m| (m.key, m.distance.into(), m.length)));
    found.sort();
    found
}

/// Keys are `start` and up to `most` of `letters`.
fn agrees_with_brute_force(letters: &[&[u8]], start: usize, most: usize, options: TableOptions) {
    let rng = &mut Rng::with_seed((most + letters.len()) as u64);
    let start = vec![letters[0]; start];
    // The oracle takes time in the square of the length.
    let count = if start.len() + most > 20 { 200 } else { 1200 };
    let keys = (0..count).map(|_| [&start[..], &text(rng, letters, most)].concat());
    let mut keys = BTreeSet::from_iter(keys);
    keys.extend((0..start.len()).step_by(2).map(|len| start[..len].to_vec()));
    let keys = Vec::from_iter(keys);
    let dict = build(keys.iter().map(|key| key.concat()), options, most % 2 == 1);
    for round in 0..120 {
        let meant = rng.choice(&keys).unwrap();
        let query = mistyped(rng, meant, letters);
        let edits = round % 4;
        let prefix = round % 3 == 0;
        let swap_around = rng.bool();
        let fixed = [0, 0, 0, 1, 2][round % 5].min(query.len());
        let near = |key: &Vec<&[u8]>| {
            let rest = key.strip_prefix(&query[..fixed])?;
            let row = distances(rest, &query[fixed..], swap_around);
            let ends = row.into_iter().zip(fixed..);
            let ends = ends.filter(|&(_, end)| prefix || end == query.len());
            let (distance, end) = ends.min_by_key(|&(distance, end)| (distance, !end))?;
            (distance <= edits).then(|| (key.concat(), distance, query[..end].concat().len()))
        };
        let mut want = Vec::from_iter(keys.iter().filter_map(near));
        want.sort();

        let options = FuzzyOptions::new(edits as u8).fixed(fixed);
        let options = options.prefix(prefix).swap_around(swap_around);
        let query = query.concat();
        for both_sides in [false, true] {
            let search = |options| {
                if both_sides {
                    dict.fuzzy(&query, options).unwrap()
                } else {
                    dict.main_table().fuzzy(&query, options).unwrap()
                }
            };
            let mut whole = search(options);
            assert_eq!(
                sorted(&mut whole),
                want,
                "{query:?} {options:?} {both_sides}"
            );
            assert!(whole.is_complete());
            for budget in [1, 2, 5, whole.pages()] {
                let mut cut = search(options.max_pages(budget));
                let found = sorted(&mut cut);
                assert!(found.iter().all(|found| want.binary_search(found).is_ok()));
                assert_eq!(cut.pages(), budget.min(whole.pages()));
                assert_eq!(cut.is_complete(), budget >= whole.pages());
                assert!(!cut.is_complete() || found == want);
            }
        }
    }
}

#[test]
fn few_letters() {
    for page_size in [128, 256, 4096] {
        agrees_with_brute_force(
            &[b"a", b"b", b"c", b"\0"],
            0,
            8 + usize::from(page_size == 256),
            paged(page_size),
        );
    }
}

#[test]
fn letters_of_every_width() {
    let letters = ["a", "é", "è", "я", "寿", "司", "尋", "😳", "😴"].map(str::as_bytes);
    agrees_with_brute_force(&letters, 0, 6, paged(128));
    agrees_with_brute_force(&letters, 2, 6, paged(1024));
}

#[test]
fn long_keys() {
    agrees_with_brute_force(&[b"a", b"b"], 70, 12, paged(512));
    agrees_with_brute_force(&[b"a", "司".as_bytes()], 0, 60, paged(1024));
}

/// None of these can join the next one into a character, whichever way they are read.
#[test]
fn bytes_that_are_not_utf8() {
    let letters: [&[u8]; 6] = [
        b"a",
        b"\xE9",
        b"\xE9\x80",
        b"\xE9\x80\x80",
        b"\xFF",
        b"\xC3",
    ];
    agrees_with_brute_force(&letters, 0, 7, paged(128));
    agrees_with_brute_force(&[b"a", b"\x80", b"\xBF", b"\xC3\xA9"], 0, 7, paged(128));
}

#[test]
fn tries() {
    for layout in [Layout::Packed, Layout::Compact] {
        let options = TableOptions::new().layout(layout);
        agrees_with_brute_force(&[b"a", b"b", b"\0", b"\xFF"], 0, 11, options);
        agrees_with_brute_force(&["a", "é", "寿", "司"].map(str::as_bytes), 2, 8, options);
    }
}

#[test]
fn a_key_that_cannot_be_reversed_is_still_found() {
    let dict = build([&b"abc\x80\xC3def"[..], b"other"], paged(512), false);
    assert!(dict.table("reversed").is_none());
    let mut search = dict.fuzzy(b"xbc\x80\xC3def", FuzzyOptions::new(1)).unwrap();
    assert_eq!(sorted(&mut search), [(b"abc\x80\xC3def".to_vec(), 1, 8)]);
}

#[test]
fn the_first_match_takes_one_page() {
    let dict = build((0..20_000).map(|n| format!("{n:05}")), paged(512), false);
    let mut search = dict.fuzzy("12345", FuzzyOptions::new(2)).unwrap();
    assert_eq!(search.pages(), 0);
    assert!(search.next().is_some());
    assert_eq!((search.pages(), search.is_complete()), (1, false));
}

#[test]
fn absurd_queries_are_bounded() {
    let dict = build(["", "a", "aaaa"], paged(512), false);
    let long = "a".repeat(5_000_000);
    let options = FuzzyOptions::new(3);
    assert_eq!(sorted(&mut dict.fuzzy(&long, options).unwrap()), []);
    assert_eq!(dict.fuzzy(&long, options.prefix(true)).unwrap().count(), 3);
    let error = dict.fuzzy("a", FuzzyOptions::new(4)).unwrap_err();
    assert!(error.to_string().contains("at most 3 edits"), "{error}");
    let empty = build([""; 0], paged(512), false);
    assert_eq!(empty.fuzzy("abcde", options).unwrap().count(), 0);
}
