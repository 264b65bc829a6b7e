//! Dictionaries and user dictionaries that are compiled for MeCab.

use std::fs;
use std::io::{self, Read};

use stemleaf::{Build, Catalog, Dictionary, Input, Segmenter, TableOptions, UserDictionary};

use crate::common::{compile, keep};
use crate::compiled_mecab::{self, SYSTEM, USER, dic, replace_sources};
use crate::kit::{Sources, WORDS, counts, cut, described, joined};

const IDS: [u16; 2] = [5, 5];

fn compiled(words: &str, charset: &str) -> Sources {
    let sources = Sources::sample();
    sources.write("words.csv", words);
    replace_sources(sources.0.path(), charset);
    sources
}

fn refusal(sources: &Sources) -> String {
    sources.compile().unwrap_err().to_string()
}

fn read(sources: &Sources, name: &str) -> Vec<u8> {
    fs::read(sources.0.path().join(name)).unwrap()
}

fn number_at(file: &[u8], at: usize) -> usize {
    u32::from_le_bytes(*file[at..].first_chunk().unwrap()) as usize
}

#[test]
fn in_each_charset_it_gives_the_file_that_its_sources_give() {
    let of_sources = Sources::sample().compile().unwrap();
    for charset in ["utf8", "UTF-8", "sjis", "utf-16", "utf-16be"] {
        let found = compiled(WORDS, charset).compile().unwrap();
        assert!(found == of_sources, "{charset}");
    }
}

#[test]
fn in_euc_jp_a_letter_of_three_bytes_is_of_the_default_category() {
    let dict = compiled(WORDS, "EUC-JP").open();
    let words = described(&mut Segmenter::new(&dict).unwrap(), "東京丂鬱");
    let want = [
        "東京 名詞,地名,東京,トウキョウ",
        "丂 記号,一般,*",
        "鬱 名詞,一般,*",
    ];
    assert_eq!(words, want);
}

#[test]
fn a_word_may_have_more_rows_than_its_count_can_hold() {
    let rows = (0..300).map(|row| format!("都,1,1,{},第{row}\n", 300 - row));
    let words = WORDS.to_owned() + &rows.collect::<String>();
    let of_sources = Sources::sample().write("words.csv", &words).compile();
    assert!(compiled(&words, "utf8").compile().unwrap() == of_sources.unwrap());
}

#[test]
fn whole_sources_come_first_unless_the_sys_dic_is_named() {
    let sources = Sources::sample();
    let folder = sources.0.path();
    compiled_mecab::compile(folder, "utf8");
    sources.write("more.csv", "東京都,1,1,0,名詞\n");
    let catalog = Catalog::new([], None);
    let cut_by = |path| cut(&catalog.open(path).unwrap(), "東京都");
    assert_eq!(cut_by(folder.to_owned()), "東京都");
    assert_eq!(cut_by(folder.join("sys.dic")), "東京|都");
    fs::remove_file(folder.join("unk.def")).unwrap();
    assert_eq!(cut_by(folder.to_owned()), "東京|都");
}

#[test]
fn a_missing_shortened_or_lengthened_file_is_named() {
    let sources = compiled(WORDS, "utf8");
    for name in ["unk.dic", "matrix.bin", "char.bin", "sys.dic"] {
        let sound = read(&sources, name);
        for len in [
            0,
            3,
            40,
            53,
            sound.len() / 2,
            sound.len() - 1,
            sound.len() + 1,
        ] {
            let mut changed = sound.clone();
            changed.resize(len, 0);
            let said = refusal(sources.write(name, changed));
            assert!(said.contains(name) && said.contains("again"), "{said}");
        }
        fs::remove_file(sources.0.path().join(name)).unwrap();
        assert!(refusal(&sources).contains(name));
        sources.write(name, sound);
    }
}

#[test]
fn damage_is_named_with_its_place() {
    let sources = compiled(WORDS, "utf8");
    let sys = read(&sources, "sys.dic");
    let tokens = 72 + number_at(&sys, 24);
    let features = tokens + number_at(&sys, 28);
    let at_byte = |at: usize| format!("damaged at byte {at}:");
    let space = 4 + 5 * 32 + 4 * 0x20;
    for (name, at, bytes, want) in [
        ("sys.dic", 4, &[0, 0, 0, 102][..], "big-endian".into()),
        ("sys.dic", 4, &[101], "0.90".into()),
        ("sys.dic", 8, &[1], "this is a user dictionary".into()),
        ("sys.dic", 8, &[9], at_byte(8)),
        ("sys.dic", 12, &[200], at_byte(12)),
        ("sys.dic", 16, &[6], "a matrix of 6 by 5".into()),
        ("sys.dic", 25, &[0xFF], at_byte(24)),
        ("sys.dic", 40, b"euc-jp", "not valid EUC-JP".into()),
        ("sys.dic", 41, &[0xFF], at_byte(40)),
        ("sys.dic", 72, &[0xFF, 0xFF, 0xFF, 0x7F], at_byte(72)),
        ("sys.dic", 72, &[0; 4], "cannot be reached".into()),
        ("sys.dic", tokens + 16, &[5], at_byte(tokens + 16)),
        ("sys.dic", tokens + 11, &[1], at_byte(tokens)),
        ("sys.dic", features + 3, &[0], at_byte(features)),
        ("sys.dic", sys.len() - 1, b"x", "do not end".into()),
        ("unk.dic", 20, &[6], "a matrix of 5 by 6".into()),
        ("matrix.bin", 0, &[0], at_byte(0)),
        ("char.bin", 0, &[99], at_byte(0)),
        ("char.bin", 4, b"X", "\"XEFAULT\" has no row".into()),
        ("char.bin", space + 2, &[0xFC], "U+0020".into()),
        ("char.bin", space + 3, &[0xFC], at_byte(space)),
    ] {
        let sound = read(&sources, name);
        let mut changed = sound.clone();
        changed[at..at + bytes.len()].copy_from_slice(bytes);
        let said = refusal(sources.write(name, changed));
        assert!(
            said.contains(name) && said.contains(&want),
            "{want}: {said}"
        );
        sources.write(name, sound);
    }
}

