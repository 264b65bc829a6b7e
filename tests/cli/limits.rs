//! The limits of docs/limits.md: what meets one is taken, and what passes it is refused.

use std::fs::File;

use crate::kit::{Folder, lines};
use crate::segment::tiny;

const BUILD: &str = "build -o d.leaf";

fn is_known(folder: &Folder, word: &str) -> bool {
    folder
        .attempt("check -d d.leaf --words", word)
        .status
        .success()
}

fn grammar(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("g.toml", text);
    folder.bytes("build -o d.leaf --grammar g.toml", "");
    folder
}

#[test]
fn keys() {
    for (options, most) in [
        ("", 1024),
        ("--page-size 64K", 16 << 10),
        ("--layout packed", 16 << 10),
        ("--layout compact", 16 << 10),
    ] {
        let key = "k".repeat(most);
        let folder = Folder::with(&key, options);
        assert_eq!(folder.text("export -d d.leaf", "").trim_end(), key);
        let length = format!("{} bytes", most + 1);
        folder.refuses(
            &format!("{BUILD} {options}"),
            key + "k",
            &["line 1", &length],
        );
    }
}

#[test]
fn a_line_that_never_ends() {
    let folder = Folder::with("a\n", "");
    // A file with a hole costs nothing to make.
    File::create(folder.path("endless"))
        .unwrap()
        .set_len(1 << 36)
        .unwrap();
    for line in [
        "build -o e.leaf --raw endless",
        "build -o e.leaf --counts endless",
        "update -d d.leaf --add endless",
        "check -d d.leaf endless",
    ] {
        folder.refuses(line, "", &["endless, line 1", "64 MiB"]);
    }
}

#[test]
fn files_that_are_read_whole() {
    let folder = tiny();
    folder.write(
        "g.toml",
        "start = 's'\nstems.s = { next = 'end', files = 'big.dic' }",
    );
    for name in ["big.dic", "big.toml", "tiny/big.csv"] {
        File::create(folder.path(name))
            .unwrap()
            .set_len((1 << 30) + 1)
            .unwrap();
    }
    for source in [
        "--hunspell big.dic",
        "--grammar big.toml",
        "--grammar g.toml",
        "--mecab tiny",
    ] {
        folder.refuses(&format!("{BUILD} {source}"), "", &["big.", "1 GiB"]);
    }
}

#[test]
fn cells_of_a_row() {
    let row = |cells: usize| vec!["x"; cells].join(",");
    let folder = Folder::with(row(16_384), "--list-format commas");
    folder.refuses(
        "build -o d.leaf --list-format commas",
        row(16_385),
        &["line 1", "16,384"],
    );
    let spaced = row(16_385).replace(',', " ");
    folder.refuses("build -o d.leaf --counts -", spaced, &["line 1", "16,384"]);
    folder.write("f.tsv", row(16_385).replace(',', "\t"));
    folder.refuses("build -o d.leaf --forms f.tsv", "", &["line 1", "16,384"]);
}

#[test]
fn codes_of_a_delaf_line() {
    let folder = Folder::new();
    folder.write("f.dic", format!("a,.{}", "N".repeat(4096)));
    folder.bytes("build -o d.leaf --delaf f.dic", "");
    folder.write("f.dic", format!("a,.{}", "N".repeat(4097)));
    folder.refuses("build -o d.leaf --delaf f.dic", "", &["line 1", "4096"]);
}

#[test]
fn nesting_in_a_grammar() {
    let folder = Folder::new();
    let depth = 100_000;
    for value in [
        "[".repeat(depth) + &"]".repeat(depth),
        "{a=".repeat(depth) + "1" + &"}".repeat(depth),
    ] {
        folder.write("g.toml", format!("start = {value}"));
        folder.refuses(
            "build -o d.leaf --grammar g.toml",
            "",
            &["g.toml, line 1", "recurs"],
        );
    }
}

#[test]
fn morphs_and_bytes_of_a_word() {
    let repeating = |stem: &str| {
        grammar(&format!(
            "start = 's'\nstems.s = {{ next = 's end', rows = ['{stem}'] }}"
        ))
    };
    let folder = repeating("a");
    assert!(is_known(&folder, &"a".repeat(512)) && !is_known(&folder, &"a".repeat(513)));
    let stem = "b".repeat(64);
    let folder = repeating(&stem);
    assert!(is_known(&folder, &stem.repeat(64)) && !is_known(&folder, &stem.repeat(65)));
}

#[test]
fn bytes_of_an_expression_in_running_text() {
    for (bytes, words) in [(200, 1), (201, 2)] {
        let key = format!("a {}", "b".repeat(bytes - 2));
        let found = Folder::with(&key, "").json("analyze -d d.leaf", &key);
        assert_eq!(found.len(), words);
    }
}

#[test]
fn a_word_of_a_hunspell_dictionary() {
    let folder = Folder::new();
    folder.write("h.aff", "COMPOUNDMIN 1\nCOMPOUNDFLAG C\n");
    folder.write(
        "h.dic",
        format!("3\na/C\n{}\n{}\n", "b".repeat(299), "c".repeat(300)),
    );
    folder.bytes("build -o d.leaf --hunspell h.dic", "");
    for (right, wrong) in [
        ("b".repeat(299), "c".repeat(300)),
        ("a".repeat(90), "a".repeat(110)),
        (["a"; 10].join("-"), ["a"; 11].join("-")),
    ] {
        assert!(
            is_known(&folder, &right) && !is_known(&folder, &wrong),
            "{right}"
        );
    }
}

