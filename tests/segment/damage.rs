//! Nonsense under valid checksums gives errors or arbitrary answers, and no panic.

use std::ops::Range;

use stemleaf::{Dictionary, Result, Segmenter, View};

use crate::kit::{counts_file, user};
use crate::output::print;
use crate::pinned::PINNED;

const PAGE: usize = 4096;

/// The bytes of each table, which follow the page of the header and the directory.
fn tables(file: &[u8]) -> Vec<(Range<usize>, bool)> {
    let dict = Dictionary::from_bytes(file.to_vec()).unwrap();
    let mut at = PAGE;
    let place = |info: stemleaf::TableInfo| {
        let start = at;
        at += info.pages as usize * PAGE;
        (start..at, info.layout.to_string() == "blob")
    };
    dict.info().into_iter().map(place).collect()
}

/// Mends the checksums of a table of one page, or of a blob with one page of them.
fn reseal(table: &mut [u8], is_blob: bool) {
    let number = table.len() / PAGE - 1;
    let (blocks, last) = table.split_at_mut(number * PAGE);
    assert!(is_blob || blocks.is_empty());
    for (block, sum) in blocks.chunks(PAGE).zip(last.chunks_mut(4)) {
        sum.copy_from_slice(&crc32c::crc32c(block).to_le_bytes());
    }
    let sum = crc32c::crc32c(&last[..PAGE - 4]) ^ number as u32;
    last[PAGE - 4..].copy_from_slice(&sum.to_le_bytes());
}

fn use_all(file: Vec<u8>) -> Result<()> {
    let text = "東京都に住ん Rust、あ😳こんにちは言語 ";
    let dict = Dictionary::from_bytes(file)?;
    let mut segmenter = Segmenter::new(&dict)?;
    for token in segmenter.segment(text)? {
        token.features()?;
    }
    for cut in segmenter.lattice(text)?.nbest(3) {
        cut.tokens
            .iter()
            .try_for_each(|token| token.features().map(drop))?;
    }
    print(&mut segmenter, &dict, text)?;
    let mut view = View::new(&dict, None)?;
    for word in dict.prefixes("都")? {
        view.values(word.key(), || word.values())?.for_each(drop);
    }
    let user = user("都に", &dict)?;
    segmenter.with_user(&user)?.segment(text).map(drop)
}

#[test]
fn no_byte_of_a_model_can_cause_a_panic() {
    let random = &mut fastrand::Rng::with_seed(5);
    let mut refused = 0;
    let mut answered = 0;
    for sound in [PINNED, &counts_file("東京 5 n\n東 2\n都 9\nこんにちは 1\n")] {
        for (table, is_blob) in tables(sound) {
            let end = table.end - if is_blob { PAGE } else { 4 };
            // Of the characters' classes, the space's stands for all.
            let start = if table.len() > 1 << 16 {
                table.start + (1 << 16)
            } else {
                table.start
            };
            let is_used = |at: &usize| sound[at - 3..at + 4].iter().any(|&byte| byte != 0);
            for at in (start..end).filter(is_used).chain([table.start + 0x20]) {
                for byte in [0, 0xFF, sound[at].wrapping_add(1), random.u8(..)] {
                    let mut file = sound.to_vec();
                    file[at] = byte;
                    reseal(&mut file[table.clone()], is_blob);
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