#[test]
fn no_unit_of_the_trie_can_be_lost_unnoticed() {
    let sources = compiled(WORDS, "utf8");
    let sound = read(&sources, "sys.dic");
    let units = (72..72 + number_at(&sound, 24)).step_by(8);
    let used = Vec::from_iter(units.filter(|&at| number_at(&sound, at) != 0));
    assert!(used.len() > 50);
    for at in used {
        let mut changed = sound.clone();
        changed[at..at + 8].fill(0);
        assert!(refusal(sources.write("sys.dic", changed)).contains("damaged"));
    }
}

#[test]
fn rows_that_share_their_features_cannot_unfold_without_end() {
    // The second are not valid, and so add no text.
    for features in ["x".repeat(50_000), "¤".repeat(50_000)] {
        let rows = format!("都,1,1,0,{features}\n") + &"都,1,1,0,\n".repeat(200);
        let mut sys = dic(SYSTEM, &rows, IDS, "utf8");
        let tokens = 72 + number_at(&sys, 24);
        for row in 1..200 {
            sys[tokens + 16 * row + 8..][..4].fill(0);
        }
        // What were the features of those rows must now belong to the last.
        sys[tokens + 16 * 200 + 8..][..4].copy_from_slice(&50_001_u32.to_le_bytes());
        let said = refusal(compiled(WORDS, "utf8").write("sys.dic", sys));
        assert!(said.contains("far more text"), "{said}");
    }
}

#[test]
fn words_that_share_their_start_cannot_unfold_without_end() {
    let start = "¤".repeat(1_500);
    let rows = String::from_iter((100..999).map(|number| format!("{start}{number},1,1,0,\n")));
    let sys = dic(SYSTEM, &rows, IDS, "utf8");
    let said = refusal(compiled(WORDS, "utf8").write("sys.dic", sys));
    assert!(said.contains("far more text"), "{said}");
}

#[test]
fn a_few_invalid_rows_are_left_out_with_a_warning() {
    let words = WORDS.repeat(5) + "東¤,1,1,0,名詞\n西,1,1,0,名¤\n";
    let (bytes, warnings) = compiled(&words, "utf8").compile().unwrap();
    assert!(
        warnings[0].contains("sys.dic: 2 of 57 rows"),
        "{warnings:?}"
    );
    assert!(bytes == compiled(&WORDS.repeat(5), "utf8").compile().unwrap().0);
}

#[test]
fn a_word_that_is_too_long_for_the_pages_is_refused() {
    let sources = compiled(&format!("{},1,1,0,名詞", "a".repeat(200)), "utf8");
    let build = Build::new(TableOptions::new().page_size(512)).mecab(sources.0.path());
    assert!(compile(build).unwrap_err().to_string().contains("sys.dic"));
}

fn user(file: &[u8], main: &Dictionary) -> stemleaf::Result<UserDictionary> {
    UserDictionary::read([Input::reader("mine.dic", file)], main, drop)
}

#[test]
fn a_compiled_user_dictionary_serves_in_any_charset() {
    let dict = Sources::sample().open();
    let counted = counts("東 5\n京 5\n都 5\n");
    for charset in ["utf8", "euc-jp", "utf-16"] {
        let file = dic(USER, "東京都,1,1,-50,名詞,\"都,府\"", IDS, charset);
        let words = user(&file, &dict).unwrap();
        let mut segmenter = Segmenter::new(&dict).unwrap().with_user(&words).unwrap();
        assert_eq!(
            described(&mut segmenter, "東京都"),
            ["東京都 名詞,\"都,府\""]
        );

        let words = user(&file, &counted).unwrap();
        let mut segmenter = Segmenter::new(&counted).unwrap().with_user(&words).unwrap();
        assert_eq!(joined(segmenter.segment("東京都東").unwrap()), "東京都|東");
    }
}

#[test]
fn a_user_dictionary_that_does_not_fit_is_named() {
    let dict = Sources::sample().open();
    let sound = dic(USER, " 都,1,1,0,名詞", IDS, "utf8");
    for (file, want) in [
        (&sound[..sound.len() - 1], "cut short"),
        (&sound[..9], "within its header"),
        (&dic(USER, "都,1,1,0,名詞", [5, 6], "utf8"), "5 by 6"),
        (&dic(SYSTEM, WORDS, IDS, "utf8"), "a system dictionary"),
    ] {
        let said = user(file, &dict).unwrap_err().to_string();
        assert!(said.contains("mine.dic") && said.contains(want), "{said}");
    }
    let mut warnings = Vec::new();
    let list = Input::reader("mine.dic", &sound[..]);
    UserDictionary::read([list], &dict, keep(&mut warnings)).unwrap();
    assert!(warnings[0].contains("starts with a space"), "{warnings:?}");
}

#[test]
fn a_user_dictionary_is_read_no_further_than_it_says() {
    let sound = dic(USER, "都,1,1,0,名詞", IDS, "utf8");
    let endless = Input::reader("mine.dic", sound.chain(io::repeat(0)));
    let read = UserDictionary::read([endless], &Sources::sample().open(), drop);
    assert!(read.unwrap_err().to_string().contains("too long"));
}
