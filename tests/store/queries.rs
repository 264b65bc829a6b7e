//! What a caller can store and ask for.

use std::borrow::Cow;
use std::io;

use stemleaf::{Dictionary, ListBuilder, TableOptions, Writer};

use crate::{file_of, lengths, lengths_by_search, rows, words};

#[test]
fn odd_keys_are_stored_and_found() {
    let keys: [&[u8]; 6] = [b"", b"\0", b"\0\0", b"a\0b", b"\xFF", b"\xFF\xFF"];
    let dict = Dictionary::from_keys(keys).unwrap();
    let found =
        |text: &'static [u8]| -> Vec<_> { dict.prefixes(text).unwrap().map(|m| m.key()).collect() };
    assert_eq!(found(b"\0\0\0"), [keys[2], keys[1], keys[0]]);
    assert_eq!(found(b"\xFF\xFF\xFF"), [keys[5], keys[4], keys[0]]);
    assert_eq!(found(b"a\0"), [keys[0]]);
    assert_eq!(found(b""), [keys[0]]);
    assert!(keys.iter().all(|key| dict.get(key).unwrap().is_some()));
}

#[test]
fn a_dictionary_may_have_no_keys() {
    let dict = Dictionary::from_keys::<&str>([]).unwrap();
    dict.verify().unwrap();
    assert_eq!(lengths(&dict, "text").unwrap(), []);
    assert_eq!(lengths(&dict, "").unwrap(), []);
    assert!(dict.get("").unwrap().is_none());
    assert_eq!(rows(dict.main_table()), []);
}

#[test]
fn values_of_any_number_and_size_come_back_in_order() {
    let many: Vec<Vec<u8>> = (0..3000u32).rev().map(|n| n.to_le_bytes().into()).collect();
    let want = vec![
        (
            b"bytes".to_vec(),
            vec![(0..=255).collect(), vec![], vec![0]],
        ),
        (b"large".to_vec(), vec![vec![7; 100_000], b"after".to_vec()]),
        (b"many".to_vec(), many),
        (b"none".to_vec(), vec![]),
    ];
    let mut builder = ListBuilder::in_memory(TableOptions::new()).unwrap();
    for (key, values) in want.iter().rev() {
        builder.push_key(key).unwrap();
        values
            .iter()
            .for_each(|value| builder.push(key, value).unwrap());
    }
    let dict = builder.finish().unwrap();
    assert_eq!(rows(dict.main_table()), want);
    let small = dict.get("bytes").unwrap().unwrap().next().unwrap();
    assert!(matches!(small, Cow::Borrowed(_)));
}

#[test]
fn keys_of_a_quarter_page_fit_at_every_page_size() {
    for page_size in (7..=16).map(|shift| 1 << shift) {
        let stem = "x".repeat(page_size / 4 - 2);
        let ends = ["aa", "ab", "b", "ba", "ca", "cb", "cc", "d"];
        let around = ('a'..='w').map(|first| format!("{first}{stem}"));
        let keys: Vec<_> = around
            .chain(ends.map(|end| format!("{stem}{end}")))
            .collect();
        let dict = Dictionary::from_bytes(file_of(&keys, page_size)).unwrap();
        dict.verify().unwrap();
        for text in keys.iter().map(|key| format!("{key}a")) {
            assert_eq!(
                lengths(&dict, &text).unwrap(),
                lengths_by_search(&keys, &text)
            );
        }
    }
}

#[test]
fn a_chain_of_a_thousand_keys_is_found_longest_first() {
    let dict = Dictionary::from_keys((1..=1000).map(|len| "a".repeat(len))).unwrap();
    let want: Vec<_> = (1..=1000).rev().collect();
    assert_eq!(lengths(&dict, &"a".repeat(1 << 20)).unwrap(), want);
}

#[test]
fn scan_starts_only_at_characters() {
    // The last byte of é is a key too.
    let dict = Dictionary::from_keys(["é".as_bytes(), b"\xA9", b"t"]).unwrap();
    let starts = |scan: stemleaf::Scan| -> Vec<_> { scan.map(|found| found.unwrap().0).collect() };
    assert_eq!(starts(dict.scan("été")), [0, 2, 3]);
    assert_eq!(
        starts(dict.main_table().scan_bytes("été".as_bytes())),
        [0, 1, 2, 3, 4]
    );
}

#[test]
fn tables_are_found_by_name() {
    let mut writer = Writer::new(io::Cursor::new(Vec::new()));
    for (name, page_size, key) in [("stems", 512, "habl"), ("endings", 8192, "amos")] {
        let options = TableOptions::new().page_size(page_size);
        let mut table = writer.table(name, options).unwrap();
        table.push_key(key).unwrap();
        table.finish().unwrap();
    }
    let dict = Dictionary::from_bytes(writer.finish().unwrap().into_inner()).unwrap();
    dict.verify().unwrap();
    assert_eq!(dict.main_table().name(), "stems");
    assert_eq!(
        rows(dict.table("endings").unwrap()),
        [(b"amos".to_vec(), vec![])]
    );
    assert!(dict.table("prefixes").is_none());
}

#[test]
fn every_source_answers_alike_in_many_threads() {
    let keys = words(20_000);
    let folder = tempfile::tempdir().unwrap();
    let bytes = file_of(&keys, 128);
    let path = folder.path().join("words.leaf");
    std::fs::write(&path, &bytes).unwrap();
    let mapped = Dictionary::open(&path);
    let read = Dictionary::open_pread(&path);
    for dict in [mapped, read, Dictionary::from_bytes(bytes)].map(Result::unwrap) {
        assert!(dict.main_table().info().index_levels >= 4);
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| {
                    for text in keys.iter().step_by(7).map(|key| format!("{key}ab")) {
                        assert_eq!(
                            lengths(&dict, &text).unwrap(),
                            lengths_by_search(&keys, &text)
                        );
                    }
                });
            }
        });
        std::thread::spawn(move || dict.verify().unwrap())
            .join()
            .unwrap();
    }
}

#[test]
fn a_list_finds_its_expressions_in_running_text() {
    let dict = Dictionary::from_keys(["a", "a priori", "true"]).unwrap();
    let mut analyzer = stemleaf::Analyzer::new(&dict).unwrap();
    let text = "A priori true, a prior";
    let words = analyzer.words(text).map(Result::unwrap);
    let words: Vec<_> = words.map(|word| &text[word.start..word.end]).collect();
    assert_eq!(words, ["A priori", "true", "a", "prior"]);
}
