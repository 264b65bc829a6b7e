//! Lists and queries as people save them.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use unicode_normalization::UnicodeNormalization;

use crate::kit::Folder;
use crate::morphology::GRAMMAR;
use crate::segment::tiny;

const LIST: &str = "abri\nforêt\tbois très étendu\ngarçon\nélève\tnom\nœuvre\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

/// Forms of `text` that differ only in their bytes.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}").replace('\n', "\r\n");
    let packed = gzip(marked.as_bytes());
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        packed,
        text.replace('\n', "\r").into(),
        text.nfd().collect::<String>().into(),
        text.replace('\n', " \u{a0}\n").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_form_of_a_list_gives_the_same_file() {
    let clean = Folder::with(LIST, "").read("d.leaf");
    let untidy = [
        LIST.replace('\n', "\n\n \t\n"),
        LIST.replace('\n', "\t\t\n"),
        LIST.replace('\t', " \t "),
        LIST.replace('\n', "\n\u{feff}"),
    ];
    for form in saved_forms(LIST).into_iter().chain(untidy.map(Vec::from)) {
        assert!(Folder::with(&form, "").read("d.leaf") == clean, "{form:?}");
    }
}

#[test]
fn every_form_of_the_queries_gets_the_same_answers() {
    let folder = Folder::with(LIST, "");
    for form in saved_forms("élève\nabris\ngarçon\n") {
        assert_eq!(folder.text("get -d d.leaf", form), "élève\tnom\n\ngarçon\n");
    }
}

#[test]
fn a_guessed_code_page_is_named_and_a_declared_one_is_not() {
    let folder = Folder::new();
    let legacy = encoding_rs::WINDOWS_1252.encode(LIST).0;
    for line in ["build -o d.leaf", "prefixes -d d.leaf"] {
        let done = folder.attempt(line, &legacy);
        let said = String::from_utf8(done.stderr).unwrap();
        assert!(done.status.success());
        assert!(
            said.starts_with("warning: standard input, line 2:"),
            "{said}"
        );
        assert!(said.contains("windows-1252") && said.lines().count() == 1);
    }
    assert_eq!(folder.text("export -d d.leaf", ""), LIST);
    let declared = Folder::with(&legacy, "--encoding latin1");
    assert_eq!(declared.read("d.leaf"), folder.read("d.leaf"));
}

#[test]
fn offsets_count_the_bytes_of_the_query_in_utf8() {
    let folder = Folder::with(LIST, "");
    for form in saved_forms("été abri\n") {
        let answer = folder.json("prefixes --scan -d d.leaf", form).remove(0);
        let start = answer["matches"][0]["start"].as_u64().unwrap() as usize;
        assert!(answer["query"].as_str().unwrap()[start..].starts_with("abri"));
    }
}

/// The sources that are read whole, as options of `build`, with a file of each.
const WHOLE: [(&str, &str); 6] = [
    ("--hunspell h.dic", "h.dic"),
    ("--hunspell h.dic", "h.aff"),
    ("--grammar en/grammar.toml", "en/grammar.toml"),
    ("--mecab tiny", "tiny/words.csv"),
    ("--mecab tiny", "tiny/unk.def"),
    ("--mecab tiny", "tiny/char.def"),
];

fn sources() -> Folder {
    let folder = tiny();
    folder.write("tiny/more.csv", "です,0,0,30,助動詞\n");
    folder.write("h.aff", "SET UTF-8\nSFX A Y 1\nSFX A é ée é\n");
    folder.write("h.dic", "2\nété/A\nnoël\n");
    folder.write("en/grammar.toml", GRAMMAR);
    folder.write("en/nouns.tsv", "cat\n");
    folder
}

fn built(folder: &Folder, source: &str) -> Vec<u8> {
    folder.bytes(&format!("build -o d.leaf {source}"), "");
    folder.read("d.leaf")
}

