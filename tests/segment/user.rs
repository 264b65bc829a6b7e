//! Words laid over a dictionary.

use stemleaf::{Dictionary, Input, Segmenter, UserDictionary};

use crate::common::keep;
use crate::kit::{Sources, counts, described, user};

fn with(list: &str, dict: &Dictionary, text: &str) -> Vec<String> {
    let user = user(list, dict).unwrap();
    described(
        &mut Segmenter::new(dict).unwrap().with_user(&user).unwrap(),
        text,
    )
}

#[test]
fn a_word_with_a_symbol_or_a_space_is_matched() {
    let dictionaries = [
        Sources::sample().open(),
        counts("言語 900\nに 900\n東京 5\n"),
        Dictionary::from_keys(["言語", "に"]).unwrap(),
    ];
    for dict in dictionaries {
        let words = with(
            "C++言語\tone\n\n New York\ttwo\r\n",
            &dict,
            "C++言語にNew York",
        );
        assert_eq!([&words[0], &words[2]], ["C++言語 one", "New York two"]);
    }
}

#[test]
fn a_row_keeps_its_ids_and_cost() {
    let dict = Sources::sample().open();
    assert_eq!(
        with("東京都,1,1,6799,mine", &dict, "東京都"),
        ["東京都 mine"]
    );
    assert_eq!(with("東京都,1,1,6801,mine", &dict, "東京都").len(), 2);
    assert_eq!(with("に,2,2,1000,tie", &dict, "に"), ["に 助詞,格,に,ニ"]);
    assert_eq!(
        with("に,2,2,0,first\nに,2,2,0,second", &dict, "に"),
        ["に first"]
    );
}

#[test]
fn missing_ids_are_those_of_words_with_such_features() {
    let dict = Sources::sample().open();
    let cost = |row| {
        let user = user(row, &dict).unwrap();
        let mut segmenter = Segmenter::new(&dict).unwrap().with_user(&user).unwrap();
        segmenter
            .lattice("東へ")
            .unwrap()
            .nbest(1)
            .next()
            .unwrap()
            .cost
    };
    assert_eq!(cost("へ,,,10,助詞,格,に,ヘ"), cost("へ,2,2,10,x"));
    assert_eq!(cost("へ,-1,-1,10,other"), cost("へ,1,1,10,x"));
    assert_eq!(with("東京都", &dict, "東京都"), ["東京都 名詞,一般,*"]);
}

#[test]
fn a_count_replaces_the_dictionarys() {
    let dict = counts("中 500\n将 500\n中将 400 n\n来 10\n");
    assert_eq!(with("", &dict, "中将"), ["中将 n"]);
    assert_eq!(with("中将 0", &dict, "中将").len(), 2);
    assert_eq!(with("中将 1 x", &dict, "中将").len(), 2);
    assert_eq!(with("将中", &dict, "将中"), ["将中 "]);
    assert_eq!(
        with("Edu Trust认证 2000 nz", &dict, "Edu Trust认证"),
        ["Edu Trust认证 nz"]
    );
}

#[test]
fn what_cannot_work_is_refused() {
    let dict = Sources::sample().open();
    for (list, want) in [
        ("a\nb,Tag", "list, line 2: a line with a comma"),
        ("a,9,1,0,x", "the left id is 9"),
        ("a,1,,0,x", "both or neither"),
        ("a,1,1,cheap,x", "the cost is \"cheap\""),
    ] {
        let error = user(list, &dict).unwrap_err();
        assert!(error.to_string().contains(want), "{error}");
    }
    assert!(user("a", &Dictionary::bundled("ja").unwrap()).is_err());
    let for_counts = user("a", &counts("a 1")).unwrap();
    assert!(
        Segmenter::new(&dict)
            .unwrap()
            .with_user(&for_counts)
            .is_err()
    );
}

#[test]
fn a_word_matches_with_capitals_as_the_dictionarys_do() {
    let dict = counts("in 90\nto 90\ninto 50 old\nBlog 5 name\n");
    assert_eq!(with("into 0", &dict, "Into"), ["In ", "to "]);
    assert_eq!(with("into 99 new", &dict, "INTO"), ["INTO new"]);
    assert_eq!(with("vlog 9 n", &dict, "InVlog"), ["In ", "Vlog n"]);
    assert_eq!(with("blog 9 n", &dict, "Blog"), ["Blog name"]);
}

#[test]
fn words_that_were_read_for_another_dictionary_are_refused() {
    let one = counts("東 5\n");
    let other = counts("東 5\n京 7\n");
    let words = user("東京", &one).unwrap();
    assert!(
        Segmenter::new(&counts("東 5\n"))
            .unwrap()
            .with_user(&words)
            .is_ok()
    );
    assert!(Segmenter::new(&other).unwrap().with_user(&words).is_err());
}

