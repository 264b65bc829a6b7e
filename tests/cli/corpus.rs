//! `build --corpus`, and the commands that use what it learns.

use serde_json::json;

use crate::kit::Folder;

const TREEBANK: &str =
    "1\tcats\tcat\tNOUN\t_\tNumber=Plur\n2\tslept\tsleep\tVERB\n\n1\tdog\tdog\tNOUN\n";

fn learned() -> Folder {
    let folder = Folder::new();
    folder.write("a.conllu", TREEBANK);
    folder.bytes(
        "build -o d.leaf --corpus a.conllu --corpus -",
        "1\twas\tbe\tAUX\n",
    );
    folder
}

#[test]
fn analyze_shows_scores_and_marks_guesses() {
    let folder = learned();
    let [seen, unknown] = &folder.json("analyze -d d.leaf was bats", "")[..] else {
        panic!("two words");
    };
    let reading = json!([{"lemma": "be", "tags": "AUX", "morphs": ["was"], "score": 1}]);
    assert_eq!(
        (&seen["analyses"], &unknown["analyses"]),
        (&reading, &json!([]))
    );
    let guess = &folder.json("analyze -d d.leaf --guess bats", "")[0]["analyses"][0];
    assert_eq!(
        (&guess["lemma"], &guess["guessed"]),
        (&json!("bat"), &json!(true))
    );
    let rows = folder.text("analyze -d d.leaf --guess", "was bats\n");
    assert!(rows.starts_with(
        "0\twas\tbe\tAUX\twas\tknown\n4\tbats\tbat\tNOUN Number=Plur\tbat-s\tguessed\n"
    ));
}

#[test]
fn lemmatize_answers_each_line_on_any_number_of_threads() {
    let folder = learned();
    let text = "Cats slept, 3 bats\n\nwas\n".repeat(9000);
    for options in ["", "--threads 3", "--pread"] {
        let lemmas = folder.text(&format!("lemmatize -d d.leaf {options}"), &text);
        assert!(lemmas == "cat\tsleep\tbat\n\nbe\n".repeat(9000));
    }
    assert_eq!(
        folder.text("lemmatize -d d.leaf --no-guess --words", " bats\n\n"),
        "bats\n\n"
    );
    let words = json!([{"surface": "was", "start": 2, "end": 5, "lemma": "be"}]);
    assert_eq!(
        folder.json("lemmatize -d d.leaf", "¡was!")[0]["words"],
        words
    );
}

#[test]
fn what_analyze_writes_is_a_treebank_that_evaluate_reads() {
    let folder = learned();
    let written = folder.text(
        "analyze -d d.leaf --format conllu --guess",
        "cats slept.\n\nbats\n",
    );
    assert!(
        written.contains("# sent_id = 3\n# text = bats\n1\tbats\tbat\tNOUN\t_\tNumber=Plur\t0")
    );
    let wrong = written.replace("\tsleep\t", "\tslip\t");
    let scores = "lemmas\t66.67\t2\t3\nunseen_lemmas\t100.00\t1\t1\nparts_of_speech\t100.00\t3\t3\ntokens\t100.00\t8\t8\n";
    assert_eq!(folder.text("evaluate -d d.leaf -", &wrong), scores);
    assert_eq!(
        folder.json("evaluate -d d.leaf -", &wrong)[0]["lemmas"],
        json!({"right": 2, "total": 3})
    );
}

#[test]
fn what_cannot_be_done_is_refused_and_keeps_the_old_file() {
    let folder = learned();
    let before = folder.read("d.leaf");
    folder.write("bad.conllu", "1\ta\n3\tb\n");
    folder.refuses(
        "build -o d.leaf --corpus bad.conllu",
        "",
        &["bad.conllu, line 2"],
    );
    folder.refuses("build -o d.leaf --corpus gone.conllu", "", &["gone.conllu"]);
    folder.refuses(
        "build -o a.conllu --corpus a.conllu",
        "",
        &["also a source"],
    );
    folder.refuses(
        "build -o d.leaf --mecab . --corpus a.conllu",
        "",
        &["leave out the treebank"],
    );
    folder.refuses("evaluate -d d.leaf bad.conllu", "", &["bad.conllu, line 2"]);
    folder.refuses("analyze --format conllu --json a", "", &["--json"]);
    assert!(folder.read("d.leaf") == before);
}
