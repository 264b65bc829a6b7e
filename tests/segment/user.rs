//! Words laid over a dictionary.

use stemleaf::{Dictionary, Segmenter};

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
        ("a\nb,1", "list, line 2: a line with a comma"),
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
    let (one, other) = (counts("東 5\n"), counts("東 5\n京 7\n"));
    let words = user("東京", &one).unwrap();
    assert!(
        Segmenter::new(&counts("東 5\n"))
            .unwrap()
            .with_user(&words)
            .is_ok()
    );
    assert!(Segmenter::new(&other).unwrap().with_user(&words).is_err());
}
