//! Every command gives the same answers in every layout.

use serde_json::json;

use crate::kit::{Folder, lines, strings};
use crate::morphology::english;
use crate::segment::tiny;

/// Builds `source` in each layout, and compares what `commands` print for `input`.
fn same_in_all(folder: &Folder, source: &str, commands: &[&str], input: &str) {
    let answers = |layout| {
        folder.bytes(
            &format!("build -o {layout}.leaf --layout {layout} {source}"),
            "",
        );
        folder.bytes(&format!("verify -d {layout}.leaf"), "");
        let info = folder.json(&format!("info -d {layout}.leaf"), "");
        assert_eq!(info[0]["tables"][0]["layout"], layout);
        let ask = |command| folder.text(&format!("{command} -d {layout}.leaf"), input);
        Vec::from_iter(commands.iter().map(ask))
    };
    let want = answers("paged");
    assert!(want.iter().all(|answer| !answer.trim().is_empty()));
    assert_eq!(answers("packed"), want);
    assert_eq!(answers("compact"), want);
}

#[test]
fn a_list() {
    let folder = Folder::new();
    folder.write("list.txt", lines(strings("[abé]{1,9}(\t[xy]{1,2})?", 4000)));
    let commands = [
        "prefixes --values",
        "prefixes --scan --pread",
        "get",
        "complete --limit 5",
        "fuzzy -k 2",
        "export",
        "segment",
        "suggest",
    ];
    let input = lines(strings("[abéc]{0,12}", 60));
    same_in_all(&folder, "list.txt", &commands, &input);
    same_in_all(&folder, "list.txt --fuzzy", &["fuzzy -k 2"], &input);
}

#[test]
fn a_grammar_and_its_counts() {
    let folder = english();
    folder.write("counts.txt", "cat 5\ndogs 9\n");
    let commands = ["analyze", "analyze -k 1", "inflect", "suggest", "segment"];
    let source = "--grammar en/grammar.toml --counts counts.txt";
    same_in_all(&folder, source, &commands, "cat\nDogs\ncots\nin spite of\n");
}

#[test]
fn hunspell() {
    let folder = Folder::new();
    folder.write(
        "x.aff",
        "SET UTF-8\nCOMPOUNDFLAG C\nPFX U Y 1\nPFX U 0 un .\nSFX S Y 1\nSFX S y ies y\n",
    );
    folder.write("x.dic", "3\ntidy/US\nbook/C\ncase/C\n");
    let commands = ["analyze", "inflect", "suggest"];
    same_in_all(
        &folder,
        "--hunspell x.dic",
        &commands,
        "tidy\nuntidies\nbookcase\nuntidys\n",
    );
}

#[test]
fn mecab() {
    let commands = [
        "segment --format mecab",
        "segment -N 3",
        "prefixes --values",
    ];
    same_in_all(&tiny(), "--mecab tiny", &commands, "東京都 x京都\n");
}

#[test]
fn keys_and_ordinals_turn_into_each_other() {
    for layout in ["packed", "compact"] {
        let folder = Folder::with(
            "cat\ncar\ncart\né\n",
            &format!("--layout {layout} --numbered"),
        );
        let printed = folder.text("ordinal -d d.leaf", "cart \nca\ne\u{301}\n");
        assert_eq!(printed, "1\tcart\n\n3\té\n");
        let want = [
            json!({"query": "2", "found": true, "ordinal": 2, "key": "cat"}),
            json!({"query": "4294967296", "found": false}),
        ];
        assert_eq!(
            folder.json("ordinal -d d.leaf --to-key 2 4294967296", ""),
            want
        );
        folder.refuses(
            "ordinal -d d.leaf --to-key cat",
            "",
            &["\"cat\" is no ordinal"],
        );
        folder.refuses("explain -d d.leaf cat", "", &["d.leaf", "paged layout"]);
    }
    let folder = Folder::with("cat\n", "--layout compact");
    folder.refuses("ordinal -d d.leaf cat", "", &["d.leaf", "numbered"]);
    folder.refuses(
        "build -o d.leaf --numbered -",
        "cat\n",
        &["packed or compact"],
    );
}

#[test]
fn info_tells_how_full_the_array_is() {
    let folder = Folder::with("cat\ncats\nrat\nrats\n", "--layout packed");
    let table = &folder.json("info -d d.leaf", "")[0]["tables"][0];
    assert_eq!(table["used_slots"], 5);
    assert!(table["slots"].as_u64() > Some(5));
}
