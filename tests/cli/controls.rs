//! Control characters, wherever a user's text may bring them.

use serde_json::Value;

use crate::kit::Folder;
use crate::screen::screen_of;
use crate::segment::tiny;

/// An escape sequence, a bell, a delete, its eight-bit form, two direction overrides and a line end.
const CONTROLS: &str = "\x1b[2J\x07\x7f\u{9b}2J\u{202e}\u{2066}\u{2028}";

/// In a command, `@` stands for a word with [`CONTROLS`] in it.
const QUESTIONS: [&str; 14] = [
    "prefixes @",
    "prefixes --scan --values @",
    "get @",
    "complete a",
    "fuzzy @s",
    "explain --all @",
    "analyze --words @",
    "analyze --words -k 1 @s",
    "inflect @",
    "check --words --suggest @.txt",
    "suggest @s",
    "segment @",
    "segment -N 2 @",
    "export",
];

fn word() -> String {
    format!("a{CONTROLS}z")
}

/// Each kind of dictionary, with the word in every field, and a text that misspells it.
fn dictionaries() -> (Folder, [&'static str; 5]) {
    let folder = tiny();
    let word = word();
    for (name, content) in [
        ("@.txt", "@s\n"),
        ("l.tsv", "@\t@\n"),
        ("c.tsv", "@\t5\t@\n"),
        ("f.tsv", "@\t@\t@\n"),
        ("dics/@.aff", "SET UTF-8\n"),
        ("dics/@.dic", "1\n@\t@\n"),
        ("tiny/more.csv", "@,0,0,1,@\n"),
    ] {
        folder.write(&name.replace('@', &word), content.replace('@', &word));
    }
    let sources = [
        "l.tsv",
        "--counts c.tsv",
        "--forms f.tsv",
        "--hunspell dics/@.dic",
        "--mecab tiny",
    ];
    (folder, sources)
}

/// What a terminal shows of `line`, which must hold the controls only in their escaped form.
#[track_caller]
fn assert_tame(folder: &Folder, line: &str) -> String {
    let mut command = folder.command("");
    command.args(line.split(' ').map(|part| part.replace('@', &word())));
    // With colour on, nothing strips escape sequences on the way.
    command.env("TERM", "xterm");
    let shown = screen_of(command).1;
    let is_wild = |c: char| CONTROLS[1..].contains(c) && !c.is_ascii_graphic();
    assert!(
        !shown.contains(is_wild) && !shown.contains("\x1b[2J"),
        "{line}: {shown:?}"
    );
    shown
}

#[test]
fn no_answer_drives_the_terminal() {
    let (folder, sources) = dictionaries();
    for source in sources {
        assert!(assert_tame(&folder, &format!("build -o @.leaf {source}")).contains(r"\x1b[2J"));
        for question in QUESTIONS {
            for (options, escaped) in [("", r"\x1b[2J"), (" --json", r"\u001b[2J")] {
                let line = format!("{question} -d @.leaf{options}");
                let shown = assert_tame(&folder, &line);
                // A morphology may cut the word at its controls, and has no lattice.
                let is_cut = question.starts_with("segment") && source.contains("--");
                assert!(
                    shown.contains(escaped) || is_cut,
                    "{source}: {line}: {shown}"
                );
            }
        }
    }
    for options in ["--format mecab", "--format wakati", "--format dot"] {
        let shown = assert_tame(&folder, &format!("segment -d @.leaf {options} @"));
        assert!(shown.contains(r"x1b[2J"), "{shown}");
    }
}

#[test]
fn no_name_or_message_drives_the_terminal() {
    let folder = dictionaries().0;
    let word = word();
    let mut writer = stemleaf::Writer::create(folder.path("t.leaf")).unwrap();
    let table = writer.table(&word, stemleaf::TableOptions::new());
    table.unwrap().finish().unwrap();
    writer.commit().unwrap();
    folder.write(
        "g.toml",
        "start = \"a\\u001b[2J\\u202e\"\nstems.s = { next = 'end', rows = ['a'] }",
    );
    folder.write("h.aff", format!("{word} on\n"));
    folder.write("h.dic", "1\na\n");
    folder.write(&format!("{word}.old"), b"\xe9t\xe9\n");
    for line in [
        "hyphenate @",
        "hyphenate --words @",
        "hyphenate --words --json @",
        "hyphenate --words --explain @",
        "hyphenate --hyphen @ ventana",
        "learn -o @.pat.txt @.txt",
        "build -o @.leaf --patterns @.txt",
        "export -d @.leaf",
        "hyphenate -d @.leaf --words --explain @s",
        "list",
        "list --json",
        "info -d t.leaf",
        "info -d t.leaf --json",
        "get -d t.leaf --table x a",
        "get -d t.leaf --table @ --encoding @ a",
        "get -d @x a",
        "get -d @ a@",
        "verify -d @.txt",
        "check @.missing",
        "info @",
        "@",
        "get --@",
        "fuzzy -k @",
        "build -o o.leaf @.old",
        "build -o o.leaf --counts @.txt",
        "build -o o.leaf --delaf @.txt",
        "build -o o.leaf --forms f.tsv --columns @",
        "build -o o.leaf --grammar g.toml",
        "build -o o.leaf --hunspell h.dic",
        "update -d o.leaf -o @.new --remove @.txt",
    ] {
        let shown = assert_tame(&folder, line);
        assert!(shown.to_uppercase().contains("[2J"), "{line}: {shown}");
    }
}

/// Undoes the escapes of a field, as a reader of docs/cli.md would.
fn read_back(field: &str) -> String {
    let mut bytes = Vec::new();
    let mut rest = field;
    while let Some((before, after)) = rest.split_once('\\') {
        let (name, after) = after.split_at(if after.starts_with('x') { 3 } else { 1 });
        bytes.extend(before.bytes());
        bytes.extend(match name {
            "t" => Some(b'\t'),
            "n" => Some(b'\n'),
            "r" => Some(b'\r'),
            "\\" => Some(b'\\'),
            "&" => None,
            hex => Some(u8::from_str_radix(&hex[1..], 16).unwrap()),
        });
        rest = after;
    }
    String::from_utf8(bytes).unwrap() + rest
}

#[test]
fn fields_and_json_read_back() {
    let key = format!("{}\t\n\r\\x41\"z", word());
    let listed = format!("{}\\t\\n\\r\\\\x41\"z", word());
    let folder = Folder::with(format!("{listed}\t{listed}\n"), "--escape");
    for (line, column, pointer) in [
        ("prefixes", 0, "/matches/0/key"),
        ("get", 1, "/values/0"),
        ("complete --values", 2, "/matches/0/values/0"),
        ("fuzzy", 1, "/matches/0/key"),
        ("analyze --words", 3, "/analyses/0/tags"),
        ("inflect", 1, "/forms/0/form"),
        ("suggest", 0, "/query"),
        ("segment", 0, "/tokens/0/surface"),
    ] {
        let run = |options: &str| {
            let mut command = folder.command(&format!("{line} -d d.leaf {options}"));
            String::from_utf8(command.arg(&key).output().unwrap().stdout).unwrap()
        };
        let rows = run("");
        let field = rows.lines().next().unwrap().split('\t').nth(column);
        assert_eq!(read_back(field.unwrap()), key, "{line}");
        let answer: Value = serde_json::from_str(&run("--json")).unwrap();
        assert_eq!(answer.pointer(pointer).unwrap(), &key[..], "{line}");
    }
}

#[test]
fn a_drawing_holds_only_what_graphviz_and_svg_take() {
    let drawing = tiny().text("segment -d d.leaf --format dot", "\"\\N&lt;\x1b\u{ffff}");
    let label = r#"label="\"\\\\N&amp;lt;\\x1b\\xef\\xbf\\xbf\n"#;
    assert!(drawing.contains(label), "{drawing}");
    let key = "k".repeat(1000);
    let drawing = Folder::with(&key, "").text("segment -d d.leaf --format dot", &key);
    assert!(drawing.contains("k…") && drawing.lines().all(|line| line.len() < 300));
}
