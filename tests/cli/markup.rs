//! Documents with markup, and folders of them.

use serde_json::json;

use crate::kit::Folder;

/// What `check` prints for a text with an unknown word.
fn reported(folder: &Folder, line: &str, input: impl AsRef<[u8]>) -> String {
    let done = folder.attempt(&format!("check -d d.leaf {line}"), input);
    let said = String::from_utf8_lossy(&done.stderr);
    assert_eq!((done.status.code(), &*said), (Some(1), ""), "{line}");
    String::from_utf8(done.stdout)
        .unwrap()
        .replace('\\', "/")
        .replace("//", "/")
}

#[test]
fn check_chooses_by_the_extension_and_gives_the_files_own_positions() {
    let folder = Folder::with("café\nand\n", "");
    folder.write(
        "a.HTML",
        "<p\r\n id=é>caf&eacute; <i>and</i> t&eacute;<b\n>a</b> zz",
    );
    folder.write("a.md", "`no`\n\n> *and* zz");
    folder.write("a.tex", "\\no{caf\\'e} zz");
    folder.write("a.rst", "`zz`");
    let expected =
        "a.HTML:2:30: téa\na.HTML:3:8: zz\na.md:3:9: zz\na.tex:1:13: zz\na.rst:1:2: zz\n";
    for threads in [1, 3] {
        let line = format!("--threads {threads} a.HTML a.md a.tex a.rst");
        assert_eq!(reported(&folder, &line, ""), expected);
    }
    assert_eq!(reported(&folder, "-l --markup text a.md", ""), "no\nzz\n");
    assert_eq!(reported(&folder, "-l", "`no` zz"), "no\nzz\n");
    assert_eq!(reported(&folder, "-l --markup markdown", "`no` zz"), "zz\n");
    assert_eq!(
        reported(&folder, "-l --words a.rst a.tex", "")
            .lines()
            .count(),
        2
    );
    let found = reported(&folder, "--json --markup html", "\n<i>é&eacute;</i>");
    assert!(
        found.contains(r#""line":2,"column":4,"start":3,"end":13"#),
        "{found}"
    );
}

#[test]
fn a_folder_stands_for_its_documents_that_git_would_not_ignore() {
    let folder = Folder::with("and\n", "");
    for name in [
        "b.md",
        "a/c.txt",
        "a/README",
        "a/keep.tex",
        "a/drop.tex",
        "out/d.html",
        ".hidden/e.md",
        "main.rs",
        "requirements.txt",
    ] {
        folder.write(&format!("p/{name}"), "zz");
    }
    folder.write("p/.gitignore", "/out\n*.tex\n");
    folder.write("p/a/.gitignore", "!keep.tex\n");
    let in_a = "p/a/README:1:1: zz\np/a/c.txt:1:1: zz\np/a/keep.tex:1:1: zz\n";
    assert_eq!(
        reported(&folder, "p", ""),
        format!("{in_a}p/b.md:1:1: zz\n")
    );
    assert_eq!(reported(&folder, "p/a", ""), in_a);
    assert_eq!(
        reported(&folder, "-l p/out/d.html p/main.rs", ""),
        "zz\nzz\n"
    );
    // What is ignored above a repository is none of its concern.
    folder.write(".gitignore", "*.md\n");
    folder.write("p/.git/HEAD", "");
    assert!(reported(&folder, "p", "").contains("b.md"));
}

#[test]
fn to_find_no_document_at_all_is_an_error() {
    let folder = Folder::with("and\n", "");
    folder.write("p/main.rs", "zz");
    folder.write("a.txt", "and");
    folder.refuses("check -d d.leaf p", "zz", &["p: the folder has no .md"]);
    assert_eq!(folder.text("check -d d.leaf p a.txt", "zz"), "");
}

#[test]
fn analyze_and_hyphenate_give_the_documents_own_offsets() {
    let folder = Folder::new();
    let page = "<p\nclass=x>ni&ntilde;o</p>";
    for command in ["analyze", "hyphenate"] {
        let place = |line: &str, input| {
            let words = folder.json(&format!("{command} --markup html {line}"), input);
            json!(Vec::from_iter(words.iter().map(|it| [
                &it["query"],
                &it["line"],
                &it["start"],
                &it["end"]
            ])))
        };
        assert_eq!(place("", page), json!([["niño", 2, 8, 19]]));
        assert_eq!(place("<br> <b>casa</b>", ""), json!([["casa", 2, 3, 7]]));
    }
    let rows = folder.text("analyze --markup html", page);
    assert!(rows.starts_with("\n8\tniño\tniño\t"), "{rows}");
    let sentences = folder.text("analyze --markup html --format conllu", page);
    assert!(
        sentences.starts_with("# sent_id = 2\n# text = niño\n"),
        "{sentences}"
    );
}

#[test]
fn hyphenate_changes_nothing_but_its_hyphens() {
    let folder = Folder::new();
    let marked = "\u{FEFF}# Ven·ta·na\r\n\r\n```\r\nventana\r\n```\r\nca·sa";
    let source = marked.replace('·', "");
    assert_eq!(
        folder.text("hyphenate --markup markdown --hyphen ·", source),
        marked
    );
    assert_eq!(
        folder.text("hyphenate --markup tex \\ventana{casa}", ""),
        "\\ventana{ca-sa}\n"
    );
}

#[test]
fn a_wrong_markup_is_refused() {
    let folder = Folder::new();
    folder.refuses("check --markup rst", "", &["rst", "markdown"]);
    folder.refuses(
        "analyze --markup html --words",
        "",
        &["--markup", "--words"],
    );
}
