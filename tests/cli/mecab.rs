//! `stemleaf mecab`. `tests/differential` compares it with MeCab itself.

use std::io::{BufRead, BufReader, Write};

use crate::compiled_mecab::{USER, compile, dic, encoded, replace_sources};
use crate::kit::Folder;
use crate::segment::tiny;

const DICRC: &str = r"bos-feature = 端
node-format-yomi = %pS%f[1]
unk-format-yomi = %M
eos-format-yomi = \n
";

const TOKYO: &str = "東京\t名詞,トウキョウ\n都\t接尾,ト\nEOS\n";

/// A folder whose home has a `.mecabrc` that names the compiled dictionary `tiny`.
fn installed(charset: &str) -> Folder {
    let folder = tiny();
    replace_sources(&folder.path("tiny"), charset);
    folder.write("tiny/dicrc", DICRC);
    folder.write("home/.mecabrc", "; mine\ndicdir = $(rcpath)/../tiny\n");
    folder
}

/// Checks that a run exits with MeCab's status 1, and a message that holds `words`.
#[track_caller]
fn fails(folder: &Folder, line: &str, input: impl AsRef<[u8]>, words: &str) {
    let done = folder.attempt(&format!("mecab {line}"), input);
    let said = String::from_utf8(done.stderr).unwrap();
    assert_eq!(done.status.code(), Some(1), "{line}: {said}");
    assert!(said.contains(words), "{line}: {said}");
}

#[test]
#[cfg(unix)]
fn the_flags_choose_the_format() {
    let folder = installed("utf8");
    for (flags, want) in [
        ("", "東京\t名詞,トウキョウ\n都\t接尾,ト\nab\t未知\nEOS\n"),
        ("-Owakati", "東京 都 ab \n"),
        ("-O yomi -F%m", "トウキョウト ab\n"),
        ("-Onone --output-format-type=wakati", "東京 都 ab \n"),
        ("-Onone", ""),
        ("-F%m|", "東京|都|ab|EOS\n"),
        ("-F -%m -U?%m -B%H: -E.", "端:-東京-都?ab."),
        ("-F%H| -x 新 -E.", "名詞,トウキョウ|接尾,ト|新|."),
        ("-N3 -F%m%pb -E| -S%s", "東京*都*ab*|東 京都 ab*|4"),
        ("-Owakati -b 99 -l1 -M24 -C -t0.5 -c800", "東京 都 ab \n"),
    ] {
        let printed = folder.text(&format!("mecab {flags}"), "東京都 ab\n");
        assert_eq!(printed, want, "{flags}");
    }
}

#[test]
#[cfg(unix)]
fn a_flag_wins_over_mecabrc_and_that_over_dicrc() {
    let folder = installed("utf8");
    folder.write("tiny/dicrc", format!("{DICRC}output-format-type = yomi\n"));
    folder.write("rc", "dicdir = tiny\noutput-format-type = wakati\n");
    folder.write("plain", "dicdir = absent\noutput-format-type =\n");
    let print = |flags| folder.text(&format!("mecab {flags}"), "東京都\n");
    assert_eq!(print("-F%m"), "トウキョウト\n");
    assert_eq!(print("-r rc"), "東京 都 \n");
    assert_eq!(print("-r rc -Oyomi"), "トウキョウト\n");
    assert_eq!(print("-r rc --output-format-type="), TOKYO);
    assert_eq!(print("-r plain -d tiny"), TOKYO);

    // `MECABRC` comes after the file at home.
    let with_variable = || {
        let mut command = folder.command("mecab text");
        let done = command.env("MECABRC", "rc").output().unwrap();
        String::from_utf8(done.stdout).unwrap()
    };
    folder.write("text", "東京都");
    assert_eq!(with_variable(), "トウキョウト\n");
    std::fs::remove_file(folder.path("home/.mecabrc")).unwrap();
    assert_eq!(with_variable(), "東京 都 \n");
}

