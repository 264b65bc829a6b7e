//! Writing the tables of a frequency list.

use std::io::{Seek, Write};

use stemleaf_store::Writer;
use stemleaf_store::raw::bytes::put_varint;
use stemleaf_store::raw::{Sorter, reverse};

use super::too_great;
use crate::counts::{Count, Counts};
use crate::kind::{COUNTS_REVERSED, COUNTS_TOTAL};
use crate::segment::finder::{Filter, FilterBuilder};
use crate::{Result, TableOptions};

/// A count and the text that goes with it, as [`Count::decode`] reads them.
pub fn encode(count: u64, text: &[u8]) -> Vec<u8> {
    let mut value = Vec::with_capacity(10 + text.len());
    put_varint(&mut value, count);
    value.extend_from_slice(text);
    value
}

/// Sets the `key` of `word` among the reversed counts, and says whether it is among them. Kana and
/// Chinese characters have few slips that a search could follow, and their lists are the largest.
pub fn reversed_key(word: &[u8], key: &mut Vec<u8>) -> bool {
    // These bytes start the characters from U+3000 to U+9FFF.
    !word.iter().any(|byte| (0xE3..=0xE9).contains(byte)) && reverse(word, key)
}

/// Adds up `rows`.
pub fn write<W: Write + Seek>(
    rows: Sorter,
    options: TableOptions,
    writer: &mut Writer<W>,
) -> Result<()> {
    // A start takes under a third of what its row does.
    let mut filter = FilterBuilder::new(writer.sorter(options.memory(options.memory / 4)));
    let mut reversed = writer.sorter(options);
    let mut table = writer.table(Counts::TABLE, options)?;
    let mut key = Vec::new();
    let mut total = 0_u64;
    let mut least = u64::MAX;
    each_sum(rows, |word, sum, features| {
        filter.push(word)?;
        total = total.checked_add(sum).ok_or_else(too_great)?;
        least = least.min(sum);
        if reversed_key(word, &mut key) {
            reversed.push(&key, Some(&encode(sum, b"")))?;
        }
        table.push(word, encode(sum, features))
    })?;
    table.finish()?;
    let mut table = writer.table(COUNTS_REVERSED, options)?;
    reversed.finish(&mut |key, value| table.push(key, value.unwrap_or_default()))?;
    table.finish()?;
    writer.blob(Filter::BLOB, &filter.finish()?)?;
    writer.blob(
        COUNTS_TOTAL,
        [total, least].map(u64::to_le_bytes).as_flattened(),
    )
}

/// Calls `each` with every word, the sum of its counts and its first features.
fn each_sum(rows: Sorter, mut each: impl FnMut(&[u8], u64, &[u8]) -> Result<()>) -> Result<()> {
    struct WordSum {
        word: Vec<u8>,
        count: u64,
        features: Vec<u8>,
    }

    let mut current: Option<WordSum> = None;
    rows.finish(&mut |key, value| {
        if let Some(done) = current.take_if(|sum| sum.word != key) {
            each(&done.word, done.count, &done.features)?;
        }
        let sum = current.get_or_insert_with(|| WordSum {
            word: key.into(),
            count: 0,
            features: Vec::new(),
        });
        let row = Count::decode(value.unwrap_or_default());
        sum.count = sum.count.checked_add(row.count).ok_or_else(too_great)?;
        if sum.features.is_empty() {
            sum.features.extend_from_slice(row.features);
        }
        Ok(())
    })?;
    match current {
        Some(last) => each(&last.word, last.count, &last.features),
        None => Ok(()),
    }
}
