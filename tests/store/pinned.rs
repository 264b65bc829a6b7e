//! The format, pinned by files that every later release must read.

use std::io;

use stemleaf::{Layout, TableOptions, Writer};

use crate::{Row, rows, words};

const LAYOUTS: [Layout; 3] = [Layout::Paged, Layout::Packed, Layout::Compact];

/// Tables that between them use every field of a layout.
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
fn the_pinned_files_read_whole() {
    for layout in LAYOUTS {
        for dict in crate::common::pinned(&layout.to_string()) {
            dict.verify().unwrap();
            for (name, _, want) in tables() {
                let table = dict.table(name).unwrap();
                // Enough queries that the later ones go by the top, where there is one.
                for (key, values) in want.iter().cycle().take(2000) {
                    assert!(
                        table
                            .get(key)
                            .unwrap()
                            .unwrap()
                            .eq(values.iter().map(Vec::as_slice))
                    );
                }
                assert_eq!((table.info().layout, rows(table)), (layout, want));
            }
        }
    }
}

#[test]
fn the_writer_makes_the_pinned_bytes() {
    crate::common::assert_pinned(LAYOUTS.map(|layout| {
        let mut writer = Writer::new(io::Cursor::new(Vec::new()));
        for (name, page_size, rows) in tables() {
            let options = TableOptions::new().layout(layout).page_size(page_size);
            let mut table = writer.table(name, options).unwrap();
            for (key, values) in rows {
                table.push_key(&key).unwrap();
                values
                    .iter()
                    .for_each(|value| table.push(&key, value).unwrap());
            }
            table.finish().unwrap();
        }
        (layout, writer.finish().unwrap().into_inner())
    }));
}
