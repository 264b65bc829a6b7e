//! `segment`, and `build --mecab`.

use serde_json::json;

use crate::kit::{Folder, lines, strings};

/// A folder with MeCab sources in `tiny`, compiled to `d.leaf`.
pub fn tiny() -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("tiny")).unwrap();
    let words = "東京,0,0,30,名詞,トウキョウ\n東,0,0,40,名詞,ヒガシ\n京都,0,0,30,名詞,キョウト\n都,0,0,20,接尾,ト\n";
    folder.write("tiny/words.csv", words);
    folder.write("tiny/matrix.def", "1 1\n0 0 1\n");
    folder.write(
        "tiny/char.def",
        "DEFAULT 0 1 0\nSPACE 0 1 0\n0x0020 SPACE\n",
    );
    folder.write("tiny/unk.def", "DEFAULT,0,0,99,未知\nSPACE,0,0,99,空白\n");
    folder.bytes("build -o d.leaf --mecab tiny", "");
    folder
}

#[test]
fn each_format_prints_the_same_cut() {
    let folder = tiny();
    let input = "東京都 a\\b\r\n\n";
    let print = |options| folder.text(&format!("segment -d d.leaf {options}"), input);
    assert_eq!(print(""), "東京\t都\ta\\\\b\n\n");
    assert_eq!(print("--format wakati --pread"), "東京 都 a\\b \n\n");
    let mecab = "東京\t名詞,トウキョウ\n都\t接尾,ト\na\\b\t未知\nEOS\nEOS\n";
    assert_eq!(print("--format mecab"), mecab);
    let answers = folder.json("segment -d d.leaf", input);
    let last =
        json!({"surface": "a\\b", "start": 10, "end": 13, "features": "未知", "known": false});
    assert_eq!(answers[0]["tokens"][2], last);
    assert_eq!(answers[1], json!({"query": "", "tokens": []}));
}

#[test]
fn the_format_mecab_is_the_one_that_dicrc_names() {
    let folder = tiny();
    let dicrc = "output-format-type = x\nnode-format-x = %m/%f[1]\\s\neos-format-x = \\n\n";
    folder.write("tiny/dicrc", dicrc);
    folder.bytes("build -o x.leaf --mecab tiny", "");
    let print = |options| folder.text(&format!("segment -d x.leaf {options} 東京都"), "");
    let want = "東京/トウキョウ 都/ト \n東/ヒガシ 京都/キョウト \n";
    assert_eq!(print("--format mecab -N 2"), want);
    assert_eq!(print("--format wakati"), "東京 都 \n");
}

#[test]
fn the_next_best_cuts_come_with_their_costs() {
    let folder = tiny();
    let printed = folder.text("segment -d d.leaf -N 5 東京都", "");
    assert_eq!(printed, "53\t東京\t都\n73\t東\t京都\n\n");
    let answer = &folder.json("segment -d d.leaf -N 2 東京都", "")[0];
    assert_eq!(answer["tokens"], answer["cuts"][0]["tokens"]);
    assert_eq!(answer["cuts"][1]["cost"], 73);
    let long = format!("東\n{}\n", "x".repeat(70_000));
    folder.refuses("segment -d d.leaf -N 2", long, &["line 2", "65536"]);
}

#[test]
fn the_drawing_marks_the_best_cut_and_quotes_the_text() {
    let drawing = tiny().text("segment -d d.leaf --format dot", "東京都 \"&\n");
    let best: Vec<_> = drawing
        .lines()
        .filter(|line| line.contains("green"))
        .collect();
    assert_eq!(best.len(), 3 + 4, "{drawing}");
    assert!(best[0].contains(r"東京\n名詞,トウキョウ\ncost 30, total 31"));
    assert!(best[2].contains(r#"label="\"&amp;\n"#) && best[2].contains("dashed"));
    assert!(drawing.contains("京都") && drawing.ends_with("}\n"));
}

#[test]
fn a_users_words_are_laid_over_the_dictionary() {
    let folder = tiny();
    folder.write("mine.txt", "\u{FEFF}C++言語\r\n");
    let printed = folder.text("segment -d d.leaf --user mine.txt C++言語東京", "");
    assert_eq!(printed, "C++言語\t東京\n");
    folder.write("mine.txt", "a\nb,7,7,0,x\n");
    folder.refuses("segment -d d.leaf -u mine.txt a", "", &["mine.txt, line 2"]);
}

#[test]
fn threads_change_nothing_and_invalid_input_is_named_by_its_line() {
    let folder = tiny();
    let text = lines(strings("[東京都a ]{0,40}", 6000));
    let print = |threads| folder.bytes(&format!("segment -d d.leaf --threads {threads}"), &text);
    assert!(print(1) == print(3));
    let invalid = [text.as_bytes(), b"\xff\n"].concat();
    folder.refuses("segment -d d.leaf", invalid, &["line 6001", "UTF-8"]);
}

#[test]
fn a_folder_of_sources_is_found_by_its_name() {
    let folder = tiny();
    let run = |line| {
        let mut command = folder.command(line);
        command.env("XDG_CACHE_HOME", folder.path("cache"));
        command
            .env("DICPATH", folder.path(""))
            .current_dir(folder.path("tiny"));
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    assert_eq!(run("segment -d tiny 東京都"), "東京\t都\n");
    folder.write("tiny/more.csv", "東京都,0,0,1,名詞\n");
    assert_eq!(run("segment -d tiny 東京都"), "東京都\n");
    assert!(run("list").contains("tiny\tmecab"));
}

#[test]
fn other_commands_show_no_private_bytes() {
    let folder = tiny();
    assert_eq!(folder.text("get -d d.leaf 都", ""), "都\t0,0,20,接尾,ト\n");
    let printed = folder.attempt("analyze -d d.leaf --words --json 都", "");
    let answer: serde_json::Value = serde_json::from_slice(&printed.stdout).unwrap();
    assert_eq!(answer["analyses"][0]["tags"], "");
    folder.refuses("build -o tiny/unk.def --mecab tiny", "", &["also a source"]);
    folder.refuses("build -o e.leaf --mecab absent", "", &["absent", "path"]);
}
