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
        let (leaf, mut asked) = (build(&spell(&rows)), rows.clone());
        for _ in 0..3 {
            let (lemmas, added) = (draw(8).into_iter().map(|[_, lemma, _]| lemma), draw(40));
            let (lemmas, cut) = (Vec::from_iter(lemmas), rows.iter().step_by(9).cloned());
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
