//! The store through its public interface.

mod building;
#[path = "../common/mod.rs"]
mod common;
mod damage;
mod locality;
mod pinned;
mod queries;
mod sources;

use std::io;

use stemleaf::{Dictionary, Table, TableOptions, Writer};

/// A key and its values.
type Row = (Vec<u8>, Vec<Vec<u8>>);

/// Sorted words over a small alphabet, the same in every run.
fn words(count: usize) -> Vec<String> {
    let spell = |n: usize| {
        let bits = (n as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let letter = |at| b"abcd"[(bits >> (56 - 2 * at)) as usize % 4] as char;
        (0..=(bits >> 60)).map(letter).collect()
    };
    let mut words: Vec<String> = (0..count).map(spell).collect();
    words.sort();
    words.dedup();
    words
}

fn file_of(keys: &[String], page_size: usize) -> Vec<u8> {
    let mut writer = Writer::new(io::Cursor::new(Vec::new()));
    let options = TableOptions::new().page_size(page_size);
    let mut table = writer.table("main", options).unwrap();
    keys.iter().try_for_each(|key| table.push_key(key)).unwrap();
    table.finish().unwrap();
    writer.finish().unwrap().into_inner()
}

fn rows(table: Table<'_>) -> Vec<Row> {
    let mut cursor = table.cursor();
    let mut rows = Vec::new();
    while let Some(entry) = cursor.step().unwrap() {
        let values = entry.values().unwrap().map(Vec::from).collect();
        rows.push((entry.key().to_vec(), values));
    }
    rows
}

fn lengths(dict: &Dictionary, text: &str) -> stemleaf::Result<Vec<usize>> {
    Ok(dict.prefixes(text)?.map(|found| found.key_len()).collect())
}

fn lengths_by_search(keys: &[String], text: &str) -> Vec<usize> {
    let is_key = |&len: &usize| {
        keys.binary_search_by(|key| key[..].cmp(&text[..len]))
            .is_ok()
    };
    (0..=text.len()).rev().filter(is_key).collect()
}
