//! Lists that are really tables, and keys that only look like the parts of one.

use crate::kit::{Folder, lines};

const ROWS: [(&str, &str); 6] = [
    ("abri", "nom"),
    ("c'est-à-dire", "a, b; c"),
    ("dire \"oui\"", "verbe"),
    ("forêt", "nom"),
    ("word", "nom"),
    ("élève", "nom commun"),
];

fn saved(heading: &str, row: impl Fn(&str, &str) -> String) -> String {
    heading.to_owned() + &lines(ROWS.map(|(key, value)| row(key, value)))
}

fn clean() -> String {
    saved("", |key, value| format!("{key}\t{value}"))
}

fn quoted(heading: &str, mark: char) -> String {
    let cell = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    saved(heading, |key, value| {
        format!("{}{mark}{}", cell(key), cell(value))
    })
}

/// As a spreadsheet saves it, with quotes only where they are needed.
fn csv(heading: &str, mark: char) -> String {
    let cell = |text: &str| {
        if text.contains(['"', mark]) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text.to_owned()
        }
    };
    saved(heading, |key, value| {
        format!("{}{mark}{}", cell(key), cell(value))
    })
}

/// The export of what `line` builds from the file that it starts with, and the warnings.
fn built(line: &str, content: &str) -> (String, String) {
    let folder = Folder::new();
    folder.write(line.split(' ').next().unwrap(), content);
    let done = folder.attempt(&format!("build -o d.leaf {line}"), "");
    let said = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.success(), "{line}: {said}");
    (folder.text("export -d d.leaf", ""), said)
}

#[test]
fn a_table_that_is_named_so_gives_the_clean_list_without_a_word() {
    let backwards = saved("Value\tWord\n", |key, value| format!("{value}\t{key}"));
    for (line, content) in [
        ("l.csv", csv("", ',')),
        ("l.CSV", csv("", ';') + ";\n;;\n"),
        ("l.csv", quoted("\"key\",\"value\"\n", ',')),
        ("l.csv", csv("# made in 2024\nword;tags\n", ';')),
        ("l.csv", csv("word,tags\n", ',').repeat(2)),
        ("l.csv", clean()),
        ("l.txt --list-format commas", csv("", ',')),
        ("l.txt --list-format tabs", backwards),
        (
            "l.txt --list-format semicolons --skip-lines 2",
            csv("Mots\nun;deux\n", ';'),
        ),
        (
            "l.csv --skip-lines 1",
            csv("Mots de 2024\nword,value\n", ','),
        ),
        ("l.txt --skip-lines 2", format!("My words\n\n{}", clean())),
    ] {
        assert_eq!(built(line, &content), (clean(), String::new()), "{content}");
    }
}

#[test]
fn a_table_that_shows_itself_gives_the_clean_list_and_the_option_that_confirms_it() {
    for (name, content, option) in [
        ("l.txt", quoted("", ','), "--list-format commas"),
        ("l.txt", quoted("", '\t'), "--list-format tabs"),
        (
            "l.txt",
            csv("word;value\n", ';'),
            "--list-format semicolons",
        ),
        ("l.txt", csv("Key\tTags\n", '\t'), "--list-format tabs"),
        ("l.csv", csv("My words,\n,\n", ','), "--skip-lines 1"),
        ("l.csv", csv("# one\n# two\n", ','), "--skip-lines 2"),
        ("l.csv", csv("term,français\n", ','), "--skip-lines 1"),
        (
            "l.csv",
            csv("Left,Right\nword,value\n", ','),
            "--skip-lines 1",
        ),
    ] {
        let (list, said) = built(name, &content);
        assert!(list == clean() && said.contains(option), "{content}{said}");
        let confirmed = built(&format!("{name} {option}"), &content);
        assert_eq!(confirmed, (clean(), String::new()), "{content}");
    }
}

