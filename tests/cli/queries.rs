//! The answers of the commands that ask, in a pipe and in JSON.

use serde_json::json;
use stemleaf::{TableOptions, Writer};

use crate::kit::{Folder, chains, lines, strings};

const STEMS: &str = "co\ncon\tprep\ncon\tprefix\nconst\tverb\nté\tnoun\n";

#[test]
fn the_bundled_stems_are_the_default() {
    let folder = Folder::new();
    folder.write("es", "not a dictionary");
    assert_eq!(folder.text("prefixes consto", ""), "const\tcon\tco\n");
    assert_eq!(
        folder.text("prefixes", "a través del mar"),
        "a través de\ta\n"
    );
    assert_eq!(
        Folder::new().text("get -d es clar", ""),
        "clar\tclaro ADJ\n"
    );
    folder.refuses(
        "prefixes -d klingon a",
        "",
        &["klingon", "are: es", "build"],
    );
}

#[test]
fn each_command_has_its_form_in_a_pipe() {
    let folder = Folder::with(STEMS, "");
    for (command, input, want) in [
        ("prefixes", "consto\nx\n\ncob", "const\tcon\tco\n\n\nco\n"),
        (
            "prefixes --values",
            "cons\nx",
            "cons\tcon\tprep\ncons\tcon\tprefix\ncons\tco\n",
        ),
        (
            "prefixes --scan",
            "técon\nx\nco",
            "0\tté\n3\tcon\tco\n\n\n0\tco\n\n",
        ),
        (
            "prefixes --scan --values",
            "téco\nx",
            "0\tté\tnoun\n3\tco\n\n\n",
        ),
        (
            "get",
            "con\nc\nco\nté \n",
            "con\tprep\tprefix\n\nco\nté\tnoun\n",
        ),
        (
            "complete",
            "con\nx\n\n",
            "con\tconst\n\nco\tcon\tconst\tté\n",
        ),
        (
            "complete --limit 1 --values",
            "c\nt",
            "c\tco\nt\tté\tnoun\n",
        ),
    ] {
        assert_eq!(folder.text(&format!("{command} -d d.leaf"), input), want);
    }
}

#[test]
fn each_command_has_its_json() {
    let folder = Folder::with(STEMS, "");
    let answer = |line: &str| folder.json(&format!("{line} -d d.leaf"), "").remove(0);
    let tea = json!([{"key": "té", "values": ["noun"]}]);
    assert_eq!(
        answer("prefixes tés"),
        json!({"query": "tés", "matches": tea, "pages": 1})
    );
    let want = json!({"query": "t", "matches": tea, "complete": true});
    assert_eq!(answer("complete t"), want);
    assert_eq!(answer("complete --limit 1 t"), want);
    assert_eq!(answer("complete --limit 0 t")["complete"], false);
    assert_eq!(
        answer("get co"),
        json!({"query": "co", "found": true, "values": []})
    );
    assert_eq!(
        answer("get c"),
        json!({"query": "c", "found": false, "values": []})
    );
    let info = answer("info");
    assert_eq!(info["bytes"], folder.read("d.leaf").len());
    let table = &info["tables"][0];
    let got = json!([
        table["layout"],
        table["keys"],
        table["values"],
        table["page_size"]
    ]);
    assert_eq!(got, json!(["paged", 4, 4, 4096]));
}

#[test]
fn offsets_count_the_bytes_of_a_decomposed_query() {
    let folder = Folder::with(STEMS, "");
    let query = "te\u{301}te\u{301}co";
    let matches = json!([
        {"start": 0, "key": "té", "values": ["noun"]},
        {"start": 4, "key": "té", "values": ["noun"]},
        {"start": 8, "key": "co", "values": []},
    ]);
    let mut answers = folder.json("prefixes --scan -d d.leaf", lines([query; 3]));
    answers.extend(folder.json(&format!("prefixes --scan -d d.leaf {query}"), ""));
    assert_eq!(answers.len(), 4);
    for answer in answers {
        assert_eq!(
            (&answer["query"], &answer["matches"]),
            (&json!(query), &matches)
        );
    }
    assert_eq!(
        folder.text("prefixes --scan --raw -d d.leaf", query),
        "8\tco\n\n"
    );
}