#[test]
fn every_dictionary_reads_every_notation() {
    let lindera = "固有,*,*,*,*,*,東都,トウト,*";
    for dict in [Sources::sample().open(), counts("東 5\n都 5\nに 900\n")] {
        for (line, want) in [
            ("東都 nz", "東都 nz"),
            ("東都 10 nz", "東都 nz"),
            ("東都\u{3000}10\u{3000}nz\u{3000}", "東都 nz"),
            ("東都,10,nz", "東都 nz"),
            ("東都，10，nz", "東都 nz"),
            ("\"東都\", tech,,", "東都 tech"),
            ("\u{200B}東都\tnz", "東都 nz"),
            ("東都,固有,トウト", &format!("東都 {lindera}")),
            ("東都,*,*,10,名詞,一般", "東都 名詞,一般"),
            ("東都 ,1,1,10,名詞", "東都 名詞"),
            ("Windows 11 100 nz", "Windows 11 nz"),
            ("Windows 11 Pro nz", "Windows 11 Pro nz"),
            ("ice cream 5 n", "ice cream n"),
        ] {
            let word = want.rsplit_once(' ').unwrap().0;
            assert_eq!(with(line, &dict, &format!("{word}に"))[0], want, "{line}");
        }
    }
}

#[test]
fn a_line_without_fields_is_one_word() {
    let dict = counts("に 900\n");
    for word in [
        "ice cream",
        "vitamin c",
        "Windows 11 Pro",
        "1,200",
        "Hello, World",
    ] {
        assert_eq!(with(word, &dict, word), [format!("{word} ")]);
    }
    assert_eq!(
        with("iPhone 15", &Sources::sample().open(), "iPhone 15").len(),
        1
    );
}

#[test]
fn a_word_without_a_cost_breaks_up_no_longer_one() {
    let dict = Sources::sample().open();
    let surfaces = |list, text| {
        let words = with(list, &dict, text);
        Vec::from_iter(words.iter().filter_map(|it| it.split(' ').next())).join("|")
    };
    assert_eq!(surfaces("Go", "GoogleにGoにErGo"), "Google|に|Go|に|ErGo");
    assert_eq!(
        surfaces("こんに", "こんにちは、こんに"),
        "こんにちは|、|こんに"
    );
    assert_eq!(surfaces("にちは\nんに", "こんにちは"), "こんにちは");
    assert_eq!(
        surfaces("アプリ", "アプリコット、アプリ"),
        "アプリコット|、|アプリ"
    );
    assert_eq!(surfaces("アプリ\nコット", "アプリコット"), "アプリ|コット");
    assert_eq!(surfaces("C++", "C++)))"), "C++|)))");
    // A row with its cost is MeCab's, and does what it does there.
    assert_eq!(surfaces("Go,1,1,-9000,x", "Google"), "Go|ogle");
}

#[test]
fn a_listed_word_keeps_its_features() {
    let dict = Sources::sample().open();
    assert_eq!(with("住ん", &dict, "住ん"), ["住ん 動詞,連用,住む,スン"]);
    assert_eq!(with("都", &dict, "都"), ["都 名詞,一般,都,ト"]);
    let dict = counts("中 500\n国 500\n中国 1 ns\n");
    assert_eq!(with("中国", &dict, "中国"), ["中国 ns"]);
    assert_eq!(with("中国 900", &dict, "中国"), ["中国 ns"]);
}

#[test]
fn a_line_without_effect_is_named() {
    let mecab = Sources::sample().open();
    let counted = counts("中 500\n国 500\n中将 5\n");
    for (dict, list, want) in [
        (
            &mecab,
            "東都\n東京 0",
            "list, line 2: no word can be struck out",
        ),
        (
            &mecab,
            "\" 東\",1,1,0,x",
            "list, line 1: the word starts with a space",
        ),
        (
            &counted,
            "中将 0\n国中 0",
            "list, line 2: the dictionary does not have",
        ),
        (
            &counted,
            "中将 1\n中国 2",
            "list, line 2: with so low a count",
        ),
        (&counted, "中国 900\n中国 800", "list, line 1: a later line"),
        (
            &counted,
            "\u{301}中",
            "list, line 1: the word starts with a mark",
        ),
    ] {
        let mut warnings = Vec::new();
        let list = Input::reader("list", list.as_bytes());
        UserDictionary::read([list], dict, keep(&mut warnings)).unwrap();
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(want)),
            "{warnings:?}"
        );
    }
}
