//! Words of a grammar.

use stemleaf::{Analyzer, Build, Dictionary, TableOptions};

use crate::{Leaf, assert_same_words, lines};

const GRAMMAR: &str = r#"
    start = "verb noun un"
    words.files = ["words.tsv"]
    changes.double = ["*p>*pp", "*t>*tt"]
    stems.verb.tags = "V"
    stems.noun = { tags = "N\"", next = "number", rows = ["cat", ["mouse", "SG", "end"], ["mice", "PL", "end", "mouse"]] }
    [models]
    walk = { class = "verb", rows = [["", "", "end s ed"]] }
    stop = { class = "verb", rows = [["", "", "end s"], ["double", "", "ed"]] }
    carry = { class = "verb", tags = "Y", rows = [["", "", "end"], ["*y>*i", "", "ed"], ["*y>*ie", "", "s"]] }
    [affixes]
    un = { next = "verb", rows = [["un", "REV"]] }
    number = { next = "end", rows = [["", "SG"], ["s", "PL"]] }
    s = { next = "end", rows = [["s", "3"]] }
    ed = { next = "end", rows = [["ed", "PST"]] }
"#;

fn build(words: &str) -> Leaf {
    let sources = [("g.toml", GRAMMAR), ("words.tsv", words)];
    Leaf::build(&sources, |path| {
        Build::new(TableOptions::new()).grammar(path)
    })
}

fn spellings(stems: &str) -> Vec<String> {
    let around = |stem| ["", "s", "ed", "ted", "ped"].map(|end| format!("{stem}{end}"));
    let words = stems.split(' ').flat_map(around);
    words.flat_map(|word| [format!("un{word}"), word]).collect()
}

#[test]
fn a_word_inflects_by_its_models_or_like_another_word() {
    let leaf = build("lock\twalk\nzip\tstop\tTR\ntalk\twalk\n");
    let added = "try\tcarry\tTR\nchat\tzip\nfit\twalk stop\nspy\ttry\nzip\tstop\tTR";
    assert_eq!(leaf.update("talk", added).unwrap().added, 4);
    let want =
        "lock\twalk\nzip\tstop\tTR\ntry\tcarry\tTR\nchat\tstop\tTR\nfit\twalk stop\nspy\tcarry\tTR";
    let words = spellings("lock zip talk try tri trie chat fit spy spi spie cat");
    assert_same_words(&leaf, &build(want), &words);
    assert_eq!(leaf.forms("spy"), "spied spies spy unspied unspies unspy");

    assert_eq!(
        leaf.update("try\nspy\tcarry\tTR\nfit\nchat", "")
            .unwrap()
            .removed,
        4
    );
    assert_same_words(&leaf, &build("lock\twalk\nzip\tstop\tTR\n"), &words);
    assert!(leaf.open().get("spi").unwrap().is_none());
}

#[test]
fn a_word_may_name_a_class_or_nothing() {
    let leaf = build("lock\twalk\n");
    let added = "dog\tnoun\nox\tnumber\nwent\tverb\tPST\tend\tgo\nlouse\tmouse\nad hoc\n";
    leaf.update("", added).unwrap();
    for (lemma, forms) in [
        ("dog", "dog dogs"),
        ("ox", "ox oxs"),
        ("go", "unwent went"),
        ("louse", "lice louse"),
        ("ad hoc", "ad hoc"),
    ] {
        assert_eq!(leaf.forms(lemma), forms);
    }
    let dict = leaf.open();
    let mut analyzer = Analyzer::new(&dict).unwrap();
    assert_eq!(analyzer.analyze("dogs").unwrap()[0].tags, "N\";PL");
    assert!(!analyzer.check("unox").unwrap());
}

#[test]
fn a_word_goes_with_its_forms_and_a_form_is_not_a_word() {
    let leaf = build("lock\twalk\n");
    let done = leaf.update("mouse\ncats", "").unwrap();
    assert!(done.warnings[0].contains("is a form of \"cat\""));
    assert!(!leaf.knows("mice") && leaf.knows("cats"));
    leaf.update("lock", "block\tlock").unwrap();
    assert!(leaf.knows("blocked") && !leaf.knows("locked"));
}

#[test]
fn a_line_that_cannot_be_followed_is_refused() {
    let leaf = build("lock\twalk\n");
    leaf.refuses(
        "a\nb\twalc",
        "added, line 2: \"walc\" is no model, class or word",
    );
    leaf.refuses("b\twalc", "did you mean \"walk\"");
    leaf.refuses(
        "talk\tcarry",
        "added, line 1: the model \"carry\" does not fit",
    );
    leaf.refuses("talk\tverb", "has no `next`");
    leaf.refuses("house\tcat\ta\tb", "too many cells");
    leaf.refuses("goose\tmouse", "cannot inflect like");
}

#[test]
fn the_bundled_spanish_verbs_come_back_as_they_were() {
    let leaf = Leaf::unwritten();
    let whole = Leaf::unwritten();
    for leaf in [&leaf, &whole] {
        let spanish = Dictionary::bundled("es").unwrap();
        let copy = stemleaf::Update::copy(spanish, &leaf.path, stemleaf::UpdateOptions::new());
        copy.unwrap().commit().unwrap();
    }
    let rows = include_str!("../../lexicons/es/verbs.tsv").lines();
    let rows: Vec<_> = rows
        .filter(|row| !row.starts_with('#'))
        .step_by(9)
        .collect();
    let lemmas = || rows.iter().map(|row| row.split('\t').next().unwrap());
    let listed = lines(&rows);
    assert_eq!(leaf.update(&listed, "").unwrap().missing, 0);
    assert_eq!(leaf.forms("abandonar"), "");
    leaf.update("", &listed).unwrap();
    assert_same_words(&leaf, &whole, lemmas());
}

#[test]
fn an_empty_cell_keeps_its_place() {
    let leaf = build("lock\twalk\n");
    leaf.update("", "ouch\t\tINTJ\ntalk\twalk\t\t\t\n").unwrap();
    let dict = leaf.open();
    let analyses = Analyzer::new(&dict).unwrap().analyze("ouch").unwrap();
    assert_eq!(analyses[0].tags, "INTJ");
    assert!(leaf.knows("talked"));
}