#[test]
fn controls_are_escaped() {
    let folder = Folder::with("a\x1b\u{9b}\\\tb\t\"\x7f\n", "");
    let got = folder.text("complete -d d.leaf --values a", "");
    assert_eq!(got, "a\ta\\x1b\\xc2\\x9b\\\\\tb\\t\"\\x7f\n");
    let got = folder.text("complete -d d.leaf --json a", "");
    assert!(got.contains(r#"{"key":"a\u001b\u009b\\","values":["b\t\"\u007f"]}"#));
    folder.refuses("get -d \x1b[2J a", "", &["\\x1b[2J"]);
}

#[test]
fn answers_match_brute_force_however_they_are_computed() {
    let (folder, keys) = chains();
    let queries = strings("[abé]{0,14}", 30_000);
    let prefixes = |text: &str| {
        let starts = (1..=text.len()).rev().filter_map(|len| text.get(..len));
        starts
            .filter(|&key| keys.contains(key))
            .collect::<Vec<_>>()
            .join("\t")
    };
    let scan = |text: &String| {
        let found = text
            .char_indices()
            .map(|(at, _)| (at, prefixes(&text[at..])));
        let found = found.filter(|(_, keys)| !keys.is_empty());
        lines(found.map(|(at, keys)| format!("{at}\t{keys}")))
    };
    let at_start = lines(queries.iter().map(|query| prefixes(query)));
    let everywhere = lines(queries.iter().map(scan));
    for options in [
        "",
        "--threads 3",
        "--threads 0",
        "--pread",
        "--pread --threads 2",
    ] {
        let ask = |line| folder.text(&format!("{line} -d d.leaf {options}"), lines(&queries));
        assert!(ask("prefixes") == at_start, "{options}");
        assert!(ask("prefixes --scan") == everywhere, "{options}");
    }
}

#[test]
fn a_line_of_megabytes_is_scanned_to_its_end() {
    let folder = Folder::with(STEMS, "");
    let text = "te\u{301}xx".repeat(400_000);
    let want = lines((0..400_000).map(|at| format!("{}\tté\tnoun", 6 * at))) + "\n";
    assert!(folder.text("prefixes --scan --values -d d.leaf", text) == want);
}

#[test]
fn explain_marks_the_matches_and_the_block_prefix() {
    let (folder, _) = chains();
    let queries = lines(strings("[abé]{1,14}", 200));
    let answers = folder.text("prefixes -d d.leaf", &queries);
    let drawings = folder.text("explain -d d.leaf", &queries);
    let drawings: Vec<_> = drawings.split("Which keys").skip(1).collect();
    assert_eq!(drawings.len(), 200);
    let objects = folder.json("explain -d d.leaf", &queries);
    for ((drawing, answer), object) in drawings.iter().zip(answers.lines()).zip(objects) {
        let ticked = drawing
            .lines()
            .rev()
            .filter_map(|row| row.strip_prefix("   ✓ "));
        let ticked: Vec<_> = ticked.filter_map(|row| row.split(' ').next()).collect();
        assert_eq!(ticked.join("\t"), answer);
        assert_eq!(drawing.matches("sorts here").count(), 1);
        assert!(drawing.lines().count() < 70, "{drawing}");
        let matches = object["matches"].as_array().unwrap();
        assert!(matches.iter().map(|found| &found["key"]).eq(&ticked));
        assert_eq!(drawing.contains("block prefix"), object["page"] != 0);
    }
}

#[test]
fn a_table_is_chosen_by_name() {
    let folder = Folder::new();
    let mut writer = Writer::create(folder.path("d.leaf")).unwrap();
    for (name, key) in [("stems", "habl"), ("endings", "amos")] {
        let mut table = writer.table(name, TableOptions::new()).unwrap();
        table.push_key(key).unwrap();
        table.finish().unwrap();
    }
    writer.commit().unwrap();
    assert_eq!(folder.text("export -d d.leaf", ""), "habl\n");
    assert_eq!(
        folder.text("complete -d d.leaf --table endings a", ""),
        "amos\n"
    );
    folder.refuses(
        "get -d d.leaf --table roots a",
        "",
        &["roots", "stems, endings"],
    );
}
