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
        folder.json("suggest -d d.leaf --limit 1 Recieve the", ""),
        [
            json!({"query": "Recieve", "ok": false, "suggestions": ["Receive"]}),
            json!({"query": "the", "ok": true, "suggestions": []})
        ]
    );
    assert_eq!(
        folder.text("suggest --limit 1 ablávamos", ""),
        "hablábamos\n"
    );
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