#[test]
fn a_doubtful_line_is_kept_with_a_warning_that_names_the_remedy() {
    let after = |heading: &str| heading.to_owned() + &clean();
    for (content, warning, option) in [
        (
            after("My words\t\n\t\n"),
            "line 1: this looks like a title",
            "--skip-lines 1",
        ),
        (
            after("\n# Source: us\n# 2024\n"),
            "line 3: this looks like a comment",
            "--skip-lines 3",
        ),
        (
            after("term\tfrançais\n"),
            "line 1: this looks like a header",
            "--skip-lines 1",
        ),
        (
            csv("\n", ','),
            "line 2: the first keys hold commas",
            "--list-format commas",
        ),
        (
            csv("", ';'),
            "line 1: the first keys hold semicolons",
            "--list-format semicolons",
        ),
    ] {
        let (list, said) = built("l.txt", &content);
        assert!(said.contains(warning) && said.contains(option), "{said}");
        assert_eq!(
            built("l.txt --list-format plain", &content),
            (list, String::new())
        );
        let mended = built(&format!("l.txt {option}"), &content);
        assert_eq!(mended, (clean(), String::new()), "{content}");
    }
    assert!(built("l.txt", &after("```\n")).1.contains("code fence"));
}

#[test]
fn honest_keys_stay() {
    for list in [
        "#\n#hashtag\na,b\nword\n",
        "# x\tsign\na\tb\n",
        "word\nzebra\n",
        "key\ta\nkey\tb\nkey\tc\nkey\td\nkey\te\nkey\tf\n",
        ",\n,,\n,,,\n",
        "\"a\"\n\"b\"\nc\nd\n",
        "1,000\n2,000\n3,000\nfour\n",
        "a,b\t1\nb,c\t2\nc,d\t3\n",
    ] {
        assert_eq!(built("l.txt", list), (list.into(), String::new()));
    }
    // As `export` would print them.
    let sorted = "key\tvalue\nlock\tdoor\n";
    assert_eq!(built("l.txt", sorted).0, sorted);
    let all_quoted = "\"a\"\n\"b\"\n\"c\"\n";
    for line in ["l.txt --escape", "l.txt --raw", "l.csv --list-format plain"] {
        assert_eq!(built(line, all_quoted), (all_quoted.into(), String::new()));
    }
    let no_header = built("l.csv --skip-lines 0", "word,tag\nan,article\n");
    assert_eq!(
        no_header,
        ("an\tarticle\nword\ttag\n".into(), String::new())
    );
}

#[test]
fn a_table_that_cannot_be_read_names_its_line() {
    let quoted_at_first = lines((0..600).map(|number| format!("\"{number}\""))) + "bare\n";
    for (options, list, words) in [
        (
            "",
            &quoted_at_first[..],
            ["line 601", "--list-format plain"],
        ),
        (
            "--list-format commas",
            "a,b\n\"c\nd\",e\n",
            ["line 2", "quote"],
        ),
        ("--list-format commas", "a,b\n,c\n", ["line 2", "no key"]),
        (
            "--list-format commas --raw",
            "a,b\n",
            ["raw", "--list-format"],
        ),
        (
            "--skip-lines 1 --counts -",
            "a 1\n",
            ["--skip-lines", "for a list"],
        ),
    ] {
        Folder::new().refuses(&format!("build -o d.leaf {options}"), list, &words);
    }
}

#[test]
fn update_and_personal_lists_read_tables_too() {
    let folder = Folder::with("old\n", "");
    folder.write("new.csv", csv("word,value\n", ','));
    assert_eq!(folder.text("check -d d.leaf -p new.csv", "old forêt"), "");
    let line = "update -d d.leaf --add new.csv --remove - --list-format commas";
    folder.bytes(line, "\"old\"\n");
    assert_eq!(folder.text("export -d d.leaf", ""), clean());
}

#[test]
fn a_space_may_stand_before_a_cell_in_quotes() {
    let spaced = quoted("", ',').replace("\",\"", "\", \"");
    assert_eq!(built("l.csv", &spaced), (clean(), String::new()));
    assert_eq!(built("l.txt", &spaced).0, clean());
    let partly = built("l.csv", "a, \"b\" c\nd, \"\ne, \"\" , \"f\"\n").0;
    assert_eq!(partly, "a\t\"b\" c\nd\t\"\ne\tf\n");
}