#[test]
fn forms_of_a_lemma() {
    // Seven slots of ten endings make ten million forms.
    let slot = |at: usize| {
        let next = if at == 7 {
            "end".into()
        } else {
            format!("c{}", at + 1)
        };
        format!(
            "affixes.c{at} = {{ next = '{next}', rows = {:?} }}",
            Vec::from_iter('a'..='j')
        )
    };
    let stems = "start = 's'\nstems.s = { next = 'c1', rows = ['x'] }\n";
    let folder = grammar(&(stems.to_owned() + &lines((1..=7).map(slot))));
    for (options, rows) in [("", 100_000), ("--tags none", 0)] {
        let done = folder.attempt(&format!("inflect -d d.leaf x {options}"), "");
        assert_eq!(
            String::from_utf8(done.stdout).unwrap().lines().count(),
            rows + 1
        );
        assert!(
            String::from_utf8(done.stderr)
                .unwrap()
                .contains("cut short")
        );
    }
}

#[test]
fn dead_ends_between_forms() {
    // A class is used once in a form, so none of the ten million ways back to the first is one.
    let slot = |at: usize| {
        let next = (at + 1) % 8;
        let rows = Vec::from_iter('a'..='j');
        format!("affixes.c{at} = {{ next = 'c{next}', rows = {rows:?} }}")
    };
    let first = "start = 's'\nstems.s = { next = 'c0', rows = ['x'] }\n\
        affixes.c0 = { next = 'c1 end', rows = ['y'] }\n";
    let folder = grammar(&(first.to_owned() + &lines((1..8).map(slot))));
    let answer = folder.json("inflect -d d.leaf x", "").remove(0);
    assert!(answer["forms"][0]["form"] == "xy" && answer["complete"] == false);
}

#[test]
fn tables_of_a_file() {
    let mut writer = stemleaf::Writer::new(std::io::Cursor::new(Vec::new()));
    let options = stemleaf::TableOptions::new().page_size(128);
    for number in 0..4000 {
        let table = writer.table(&format!("{number:0250}"), options);
        table.unwrap().finish().unwrap();
    }
    assert!(
        writer
            .finish()
            .unwrap_err()
            .to_string()
            .contains("too many tables")
    );
}

#[test]
fn combinations_of_categories() {
    let folder = tiny();
    let names = Vec::from_iter('A'..='I');
    let members = |set: usize| {
        let chosen = (names.iter().enumerate()).filter(|(bit, _)| set >> bit & 1 == 1);
        String::from_iter(chosen.flat_map(|(_, &name)| [' ', name]))
    };
    let categories = lines(names.iter().map(|name| format!("{name} 0 1 0")));
    let characters = lines((1..300).map(|set| format!("{:#06x}{}", 0x4e00 + set, members(set))));
    folder.write(
        "tiny/char.def",
        [
            folder.read("tiny/char.def"),
            categories.into(),
            characters.into(),
        ]
        .concat(),
    );
    let rows = lines(names.iter().map(|name| format!("{name},0,0,1,x")));
    folder.write(
        "tiny/unk.def",
        [folder.read("tiny/unk.def"), rows.into()].concat(),
    );
    folder.refuses("build -o d.leaf --mecab tiny", "", &["256 ways"]);
}

#[test]
fn categories_and_ids_of_a_mecab_dictionary() {
    let categories = lines((0..32).map(|number| format!("C{number} 0 1 0")));
    for (file, content, words) in [
        (
            "char.def",
            format!("DEFAULT 0 1 0\n{categories}"),
            ["line 33", "32 categories"],
        ),
        ("matrix.def", "65536 1\n".into(), ["line 1", "65535"]),
        (
            "matrix.def",
            "65535 65535\n".into(),
            ["line 1", "too short"],
        ),
    ] {
        let folder = tiny();
        folder.write(&format!("tiny/{file}"), content);
        folder.refuses("build -o d.leaf --mecab tiny", "", &words);
    }
}

#[test]
fn patterns() {
    let folder = Folder::new();
    let letters = ('\u{4e00}'..='\u{9fff}').chain('\u{20000}'..'\u{2a000}');
    for (content, cause) in [
        (
            format!("\\patterns{{1{}}}", "a".repeat(101)),
            "over 100 letters",
        ),
        (
            format!("\\patterns{{a1b}}\\hyphenation{{a-{}}}", "b".repeat(1024)),
            "1,024 bytes",
        ),
        (
            format!(
                "\\patterns{{{}}}",
                lines(letters.map(|letter| format!("1{letter}")))
            ),
            "60000 distinct",
        ),
        ("\\input p.tex\n".into(), "over 16 files"),
        (" ".repeat((32 << 20) + 1), "32 MiB"),
    ] {
        folder.write("p.tex", content);
        folder.refuses("build -o d.leaf --patterns p.tex", "", &[cause]);
    }
    folder.refuses("hyphenate --explain", "a".repeat(1025), &["1024"]);
}

#[test]
fn options() {
    for (line, range) in [
        ("get --threads 1025 a", "1024"),
        ("segment --nbest 1001 a", "1000"),
        ("build -o d.leaf --slack 51", "50"),
        ("learn -o p.tex --schedule 2-16:1,1,1 -", "15"),
    ] {
        Folder::new().refuses(line, "", &[range]);
    }
}

#[test]
fn homonyms_have_no_limit_and_are_shown_once_each() {
    let folder = Folder::new();
    let entries = (0..3000).map(|number| format!("same\tid:{}", number % 1500));
    folder.write("h.aff", "");
    folder.write("h.dic", "3000\n".to_owned() + &lines(entries));
    folder.bytes("build -o d.leaf --hunspell h.dic", "");
    let shown = folder.text("get -d d.leaf same", "");
    assert_eq!(shown.matches("\tsame id:").count(), 1500);
}
