//! Sound files, for the targets that damage one or lay words over it.

use std::io::Cursor;
use std::sync::LazyLock;

use stemleaf::{Layout, TableOptions, Writer};

use super::compiled_mecab;
use super::input::{Input, seeds};

const PARSERS: [&str; 8] = [
    "counts", "corpus", "forms", "delaf", "hunspell", "grammar", "mecab", "patterns",
];

/// A file of every kind in every layout, with its parser and words to ask about.
pub static SAMPLES: LazyLock<Vec<(&str, String, Vec<u8>)>> = LazyLock::new(|| {
    let mut samples = Vec::new();
    for layout in [Layout::Paged, Layout::Packed, Layout::Compact] {
        samples.push(("list", "0 17 x123 44 9".into(), many_keys(layout)));
        for name in PARSERS {
            let is_varied = layout == Layout::Paged || name == "patterns";
            for seed in seeds(name).iter().take(if is_varied { 3 } else { 1 }) {
                let mut input = Input::new(seed);
                input.options = input.options.layout(layout);
                let dict = input.compile(name).unwrap();
                samples.push((name, input.words, dict.as_bytes().unwrap().into()));
            }
        }
    }
    samples
});

/// The files of a compiled MeCab dictionary and of a user's, with their names.
pub type CompiledFiles = Vec<(&'static str, Vec<u8>)>;

/// Words to ask about, and the first seed of MeCab's sources compiled in each charset.
pub static COMPILED_MECAB: LazyLock<(String, [CompiledFiles; 4])> = LazyLock::new(|| {
    let seeds = seeds("mecab");
    let input = Input::new(&seeds[0]);
    let sources = [0, 1, 2, 3].map(|index| str::from_utf8(input.files[index]).unwrap());
    let compile = |charset| {
        let user = compiled_mecab::dic(compiled_mecab::USER, sources[0], [2, 2], charset);
        let mut files = Vec::from(compiled_mecab::files(sources, charset));
        files.push(("user.dic", user));
        files
    };
    (
        input.words.clone(),
        ["utf8", "euc-jp", "sjis", "utf-16"].map(compile),
    )
});

fn many_keys(layout: Layout) -> Vec<u8> {
    let key = |n: usize| format!("{}{}", n * n % 997, "-middle-".repeat(n % 3));
    let mut keys = Vec::from_iter((0..400).map(key));
    keys.sort();
    let options = TableOptions::new().page_size(128).layout(layout);
    let mut writer = Writer::new(Cursor::new(Vec::new()));
    let mut table = writer.table("main", options.slack(10).fuzzy(true)).unwrap();
    for (at, key) in keys.iter().enumerate() {
        match at % 50 {
            0 => table.push(key, [b'v'; 200]),
            1..9 => table.push(key, "one").and_then(|()| table.push(key, "two")),
            _ => table.push_key(key),
        }
        .unwrap();
    }
    table.finish().unwrap();
    writer.finish().unwrap().into_inner()
}
