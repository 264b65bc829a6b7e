//! A pinned file with every table of a lexicon, sound and damaged.

use stemleaf::{Analyzer, Dictionary, FuzzyOptions, Result};

use crate::{analyses, compile, forms, verdicts};

const PINNED: &[u8] = include_bytes!("../pinned/hunspell.leaf");

const AFF: &str = "SET UTF-8\nICONV 1\nICONV ’ '\nOCONV 1\nOCONV ' ’\nFORBIDDENWORD !\nCOMPOUNDFLAG C\nCOMPOUNDMIN 2\n\
    CHECKCOMPOUNDREP\nREP 1\nREP pat pet\nCHECKCOMPOUNDPATTERN 1\nCHECKCOMPOUNDPATTERN r p z\n\
    COMPOUNDRULE 1\nCOMPOUNDRULE N*T\nPFX U Y 1\nPFX U 0 un [^u] dp:un\nSFX A Y 1\nSFX A e able/S e ds:able\n\
    SFX S Y 1\nSFX S 0 s . is:pl\n";
const DIC: &str = "9\nlove/UAS po:verb\ncar/CS\npat/C\nice/C\ncarpet\nmice st:mouse\nicecar/!\none/N\nfold/T\nl'an\n";
const RIGHT: &str = "unlovables cars patcars cazat oneonefold l’an Mice pat-love";
const WRONG: &str = "lovable-s icecar carpat foldone uncar";

/// Asks everything, and gives what was answered.
fn answers(dict: &Dictionary) -> Result<String> {
    let mut analyzer = Analyzer::new(dict)?;
    let mut all = String::new();
    for word in RIGHT
        .split(' ')
        .chain(WRONG.split(' '))
        .chain(["love", "mouse", "patcar"])
    {
        all += &format!(
            "{:?}",
            (
                analyzer.check(word)?,
                analyzer.analyze(word)?,
                analyzer.inflect(word)?,
                analyzer.near(word, FuzzyOptions::new(1))?
            )
        );
    }
    Ok(all)
}

#[test]
fn the_pinned_file_answers_as_its_sources_do() {
    let dict = Dictionary::from_bytes(PINNED).unwrap();
    let (fresh, _) = compile(AFF.as_bytes(), DIC.as_bytes()).unwrap();
    dict.verify().unwrap();
    verdicts(&dict, RIGHT, WRONG);
    assert_eq!(
        analyses(&dict, "unlovables"),
        ["love un+lov+able+s dp:un po:verb ds:able is:pl"]
    );
    assert_eq!(forms(&dict, "mouse"), ["mice"]);
    assert_eq!(
        answers(&dict).unwrap(),
        answers(&Dictionary::from_bytes(fresh).unwrap()).unwrap()
    );
}

#[test]
fn a_flipped_bit_gives_the_same_answers_or_an_error() {
    let want = answers(&Dictionary::from_bytes(PINNED).unwrap()).unwrap();
    for at in (0..PINNED.len()).step_by(61) {
        let mut bytes = PINNED.to_vec();
        bytes[at] ^= 1 << (at % 8);
        if let Ok(dict) = Dictionary::from_bytes(bytes) {
            assert!(
                answers(&dict).ok().is_none_or(|got| got == want),
                "byte {at}"
            );
            assert!(dict.verify().is_err(), "byte {at}");
        }
    }
}

/// Nothing is asserted of the answers, but that the edits reach them: every call must return.
#[test]
fn a_heap_of_nonsense_is_safe() {
    let blocks = PINNED
        .chunks_exact(4096)
        .map(|block| crc32c::crc32c(block).to_le_bytes());
    // The heap is the first block whose checksum starts the next one.
    let heap = blocks
        .enumerate()
        .position(|(at, sum)| PINNED[4096 * (at + 1)..].starts_with(&sum));
    let heap = 4096 * heap.unwrap();
    let words = PINNED[heap..heap + 4096]
        .iter()
        .rposition(|&byte| byte != 0)
        .unwrap()
        / 4;
    let want = answers(&Dictionary::from_bytes(PINNED).unwrap()).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut changed = 0;
    for _ in 0..1500 {
        let mut bytes = PINNED.to_vec();
        let (block, sums) = bytes[heap..heap + 2 * 4096].split_at_mut(4096);
        for _ in 0..rng.usize(1..6) {
            let word = [
                rng.u32(..),
                rng.u32(..words as u32),
                rng.u32(..16 * words as u32),
                rng.u32(..4),
            ][rng.usize(..4)];
            block[4 * rng.usize(..=words)..][..4].copy_from_slice(&word.to_le_bytes());
        }
        sums[..4].copy_from_slice(&crc32c::crc32c(block).to_le_bytes());
        let seal = crc32c::crc32c(&sums[..4092]) ^ 1;
        sums[4092..].copy_from_slice(&seal.to_le_bytes());
        let dict = Dictionary::from_bytes(bytes).unwrap();
        changed += usize::from(answers(&dict).is_ok_and(|got| got != want));
    }
    assert!(changed > 100, "only {changed} edits changed an answer");
}