#[test]
fn sources_and_leaf_files_serve_too_but_compiled_files_come_first() {
    let folder = tiny();
    folder.write("rc", "");
    let print = |flags| folder.text(&format!("mecab -r rc {flags}"), "東京都\n");
    assert_eq!(print("-d tiny"), TOKYO);
    assert_eq!(print("-d d.leaf"), TOKYO);
    compile(&folder.path("tiny"), "utf8");
    folder.write("tiny/more.csv", "東京都,0,0,1,名詞\n");
    assert_eq!(print("-d tiny"), TOKYO);

    folder.write("tiny/dicrc", format!("{DICRC}output-format-type = yomi\n"));
    folder.bytes("build -o yomi.leaf --mecab tiny/sys.dic", "");
    assert_eq!(print("-d yomi.leaf"), "トウキョウト\n");
    assert_eq!(print("-d yomi.leaf -F%m|"), "東京|都|EOS\n");
}

#[test]
fn every_file_is_read_and_the_output_may_be_one() {
    let folder = installed("utf8");
    folder.write("a", "\u{FEFF}東京都\r\n\n");
    folder.write("b", "京都");
    assert_eq!(
        folder.text("mecab -d tiny -Owakati -o out a - b", "東\n"),
        ""
    );
    let want = "\u{FEFF}東京都\r \n\n東 \n京都 \n";
    assert_eq!(String::from_utf8(folder.read("out")).unwrap(), want);
    fails(&folder, "-d tiny -o b a b", "", "b: it is also the input");
    assert_eq!(folder.read("b"), "京都".as_bytes());
    #[cfg(target_os = "linux")]
    fails(&folder, "-d tiny -o /dev/full a", "", "/dev/full: ");
}