#[test]
fn files_that_are_read_whole_may_be_saved_in_the_same_ways() {
    for (source, name) in WHOLE {
        let folder = sources();
        let clean = built(&folder, source);
        let text = String::from_utf8(folder.read(name)).unwrap();
        let mixed_ends = text.replacen('\n', "\r", 1).into_bytes();
        for form in saved_forms(&text).into_iter().take(5).chain([mixed_ends]) {
            folder.write(name, &form);
            assert!(built(&folder, source) == clean, "{name}: {form:?}");
        }
        for (head, format) in [
            (&b"PK\x03\x04"[..], "zip"),
            (b"\xfd7zXZ\0", "xz"),
            (b"BZh11AY&SY", "bzip2"),
        ] {
            folder.write(name, head);
            folder.refuses(&format!("build -o d.leaf {source}"), "", &[name, format]);
        }
    }
}

#[test]
fn the_files_of_a_dictionary_are_found_under_the_names_that_gzip_gives() {
    let folder = sources();
    std::fs::remove_file(folder.path("tiny/more.csv")).unwrap();
    let clean = ["--hunspell h.dic", "--mecab tiny"].map(|source| built(&folder, source));
    for name in [
        "h.dic",
        "h.aff",
        "tiny/words.csv",
        "tiny/matrix.def",
        "tiny/char.def",
        "tiny/unk.def",
    ] {
        folder.write(&format!("{name}.gz"), gzip(&folder.read(name)));
        std::fs::remove_file(folder.path(name)).unwrap();
    }
    assert!(["--hunspell h.dic.gz", "--mecab tiny"].map(|source| built(&folder, source)) == clean);
    assert_eq!(folder.text("check -d h.dic.gz", "étée"), "");
    folder.refuses(
        "build -o h.aff.gz --hunspell h.dic.gz",
        "",
        &["also a source"],
    );
}

#[test]
fn a_source_that_cannot_be_read_as_it_was_meant_gets_a_message() {
    let grammar = "build -o g.leaf --grammar en/grammar.toml";
    let user = "segment -d d.leaf -u u.txt";
    let hunspell = "build -o h.leaf --hunspell h.dic";
    let counted = "segment -d c.leaf -u u.txt";
    for (line, name, content, words) in [
        (
            hunspell,
            "h.dic",
            "1\ne\u{301}te\u{301}/A\n",
            "h.dic, line 2: the accents",
        ),
        (
            hunspell,
            "h.aff",
            "SET UTF-8\nTRY e\u{301}\n",
            "h.aff, line 2: the accents",
        ),
        (
            "build -o m.leaf --mecab tiny",
            "tiny/more.csv",
            "て\u{3099}す,0,0,1,x\n,,,,\n",
            "(NFD)",
        ),
        (
            user,
            "u.txt",
            "a\n\nて\u{3099}す\n",
            "u.txt, line 3: letters are saved apart",
        ),
        (user, "u.txt", "です\t0\t0\t1\tx\n", "put commas"),
        (counted, "u.txt", "a,One\nb,Two\nc,Six\n", "hold commas"),
        (
            counted,
            "u.txt",
            "My words\n\na\nb\nc\nd\ne\n",
            "looks like a title",
        ),
        (
            grammar,
            "en/nouns.tsv",
            "My nouns\n\na\nb\nc\nd\ne\n",
            "looks like a title",
        ),
        (
            grammar,
            "en/nouns.tsv",
            "Nouns\ntext\ttags\na\tN\n",
            "line 2: the heading is not the first",
        ),
        (
            "build -o f.leaf --delaf f.dic",
            "f.dic",
            "\"as\",\"a.N:p\"\n",
            "quotes of CSV",
        ),
    ] {
        let folder = sources();
        folder.bytes("build -o c.leaf --counts -", "a 1\n");
        folder.write(name, content);
        let said = String::from_utf8(folder.attempt(line, "").stderr).unwrap();
        assert!(
            said.contains(words) && said.lines().count() == 1,
            "{content}: {said}"
        );
    }
}

#[test]
fn a_users_counts_may_be_grouped_or_wide() {
    let folder = Folder::with("a 9000\nb 9000\n", "--counts");
    for count in ["90,000", "９００００"] {
        folder.write("u.txt", format!("ab\t{count}\tnoun\n"));
        let cut = folder.text("segment -d d.leaf -u u.txt --format mecab ab", "");
        assert_eq!(cut, "ab\tnoun\nEOS\n");
    }
}
