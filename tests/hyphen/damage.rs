//! Nonsense gives errors or arbitrary answers, and no panic: in a source, or under valid checksums.

use std::ops::Range;

use stemleaf::{Dictionary, Hyphenator, Layout, Result};

use crate::kit::{compile, exported};
use crate::pinned::PINNED;

const PAGE: usize = 512;

/// The bytes of each table: one page, or the blocks of an automaton and a page of their checksums.
fn tables(file: &[u8]) -> Vec<Range<usize>> {
    let dict = Dictionary::from_bytes(file.to_vec()).unwrap();
    let mut end = PAGE;
    let place = |info: stemleaf::TableInfo| {
        end += info.pages as usize * PAGE;
        end - info.pages as usize * PAGE..end
    };
    dict.info().into_iter().map(place).collect()
}

fn reseal(table: &mut [u8]) {
    let number = table.len() / PAGE - 1;
    let (blocks, last) = table.split_at_mut(number * PAGE);
    for (block, sum) in blocks.chunks(PAGE).zip(last.chunks_mut(4)) {
        sum.copy_from_slice(&crc32c::crc32c(block).to_le_bytes());
    }
    let sum = crc32c::crc32c(&last[..PAGE - 4]) ^ number as u32;
    last[PAGE - 4..].copy_from_slice(&sum.to_le_bytes());
}

fn use_all(file: Vec<u8>) -> Result<()> {
    let dict = Dictionary::from_bytes(file)?;
    let mut hyphenator = Hyphenator::new(&dict)?;
    for word in ["unexampled", "table", "Zuckerrübe", "rübli-ck'1"] {
        hyphenator.hyphenate(word)?.join("-");
        hyphenator.explain(word)?;
    }
    exported(&dict).map(drop)
}

#[test]
fn no_byte_of_the_patterns_can_cause_a_panic() {
    let random = &mut fastrand::Rng::with_seed(5);
    let mut refused = 0;
    let mut answered = 0;
    for sound in PINNED.map(|pinned| pinned.bytes) {
        for table in tables(sound) {
            let is_used = |at: &usize| sound[at - 3..at + 4].iter().any(|&byte| byte != 0);
            for at in (table.start..table.end - 8).filter(is_used) {
                let flipped = sound[at] ^ 1 << random.u8(..8);
                for byte in [0xFF, flipped, random.u8(b'0'..=b'9')] {
                    let mut file = sound.to_vec();
                    file[at] = byte;
                    reseal(&mut file[table.clone()]);
                    match use_all(file) {
                        Ok(()) => answered += 1,
                        Err(error) => {
                            assert!(!error.to_string().contains("checksum"), "{error}");
                            refused += 1;
                        }
                    }
                }
            }
        }
    }
    assert!(refused > 100 && answered > 100, "{refused} {answered}");
}

#[test]
fn no_source_can_cause_a_panic() {
    let pieces = "1 2 7 . c k ü u\u{308} - / = , /k=k,1,2 ,0 ,9 \n \n \t % # { } \\ ^^ ^^e4 #1 \\' \
                  \\def\\a \\a \\patterns{ \\hyphenation{ \nNEXTLEVEL\n NOHYPHEN LEFTHYPHENMIN";
    let pieces: Vec<_> = pieces.split(' ').collect();
    let random = &mut fastrand::Rng::with_seed(6);
    let mut answered = 0;
    for round in 0..1000 {
        let mut source = String::from(["UTF-8\n", ""][round % 2]);
        for _ in 0..random.usize(..30) {
            source += pieces[random.usize(..pieces.len())];
        }
        let layout = [Layout::Paged, Layout::Packed][round / 2 % 2];
        if let Ok((file, _)) = compile(&source, layout) {
            use_all(file).unwrap_or_else(|error| panic!("{source:?}: {error}"));
            answered += 1;
        }
    }
    assert!(answered > 200, "{answered}");
}
