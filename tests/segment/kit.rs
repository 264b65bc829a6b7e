//! Small dictionaries, and what a segmenter makes of a text.

use std::fs;

use stemleaf::{Build, Dictionary, Input, Result, Segmenter, TableOptions, Token, UserDictionary};
use tempfile::TempDir;

use crate::common::compile;

/// Its ids: 1 a noun, 2 a particle, 3 a symbol, 4 a verb.
pub const WORDS: &str = "\
東京,1,1,3000,名詞,地名,東京,トウキョウ
京都,1,1,3000,名詞,地名,京都,キョウト
東,1,1,4000,名詞,一般,東,ヒガシ
都,1,1,3500,名詞,一般,都,ト
都,1,1,3600,名詞,一般,都,ミヤコ
言語,1,1,3000,名詞,一般,言語,ゲンゴ
に,2,2,1000,助詞,格,に,ニ
住ん,4,4,3000,動詞,連用,住む,スン
あ,1,1,4000,名詞,感動,あ,ア
こんにちは,1,1,2000,名詞,感動,こんにちは,コンニチワ
、,3,3,500,記号,読点,、,、
";

const MATRIX: [[i16; 5]; 5] = [
    [0, -100, 900, 0, 100],
    [-50, 300, -800, 0, 200],
    [400, -200, 700, 0, -600],
    [0, 0, 100, 0, 0],
    [-300, 100, -100, 0, 500],
];

const CHARACTERS: &str = "\
DEFAULT 0 1 0 # a comment
SPACE 0 1 0
KANJI 0 0 2
KANA 0 1 2
ALPHA 1 1 0
0x0020 SPACE
0x0009 SPACE
0x0041..0x005A ALPHA
0x0061..0x007A ALPHA
0x3041..0x30FF KANA
0x4E00..0x9FA5 KANJI
";

const UNKNOWN: &str = "\
DEFAULT,3,3,5000,記号,一般,*
SPACE,3,3,5000,記号,空白,*
KANJI,1,1,9000,名詞,一般,*
KANA,1,1,9000,名詞,一般,*
ALPHA,1,1,6000,名詞,外来,*
";

/// A folder of MeCab sources.
pub struct Sources(pub TempDir);

impl Sources {
    pub fn sample() -> Self {
        let sources = Self(TempDir::new().unwrap());
        sources.write("words.csv", WORDS);
        sources.write("matrix.def", matrix(&MATRIX.map(Vec::from)));
        sources.write("char.def", CHARACTERS);
        sources.write("unk.def", UNKNOWN);
        sources
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    /// The file's bytes, and the warnings.
    pub fn compile(&self) -> Result<(Vec<u8>, Vec<String>)> {
        compile(Build::new(TableOptions::new()).mecab(self.0.path()))
    }

    pub fn open(&self) -> Dictionary {
        Dictionary::from_bytes(self.compile().unwrap().0).unwrap()
    }
}

/// `matrix.def` for costs by right id and then by left id.
pub fn matrix(costs: &[Vec<i16>]) -> String {
    let mut text = format!("{} {}\n", costs.len(), costs[0].len());
    for (right, row) in costs.iter().enumerate() {
        text.extend(
            (row.iter().enumerate()).map(|(left, cost)| format!("{right} {left} {cost}\n")),
        );
    }
    text
}

pub fn counts(list: &str) -> Dictionary {
    Dictionary::from_bytes(counts_file(list)).unwrap()
}

pub fn counts_file(list: &str) -> Vec<u8> {
    let list = Input::reader("list", list.as_bytes());
    compile(Build::new(TableOptions::new()).counts(list))
        .unwrap()
        .0
}

pub fn user(list: &str, main: &Dictionary) -> Result<UserDictionary> {
    UserDictionary::read([Input::reader("list", list.as_bytes())], main, drop)
}

pub fn joined<'a>(tokens: impl IntoIterator<Item = Token<'a, 'a>>) -> String {
    let words: Vec<_> = tokens.into_iter().map(|token| token.surface()).collect();
    words.join("|")
}

/// The words, with bars between them.
pub fn cut(dict: &Dictionary, text: &str) -> String {
    joined(Segmenter::new(dict).unwrap().segment(text).unwrap())
}

/// Each word with its features.
pub fn described(segmenter: &mut Segmenter, text: &str) -> Vec<String> {
    let describe = |token: Token| format!("{} {}", token.surface(), token.features().unwrap());
    segmenter.segment(text).unwrap().map(describe).collect()
}

pub fn drawn(
    random: &mut fastrand::Rng,
    alphabet: &str,
    lengths: std::ops::Range<usize>,
) -> String {
    let (letters, len): (Vec<_>, _) = (alphabet.chars().collect(), random.usize(lengths));
    (0..len)
        .map(|_| letters[random.usize(..letters.len())])
        .collect()
}
