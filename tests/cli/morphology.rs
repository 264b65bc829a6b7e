//! `analyze` and `inflect`, and the store's commands on a morphology.

use serde_json::{Value, json};

use crate::kit::{Folder, lines, strings};

pub const GRAMMAR: &str = r#"
start = "noun word"
stems.noun = { next = "number", tags = "N", files = "nouns.tsv" }
stems.word = { next = "end", rows = ["don't", "Kevin", "überraschend", ["in spite of", "ADP"], ["cats", "TITLE"]] }
affixes.number = { next = "end", rows = [["", "SG"], ["s", "PL"]] }
"#;

/// A folder with the sources of [`GRAMMAR`], and `d.leaf` built from them.
pub fn english() -> Folder {
    let folder = Folder::new();
    folder.write("en/grammar.toml", GRAMMAR);
    folder.write("en/nouns.tsv", "cat\ndog\n");
    folder.bytes("build -o d.leaf --grammar en/grammar.toml", "");
    folder
}

fn members(objects: &[Value], names: &[&str]) -> Value {
    let pick = |object: &Value| Value::from_iter(names.iter().map(|name| object[name].clone()));
    objects.iter().map(pick).collect()
}

#[test]
fn spanish_is_the_default() {
    let answers = Folder::new().json("analyze", "¿Hablábamos a través de él?");
    assert_eq!(
        answers[0]["analyses"][0]["morphs"],
        json!(["habl", "ába", "mos"])
    );
    let want = json!([["Hablábamos"], ["a través de"], ["él"]]);
    assert_eq!(members(&answers, &["query"]), want);
}

#[test]
fn a_pipe_gets_a_row_for_each_reading() {
    let want = [
        "0\tDogs\tdog\tN;PL\tdog-s",
        "9\tx",
        "",
        "",
        "0\tcats\tcats\tTITLE\tcats",
        "0\tcats\tcat\tN;PL\tcat-s",
        "5\tKevin\tKevin\t\tKevin",
        "",
    ];
    let got = english().text("analyze -d d.leaf", "Dogs, 12 x.\n\ncats Kevin");
    assert_eq!(got, lines(want));
}

#[test]
fn offsets_cut_each_word_from_its_line_as_given() {
    let input = [
        "",
        "u\u{308}berraschend 'Kevin' don’t,",
        "in spite of x\u{301}",
    ];
    let answers = english().json("analyze -d d.leaf", lines(input));
    let mut lemmas = Vec::new();
    for answer in &answers {
        let [line, start, end] =
            ["line", "start", "end"].map(|n| answer[n].as_u64().unwrap() as usize);
        assert_eq!(answer["query"], input[line - 1][start..end]);
        lemmas.push(answer["analyses"][0]["lemma"].clone());
    }
    let want = json!(["überraschend", "Kevin", "don't", "in spite of", null]);
    assert_eq!(Value::from(lemmas), want);
    assert_eq!(
        members(&answers[1..3], &["query"]),
        json!([["Kevin"], ["don’t"]])
    );
}

#[test]
fn words_gives_one_object_for_each_line() {
    let answers = english().json("analyze -d d.leaf --words", " dog \n\ndog dog\n12");
    let dog = json!([{"lemma": "dog", "tags": "N;SG", "morphs": ["dog"]}]);
    let want = json!([
        [" dog ", 1, 4, dog],
        ["", 0, 0, []],
        ["dog dog", 0, 7, []],
        ["12", 0, 2, []]
    ]);
    assert_eq!(
        members(&answers, &["query", "start", "end", "analyses"]),
        want
    );
}

#[test]
fn analysis_says_when_it_stops_at_its_limit() {
    let folder = Folder::new();
    let grammar = "start = 'a'\nstems.a = { next = 'a end', rows = ['a', 'aa', 'aaa'] }";
    folder.write("a.toml", grammar);
    let long = "a".repeat(200);
    let answers = folder.json(&format!("analyze -d a.toml aaa {long}b {long}"), "");
    let count = |answer: &Value| answer["analyses"].as_array().unwrap().len();
    assert_eq!(answers.iter().map(count).collect::<Vec<_>>(), [4, 0, 1000]);
    assert_eq!(
        members(&answers, &["complete"]),
        json!([[true], [true], [false]])
    );
    let said = folder.attempt("analyze -d a.toml", long).stderr;
    assert!(said.ends_with(b"cut short at 1000 readings\n"));
}

#[test]
fn inflect_filters_by_tags_and_says_when_it_stops() {
    let folder = english();
    let both = "dog\tdog\tN;SG\ndog\tdogs\tN;PL\n\n";
    assert_eq!(
        folder.text("inflect -d d.leaf", "dog\ndogs"),
        format!("{both}\n")
    );
    assert_eq!(folder.text("inflect -d d.leaf --limit 2 dog", ""), both);
    let plural =
        json!({"query": "dog", "forms": [{"form": "dogs", "tags": "N;PL"}], "complete": true});
    for options in ["--tags PL,N", "--tags N --tags PL", "--tags PL --limit 1"] {
        let answers = folder.json(&format!("inflect -d d.leaf {options} dog"), "");
        assert_eq!(answers[0], plural);
    }
    let cut = folder.json("inflect -d d.leaf --limit 1 dog", "");
    let want = json!([[[{"form": "dog", "tags": "N;SG"}], false]]);
    assert_eq!(members(&cut, &["forms", "complete"]), want);
    let said = folder.attempt("inflect -d d.leaf --limit 1 dog", "").stderr;
    assert!(said.starts_with(b"warning: dog: cut short at 1 form;"));
}

#[test]
fn threads_and_pread_change_nothing() {
    let folder = english();
    let text = lines(strings(
        "((cat|dog|Kevin|é|s|in spite of)[ ,]?){0,6}",
        12_000,
    ));
    assert!(text.len() > 3 << 15);
    for command in [
        "analyze",
        "analyze --words --json",
        "inflect",
        "check",
        "check --json",
    ] {
        let want = folder.attempt(&format!("{command} -d d.leaf"), &text);
        assert!(want.stdout.len() > 12_000 && want.stderr.is_empty());
        for options in ["--threads 3", "--pread", "--threads 2 --pread"] {
            let got = folder.attempt(&format!("{command} -d d.leaf {options}"), &text);
            assert!(got == want, "{command} {options}");
        }
    }
}

#[test]
fn the_store_commands_show_readings_and_no_private_bytes() {
    let folder = english();
    for (command, want) in [
        ("get cat", "cat\tcat N\n"),
        (
            "prefixes --values cats",
            "cats\tcats\tcats TITLE\ncats\tcat\tcat N\n",
        ),
        ("complete --values do", "do\tdog\tdog N\ndo\tdon't\tdon't\n"),
        ("get --table affixes s", "s\n"),
        ("export --table affixes", "\\&\ns\n"),
    ] {
        assert_eq!(folder.text(&format!("{command} -d d.leaf"), ""), want);
    }
    assert!(
        folder
            .text("export -d d.leaf", "")
            .starts_with("Kevin\tKevin\ncat\tcat N\n")
    );
    let info = folder.json("info -d d.leaf", "").remove(0);
    let want = json!([
        ["stems", "paged"],
        ["affixes", "paged"],
        ["grammar", "blob"],
        ["models", "blob"]
    ]);
    assert_eq!(
        members(info["tables"].as_array().unwrap(), &["name", "layout"]),
        want
    );
}
