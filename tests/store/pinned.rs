//! The format, pinned by a file that every later release must read.

use std::io;

use stemleaf::{Dictionary, TableOptions, Writer};

use crate::{Row, rows, words};

const PINNED: &[u8] = include_bytes!("../pinned/paged.leaf");

/// Tables that between them use every field of the paged layout.
fn tables() -> [(&'static str, usize, Vec<Row>); 3] {
    let keys = words(900).into_iter().map(|key| (key.into_bytes(), vec![]));
    let values = words(40).into_iter().enumerate().map(|(n, key)| {
        let value = |turn| vec![b'0' + turn as u8; [1, 0, 3, 90][n % 4]];
        (key.into_bytes(), (0..n % 3).map(value).collect())
    });
    let long = (0..60).map(|n: u8| {
        let key = [
            vec![b'x'; 70],
            vec![n / 8],
            vec![n; 4 * usize::from(n % 8).pow(2)],
        ];
        (key.concat(), vec![vec![n]])
    });
    let long = [(vec![], vec![]), (vec![b'x'; 66], vec![b"marked".to_vec()])]
        .into_iter()
        .chain(long)
        .chain([(vec![b'y'; 300], vec![]), (vec![b'y'; 400], vec![])]);
    [
        ("keys", 128, keys.collect()),
        ("values", 256, values.collect()),
        ("long", 2048, long.collect()),
    ]
}

#[test]
fn the_pinned_file_reads_whole() {
    let dict = Dictionary::from_bytes(PINNED).unwrap();
    dict.verify().unwrap();
    assert_eq!(dict.format_version(), 1);
    for (name, _, want) in tables() {
        assert_eq!(rows(dict.table(name).unwrap()), want);
    }
}

#[test]
fn the_writer_makes_the_pinned_bytes() {
    let mut writer = Writer::new(io::Cursor::new(Vec::new()));
    for (name, page_size, rows) in tables() {
        let mut table = writer
            .table(name, TableOptions::new().page_size(page_size))
            .unwrap();
        for (key, values) in rows {
            table.push_key(&key).unwrap();
            values
                .iter()
                .for_each(|value| table.push(&key, value).unwrap());
        }
        table.finish().unwrap();
    }
    let bytes = writer.finish().unwrap().into_inner();
    if bytes != PINNED {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/paged.leaf");
        std::fs::write(path, bytes).unwrap();
        panic!("the writer's bytes have changed; the new ones are in {path}");
    }
}
