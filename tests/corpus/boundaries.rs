//! Word boundaries, against the words that a text was strung together from.

use fastrand::Rng;
use stemleaf::{Build, Dictionary, Input, Lemmatizer, Segmenter, TableOptions, UserDictionary};
use unicode_segmentation::UnicodeSegmentation;

use crate::kit::{alone, conllu, input, word_of};

fn cut(dict: &Dictionary, user: &str, text: &str) -> String {
    let user = UserDictionary::read([input(user)], dict, drop).unwrap();
    let mut segmenter = Segmenter::new(dict).unwrap().with_user(&user).unwrap();
    Vec::from_iter(segmenter.segment(text).unwrap().map(|it| it.surface())).join("|")
}

fn treebank_of(words: &[String], sentences: usize, random: &mut Rng) -> String {
    let mut sentence =
        || Vec::from_iter((0..8).map(|_| &**random.choice(words).unwrap())).join(" ");
    conllu(&Vec::from_iter((0..sentences).map(|_| sentence())).join("\n"))
}

fn f1(dict: &Dictionary, treebank: &str) -> f64 {
    let scores = Lemmatizer::new(dict)
        .unwrap()
        .evaluate(input(treebank), drop);
    scores.unwrap().tokens.percent().unwrap()
}

#[test]
fn words_that_no_list_has_are_found_in_any_script() {
    // Each word ends in one of a few letters, which stand nowhere else.
    for (inner, last) in [
        ("山川田木水火", "子们"),
        ("กขคงจช", "นม"),
        ("カキクケコ", "ンル"),
    ] {
        let random = &mut Rng::with_seed(1);
        let mut word = || word_of(inner, random.usize(1..6), random) + &word_of(last, 1, random);
        let [taught, new] = [(); 2].map(|()| Vec::from_iter((0..200).map(|_| word())));
        let dict = alone(&treebank_of(&taught, 100, random)).unwrap();
        assert!(f1(&dict, &treebank_of(&new, 50, random)) > 99.0, "{inner}");
    }
}

#[test]
fn a_list_or_counts_beside_it_are_evidence() {
    // Nothing in the letters tells where these words end.
    let random = &mut Rng::with_seed(2);
    let letters = String::from_iter('\u{4E00}'..'\u{4F00}');
    let words = Vec::from_iter((0..3000).map(|_| word_of(&letters, random.usize(2..5), random)));
    let taught = treebank_of(&words[..1500], 200, random);
    let new = treebank_of(&words[1500..], 50, random);
    assert!(f1(&alone(&taught).unwrap(), &new) < 50.0);
    let rows = || {
        Input::rows(
            "words",
            words.iter().map(|word| Ok((word.clone(), Some("5")))),
        )
    };
    let build = || Build::new(TableOptions::new()).corpus(input(&taught));
    for build in [build().list(rows()), build().counts(rows())] {
        assert!(f1(&build.in_memory().unwrap(), &new) > 95.0);
    }
}

fn small() -> Dictionary {
    let sentences = "我/我/PRON 喜欢/喜欢/VERB 北京大学/北京大学/PROPN 。\n他 在 北京 学 中文 。\n";
    alone(&conllu(&sentences.repeat(10))).unwrap()
}

#[test]
fn the_users_words_overrule_the_model_but_break_up_no_longer_word() {
    let dict = small();
    assert_eq!(cut(&dict, "", "他在北京学中文。"), "他|在|北京|学|中文|。");
    assert_eq!(
        cut(&dict, "学中文\n", "他在北京学中文。"),
        "他|在|北京|学中文|。"
    );
    assert_eq!(
        cut(&dict, "中文 0\n", "他在北京学中文。"),
        "他|在|北京|学|中|文|。"
    );
    assert_eq!(
        cut(&dict, "大学\n", "我喜欢北京大学。"),
        "我|喜欢|北京大学|。"
    );
    assert_eq!(
        cut(&dict, "Go\nC++\nNew York\n", "Google在Go在C++在New York"),
        "Google|在|Go|在|C++|在|New York"
    );
}

#[test]
fn a_token_has_the_features_of_the_user_or_of_the_treebank() {
    let dict = small();
    let user = UserDictionary::read([input("熊猫 5 n\n")], &dict, drop).unwrap();
    let mut segmenter = Segmenter::new(&dict).unwrap().with_user(&user).unwrap();
    let tokens = segmenter.segment("我喜欢熊猫 xyz").unwrap();
    let said = Vec::from_iter(tokens.map(|it| (it.is_known(), it.features().unwrap())));
    let expected = [
        (true, "我,PRON"),
        (true, "喜欢,VERB"),
        (true, "n"),
        (false, ""),
    ];
    assert_eq!(
        said,
        expected.map(|(known, features)| (known, features.to_owned()))
    );
}

#[test]
fn any_text_is_covered_by_whole_units_and_the_best_cuts_start_with_its_own() {
    let dict = small();
    let mut segmenter = Segmenter::new(&dict).unwrap();
    let pieces = [
        "我",
        "北京",
        "学",
        "。",
        " ",
        "\n",
        "a",
        "e\u{301}",
        "\u{301}",
        "3.14",
        "👩‍👩‍👧",
        "🇪🇸",
        "น้ำ",
        "\0",
    ];
    let mut random = Rng::with_seed(3);
    for _ in 0..2000 {
        let len = random.usize(..12);
        let text = String::from_iter((0..len).map(|_| *random.choice(&pieces).unwrap()));
        let ranges = Vec::from_iter(segmenter.segment(&text).unwrap().map(|it| it.range()));
        let joined = String::from_iter(ranges.iter().map(|it| &text[it.clone()]));
        assert_eq!(joined, text.replace([' ', '\n'], ""), "{text:?}");
        for range in &ranges {
            let (before, after) = text.split_at(range.end);
            let is_whole = text.grapheme_indices(true).any(|(at, _)| at == range.end);
            assert!(is_whole || after.is_empty(), "{text:?}");
            assert!(
                !(before.ends_with('3') && after.starts_with(".14")),
                "{text:?}"
            );
        }
        let lattice = segmenter.lattice(&text).unwrap();
        let cuts = Vec::from_iter(lattice.nbest(4));
        assert!(
            cuts[0].tokens.iter().map(|it| it.range()).eq(ranges),
            "{text:?}"
        );
        assert!(cuts[0].cost == 0.0 && cuts.is_sorted_by(|a, b| a.cost <= b.cost));
    }
}

#[test]
fn text_without_spaces_is_lemmatized_by_its_learned_words() {
    let dict = alone(&conllu(&"猫/猫 が/が 食べ/食べる た/た 。/。\n".repeat(5))).unwrap();
    let mut lemmatizer = Lemmatizer::new(&dict).unwrap();
    let lemmas = lemmatizer.lemmatize("猫が食べた。").unwrap();
    assert!(lemmas.map(|it| it.lemma).eq(["猫", "が", "食べる", "た"]));
}
