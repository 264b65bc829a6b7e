//! Builders: any order, refusals, atomic replacement, and files past 4 GiB.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Seek, SeekFrom, Write};

use stemleaf::{Dictionary, Error, ErrorKind, ListBuilder, ReadAt, TableOptions, Writer};

use crate::{file_of, lengths, rows, words};

/// Builds over an existing file, and checks that the error leaves that file, and no other.
fn refusal(page_size: usize, keys: impl IntoIterator<Item = String>) -> Error {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.leaf");
    std::fs::write(&path, "the old file").unwrap();
    let build = || {
        let mut writer = Writer::create(&path)?;
        let mut table = writer.table("main", TableOptions::new().page_size(page_size))?;
        keys.into_iter().try_for_each(|key| table.push_key(key))?;
        table.finish()?;
        writer.commit()
    };
    let error = build().unwrap_err();
    assert_eq!(std::fs::read(&path).unwrap(), b"the old file");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    error
}

#[test]
fn unsorted_keys_are_both_shown() {
    let error = refusal(4096, ["b", "a"].map(String::from));
    assert!(error.to_string().starts_with(r#"key "a" comes after "b""#));
    let error = refusal(4096, ["ab", "a"].map(String::from));
    assert!(matches!(error.kind(), ErrorKind::Unsorted { .. }));
}

#[test]
fn a_long_key_gets_a_page_size_that_would_do() {
    let message = refusal(4096, ["é".repeat(513)]).to_string();
    assert!(message.contains("é…\" has 1026 bytes"), "{message}");
    assert!(message.ends_with("use a page size of 8192"), "{message}");
    let message = refusal(4096, ["\u{1B}".repeat(20_000)]).to_string();
    assert!(message.contains("no page size would do") && !message.contains('\u{1B}'));
}

#[test]
fn a_long_chain_gets_a_page_size_that_would_do() {
    let build = |page_size, links| {
        let mut builder = ListBuilder::in_memory(TableOptions::new().page_size(page_size))?;
        for len in 1..=links {
            builder.push(vec![b'a'; len], format!("value {len}").as_bytes())?;
        }
        builder.finish()
    };
    let error = build(512, 100).unwrap_err();
    let ErrorKind::ChainTooLong {
        key,
        page_size_needed: Some(needed),
        ..
    } = error.kind()
    else {
        panic!("{error}");
    };
    assert!(
        error
            .to_string()
            .ends_with(&format!("use a page size of {needed}"))
    );
    assert_eq!(
        build(*needed, key.len())
            .unwrap()
            .prefixes(key)
            .unwrap()
            .count(),
        key.len()
    );
}

#[test]
fn wrong_page_sizes_and_unfinished_tables_are_refused() {
    for page_size in [0, 64, 1000, 1 << 17] {
        assert!(
            refusal(page_size, [])
                .to_string()
                .contains("use a power of two")
        );
    }
    let mut writer = Writer::new(io::Cursor::new(Vec::new()));
    writer
        .table("half", TableOptions::new())
        .unwrap()
        .push_key("a")
        .unwrap();
    assert!(
        writer
            .finish()
            .unwrap_err()
            .to_string()
            .contains("\"half\" was not finished")
    );
}

#[test]
fn a_trie_ignores_any_page_size() {
    for page_size in [0, 3, usize::MAX] {
        let options = TableOptions::new().page_size(page_size);
        let mut builder = ListBuilder::in_memory(options.layout(stemleaf::Layout::Packed)).unwrap();
        builder.push_key([b'k'; 5000]).unwrap();
        assert!(
            builder
                .finish()
                .unwrap()
                .get([b'k'; 5000])
                .unwrap()
                .is_some()
        );
    }
}

#[test]
fn a_full_disk_is_an_error_to_the_end() {
    let mut space = [0; 10_000];
    let mut writer = Writer::new(io::Cursor::new(&mut space[..]));
    let mut table = writer.table("main", TableOptions::new()).unwrap();
    assert!(matches!(
        table.push("a", vec![1; 1 << 20]).unwrap_err().kind(),
        ErrorKind::Io(_)
    ));
    assert!(table.finish().is_err());
    assert!(writer.finish().is_err());
}

#[test]
fn any_order_gives_the_same_file_through_temporary_runs() {
    let keys = words(3_000);
    let folder = tempfile::tempdir().unwrap();
    // Sorted at first, so that the builder has to take back what it wrote; then some 130 runs.
    let order = (0..keys.len()).chain((0..300_000).map(|n| n * 7919 % keys.len()));
    let path = folder.path().join("words.leaf");
    let mut builder = ListBuilder::create(&path, TableOptions::new().memory(0)).unwrap();
    let mut model = BTreeMap::<Vec<u8>, Vec<Vec<u8>>>::new();
    for (turn, key) in order.map(|at| keys[at].as_bytes()).enumerate() {
        let value = (turn % 3 > 0).then(|| vec![(turn % 11) as u8; turn % 4]);
        match &value {
            Some(value) => builder.push(key, value).unwrap(),
            None => builder.push_key(key).unwrap(),
        }
        let values = model.entry(key.to_vec()).or_default();
        values.extend(value.filter(|value| !values.contains(value)));
    }
    let dict = builder.finish().unwrap();
    assert_eq!(rows(dict.main_table()), Vec::from_iter(model));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn an_open_dictionary_keeps_the_old_version() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.leaf");
    std::fs::write(&path, file_of(&["old".into()], 4096)).unwrap();
    let old = Dictionary::open(&path).unwrap();
    let mut builder = ListBuilder::create(&path, TableOptions::new()).unwrap();
    builder.push_key(b"o").unwrap();
    builder.finish().unwrap();
    assert_eq!(lengths(&old, "older").unwrap(), [3]);
    assert_eq!(
        lengths(&Dictionary::open(&path).unwrap(), "older").unwrap(),
        [1]
    );
}

/// A file that stores only its blocks that are not all zero.
#[derive(Default)]
struct Sparse {
    blocks: HashMap<u64, [u8; Sparse::BLOCK]>,
    at: u64,
    len: u64,
}

impl Sparse {
    const BLOCK: usize = 512;

    fn place(offset: u64) -> (u64, usize) {
        (offset / Self::BLOCK as u64, offset as usize % Self::BLOCK)
    }
}

impl Write for Sparse {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (block, within) = Self::place(self.at);
        let part = &bytes[..bytes.len().min(Self::BLOCK - within)];
        if *part != [0; Self::BLOCK][..part.len()] {
            let block = self.blocks.entry(block).or_insert([0; Self::BLOCK]);
            block[within..][..part.len()].copy_from_slice(part);
        }
        self.at += part.len() as u64;
        self.len = self.len.max(self.at);
        Ok(part.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Sparse {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let SeekFrom::Start(at) = to else {
            return Err(io::ErrorKind::Unsupported.into());
        };
        self.at = at;
        Ok(at)
    }
}

impl ReadAt for Sparse {
    fn byte_len(&self) -> io::Result<u64> {
        Ok(self.len)
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        for (byte, (block, within)) in buffer.iter_mut().zip((offset..).map(Self::place)) {
            *byte = self.blocks.get(&block).map_or(0, |block| block[within]);
        }
        Ok(())
    }
}

#[test]
fn pages_past_four_gibibytes_are_found() {
    let mut writer = Writer::new(Sparse::default());
    let mut table = writer
        .table("main", TableOptions::new().page_size(65_536))
        .unwrap();
    let zeros = vec![0; 1 << 20];
    (0..4100).for_each(|_| table.push("a", &zeros).unwrap());
    table.push("ab", [9; 70_000]).unwrap();
    table.finish().unwrap();
    let mut second = writer.table("second", TableOptions::new()).unwrap();
    second.push_key("far").unwrap();
    second.finish().unwrap();

    let dict = Dictionary::from_reader(writer.finish().unwrap()).unwrap();
    assert!(dict.byte_len() > 1 << 32);
    assert_eq!(lengths(&dict, "abc").unwrap(), [2, 1]);
    assert!(dict.get("ab").unwrap().unwrap().eq([&[9; 70_000][..]]));
    assert!(dict.table("second").unwrap().get("far").unwrap().is_some());
}

#[test]
fn the_names_of_our_own_tables_are_refused() {
    let mut writer = Writer::new(std::io::Cursor::new(Vec::new()));
    for name in ["reversed", "hints", "pattern settings", "any space"] {
        assert!(writer.table(name, TableOptions::new()).is_err(), "{name}");
    }
    writer
        .table("stems", TableOptions::new())
        .unwrap()
        .finish()
        .unwrap();
    writer.finish().unwrap();
}
