//! The stored model, pinned by a file that every later release must read.

use stemleaf::{Dictionary, Segmenter};

use crate::compiled_mecab::replace_sources;
use crate::kit::{Sources, described};
use crate::output::print;

const DICRC: &str = r"bos-feature = 端
output-format-type = x
node-format-x = %m %f[3]|
unk-format-x = %m?|
bos-format-x = %H|
eos-format-x = %pc\n
";

pub const PINNED: &[u8] = include_bytes!("../pinned/mecab.leaf");

#[test]
fn the_pinned_file_segments() {
    for dict in crate::common::pinned("mecab") {
        dict.verify().unwrap();
        let words = described(&mut Segmenter::new(&dict).unwrap(), "東京都に住ん Rust、😳");
        let want = [
            "東京 名詞,地名,東京,トウキョウ",
            "都 名詞,一般,都,ト",
            "に 助詞,格,に,ニ",
            "住ん 動詞,連用,住む,スン",
            "Rust 名詞,外来,*",
            "、 記号,読点,、,、",
            "😳 記号,一般,*",
        ];
        assert_eq!(words, want);
        let printed = print(&mut Segmenter::new(&dict).unwrap(), &dict, "都ab");
        assert_eq!(printed.unwrap(), "端|都 ト|ab?|9650\n");
    }
}

/// Its tails repeat fields, which those of the other pinned file do not.
const REPEATS: &str =
    "住む,4,4,3000,動詞,*,*,スム,住む,スム,*,スム\n住ん,4,4,3000,動詞,連用,スン,スン,*";

#[test]
fn the_pinned_file_with_repeats_has_its_features() {
    let dict =
        Dictionary::from_bytes(&include_bytes!("../pinned/v2/mecab-repeats.leaf")[..]).unwrap();
    let words = described(&mut Segmenter::new(&dict).unwrap(), "住む住ん");
    assert_eq!(
        words,
        [
            "住む 動詞,*,*,スム,住む,スム,*,スム",
            "住ん 動詞,連用,スン,スン,*"
        ]
    );
}

#[test]
fn the_importer_makes_the_pinned_bytes() {
    let (bytes, _) = Sources::sample().write("dicrc", DICRC).compile().unwrap();
    let compiled = Sources::sample();
    replace_sources(compiled.write("words.csv", REPEATS).0.path(), "utf8");
    let (repeats, _) = compiled.compile().unwrap();
    crate::common::assert_pinned([("mecab", bytes), ("mecab-repeats", repeats)]);
}
