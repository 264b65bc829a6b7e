//! `suggest`, and the suggestions and personal words of `check`.

use serde_json::json;

use crate::kit::{Folder, lines, strings};

fn folder() -> Folder {
    let folder = Folder::with("receive 90\nrelieve 80\nthe 900\n", "--counts");
    folder.write("own.txt", "personal_ws-1.1 en 1\r\n# names\r\nStemleaf\r\n");
    folder
}

fn checked(folder: &Folder, options: &str, text: &str) -> (Option<i32>, String) {
    let done = folder.attempt(&format!("check -d d.leaf {options}"), text);
    (done.status.code(), String::from_utf8(done.stdout).unwrap())
}

#[test]
fn each_word_gets_one_answer() {
    let folder = folder();
    let words = "recieve\nthe\n\nzzzzzz\n";
    assert_eq!(
        folder.text("suggest -d d.leaf", words),
        "receive\trelieve\nthe\n\n\n"
    );
    assert_eq!(
        folder.json("suggest -d d.leaf Thhe the", ""),
        [
            json!({"query": "Thhe", "ok": false, "suggestions": ["The"], "scores": [1], "complete": true}),
            json!({"query": "the", "ok": true, "suggestions": [], "scores": [], "complete": true})
        ]
    );
    assert_eq!(
        folder.text("suggest --limit 1 ablávamos", ""),
        "hablábamos\n"
    );
}

#[test]
fn a_search_that_was_cut_short_says_so() {
    let folder = folder();
    let word = "the".repeat(40);
    assert_eq!(
        folder.json("suggest -d d.leaf", &word)[0]["complete"],
        false
    );
    let done = folder.attempt("suggest -d d.leaf", &word);
    assert!(done.status.success());
    assert!(
        String::from_utf8(done.stderr)
            .unwrap()
            .contains("cut short")
    );
}

#[test]
fn the_words_of_plain_text_are_counted() {
    let folder = Folder::new();
    folder.write(
        "a.txt",
        "The lark, the lark’s Nile: https://bark.example/bark 1984\r\n",
    );
    folder.write("b.txt", "\u{feff}LARK! A cafe\u{301}, a café.\n");
    folder.write("more.tsv", "lark\t10\nbark\t1\n");
    folder.text(
        "build -o d.leaf --text a.txt --text b.txt --counts more.tsv",
        "",
    );
    assert_eq!(
        folder.text("export -d d.leaf", ""),
        "Nile\t1\na\t2\nbark\t1\ncafé\t2\nlark\t12\nlark's\t1\nthe\t2\n"
    );
    assert_eq!(folder.text("suggest -d d.leaf --limit 1 ark", ""), "lark\n");

    folder.write("none.txt", "1984\n");
    let said = folder.attempt("build -o d.leaf --text none.txt", "").stderr;
    assert!(
        String::from_utf8(said)
            .unwrap()
            .contains("no words to count")
    );
    folder.write("full.tsv", format!("bark\t{}\n", u64::MAX));
    let done = folder.attempt("build -o d.leaf --text a.txt --counts full.tsv", "");
    assert_eq!(done.status.code(), Some(2));
    folder.refuses("build -o a.txt --text a.txt", "", &["a.txt"]);
}

#[test]
fn check_suggests_on_request() {
    let folder = folder();
    let text = "the recieve zzzzzz\n";
    let want = "-:1:5: recieve -> receive, relieve\n-:1:13: zzzzzz\n";
    assert_eq!(checked(&folder, "--suggest", text), (Some(1), want.into()));
    let (_, json) = checked(&folder, "--suggest --limit 1 --json", text);
    assert!(json.contains(r#""suggestions":["receive"]"#), "{json}");
}

#[test]
fn personal_words_are_accepted_and_suggested() {
    let folder = folder();
    assert_eq!(checked(&folder, "", "the Stemleaf").0, Some(1));
    for options in ["", "--words", "--pread --threads 2"] {
        let verdict = checked(&folder, &format!("-p own.txt {options}"), "STEMLEAF");
        assert_eq!(verdict, (Some(0), String::new()));
    }
    assert_eq!(
        folder.text("suggest -d d.leaf -p own.txt stemlef", ""),
        "Stemleaf\n"
    );
    folder.refuses("check -p missing.txt", "", &["missing.txt"]);
}

#[test]
fn threads_give_the_same_suggestions() {
    let words = lines(strings("[acehrt]{2,5} {300}", 600));
    let folder = folder();
    let alone = folder.text("suggest -d d.leaf", &words);
    assert!(alone.contains("the"));
    assert_eq!(folder.text("suggest -d d.leaf --threads 3", &words), alone);
}

#[test]
fn a_personal_dictionary_of_hunspells_inflects_and_forbids() {
    let folder = Folder::new();
    folder.write("x.aff", "SFX S Y 1\nSFX S 0 s .\n");
    folder.write("x.dic", "2\ndog/S\nmail\n");
    folder.write("own.txt", "vlog/dog\n*mail\nkm\\/h\nplain\n");
    let words = "vlog\nvlogs\nDogs\nmail\nkm/h\nplain\nplains\n";
    for options in ["", "--pread --threads 2"] {
        let line = format!("check -d x.dic -p own.txt --words --list {options}");
        let done = folder.attempt(&line, words);
        assert_eq!(
            (&*done.stdout, &*done.stderr),
            (&b"mail\nplains\n"[..], &[][..])
        );
    }
    assert_eq!(
        folder.text("suggest -d x.dic -p own.txt --limit 1 vlgos", ""),
        "vlogs\n"
    );

    folder.write("odd.txt", "ok\nTCP/IP\nI/O\n");
    for (dictionary, cause) in [("x.dic", "does not list \"IP\""), ("es", "only a Hunspell")] {
        let done = folder.attempt(&format!("check -d {dictionary} -p odd.txt --words"), "I/O");
        let said = String::from_utf8(done.stderr).unwrap();
        assert!(done.status.success(), "{said}");
        assert!(
            ["odd.txt, line 2", cause, "1 more"]
                .iter()
                .all(|it| said.contains(it)),
            "{said}"
        );
    }
}

#[test]
fn check_and_suggest_take_several_dictionaries() {
    let folder = Folder::with("window\n", "");
    folder.write("own.txt", "stemleaf\n");
    for options in ["", "--pread --threads 2"] {
        let line = format!("check -l -d d.leaf,es -p own.txt {options}");
        let done = folder.attempt(&line, "window ventanas stemleaf zz");
        assert_eq!((done.stdout, done.stderr), (b"zz\n".to_vec(), Vec::new()));
        let line = format!("suggest --limit 1 -d es,d.leaf {options} windwo ventnaa");
        assert_eq!(folder.text(&line, ""), "window\nventana\n");
    }
    folder.refuses(
        "check -d es,nope",
        "",
        &["nope: no such file or dictionary"],
    );
    folder.refuses("check -d es,", "", &["es,: a name is missing"]);
    folder.bytes("build -o es,d.leaf -", "zz\n");
    assert_eq!(
        folder.attempt("check -l -d es,d.leaf", "zz window").stdout,
        b"window\n"
    );
}
