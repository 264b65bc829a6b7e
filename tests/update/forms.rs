//! Rows of a table of forms.

use std::collections::BTreeSet;

use fastrand::Rng;
use stemleaf::{Build, TableOptions};

use crate::{Leaf, assert_same_words, lines, word};

fn build(rows: &str) -> Leaf {
    Leaf::build(&[("forms.tsv", rows)], |path| {
        Build::new(TableOptions::new()).forms(path, None)
    })
}

#[test]
fn rows_and_lemmas_come_and_go_as_in_a_rebuild() {
    for seed in 0..10 {
        let mut random = Rng::with_seed(seed);
        // Few letters, so that lemmas share stems; and a prefix that is worth an affix.
        let mut draw = |count| -> BTreeSet<[String; 3]> {
            let row = |_| {
                let stem = word(&mut random, "abñ", 2..4);
                let [own, end, tags] = [0..2, 0..3, 1..2].map(|n| word(&mut random, "ab", n));
                let prefix = ["", "", "ge", "x"][random.usize(..4)];
                [format!("{prefix}{stem}{end}"), stem + &own, tags]
            };
            (0..count).map(row).collect()
        };
        let spell = |rows: &BTreeSet<[String; 3]>| lines(rows.iter().map(|row| row.join("\t")));
        let mut rows = draw(400);
        let leaf = build(&spell(&rows));
        let mut asked = rows.clone();
        for _ in 0..3 {
            let lemmas = draw(8).into_iter().map(|[_, lemma, _]| lemma);
            let added = draw(40);
            let lemmas = Vec::from_iter(lemmas);
            let cut = rows.iter().step_by(9).cloned();
            let cut = BTreeSet::from_iter(cut);
            rows.retain(|row| !cut.contains(row) && !lemmas.contains(&row[1]));
            rows.extend(added.clone());
            asked.extend(added.clone());
            leaf.update(&(spell(&cut) + &lines(&lemmas)), &spell(&added))
                .unwrap();
            let words = asked.iter().flat_map(|row| &row[..2]);
            assert_same_words(&leaf, &build(&spell(&rows)), words);
        }
    }
}

#[test]
fn a_word_inflects_like_a_model_word() {
    let leaf = build(&lines([
        "singen\tsingen\tINF",
        "sang\tsingen\tPST",
        "gesungen\tsingen\tPTCP",
        "legen\tlegen\tINF",
        "gelegt\tlegen\tPTCP",
        "eat\teat\tINF",
        "ate\teat\tPST",
    ]));
    let added = "klingen\tsingen\npflegen\tlegen\novereat\teat\nach\nchevaux,cheval.N:mp";
    leaf.update("", added).unwrap();
    for (lemma, forms) in [
        ("klingen", "geklungen klang klingen"),
        ("pflegen", "gepflegt pflegen"),
        ("overeat", "overate overeat"),
        ("ach", "ach"),
        ("cheval", "chevaux"),
    ] {
        assert_eq!(leaf.forms(lemma), forms);
    }
    assert_eq!(leaf.update("", added).unwrap().added, 0);
    assert_eq!(leaf.update(added, "").unwrap().removed, 5);
    assert!(!leaf.knows("klang") && leaf.knows("sang"));
    leaf.refuses("sagen\tsingen", "cannot inflect like");
    leaf.refuses("sagen\tfragen", "the model word \"fragen\" is not in");
}

#[test]
fn an_empty_cell_keeps_its_place() {
    let rows = "cat\tcat\tSG\ngoose\tgoose\tSG\n";
    let leaf = build(rows);
    let added = "geese\tgoose\t\ndog\t\tSG\nrat\t\t\n";
    leaf.update("", added).unwrap();
    let want = format!("{rows}geese\tgoose\t\ndog\tdog\tSG\nrat\trat\t\n");
    let words = ["geese", "goose", "dog", "rat"];
    assert_same_words(&leaf, &build(&want), words);
    assert_eq!(leaf.update(added, "").unwrap().removed, 3);
    assert_same_words(&leaf, &build(rows), words);
}

/// Each row once cost a copy of the paradigm for each of its forms.
#[test]
fn a_lemma_may_have_thousands_of_forms() {
    let rows = |lemma, numbers: std::ops::Range<u32>| {
        lines(numbers.map(|n| format!("{lemma}{n}\t{lemma}\tT{n}")))
    };
    let leaf = build(&rows("wort", 0..3000));
    let done = leaf.update(&rows("wort", 0..100), "ort\twort").unwrap();
    assert_eq!((done.removed, done.added), (100, 1));
    leaf.update(&rows("ort", 0..2000), "").unwrap();
    let want = build(&(rows("wort", 100..3000) + &rows("ort", 2000..3000)));
    assert_same_words(&leaf, &want, ["wort", "ort", "wort7", "ort2007"]);
    leaf.refuses(&format!("a\na\t{}\tT", "x".repeat(1 << 20)), "line 2");
}

#[test]
fn a_model_word_without_tags_gets_a_warning() {
    let leaf = build("cat\tcat\ncats\tcat\nox\tox\tSG\n");
    let warnings = |line| leaf.update("", line).unwrap().warnings;
    assert!(warnings("rat\tcat")[0].contains("end it with a tab"));
    assert!(warnings("kitty\tcat\t\nfox\tox").is_empty());
}
