//! A damaged file gives the right answer or an error.

use stemleaf::{Dictionary, ErrorKind};

use crate::{file_of, lengths, lengths_by_search, words};

#[test]
fn every_flipped_byte_is_caught() {
    let keys = words(400);
    // With pages of 128 bytes the directory ends the file; with 512 it follows the header.
    for sound in [file_of(&keys, 128), file_of(&keys, 512)] {
        for at in 0..sound.len() {
            let mut bytes = sound.clone();
            bytes[at] ^= 1 << (at % 8);
            let Ok(dict) = Dictionary::from_bytes(bytes) else {
                continue;
            };
            for key in keys.iter().step_by(9) {
                assert!(
                    lengths(&dict, key)
                        .ok()
                        .is_none_or(|got| got == lengths_by_search(&keys, key))
                );
            }
            assert!(dict.verify().is_err(), "byte {at}");
        }
    }
}

#[test]
fn a_file_of_another_length_does_not_open() {
    let sound = file_of(&words(400), 512);
    for len in (0..sound.len()).step_by(13).chain([sound.len() + 1]) {
        let mut bytes = sound.clone();
        bytes.resize(len, 0);
        assert!(Dictionary::from_bytes(bytes).is_err(), "{len} bytes");
    }
}

#[test]
fn foreign_bytes_are_refused_without_a_large_allocation() {
    let noise: Vec<u8> = (0..1u32 << 16)
        .map(|n| (n.wrapping_mul(0x9E37_79B9) >> 13) as u8)
        .collect();
    let counted = allocation_counter::measure(|| {
        let error = Dictionary::from_bytes(noise).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::NotADictionary));
    });
    assert!(counted.bytes_total < 1000);
}

#[test]
fn a_newer_format_says_so() {
    let mut bytes = file_of(&words(10), 512);
    bytes[8] += 1;
    let checksum = crc32c::crc32c(&bytes[..36]);
    bytes[36..40].copy_from_slice(&checksum.to_le_bytes());
    let error = Dictionary::from_bytes(bytes).unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::NewerFormat { found: 3, .. }
    ));
}

#[test]
fn an_error_names_the_file_and_the_page_and_spares_the_rest_of_a_batch() {
    let keys = words(5_000);
    let folder = tempfile::tempdir().unwrap();
    let mut bytes = file_of(&keys, 512);
    let path = folder.path().join("swapped.leaf");
    // Page 3 in the place of page 2: sound in itself, but not there.
    bytes.copy_within(4 * 512..5 * 512, 3 * 512);
    std::fs::write(&path, bytes).unwrap();
    let dict = Dictionary::open(&path).unwrap();
    let message = dict.verify().unwrap_err().to_string();
    assert!(
        message.contains("swapped.leaf: table \"main\", page 2 (at byte 1536)"),
        "{message}"
    );

    let singly: Vec<_> = keys.iter().map(|key| lengths(&dict, key).ok()).collect();
    assert!(singly.contains(&None) && singly[0].is_some());
    let batch = dict.main_table().prefixes_batch(&keys);
    assert!(
        batch
            .map(|found| Some(found.ok()?.map(|m| m.key_len()).collect()))
            .eq(singly)
    );
    assert!(dict.scan(&keys.concat()).any(|found| found.is_err()));
}

#[test]
fn a_file_cut_short_under_pread_is_an_error() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, file_of(&words(5_000), 512)).unwrap();
    let dict = Dictionary::open_pread(&file).unwrap();
    file.as_file().set_len(600).unwrap();
    assert!(
        lengths(&dict, "dd")
            .unwrap_err()
            .to_string()
            .contains("cut short")
    );
}