#[test]
fn each_line_is_answered_as_it_comes() {
    let folder = installed("utf8");
    let mut child = folder.spawn("mecab -d tiny -Owakati");
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, want) in [("東京都", "東京 都 "), ("", ""), ("a", "a ")] {
        writeln!(stdin, "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), want);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn text_and_offsets_are_in_the_charset_of_the_dictionary() {
    for charset in ["euc-jp", "sjis"] {
        let folder = installed(charset);
        let line = "mecab -d tiny -F%m%f[0]%pe, -E%L";
        let printed = folder.bytes(line, encoded("東京都 ～\n", charset));
        assert_eq!(printed, encoded("東京名詞4,都接尾6,～未知9,9", charset));
        assert_eq!(
            folder.text("mecab -d tiny --encoding utf-8", "東京都"),
            TOKYO
        );
        fails(&folder, "-d tiny", b"a\n\xff\n", "line 2");
    }
    // A letter of three bytes.
    let printed = installed("euc-jp").bytes("mecab -d tiny -Owakati", b"\x8f\xb0\xa1");
    assert_eq!(printed, b"\x8f\xb0\xa1 \n");
    assert_eq!(installed("utf-16").text("mecab -d tiny", "東京都"), TOKYO);
}

#[test]
#[cfg(unix)]
fn user_dictionaries_come_from_the_flag_or_from_mecabrc() {
    let folder = installed("utf8");
    folder.write("a.dic", dic(USER, "東京都,0,0,1,甲", [1, 1], "utf8"));
    folder.write("b.csv", "京都府,0,0,1,乙");
    folder.write("rc", "dicdir = tiny\nuserdic = b.csv, a.dic \n");
    let want = "東京都\t甲\n京都府\t乙\nEOS\n";
    assert_eq!(folder.text("mecab -u a.dic,b.csv", "東京都京都府"), want);
    assert_eq!(folder.text("mecab -r rc", "東京都京都府"), want);
    assert_eq!(
        folder.text("segment -d tiny -u a.dic 東京都", ""),
        "東京都\n"
    );

    // A list in a pipe can be read only once.
    folder.write("text", "東京都京都府");
    let piped = folder.text("mecab -u a.dic,/dev/stdin text", "京都府,0,0,1,乙");
    assert_eq!(piped, want);

    let done = folder.attempt("mecab -r rc -D", "");
    let want = "filename:\ttiny/sys.dic\nversion:\t102\ncharset:\tutf8\ntype:\t0\nsize:\t4\n\
                left size:\t1\nright size:\t1\n\n\
                filename:\tb.csv\ncharset:\tUTF-8\ntype:\t1\n\n\
                filename:\ta.dic\nversion:\t102\ncharset:\tutf8\ntype:\t1\nsize:\t1\n\
                left size:\t1\nright size:\t1\n\n";
    assert_eq!(String::from_utf8(done.stdout).unwrap(), want);
    assert_eq!(done.status.code(), Some(1));
}

#[test]
#[cfg(unix)]
fn what_cannot_be_done_is_said_with_status_1() {
    let folder = installed("utf8");
    folder.write("empty", "");
    folder.write("prose", "; a comment\n東京都\n");
    folder.write("lost", "\ndicdir = absent/\n");
    folder.write("partial", "dicdir = tiny\npartial = 1\n");
    folder.bytes("build -o list.leaf -", "a\n");
    for (flags, words) in [
        ("-a", "-a (--all-morphs) is not supported"),
        ("--partial", "-p (--partial) is not supported"),
        ("-m", "--marginal"),
        ("-P", "--dump-config"),
        ("-l2", "--lattice-level"),
        ("-M5", "--max-grouping-size"),
        ("-Z", "-Z"),
        ("-Odump", "\"dump\" is not supported"),
        ("-Ochasen", "\"chasen\" has no node-format"),
        ("-F%h", "\"%h\""),
        ("-N0", "--nbest 0"),
        ("-N513", "1 to 512"),
        ("-d absent", "absent"),
        ("-d es", "es: this is not a MeCab dictionary"),
        ("-d list.leaf", "list.leaf: this is not a MeCab dictionary"),
        ("-u absent.dic", "absent.dic"),
        ("-u tiny/sys.dic", "this is a system dictionary"),
        ("-r absent", "absent"),
        ("-r empty", "--dicdir"),
        ("-r prose", "prose, line 2"),
        ("-r lost", "lost, line 2"),
        ("-r partial", "line 2: partial is not supported"),
        ("-o absent/out", "absent/out"),
        ("absent.txt", "absent.txt"),
    ] {
        fails(&folder, flags, "東京都\n", words);
    }
    fails(&folder, "", b"\xe6\x9d\xb1\n\xff\n", "line 2");
    fails(
        &folder,
        "-N2",
        format!("\n{}", "東".repeat(30_000)),
        "line 2",
    );
}

#[test]
fn many_ties_do_not_hold_up_the_best_cuts() {
    let folder = tiny();
    let rows = (0..40).map(|row| format!("都,0,0,20,{row}\n"));
    folder.write("tiny/words.csv", rows.collect::<String>());
    folder.write("rc", "");
    let printed = folder.text("mecab -r rc -d tiny -N9 -F%H, -E\\n", "都".repeat(1000));
    let cuts = std::collections::BTreeSet::from_iter(printed.lines());
    assert_eq!(cuts.len(), 9);
    assert!(cuts.iter().all(|cut| cut.matches(',').count() == 1000));
}

#[test]
#[cfg(unix)]
fn a_link_named_mecab_is_the_command() {
    let folder = installed("utf8");
    let link = folder.path("mecab");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_stemleaf"), &link).unwrap();
    folder.write("text", "東京都\n");
    let run = |flag| {
        let own = folder.command("");
        let mut command = std::process::Command::new(&link);
        command.envs(
            own.get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        command.current_dir(folder.path(""));
        let done = command.args(["-dtiny", flag, "text"]).output().unwrap();
        (String::from_utf8(done.stdout).unwrap(), done.status.code())
    };
    assert_eq!(run("-Owakati"), ("東京 都 \n".into(), Some(0)));
    assert_eq!(run("-Z"), (String::new(), Some(1)));
    assert!(run("-v").0.starts_with("mecab of 0.996 "));
    assert_eq!(run("--help").1, Some(0));
}

#[test]
#[cfg(unix)]
fn a_template_past_the_limit_is_refused() {
    let folder = installed("utf8");
    let longest = "x".repeat(4096);
    assert_eq!(folder.text(&format!("mecab -E{longest}"), "\n"), longest);
    fails(&folder, &format!("-E{longest}x"), "", "4096 bytes");
}
