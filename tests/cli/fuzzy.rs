//! `fuzzy`, `build --fuzzy` and `analyze -k`.

use serde_json::{Value, json};

use crate::kit::{Folder, lines, strings};

const KEYS: &str = "the\ntea\nthen\n寿司屋\ncomputational\ncafé\n";

#[test]
fn matches_come_nearest_first() {
    let folder = Folder::with(KEYS, "");
    assert_eq!(
        folder.text("fuzzy -d d.leaf -k 2", "teh\nzzzzzz\n寿司焼\n"),
        "teh\ttea\t1\nteh\tthe\t1\nteh\tthen\t2\n\nzzzzzz\n\n寿司焼\t寿司屋\t1\n\n"
    );
    assert_eq!(
        folder.text("fuzzy -d d.leaf comtupational", ""),
        "comtupational\n\n"
    );
    assert_eq!(
        folder.json("fuzzy -d d.leaf --swap-around comtupational", ""),
        [
            json!({"query": "comtupational", "matches": [{"key": "computational", "distance": 1}],
                "pages": 1, "complete": true})
        ]
    );
}

#[test]
fn a_length_counts_the_bytes_as_given() {
    let answers = Folder::with(KEYS, "").json("fuzzy -d d.leaf --prefix", "kafe\u{301} noir\n");
    let want = json!([{"key": "café", "distance": 1, "length": 6}]);
    assert_eq!(answers[0]["matches"], want);
}

#[test]
fn the_reversed_table_saves_pages_and_changes_no_answer() {
    let folder = Folder::new();
    let keys = strings("[a-hé]{6,9}", 5000);
    let queries = lines(keys[..50].iter().map(|key| key.replacen('a', "b", 1)));
    folder.write("keys.txt", lines(&keys));
    folder.write(
        "counts.txt",
        lines(keys.iter().map(|key| format!("{key} 5"))),
    );
    let ask = |source: &str| {
        folder.bytes(&format!("build -o d.leaf --page-size 512 {source}"), "");
        folder.bytes("verify -d d.leaf", "");
        let answers = folder.json("fuzzy -d d.leaf", &queries);
        let pages: u64 = answers.iter().map(|a| a["pages"].as_u64().unwrap()).sum();
        (
            Vec::from_iter(answers.iter().map(|a| a["matches"].clone())),
            pages,
        )
    };
    let (want, plain) = ask("keys.txt");
    for source in ["--fuzzy keys.txt", "--fuzzy --counts counts.txt"] {
        let (matches, pages) = ask(source);
        assert_eq!(matches, want);
        assert!(pages * 4 < plain, "{pages} of {plain}");
    }
    let cut = folder.attempt("fuzzy -d d.leaf --max-pages 1 abcdefg", "");
    assert!(cut.status.success());
    assert!(String::from_utf8_lossy(&cut.stderr).contains("cut short after 1 page"));
}

#[test]
fn the_limits_are_stated() {
    let folder = Folder::new();
    for line in ["fuzzy -k 4 a", "fuzzy -k 99999999999 a", "analyze -k 4 a"] {
        folder.refuses(line, "", &["from 0 to 3"]);
    }
    folder.refuses("fuzzy --max-pages 0 a", "", &["--max-pages"]);
    let long = folder.json("analyze -k 3 --words", "a".repeat(101));
    assert_eq!(long[0]["complete"], false);
}

#[test]
fn a_misspelt_word_gets_the_readings_of_its_neighbours() {
    let folder = Folder::new();
    let mut want = folder.json("analyze hablábamos", "")[0]["analyses"].clone();
    want[0]["word"] = "hablábamos".into();
    for (typed, distance) in [("hablábamos", 0), ("hablábamso", 1)] {
        want[0]["distance"] = distance.into();
        assert_eq!(folder.json("analyze -k 1", typed)[0]["analyses"], want);
    }
    let rows = folder.text("analyze -k 1 --words hablábamso", "");
    assert!(rows.starts_with("0\thablábamso\thablar\t") && rows.ends_with("\thablábamos\t1\n\n"));
    let compound = folder.json("analyze -d de -k 1", "Kommunikationstehcnik");
    assert_eq!(
        compound[0]["analyses"][0]["lemma"],
        Value::from("Kommunikationstechnik")
    );
}
