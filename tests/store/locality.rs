//! What a query costs: pages read, as the storage counts them, and allocations.

use std::io;
use std::sync::{Arc, Mutex};

use stemleaf::{Dictionary, ListBuilder, ReadAt, TableOptions, Writer};

use crate::{file_of, lengths, lengths_by_search, words};

/// Bytes that log the offset and the length of each read.
#[derive(Clone)]
struct Counting(Arc<Vec<u8>>, Arc<Mutex<Vec<(usize, usize)>>>);

impl Counting {
    fn open(bytes: Vec<u8>) -> (Self, Dictionary) {
        let source = Self(Arc::new(bytes), Arc::default());
        (source.clone(), Dictionary::from_reader(source).unwrap())
    }

    fn take_reads(&self) -> Vec<(usize, usize)> {
        std::mem::take(&mut self.1.lock().unwrap())
    }
}

impl ReadAt for Counting {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.0.len() as u64)
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        self.1.lock().unwrap().push((offset as usize, buffer.len()));
        buffer.copy_from_slice(&self.0[offset as usize..][..buffer.len()]);
        Ok(())
    }
}

#[test]
fn a_query_reads_one_data_page() {
    let keys = words(30_000);
    let page_size = 256;
    let (source, mut dict) = Counting::open(file_of(&keys, page_size));
    let opening: usize = source.take_reads().iter().map(|read| read.1).sum();
    assert!(opening < 200, "opening read {opening} bytes");

    let info = dict.main_table().info();
    assert!(info.index_levels >= 3 && info.duplicated > 0);
    // The header takes the first page, and the index follows the data.
    let data = page_size..page_size * (1 + info.pages as usize);
    for text in keys.iter().step_by(5).map(|key| format!("{key}dcba")) {
        dict.release_pages();
        assert_eq!(
            lengths(&dict, &text).unwrap(),
            lengths_by_search(&keys, &text)
        );
        let reads = source.take_reads();
        assert_eq!(
            reads.iter().filter(|read| data.contains(&read.0)).count(),
            1
        );
        assert_eq!(reads.len(), info.index_levels as usize + 1);
        assert!(reads.iter().all(|read| read.1 == page_size));
        assert_eq!(dict.prefixes(&text).unwrap().pages(), 1);
    }

    dict.release_pages();
    assert_eq!(dict.prefixes("no key starts so").unwrap().pages(), 0);
    assert_eq!((source.take_reads(), dict.kept_bytes()), (vec![], 0));
}

#[test]
fn values_cost_no_second_page_unless_they_spilled() {
    let mut writer = Writer::new(io::Cursor::new(Vec::new()));
    let mut table = writer.table("main", TableOptions::new()).unwrap();
    table.push("a", [1; 10_000]).unwrap();
    for key in words(30_000).iter().skip(1) {
        table.push(key, key).unwrap();
    }
    table.finish().unwrap();
    let (source, dict) = Counting::open(writer.finish().unwrap().into_inner());
    source.take_reads();

    let mut found: Vec<_> = dict.prefixes("addcba").unwrap().collect();
    let spilled = found.pop().unwrap();
    assert!(found.len() >= 3);
    for stem in found {
        assert!(stem.values().unwrap().eq([stem.key()]));
    }
    let levels = dict.main_table().info().index_levels as usize;
    assert_eq!(source.take_reads().len(), levels + 1);
    assert!(spilled.values().unwrap().eq([&[1; 10_000][..]]));
    assert_eq!(source.take_reads().len(), 3);
}

#[test]
fn queries_do_not_allocate() {
    let mut builder = ListBuilder::in_memory(TableOptions::new()).unwrap();
    let mut keys = words(5_000);
    keys.extend([70, 200].map(|len| "b".repeat(len)));
    for key in &keys {
        builder.push(key.as_bytes(), b"value").unwrap();
    }
    let dict = builder.finish().unwrap();
    let text = keys.concat();
    let mut matches = 0;
    let counted = allocation_counter::measure(|| {
        for key in &keys {
            matches += dict
                .prefixes(key)
                .unwrap()
                .flat_map(|m| m.values().unwrap())
                .count();
            matches += dict.get(key).unwrap().unwrap().count();
        }
        matches += dict
            .main_table()
            .prefixes_batch(&keys)
            .flat_map(Result::unwrap)
            .count();
        matches += dict.scan(&text).flat_map(|found| found.unwrap().1).count();
    });
    assert!(matches > text.len());
    assert_eq!(counted.count_total, 0);
}

#[test]
fn a_scan_counts_a_page_for_each_character_that_starts_a_key() {
    let dict = Dictionary::from_keys(["a", "ab", "b", "ba", "é", "éa"]).unwrap();
    // The first scan is cold, the second long and the third short.
    for repeats in [300, 300, 3] {
        let text = "ab éx".repeat(repeats);
        let mut scan = dict.scan(&text);
        let mut before = 0;
        while scan.next().is_some() {
            assert!(scan.pages() >= before.max(1));
            before = scan.pages();
        }
        assert_eq!(scan.pages(), 3 * repeats);
    }
}

#[test]
fn a_build_holds_only_its_index_and_a_bounded_top() {
    let folder = tempfile::tempdir().unwrap();
    let peak = |keys: u64| {
        let build = || {
            let mut writer = Writer::create(folder.path().join("numbers.leaf")).unwrap();
            let mut table = writer.table("main", TableOptions::new()).unwrap();
            (0..keys).for_each(|n| table.push_key((n * 977).to_be_bytes()).unwrap());
            (0..keys).for_each(|n| table.push([0xFF], n.to_le_bytes()).unwrap());
            table.finish().unwrap();
            writer.commit().unwrap();
        };
        allocation_counter::measure(build).bytes_max
    };
    // Nearly each of these keys brings a transition, so both builds come to the top's bound.
    let small = peak(1_200_000);
    let large = peak(1_800_000);
    assert!(large < small + 64 * 1024, "{small} bytes, then {large}");
    assert!(large < 16 << 20, "{large} bytes");
}
